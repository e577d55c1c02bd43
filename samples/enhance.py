"""Smooths, enhances and sharpens a photo, and writes the results side by side.

Needs any cv2 for the files: pip install opencv-python-headless
"""

import argparse

import cv2
import edgeaware
import numpy as np


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("photo")
    parser.add_argument("output")
    args = parser.parse_args()

    photo = cv2.imread(args.photo)
    if photo is None:
        parser.error(f"cannot read {args.photo}")

    smoothed = edgeaware.guidedFilter(photo, photo, radius=8, eps=25**2)
    enhanced = edgeaware.createDetailEnhancer().process(photo)
    sharpened = edgeaware.createLaplacianEnhancer().process(photo)
    if not cv2.imwrite(args.output, np.hstack([smoothed, enhanced, sharpened])):
        parser.error(f"cannot write {args.output}")


if __name__ == "__main__":
    main()
