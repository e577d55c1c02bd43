import subprocess
import sys
import tempfile
import unittest
from importlib.util import find_spec

import edgeaware as ea
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from scenes import PHOTO, REPOSITORY, make_photo


def run_sample(name, *arguments):
    subprocess.run([sys.executable, REPOSITORY / "samples" / name, *arguments], check=True)


class Samples(unittest.TestCase):
    @unittest.skipUnless(find_spec("cv2"), "needs cv2")
    def test_enhance(self):
        import cv2

        with tempfile.TemporaryDirectory() as folder:
            cv2.imwrite(f"{folder}/in.png", PHOTO)
            run_sample("enhance.py", f"{folder}/in.png", f"{folder}/out.png")
            panels = np.hsplit(cv2.imread(f"{folder}/out.png"), 3)
        assert_array_equal(panels[1], ea.createDetailEnhancer().process(PHOTO))

    @unittest.skipUnless(find_spec("distributed") and find_spec("zarr"), "needs Dask and Zarr")
    def test_big_endian_zarr_chunks_equal_the_whole_image(self):
        import zarr

        image = make_photo(120, 150).astype(np.float32) / 255
        image[:50, :60] = np.nan  # a chunk with no statistics of its own
        attributes = {"units": "reflectance", "_ARRAY_DIMENSIONS": ["y", "x", "band"]}
        with tempfile.TemporaryDirectory() as folder:
            paths = f"{folder}/in.zarr", f"{folder}/out.zarr"
            zarr.create_array(
                paths[0],
                data=image.astype(">f4"),
                chunks=(50, 60, 1),
                attributes=attributes,
                zarr_format=2,
            )
            run_sample("filter_zarr.py", *paths, "--radius=4", "--workers=1")
            result = zarr.open_array(paths[1])
            self.assertEqual((result.dtype, result.attrs.asdict()), (">f4", attributes))
            expected = ea.gradientDomainGuidedFilter(image, image, 4, 0.01)
            assert_allclose(result[:], expected, atol=1e-4)
