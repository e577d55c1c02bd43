"""Compares cv2.edgeaware with the ximgproc of an opencv-contrib-python wheel, in result and time.

Two builds of cv2 cannot share a process, so each runs in a worker and the two take turns.
"""

import argparse
import pickle
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import cv2

TEST_DATA = Path(__file__).resolve().parents[4] / "test_data/cv/edgeaware"
ROUNDS = 7


def serve(module: str) -> None:
    library = getattr(cv2, module)
    while job := pickle.load(sys.stdin.buffer):
        guide, src, radius, scale, threads = job
        cv2.setNumThreads(threads)
        result = src.copy()
        start = time.perf_counter()
        library.guidedFilter(guide, src, radius, 25.5**2, result, -1, scale)
        pickle.dump((time.perf_counter() - start, result), sys.stdout.buffer)
        sys.stdout.buffer.flush()


def call(worker: "subprocess.Popen[bytes]", job: tuple[Any, ...]) -> Any:
    assert worker.stdin and worker.stdout
    pickle.dump(job, worker.stdin)
    worker.stdin.flush()
    return pickle.load(worker.stdout)


def photo(name: str, channels: int) -> Any:
    flags = cv2.IMREAD_GRAYSCALE if channels == 1 else cv2.IMREAD_COLOR
    return cv2.resize(cv2.imread(str(TEST_DATA / name), flags), (1920, 1080))


def compare(peer_python: str) -> int:
    """Prints every case, and returns the largest difference in levels."""
    workers = [
        subprocess.Popen(
            [python, __file__, "--serve", module], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        for python, module in ((sys.executable, "edgeaware"), (peer_python, "ximgproc"))
    ]
    largest = 0
    for scale, radius in ((1.0, 16), (0.25, 16), (0.3, 4)):
        ratios = []
        for channels in ((1, 1), (3, 1), (3, 3)):
            images = photo("coffee.png", channels[0]), photo("rocket.jpg", channels[1])
            for threads in (1, 2):
                job = (*images, radius, scale, threads)
                rounds = [[call(worker, job) for worker in workers] for _ in range(ROUNDS)]
                ours, peer = (statistics.median(turn[i][0] for turn in rounds) for i in (0, 1))
                difference = int(cv2.absdiff(rounds[0][0][1], rounds[0][1][1]).max())
                largest = max(largest, difference)
                ratios.append(peer / ours)
                print(
                    f"scale {scale}, r {radius}, channels {channels}, {threads} thr: "
                    f"ours {ours * 1e3:.1f} ms, peer {peer * 1e3:.1f} ms, "
                    f"ratio {peer / ours:.1f}, largest difference {difference}"
                )
        print(f"scale {scale}: geometric mean {statistics.geometric_mean(ratios):.1f}\n")
    for worker in workers:
        worker.communicate(pickle.dumps(None))
    return largest


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    role = parser.add_mutually_exclusive_group(required=True)
    role.add_argument("peer_python", nargs="?", help="a Python that has the contrib wheel")
    role.add_argument("--serve", metavar="MODULE", help="be the worker for this module of cv2")
    args = parser.parse_args()
    if args.serve:
        serve(args.serve)
    elif not hasattr(cv2, "edgeaware"):
        sys.exit("This Python's cv2 has no edgeaware; install the wheel of ./run.sh wheel.")
    elif compare(args.peer_python) > 1:
        sys.exit("The results differ by more than one level.")


if __name__ == "__main__":
    main()
