"""The bases of the generated classes: owning a native object, and pickling."""

import sys
from typing import Any, ClassVar, TypeVar

from ._arguments import brief, image, refuse
from ._native import Handle, error

Derived = TypeVar("Derived", bound="Wrapped")


def public(name: str, fallback: Any = None) -> Any:
    return getattr(sys.modules["edgeaware"], name, fallback)


class Wrapped:
    # With slots, a misspelt field is an error.
    __slots__ = ("_handle", "__weakref__")
    _handle: Handle

    @classmethod
    def _adopt(cls: type[Derived], handle: Handle) -> Derived:
        adopted = cls.__new__(cls)
        adopted._handle = handle
        return adopted

    @classmethod
    def _handle_of(cls, value: object, name: str) -> Handle:
        if not isinstance(value, cls):
            refuse(name, brief(value), f"an edgeaware.{cls.__name__}")
        return value._handle


class Struct(Wrapped):
    __slots__ = ()
    _fields: ClassVar[tuple[str, ...]]

    def _initialise(self, handle: Handle, fields: dict[str, Any]) -> None:
        self._handle = handle
        self.__setstate__(fields)

    def __setstate__(self, fields: dict[str, Any]) -> None:
        for name, value in fields.items():
            if name not in self._fields:
                known = ", ".join(self._fields)
                raise error(f"{type(self).__name__} has no field '{name}'; it has {known}")
            setattr(self, name, value)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (), {name: getattr(self, name) for name in self._fields}

    def __repr__(self) -> str:
        fields = (f"{name}={getattr(self, name)!r}" for name in self._fields)
        return f"{type(self).__name__}({', '.join(fields)})"


class Algorithm(Wrapped):
    """Pickles as its settings, its guide if it has one, and any other image that it was given."""

    __slots__ = ("_images",)
    _images: set[str]

    def __init__(self) -> None:
        raise error(f"{type(self).__name__} objects come from the create functions")

    @classmethod
    def _adopt(cls, handle: Handle) -> Any:
        adopted: Any = super()._adopt(handle)
        # A factory may declare a base of what it makes.
        adopted.__class__ = public(adopted.getDefaultName().removeprefix("edgeaware_"), cls)
        adopted._images = set()
        return adopted

    def _note_image(self, name: str, value: Any) -> None:
        if name == "Guide":
            self._images.clear()  # the others belonged to the old guide
        elif (array := image(value, name)) is not None and array.size:
            self._images.add(name)
        else:
            self._images.discard(name)

    def __reduce__(self: Any) -> tuple[Any, ...]:
        guide = self.getGuide() if hasattr(self, "getGuide") else None
        images = {name: getattr(self, f"get{name}")() for name in self._images}
        return restore, (type(self).__name__, self._write_text(self._handle, ".yml"), guide, images)


def restore(name: str, settings: str, guide: Any, images: dict[str, Any]) -> Any:
    create = public(f"create{name}")
    # As planes, a guide of any shape is unambiguous.
    if guide is not None and guide.ndim == 3:
        guide = list(guide.transpose(2, 0, 1))
    algorithm = create() if guide is None else create(guide, radius=0, eps=0)
    algorithm._read_text(algorithm._handle, settings)
    for image_name, array in images.items():
        getattr(algorithm, f"set{image_name}")(array)
    return algorithm
