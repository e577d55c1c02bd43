"""Tests of cv2.edgeaware. Those of the edgeaware package are in the folder `package`."""

import re
import tempfile
import unittest
from pathlib import Path

import cv2
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

ea = cv2.edgeaware
MODULE = Path(__file__).resolve().parents[3]
REPOSITORY = MODULE.parents[1]
PHOTO_PATH = REPOSITORY / "test_data" / "coffee.png"
PHOTO = cv2.imread(str(PHOTO_PATH))[100:228, 200:360].copy()
GREY = cv2.cvtColor(PHOTO, cv2.COLOR_BGR2GRAY)


class Bindings(unittest.TestCase):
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
            ea.guidedFilter(GREY, GREY, -1, 1)

    def test_settings_are_written_and_read(self):
        written = ea.createWeightedGuidedFilter(GREY, 7, 12.5)
        written.setStatistics(written.measureStatistics())
        read = ea.createWeightedGuidedFilter(GREY, 1, 1)
        with tempfile.TemporaryDirectory() as folder:
            written.save(f"{folder}/filter.yml")
            storage = cv2.FileStorage(f"{folder}/filter.yml", cv2.FILE_STORAGE_READ)
            read.read(storage.getFirstTopLevelNode())
        assert_array_equal(read.filter(GREY), written.filter(GREY))


class Filters(unittest.TestCase):
    def test_guided_filter_is_the_papers_formula(self):
        def mean(plane):
            padded = np.pad(plane, 4, mode="symmetric")
            return np.lib.stride_tricks.sliding_window_view(padded, (9, 9)).mean(axis=(2, 3))

        guide, src = GREY / 255, PHOTO[..., 0] / 255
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
            expected = function(PHOTO, GREY, 5, 650, dDepth=cv2.CV_32F)
            self.assertEqual(expected.dtype, np.float32)
            for made in (create(PHOTO, 5, 650), ea.createFilterOfKind(kind, PHOTO, 5, 650)):
                assert_array_equal(made.filter(GREY, dDepth=cv2.CV_32F), expected)

    def test_confidence_fills_a_hole(self):
        depth = np.full(GREY.shape, 1000, np.uint16)
        depth[40:50, 40:50] = 0
        known = (depth > 0).astype(np.uint8)
        filled = ea.createGuidedFilter(PHOTO, 6, 100).filterWithConfidence(depth, known)
        assert_array_equal(filled, 1000)

    def test_laplacian_layers_add_up_and_recompose(self):
        enhancer = ea.createLaplacianEnhancer()
        layers, mask = enhancer.decompose(GREY)
        assert_allclose(sum(layers), GREY / 255, atol=1e-5)
        recomposed = enhancer.recompose(GREY, layers, mask)
        assert_allclose(recomposed.astype(int), enhancer.process(GREY), atol=1)


class Applications(unittest.TestCase):
    def test_enhancer_and_dehazer_raise_contrast(self):
        hazy = PHOTO // 2 + 110
        for algorithm in (ea.createDetailEnhancer(), ea.createDehazer()):
            self.assertGreater(algorithm.process(hazy).std(), hazy.std())

    def test_tone_mapping_ignores_exposure(self):
        radiance = (PHOTO.astype(np.float32) + 1) ** 3
        tonemap = ea.createTonemapGuided()
        self.assertIsInstance(tonemap, cv2.Tonemap)
        assert_allclose(tonemap.process(radiance * 1000), tonemap.process(radiance), atol=1e-3)

    def test_fusing_flat_frames_gives_their_average(self):
        frames = [np.full((32, 32, 3), level, np.uint8) for level in (51, 153)]
        assert_allclose(ea.createMergeGuided().process(frames), 0.4, atol=1e-3)

    def test_flash_removes_noise(self):
        noise = np.random.default_rng(1).normal(0, 12, PHOTO.shape)
        noisy = np.clip(PHOTO / 2 + 40 + noise, 0, 255).astype(np.uint8)
        clean = PHOTO // 2 + 40
        denoised = ea.denoiseWithFlash(PHOTO, noisy)
        self.assertGreater(cv2.PSNR(denoised, clean), cv2.PSNR(noisy, clean) + 3)

    def test_joint_filters_keep_a_constant_map(self):
        full = np.full(GREY.shape, 255, np.uint8)
        assert_array_equal(ea.featherMask(PHOTO, full), full)
        assert_array_equal(ea.refineSaliency(PHOTO, full), full)
        params = ea.UpsampleParams()
        params.filterKind = ea.FILTER_WEIGHTED
        assert_array_equal(ea.jointUpsample(PHOTO, full[::4, ::4], params=params), full)
