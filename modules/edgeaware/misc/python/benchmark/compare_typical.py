"""Times typical calls of the edgeaware package beside ximgproc and kornia, which take turns.

Needs: pip install . opencv-contrib-python-headless kornia
Run it with MALLOC_MMAP_MAX_=0 MALLOC_TRIM_THRESHOLD_=8000000000, or much of the peers' time is
page faults.
"""

import argparse
import statistics
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

import cv2
import edgeaware
import kornia
import numpy as np
import torch
from numpy.typing import NDArray

Image = NDArray[Any]
TEST_DATA = Path(__file__).resolve().parents[5] / "test_data/cv/edgeaware"


def typical_calls() -> dict[str, tuple[Image, Image, int, float]]:
    colour, other = (
        cv2.resize(cv2.imread(str(TEST_DATA / name)), (1920, 1080))
        for name in ("coffee.png", "rocket.jpg")
    )
    grey, other_grey = (cv2.cvtColor(image, cv2.COLOR_BGR2GRAY) for image in (colour, other))
    float_colour, float_grey = (image.astype(np.float32) / 255 for image in (colour, grey))
    mask = (cv2.blur(grey, (31, 31)) > 110).astype(np.float32)
    transmission = 1 - 0.95 * cv2.erode(float_colour.min(axis=2), np.ones((15, 15), np.uint8))
    return {
        "float grey, mask": (float_grey, mask, 8, 1e-3),
        "float colour, mask": (float_colour, mask, 8, 1e-4),
        "8-bit colour, mask": (colour, mask, 8, 6.5),
        "8-bit colour, itself": (colour, colour, 4, 100),
        "float grey, transmission": (float_grey, transmission, 60, 1e-4),
        "8-bit grey, 8-bit grey": (grey, other_grey, 4, 650),
    }


def as_tensor(image: Image) -> Any:
    """kornia's own layout, made outside the timing."""
    return torch.from_numpy(np.atleast_3d(image)).permute(2, 0, 1)[None].float().contiguous()


def median_times(calls: list[Callable[[], Any]], rounds: int) -> list[float]:
    turns = [[timeit.timeit(call, number=1) for call in calls] for _ in range(rounds)]
    return [statistics.median(times) for times in zip(*turns, strict=True)]


def compare(guide: Image, src: Image, radius: int, eps: float, rounds: int) -> str:
    guide_tensor = as_tensor(guide)
    src_tensor = guide_tensor if src is guide else as_tensor(src)
    window = 2 * radius + 1
    ours, contrib, theirs = median_times(
        [
            lambda: edgeaware.guidedFilter(guide, src, radius, eps),
            lambda: cv2.ximgproc.guidedFilter(guide, src, radius, eps),
            lambda: kornia.filters.guided_blur(
                guide_tensor, src_tensor, window, eps, separable=True
            ),
        ],
        rounds,
    )
    return f"{ours * 1e3:.1f} ms | {contrib / ours:.1f}× | {theirs / ours:.0f}×"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--rounds", type=int, default=5)
    args = parser.parse_args()
    for set_threads in edgeaware.setNumThreads, cv2.setNumThreads, torch.set_num_threads:
        set_threads(args.threads)

    pixel, count = np.ones((1, 1), np.uint8), 2000
    least = min(timeit.repeat(lambda: edgeaware.guidedFilter(pixel, pixel, 1, 1), number=count))
    print(f"A whole call on one pixel, which bounds Python's cost: {least / count * 1e6:.1f} µs\n")

    peers = f"ximgproc {cv2.__version__} | kornia {kornia.__version__}"
    print(f"| guide, source | r | eps | edgeaware | {peers} |\n| --- {'| --: ' * 5}|")
    for name, call in typical_calls().items():
        print(f"| {name} | {call[2]} | {call[3]} | {compare(*call, args.rounds)} |", flush=True)


if __name__ == "__main__":
    main()
