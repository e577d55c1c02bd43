"""Checks each kind of argument, and gives it the form that the native module reads."""

import operator
from collections.abc import Iterable, Sequence
from typing import Any, NoReturn, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._native import error, max_channels


class SupportsDLPack(Protocol):
    def __dlpack_device__(self) -> Any: ...


class SupportsArrayInterface(Protocol):
    @property
    def __array_interface__(self) -> Any: ...


Image: TypeAlias = NDArray[Any]
ImageLike: TypeAlias = ArrayLike | SupportsDLPack | SupportsArrayInterface

NATIVE_TYPES = frozenset(map(np.dtype, ("u1", "i1", "u2", "i2", "i4", "f2", "f4", "f8")))
INT_RANGE = range(-(2**31), 2**31)
PHOTO_CHANNELS = 4  # the most that a photo has


def refuse(name: str, value: str, allowed: str) -> NoReturn:
    raise error(f"{name} is {value}; it must be {allowed}") from None


def brief(value: object) -> str:
    shown = repr(value)
    return shown if len(shown) <= 40 and "\n" not in shown else f"of type {type(value).__name__}"


def integer(value: Any, name: str) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        refuse(name, brief(value), "an integer")
    if number not in INT_RANGE:
        refuse(name, brief(number), "an integer of 32 bits")
    return int(number)


def real(value: Any, name: str) -> float:
    try:
        if not isinstance(value, (str, bytes)):
            return float(value)
    except (TypeError, ValueError, OverflowError):
        pass
    refuse(name, brief(value), "a number")


def flag(value: Any, name: str) -> bool:
    if not isinstance(value, (int, np.integer, np.bool_)):
        refuse(name, brief(value), "True or False")
    return bool(value)


def text(value: Any, name: str) -> str:
    if not isinstance(value, str):
        refuse(name, brief(value), "a string")
    return value


def is_sequence(value: Any) -> bool:
    return isinstance(value, Sequence) or isinstance(value, np.ndarray) and value.ndim == 1


def integers(value: Any, name: str, parts: tuple[str, ...]) -> list[int]:
    if not is_sequence(value) or len(value) != len(parts):
        refuse(name, brief(value), f"({', '.join(parts)})")
    return [integer(item, f"the {part} of {name}") for item, part in zip(value, parts, strict=True)]


def size(value: Any, name: str) -> list[int]:
    return integers(value, name, ("width", "height"))


def rect(value: Any, name: str) -> list[int]:
    return integers(value, name, ("x", "y", "width", "height"))


def scalar(value: Any, name: str) -> list[float]:
    items = value if is_sequence(value) else [value]
    if len(items) > 4:
        refuse(name, brief(value), "at most four numbers")
    return [real(item, name) for item in items] + [0.0] * (4 - len(items))


def as_array(value: Any, name: str) -> Image:
    """The memory of an array, tensor or picture, seen as an array."""
    if isinstance(value, np.ma.MaskedArray) and np.any(value.mask):
        refuse(name, "a masked array", "a plain one; filled(numpy.nan) marks missing floats")
    try:
        if hasattr(value, "__dlpack__") and not hasattr(value, "__array__"):
            return np.from_dlpack(value)
        return np.asarray(value)
    except (BufferError, RuntimeError, TypeError, ValueError) as cause:
        raise error(f"{name} cannot be read as an array on the CPU: {cause}") from cause


def with_native_type(array: Image, name: str) -> Image:
    dtype = array.dtype.newbyteorder("=")
    if dtype in NATIVE_TYPES:
        return array.astype(dtype, order="C")
    if dtype.kind == "b":
        return array.astype(np.float32, order="C")  # in which 1 is white
    if dtype.kind not in "iu":
        refuse(f"the dtype of {name}", str(dtype), "bool, an integer, or a float of 16 to 64 bits")
    if array.size and not (int(array.min()) in INT_RANGE and int(array.max()) in INT_RANGE):
        refuse(name, f"{dtype} with values beyond int32", "converted to float64 first")
    return array.astype(np.int32, order="C")


def fits_a_mat(array: Image) -> bool:
    """Whether each row is contiguous, and the rows follow one another."""
    flags = array.flags
    if flags.c_contiguous or not flags.aligned:
        return flags.aligned
    row = array[:1]
    return row.flags.c_contiguous and array.strides[0] >= row.nbytes


def require_image_shape(array: Image, name: str) -> None:
    shape = array.shape
    if len(shape) > 3:
        refuse(f"the shape of {name}", str(shape), "H x W or H x W x C; pass a stack one by one")
    if len(shape) == 3 and (shape[0] <= PHOTO_CHANNELS < shape[2] or shape[2] > max_channels):
        refuse(
            f"the shape of {name}",
            f"{shape}, which looks channels-first or like a stack",
            f"H x W x C, as from numpy.moveaxis({name}, 0, -1), or a list of H x W planes",
        )


def stack_planes(planes: Sequence[Any], name: str) -> Image:
    arrays = [as_array(plane, name) for plane in planes]
    if len(arrays) > max_channels or any(
        (array.ndim, array.shape, array.dtype) != (2, arrays[0].shape, arrays[0].dtype)
        for array in arrays
    ):
        refuse(
            name,
            "a list of arrays",
            f"one image, or at most {max_channels} H x W planes of one size and dtype",
        )
    return np.stack(arrays, axis=-1)


def image(value: Any, name: str) -> Image | None:
    """An array that a Mat can describe, copied only if it has to be."""
    if value is None:
        return None
    if isinstance(value, (list, tuple)) and value and getattr(value[0], "ndim", 0) >= 2:
        array = stack_planes(value, name)
    else:
        array = value if type(value) is np.ndarray else as_array(value, name)
        if array.ndim == 0:
            refuse(name, brief(value), "an array")
        require_image_shape(array, name)
    if array.dtype not in NATIVE_TYPES:
        return with_native_type(array, name)
    return array if fits_a_mat(array) else array.copy()


def images(value: Any, name: str) -> list[Image | None]:
    # One colour image and a stack of grey ones look alike.
    if not isinstance(value, Iterable) or getattr(value, "ndim", 4) != 4:
        refuse(name, brief(value), "a list of images, or an N x H x W x C array")
    return [image(item, f"{name}[{index}]") for index, item in enumerate(value)]


def output(value: Any, name: str) -> Image | None:
    """The array if the library can write straight into it. Otherwise the result is copied in."""
    if not isinstance(value, np.ndarray):
        refuse(name, brief(value), "a NumPy array for the result, or None")
    if not value.flags.writeable:
        refuse(name, "read-only", "writeable")
    is_image = value.ndim == 2 or value.ndim == 3 and value.shape[2] <= max_channels
    return value if is_image and value.dtype in NATIVE_TYPES and fits_a_mat(value) else None


def outputs(value: Any, name: str) -> None:
    if not isinstance(value, Sequence):
        refuse(name, brief(value), "a list of NumPy arrays for the results, or None")
    for index, item in enumerate(value):
        output(item, f"{name}[{index}]")
