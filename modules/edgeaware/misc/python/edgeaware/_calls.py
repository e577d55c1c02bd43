"""What the generated functions do around a native call."""

import functools
import inspect
import itertools
from collections.abc import Callable
from typing import Any

import numpy as np

from ._native import error

Function = Callable[..., Any]


def widened(argument: Any) -> Any:
    if isinstance(argument, list):
        return [widened(item) for item in argument]
    if isinstance(argument, np.ndarray) and argument.dtype == np.float16:
        return argument.astype(np.float32)
    return argument


def run(binding: Function, *arguments: Any) -> Any:
    """Calls a binding. Where the library refuses float16, it gets float32."""
    try:
        return binding(*arguments)
    except error as refusal:
        if "is CV_16F" not in str(refusal):
            raise
    return binding(*map(widened, arguments))


def deliver(result: Any, given: Any) -> Any:
    """Returns the result in the caller's array if that has its shape and type, as cv2 does."""
    if given is None or result is given or result is None:
        return result
    if isinstance(result, tuple):
        return tuple(map(deliver, result, itertools.chain(given, itertools.repeat(None))))
    if given.shape not in (result.shape, (*result.shape, 1)):
        return result
    if given.dtype.newbyteorder("=") != result.dtype:
        return result
    given[...] = result.reshape(given.shape)
    return given


def overload_of(first: Function) -> Callable[[Function], Function]:
    """Joins a function to an earlier one of its name, which is preferred if the arguments fit."""
    signature = inspect.signature(first)

    def join(second: Function) -> Function:
        @functools.wraps(second)
        def either(*args: Any, **kwargs: Any) -> Any:
            try:
                # Keywords that only the second declares must not be taken for a struct's fields.
                if own_keywords.isdisjoint(kwargs):
                    signature.bind(*args, **kwargs)
                    chosen = first
                else:
                    chosen = second
            except TypeError:
                chosen = second
            return chosen(*args, **kwargs)

        other = inspect.signature(second)
        own_keywords = other.parameters.keys() - signature.parameters.keys()
        either.__doc__ = (
            f"{first.__name__}{signature}\n{first.__doc__}\n\n"
            f"{second.__name__}{other}\n{second.__doc__}"
        )
        del either.__wrapped__  # neither signature alone describes it
        return either

    return join
