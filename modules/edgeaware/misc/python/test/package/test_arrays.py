import tracemalloc
import unittest

import edgeaware as ea
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from scenes import GREY, MASK, PHOTO, make_photo, reference

FLOAT = PHOTO.astype(np.float32)


def smooth(image, **keywords):
    return ea.guidedFilter(image, image, 3, 400, **keywords)


def exposing(array, *names):
    """An object that offers the array only through the named protocol."""
    return type("Foreign", (), {n: property(lambda _, n=n: getattr(array, n)) for n in names})()


class Inputs(unittest.TestCase):
    def test_any_layout_gives_the_result_of_a_plain_copy(self):
        unaligned = np.frombuffer(b"\0" + FLOAT.tobytes(), np.float32, offset=1)
        records = np.zeros(len(FLOAT), [("row", "f4", FLOAT.shape[1:]), ("pad", "u1")])
        records["row"] = FLOAT
        for name, array in {
            "reversed channels": PHOTO[..., ::-1],
            "upside down": PHOTO[::-1],
            "crop": PHOTO[3:30, 5:41],
            "every other row": PHOTO[::2],
            "every other column": PHOTO[:, ::2],
            "one row": PHOTO[::-1][:1],
            "one column": PHOTO[:, 7:8],
            "one channel": PHOTO[..., 1],
            "transposed": PHOTO.transpose(1, 0, 2),
            "Fortran": np.asfortranarray(FLOAT),
            "broadcast": np.broadcast_to(PHOTO[20], PHOTO.shape),
            "read-only": np.frombuffer(PHOTO.tobytes(), np.uint8).reshape(PHOTO.shape),
            "unaligned": unaligned.reshape(FLOAT.shape),
            "odd row step": records["row"],
            "swapped float": FLOAT.astype(FLOAT.dtype.newbyteorder()),
            "swapped integer": PHOTO.astype(np.dtype("u2").newbyteorder()),
        }.items():
            with self.subTest(name):
                plain = np.array(array.tolist(), array.dtype.newbyteorder("="))
                assert_array_equal(smooth(array), smooth(plain))

    def test_every_type_of_sample(self):
        image = GREY // 2
        expected = reference(image, image, 3, 400)
        for dtype in "u1", "i1", "u2", "i2", "i4", "u4", "i8", "f2", "f4", "f8":
            with self.subTest(dtype):
                result = smooth(image.astype(dtype))
                self.assertEqual(result.dtype, "i4" if dtype in ("u4", "i8") else dtype)
                assert_allclose(result, expected, atol=1 if dtype[0] != "f" else 0.04)

    def test_true_is_white(self):
        assert_allclose(ea.guidedFilter(GREY, MASK, 3, 9), reference(GREY, MASK, 3, 9), atol=1e-4)
        assert_allclose(
            ea.featherMask(PHOTO, MASK) * 255, ea.featherMask(PHOTO, MASK * np.uint8(255)), atol=1
        )
        low, valid = np.where(MASK, 0, 7).astype(np.float32)[::2, ::2], ~MASK[::2, ::2]
        assert_allclose(ea.jointUpsample(PHOTO, low, valid=valid), 7, atol=1e-3)

    def test_applications_take_float16(self):
        half = (PHOTO / 255).astype(np.float16)
        enhancer = ea.createDetailEnhancer()
        assert_allclose(enhancer.process(half), enhancer.process(half.astype("f4")), atol=1e-3)

    def test_a_single_channel_axis_and_planes(self):
        assert_array_equal(smooth(GREY[..., None]), smooth(GREY))
        assert_array_equal(smooth(list(PHOTO.transpose(2, 0, 1))), smooth(PHOTO))

    def test_foreign_arrays(self):
        for names in ["__dlpack__", "__dlpack_device__"], ["__array__"], ["__array_interface__"]:
            assert_array_equal(smooth(exposing(FLOAT, *names)), smooth(FLOAT))
        assert_array_equal(smooth(memoryview(FLOAT)), smooth(FLOAT))

    def test_a_crop_is_not_copied(self):
        crop = make_photo(300, 400)[10:-10, 10:-10]
        crop.flags.writeable = False
        peaks = []
        for array in crop, crop[..., ::-1]:
            tracemalloc.start()  # which sees NumPy's memory but not OpenCV's
            smooth(array)
            peaks.append(tracemalloc.get_traced_memory()[1])
            tracemalloc.stop()
        self.assertLess(peaks[0], crop.nbytes / 10)
        self.assertGreater(peaks[1], crop.nbytes)

    def test_what_could_be_misread_is_refused(self):
        for message, array in [
            ("stack", np.stack([PHOTO, PHOTO])),
            ("channels-first", PHOTO.transpose(2, 0, 1)),
            ("channels-first", GREY[None, :, :6]),
            ("planes of one size", [PHOTO, PHOTO]),
            ("complex", GREY.astype(complex)),
            ("beyond int32", GREY.astype(np.int64) << 31),
            ("masked", np.ma.array(FLOAT[..., 0], mask=MASK)),
            ("empty", GREY[:0]),
        ]:
            with self.subTest(message), self.assertRaisesRegex(ea.error, message):
                smooth(array)
        with self.assertRaisesRegex(ea.error, "a list of images"):
            ea.createMergeGuided().process(PHOTO)


class Outputs(unittest.TestCase):
    def test_a_fitting_array_is_filled_and_returned(self):
        for dst in (
            np.zeros_like(FLOAT),
            np.zeros((60, 70, 3), "f4")[:48, :64],
            np.zeros_like(FLOAT)[..., ::-1],
            np.zeros(FLOAT.shape, FLOAT.dtype.newbyteorder()),
        ):
            self.assertIs(smooth(FLOAT, dst=dst), dst)
            assert_array_equal(dst, smooth(FLOAT))

    def test_the_output_may_overlap_the_input(self):
        for shift in 0, 5:
            canvas = make_photo(53)
            expected = smooth(canvas[:48].copy())
            assert_array_equal(smooth(canvas[:48], dst=canvas[shift : shift + 48]), expected)

    def test_another_array_is_left_alone(self):
        dst = np.zeros((2, 2), np.uint8)
        assert_array_equal(smooth(GREY, dst=dst), smooth(GREY))
        assert_array_equal(dst, 0)
        dst.flags.writeable = False
        with self.assertRaisesRegex(ea.error, "dst is read-only"):
            smooth(GREY, dst=dst)

    def test_objects_share_no_memory_with_arrays(self):
        guide, histogram = GREY.copy(), np.ones((2, 3))
        made, statistics = ea.createGuidedFilter(guide, 1, 1), ea.EdgeStatistics()
        statistics.histogram = histogram
        for array in guide, histogram, made.getGuide(), statistics.histogram:
            array[:] = 0
        assert_array_equal(made.getGuide(), GREY)
        assert_array_equal(statistics.histogram, 1)
