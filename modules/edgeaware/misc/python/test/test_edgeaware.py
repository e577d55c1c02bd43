"""Tests of cv2.edgeaware, for OpenCV's runner, modules/python/test/test.py.

Those of the edgeaware package are in the folder `package`.
"""

import re
import tempfile
from pathlib import Path

import cv2
import numpy as np
from cv2 import edgeaware as ea
from numpy.testing import assert_allclose, assert_array_equal
from tests_common import NewOpenCVTests

MODULE = Path(__file__).resolve().parents[3]


class EdgeawareTest(NewOpenCVTests):
    def setUp(self):
        super().setUp()
        self.photo = self.get_sample("cv/edgeaware/coffee.png")[100:228, 200:360].copy()
        self.grey = cv2.cvtColor(self.photo, cv2.COLOR_BGR2GRAY)


class EdgeawareBindings(EdgeawareTest):
    def test_every_exported_name_is_wrapped(self):
        text = "".join(path.read_text() for path in (MODULE / "include").rglob("*.hpp"))
        classes = re.findall(r"(?:class|struct) CV_EXPORTS\w* (\w+)", text)
        functions = re.findall(r"^CV_EXPORTS\w* \S+\s+(\w+)\(", text, re.MULTILINE)
        constants = re.findall(r"^    ([A-Z][A-Z_0-9]+) = \d", text, re.MULTILINE)
        self.assertIn("Dehazer", classes)
        self.assertIn("gradientDomainGuidedFilter", functions)
        self.assertIn("BORDER_TRUNCATE", constants)
        self.assertEqual([n for n in classes + functions + constants if not hasattr(ea, n)], [])

    def test_bad_argument_raises(self):
        with self.assertRaisesRegex(cv2.error, "radius is -1"):
            ea.guidedFilter(self.grey, self.grey, -1, 1)

    def test_settings_are_written_and_read(self):
        written = ea.createWeightedGuidedFilter(self.grey, 7, 12.5)
        written.setStatistics(written.measureStatistics())
        read = ea.createWeightedGuidedFilter(self.grey, 1, 1)
        with tempfile.TemporaryDirectory() as folder:
            written.save(f"{folder}/filter.yml")
            storage = cv2.FileStorage(f"{folder}/filter.yml", cv2.FILE_STORAGE_READ)
            read.read(storage.getFirstTopLevelNode())
        assert_array_equal(read.filter(self.grey), written.filter(self.grey))


class EdgeawareFilters(EdgeawareTest):
    def test_guided_filter_is_the_papers_formula(self):
        def mean(plane):
            padded = np.pad(plane, 4, mode="symmetric")
            return np.lib.stride_tricks.sliding_window_view(padded, (9, 9)).mean(axis=(2, 3))

        guide, src = self.grey / 255, self.photo[..., 0] / 255
        a = (mean(guide * src) - mean(guide) * mean(src)) / (
            mean(guide**2) - mean(guide) ** 2 + 0.01
        )
        expected = mean(a) * guide + mean(mean(src) - a * mean(guide))
        assert_allclose(ea.guidedFilter(guide, src, 4, 0.01), expected, atol=1e-9)

    def test_objects_equal_the_one_call_functions(self):
        pairs = [
            (ea.createGuidedFilter, ea.guidedFilter),
            (ea.createWeightedGuidedFilter, ea.weightedGuidedFilter),
            (ea.createGradientDomainGuidedFilter, ea.gradientDomainGuidedFilter),
        ]
        for kind, (create, function) in enumerate(pairs):
            expected = function(self.photo, self.grey, 5, 650, dDepth=cv2.CV_32F)
            self.assertEqual(expected.dtype, np.float32)
            for made in (
                create(self.photo, 5, 650),
                ea.createFilterOfKind(kind, self.photo, 5, 650),
            ):
                assert_array_equal(made.filter(self.grey, dDepth=cv2.CV_32F), expected)

    def test_confidence_fills_a_hole(self):
        depth = np.full(self.grey.shape, 1000, np.uint16)
        depth[40:50, 40:50] = 0
        known = (depth > 0).astype(np.uint8)
        filled = ea.createGuidedFilter(self.photo, 6, 100).filterWithConfidence(depth, known)
        assert_array_equal(filled, 1000)

    def test_laplacian_layers_add_up_and_recompose(self):
        enhancer = ea.createLaplacianEnhancer()
        layers, mask = enhancer.decompose(self.grey)
        assert_allclose(sum(layers), self.grey / 255, atol=1e-5)
        recomposed = enhancer.recompose(self.grey, layers, mask)
        assert_allclose(recomposed.astype(int), enhancer.process(self.grey), atol=1)


class EdgeawareApplications(EdgeawareTest):
    def test_enhancer_raises_contrast(self):
        flat = self.photo // 2 + 110
        self.assertGreater(ea.createDetailEnhancer().process(flat).std(), flat.std())

    def test_dehazer_raises_contrast(self):
        try:
            dehazer = ea.createDehazer()
        except cv2.error as error:
            self.assertIn("EDGEAWARE_WITH_DEHAZER", str(error))
            self.skipTest("built without Dehazer")
        hazy = self.photo // 2 + 110
        self.assertGreater(dehazer.process(hazy).std(), hazy.std())

    def test_tone_mapping_ignores_exposure(self):
        radiance = (self.photo.astype(np.float32) + 1) ** 3
        tonemap = ea.createTonemapGuided()
        self.assertIsInstance(tonemap, cv2.Tonemap)
        assert_allclose(tonemap.process(radiance * 1000), tonemap.process(radiance), atol=1e-3)

    def test_fusing_flat_frames_gives_their_average(self):
        frames = [np.full((32, 32, 3), level, np.uint8) for level in (51, 153)]
        assert_allclose(ea.createMergeGuided().process(frames), 0.4, atol=1e-3)

    def test_flash_removes_noise(self):
        noise = np.random.default_rng(1).normal(0, 12, self.photo.shape)
        noisy = np.clip(self.photo / 2 + 40 + noise, 0, 255).astype(np.uint8)
        clean = self.photo // 2 + 40
        denoised = ea.denoiseWithFlash(self.photo, noisy)
        self.assertGreater(cv2.PSNR(denoised, clean), cv2.PSNR(noisy, clean) + 3)

    def test_joint_filters_keep_a_constant_map(self):
        full = np.full(self.grey.shape, 255, np.uint8)
        assert_array_equal(ea.featherMask(self.photo, full), full)
        assert_array_equal(ea.refineSaliency(self.photo, full), full)
        params = ea.UpsampleParams()
        params.filterKind = ea.FILTER_WEIGHTED
        assert_array_equal(ea.jointUpsample(self.photo, full[::4, ::4], params=params), full)


if __name__ == "__main__":
    NewOpenCVTests.bootstrap()
