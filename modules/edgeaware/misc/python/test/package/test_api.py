import ast
import inspect
import os
import re
import tempfile
import unittest
from importlib.util import find_spec
from pathlib import Path

import edgeaware as ea
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from scenes import GREY, MODULE, PHOTO, REPOSITORY, reference


def declared_names():
    """Every (class or None, name) in the headers, found without the generator's parser."""
    for path in (MODULE / "include").rglob("*.hpp"):
        text = re.sub(r"/\*.*?\*/|//[^\n]*", "", path.read_text(), flags=re.DOTALL)
        for name in re.findall(r"^CV_EXPORTS\w*\s[^(;]*?(\w+)\(", text, re.MULTILINE):
            yield None, name
        for body in re.findall(r"\benum\b[^{]*\{(.*?)\}", text, re.DOTALL):
            yield from ((None, item.split()[0]) for item in body.split(",") if item.strip())
        for owner, body in re.findall(
            r"(?:class|struct) CV_EXPORTS\w* (\w+)(.*?)\n\};", text, re.S
        ):
            for name in re.findall(r"CV_(?:WRAP|PROP)\w*\s[^(;]*?(\w+)[(;]", body):
                yield (None if name == owner else owner), name


class Completeness(unittest.TestCase):
    def test_every_declared_name_is_wrapped_and_documented(self):
        names = set(declared_names())
        self.assertLessEqual(
            {(None, "guidedFilter"), (None, "BOX_AUTO"), ("Dehazer", "process")}, names
        )
        self.assertIn(("FlashParams", "detail"), names)
        for owner, name in names:
            with self.subTest(owner=owner, name=name):
                wrapped = getattr(getattr(ea, owner) if owner else ea, name)
                if not isinstance(wrapped, int):  # a constant has no docstring of its own
                    self.assertTrue(wrapped.__doc__)
                    # This is what the generator writes where a header has no comment.
                    self.assertNotEqual(wrapped.__doc__, f"See {owner}.")

    def test_the_stub_is_installed(self):
        folder = Path(ea.__file__).parent
        stub = ast.parse((folder / "_api.pyi").read_text())
        defined = {getattr(node, "name", None) for node in stub.body}
        wanted = {name for owner, name in declared_names() if not owner and not name.isupper()}
        self.assertLessEqual(wanted, defined)
        self.assertTrue((folder / "py.typed").exists())

    def test_arguments_come_in_the_order_of_cv2(self):
        for function, expected in {
            ea.guidedFilter: "(guide, src, radius, eps, dst=None, dDepth=-1, scale=1.0)",
            ea.featherMask: "(guide, mask, alpha=None, trimap=None, params=None)",
            ea.GuidedFilter.computeCoefficients: "(self, src, a=None, b=None, confidence=None)",
        }.items():
            self.assertEqual(str(inspect.signature(function)), expected)

    def test_the_examples_in_the_docs_run(self):
        # They read test_data and write into the current folder.
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        Path("test_data").symlink_to(REPOSITORY / "test_data")
        for page in ("README.md", "doc/python.md"):
            with self.subTest(page):
                text = (REPOSITORY / page).read_text(encoding="utf-8")
                code = "".join(re.findall(r"```python\n(.*?)```", text, re.DOTALL))
                self.assertIn("edgeaware.", code)
                if "import cv2" in code and not find_spec("cv2"):
                    self.skipTest("its examples need cv2")
                exec(code, {})


class Calls(unittest.TestCase):
    def test_guided_filter_is_the_papers_formula(self):
        guide, src = GREY / 255, PHOTO[..., 0] / 255
        expected = reference(guide, src, 4, 0.01)
        assert_allclose(ea.guidedFilter(guide, src, 4, 0.01), expected, atol=1e-9)
        a, b = ea.createGuidedFilter(guide, radius=4, eps=0.01).computeCoefficients(src)
        assert_allclose(a * guide + b, expected, atol=1e-9)

    def test_a_factory_gives_the_class_that_it_made(self):
        made = ea.createFilterOfKind(ea.FILTER_WEIGHTED, GREY, 5, 650)
        self.assertIs(type(made), ea.WeightedGuidedFilter)
        result = made.filter(GREY, dDepth=ea.CV_32F)
        self.assertEqual(result.dtype, np.float32)
        assert_array_equal(result, ea.weightedGuidedFilter(GREY, GREY, 5, 650, None, ea.CV_32F))

    def test_sizes_rectangles_and_scalars_are_tuples(self):
        made = ea.createWeightedGuidedFilter(GREY, np.int64(1), np.float32(1))
        made.setWindowSize((3, 7))
        self.assertEqual(made.getWindowSize(), (3, 7))
        statistics = made.measureStatistics((2, 5, 10, 3))
        self.assertEqual(statistics.maxValue, GREY[5:8, 2:12].max())
        dehazer = ea.createDehazer()
        dehazer.setAirlight([0.5, 0.75, 1])
        self.assertEqual(dehazer.getAirlight(), (0.5, 0.75, 1, 0))

    def test_lists_of_images_go_in_and_out(self):
        enhancer = ea.createLaplacianEnhancer()
        layers, mask = enhancer.decompose(GREY)
        assert_allclose(sum(layers), GREY / 255, atol=1e-5)
        recomposed = enhancer.recompose(GREY, layers, mask)
        assert_allclose(recomposed.astype(int), enhancer.process(GREY), atol=1)

    def test_overloads_and_inherited_methods(self):
        frames = [np.full((32, 32, 3), level, np.uint8) for level in (51, 153)]
        merge = ea.createMergeGuided()
        for arguments in ([frames], [np.stack(frames)], [frames, [0.5, 2.0], None]):
            assert_allclose(merge.process(*arguments), 0.4, atol=1e-3)
        tonemap = ea.createTonemapGuided(1.5)
        self.assertEqual(tonemap.getGamma(), 1.5)
        light = (PHOTO.astype(np.float32) + 1) ** 3
        assert_allclose(tonemap.process(light * 1000), tonemap.process(light), atol=1e-3)

    def test_parameters_reach_the_library(self):
        with self.assertRaisesRegex(ea.error, "radius is -3"):
            ea.featherMask(PHOTO, GREY, params=ea.FeatherParams(radius=-3))
        with self.assertRaises(AttributeError):
            ea.FeatherParams().raduis = 3

    def test_every_refusal_is_one_type_and_names_its_cause(self):
        for message, call in {
            "^radius is -1; it must be": lambda: ea.guidedFilter(GREY, GREY, -1, 1),
            "radius is 2.5": lambda: ea.guidedFilter(GREY, GREY, 2.5, 1),
            "32 bits": lambda: ea.guidedFilter(GREY, GREY, 2**32 + 1, 1),
            "eps is '1'": lambda: ea.guidedFilter(GREY, GREY, 1, "1"),
            "guide is empty": lambda: ea.guidedFilter(None, GREY, 1, 1),
            "src is 'a.png'": lambda: ea.guidedFilter(GREY, "a.png", 1, 1),
            "size of src": lambda: ea.guidedFilter(GREY, GREY[1:], 1, 1),
            "width, height": lambda: ea.createGuidedFilter(GREY, 1, 1).setWindowSize(3),
            "edgeaware.FeatherParams": lambda: ea.featherMask(GREY, GREY, params=ea.FlashParams()),
            "no field 'raduis'": lambda: ea.FeatherParams(raduis=3),
            "create functions": ea.Dehazer,
        }.items():
            with self.subTest(message), self.assertRaisesRegex(ea.error, message):
                call()
