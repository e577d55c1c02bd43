"""Guided filters, multilayer Laplacian enhancement and their applications, on NumPy arrays.

    matte = edgeaware.guidedFilter(guide, mask, 8, 1e-4)

The names and arguments are those of cv2.edgeaware. An image is H x W or H x W x C. The guided
filters take channels in any order; everything that works on photos expects BGR.
"""

import os as _os
import re as _re

from . import _api, _native
from ._api import *  # noqa: F403
from ._native import error as error

_threads_before_fork = 1


def _stop_threads() -> None:
    global _threads_before_fork
    _threads_before_fork = _api.getNumThreads()
    _api.setNumThreads(1)


def _restore_threads() -> None:
    _api.setNumThreads(_threads_before_fork)


# A forked child would inherit OpenCV's own pool without its threads, and hang on resizing it.
if _re.search(r"Parallel framework: +pthreads", _native.build_information):
    _os.register_at_fork(
        before=_stop_threads, after_in_parent=_restore_threads, after_in_child=_restore_threads
    )
