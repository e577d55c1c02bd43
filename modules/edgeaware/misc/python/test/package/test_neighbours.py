"""The package beside other threads, other processes and cv2."""

import multiprocessing
import subprocess
import sys
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec

import edgeaware as ea
import numpy as np
from numpy.testing import assert_array_equal
from scenes import GREY, PHOTO, make_photo

LARGE = make_photo(400, 600)


class Threads(unittest.TestCase):
    def test_the_gil_is_released(self):
        # With this interval, the other thread runs only while this one lets go of the GIL.
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)
        made = ea.createGuidedFilter(LARGE, 4, 100)
        for call in lambda: ea.guidedFilter(LARGE, LARGE, 4, 100), lambda: made.filter(LARGE):
            gate, ran = threading.Event(), threading.Event()
            other = threading.Thread(target=lambda gate=gate, ran=ran: gate.wait() and ran.set())
            other.start()
            gate.set()
            deadline = time.monotonic() + 20
            while not ran.is_set() and time.monotonic() < deadline:
                call()
            self.assertTrue(ran.is_set())
            other.join()

    def test_a_setter_waits_for_running_calls(self):
        guides = LARGE, LARGE[..., 0]
        expected = [ea.guidedFilter(guide, LARGE, 4, 100) for guide in guides]
        made = ea.createGuidedFilter(LARGE, 4, 100)

        def work(index):
            made.setGuide(guides[index % 2])
            return made.filter(LARGE)

        with ThreadPoolExecutor(3) as pool:
            for result in pool.map(work, range(9)):
                self.assertTrue(any(np.array_equal(result, one) for one in expected))

    def test_workers_take_objects_and_set_their_threads(self):
        ea.guidedFilter(LARGE, LARGE, 4, 100)  # starts the pool that a fork inherits
        threads = ea.getNumThreads()
        made = ea.createGuidedFilter(PHOTO, 4, 100)
        for method in multiprocessing.get_all_start_methods()[:2]:
            with multiprocessing.get_context(method).Pool(1, ea.setNumThreads, [1]) as pool:
                self.assertEqual(pool.apply_async(ea.getNumThreads).get(120), 1)
                result = pool.apply_async(made.filter, [GREY]).get(120)
            assert_array_equal(result, made.filter(GREY))
        self.assertEqual(ea.getNumThreads(), threads)


@unittest.skipUnless(find_spec("cv2"), "needs an opencv-python wheel")
class BesideCv2(unittest.TestCase):
    def test_either_import_order(self):
        check = """
import numpy as np
cv2.setNumThreads(3)
edgeaware.setNumThreads(1)
assert (cv2.getNumThreads(), edgeaware.getNumThreads()) == (3, 1)
flat = cv2.blur(np.full((9, 9), 7, np.uint8), (3, 3))
assert (edgeaware.guidedFilter(flat, flat, 2, 1) == 7).all()
for name in "CV_8U CV_16S CV_16F CV_64F BORDER_REPLICATE BORDER_REFLECT BORDER_REFLECT_101".split():
    assert getattr(cv2, name) == getattr(edgeaware, name)
"""
        for imports in "import cv2, edgeaware", "import edgeaware, cv2":
            subprocess.run([sys.executable, "-c", imports + check], check=True)
