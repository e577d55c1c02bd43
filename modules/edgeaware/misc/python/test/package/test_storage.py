import inspect
import os
import pickle
import subprocess
import tempfile
import unittest
from pathlib import Path

import edgeaware as ea
import numpy as np
from numpy.testing import assert_array_equal
from scenes import GREY, PHOTO, REPOSITORY

RELEASED = REPOSITORY / "test_data/cv/edgeaware/settings/format-1"


def pickled(value):
    return pickle.loads(pickle.dumps(value))


def one_of_everything():
    for name, value in vars(ea).items():
        if name.endswith("FromRecipe"):
            yield value(ea.RECIPE_LI)
        elif name.startswith("create") and name != "createFilterOfKind":
            yield value(PHOTO, 3, 50) if "guide" in inspect.signature(value).parameters else value()
        elif name.endswith(("Params", "Statistics")):
            yield value()


class Files(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def test_the_tools_files_load(self):
        self.assertEqual(ea.createDehazer().load(RELEASED / "dehaze.yml").getPatchRadius(), 9)
        self.assertEqual(ea.FlashParams().load(RELEASED / "flash.yml").threshold, 2.5)

    def test_each_format_is_saved_and_loaded(self):
        for suffix, start in {"yml": "%YAML", "json": "{", "xml": "<?xml"}.items():
            path = self.folder / f"feather.{suffix}"
            ea.FeatherParams(eps=0.1 / 3).save(path)
            self.assertTrue(path.read_text().startswith(start))
            self.assertEqual(ea.FeatherParams().load(path).eps, 0.1 / 3)

    def test_an_edited_file_loads(self):
        lines = (RELEASED / "feather.yml").read_text().splitlines()[2:]
        path = self.folder / "edited.yml"
        for encoding in "utf-8-sig", "utf-16":
            path.write_bytes(" # café\r\n".join(["", *lines]).encode(encoding))
            self.assertEqual(ea.FeatherParams().load(path).radius, 7)

    def test_a_bad_file_is_named_and_changes_nothing(self):
        (self.folder / "empty.yml").touch()
        (self.folder / "broken.yml").write_text("a: [1,\nb")
        enhancer = ea.createDetailEnhancer()
        enhancer.setRadius(11)
        names = "missing.yml", "empty.yml", "broken.yml"
        for path in RELEASED / "dehaze.yml", *(self.folder / name for name in names):
            with self.assertRaisesRegex(ea.error, f"{path.name}: ."):
                enhancer.load(path)
        self.assertEqual(enhancer.getRadius(), 11)

    @unittest.skipUnless("EDGEAWARE_TOOL" in os.environ, "needs the tool's path in EDGEAWARE_TOOL")
    def test_the_tool_makes_the_same_picture_from_saved_settings(self):
        enhancer = ea.createDetailEnhancer()
        enhancer.setRadius(2)
        enhancer.save(self.folder / "enhance.yml")
        (self.folder / "in.pgm").write_bytes(b"P5 64 48 255\n" + GREY.tobytes())
        arguments = "enhance in.pgm -o out.pgm --settings enhance.yml".split()
        subprocess.run([os.environ["EDGEAWARE_TOOL"], *arguments], cwd=self.folder, check=True)
        written = (self.folder / "out.pgm").read_bytes()
        self.assertEqual(written[-GREY.size :], enhancer.process(GREY).tobytes())


class Pickles(unittest.TestCase):
    def test_every_class_pickles(self):
        for value in one_of_everything():
            with self.subTest(type(value).__name__):
                self.assertIs(type(pickled(value)), type(value))

    def test_a_filter_keeps_its_guide_settings_statistics_and_weight(self):
        made = ea.createGradientDomainGuidedFilter(PHOTO, 3, 50)
        for change in (
            lambda: made.setWindowSize((3, 9)),
            lambda: made.setStatistics(made.measureStatistics((0, 0, 16, 16))),
            lambda: made.setEdgeWeight(GREY / np.float32(9000)),
            lambda: made.setGuide(PHOTO[::-1]),
        ):
            before = made.filter(GREY)
            change()
            self.assertFalse(np.array_equal(made.filter(GREY), before))
            assert_array_equal(pickled(made).filter(GREY), made.filter(GREY))

    def test_nested_statistics_and_errors(self):
        statistics = ea.createDehazer().measureStatistics(PHOTO)
        self.assertEqual(pickled(statistics).airlight, statistics.airlight)
        self.assertFalse(statistics.edges.empty())
        assert_array_equal(pickled(statistics).edges.histogram, statistics.edges.histogram)
        self.assertIsInstance(pickled(ea.error("message")), ea.error)
