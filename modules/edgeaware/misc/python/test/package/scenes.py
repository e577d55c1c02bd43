"""Inputs and a reference that the package's tests share. They need only NumPy."""

from pathlib import Path

import numpy as np

MODULE = Path(__file__).resolve().parents[4]
REPOSITORY = MODULE.parents[1]


def make_photo(rows=48, columns=64):
    """A noisy ramp with an orange block."""
    photo = np.linspace(40, 150, columns)[None, :, None] + np.zeros((rows, 1, 3))
    photo[rows // 4 : -rows // 4, columns // 3 : -columns // 4] = 30, 140, 220
    return (photo + np.random.default_rng(1).normal(0, 5, photo.shape)).astype(np.uint8)


PHOTO = make_photo()
GREY = PHOTO[..., 2].copy()
MASK = GREY > 190


def reference(guide, src, radius, eps):
    """He, Sun and Tang's Algorithm 1, for one-channel images."""

    def mean(plane):
        padded = np.pad(plane, radius, mode="symmetric")
        windows = np.lib.stride_tricks.sliding_window_view(padded, (2 * radius + 1,) * 2)
        return windows.mean(axis=(2, 3))

    guide, src = guide.astype(float), src.astype(float)
    a = (mean(guide * src) - mean(guide) * mean(src)) / (mean(guide**2) - mean(guide) ** 2 + eps)
    return mean(a) * guide + mean(mean(src) - a * mean(guide))
