"""How C++ types and signatures appear in Python. The rules are those of OpenCV's own bindings."""

import keyword
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from headers import Api, Class, Function, Parameter


@dataclass(frozen=True)
class Kind:
    native: str  # the C++ variable's type
    check: str  # the function of edgeaware._arguments that prepares it
    accepted: str  # the annotation of an argument
    returned: str  # the annotation of a result


KINDS = {
    "bool": Kind("bool", "flag", "bool", "bool"),
    "int": Kind("int", "integer", "SupportsIndex", "int"),
    "float": Kind("float", "real", "SupportsFloat", "float"),
    "double": Kind("double", "real", "SupportsFloat", "float"),
    "String": Kind("String", "text", "str", "str"),
    "Size": Kind("Size", "size", "Sequence[int]", "tuple[int, int]"),
    "Rect": Kind("Rect", "rect", "Sequence[int]", "tuple[int, int, int, int]"),
    "Scalar": Kind("Scalar", "scalar", "Sequence[float] | float", "tuple[float, ...]"),
    "Mat": Kind("Mat", "image", "ImageLike | None", "Image"),
    "InputArray": Kind("Mat", "image", "ImageLike | None", ""),
    "InputArrayOfArrays": Kind("std::vector<Mat>", "images", "Iterable[ImageLike]", ""),
    "OutputArray": Kind("Mat", "output", "Image", "Image"),
    "OutputArrayOfArrays": Kind(
        "std::vector<Mat>", "outputs", "Sequence[Image]", "tuple[Image, ...]"
    ),
}


def class_of(type_name: str, api: Api) -> Class | None:
    return api.classes.get(re.sub(r"Ptr<(\w+)>", r"\1", type_name))


def kind_of(type_name: str, api: Api) -> Kind:
    if wrapped := class_of(type_name, api):
        return Kind(type_name, "", wrapped.name, wrapped.name)
    if type_name not in KINDS:
        raise SystemExit(f"The Python package cannot wrap the type {type_name}; add it to KINDS.")
    return KINDS[type_name]


def is_output(parameter: Parameter) -> bool:
    return parameter.type.startswith("Output")


def is_storage(method: Function) -> bool:
    """Whether this is read or write, which the package offers on files."""
    return any(p.type in ("FileStorage", "FileNode") for p in method.parameters)


def has_storage(wrapped: Class) -> bool:
    return any(map(is_storage, wrapped.methods))


def python_name(name: str) -> str:
    return name + "_" * keyword.iskeyword(name)


def python_order(function: Function) -> list[Parameter]:
    """Outputs are optional, so each waits for the next optional input or for the end."""
    ordered: list[Parameter] = []
    waiting: list[Parameter] = []
    for parameter in function.parameters:
        if is_output(parameter):
            waiting.append(parameter)
            continue
        if parameter.default:
            ordered += waiting
            waiting = []
        ordered.append(parameter)
    return ordered + waiting


def python_default(parameter: Parameter, api: Api) -> str:
    """Empty if there is none. None leaves a default that is no literal to the C++ side."""
    default = parameter.default
    if default in ("true", "false"):
        return default.title()
    if default in api.constants:
        return default
    if re.fullmatch(r"-?\d[-+\d.e]*f?", default):
        return default.removesuffix("f")
    return "None" if default or is_output(parameter) else ""


@dataclass
class Call:
    """One overload of a function, method or constructor."""

    function: Function
    owner: Class | None
    binding: str  # its name in the native module
    overloaded: bool


def calls(functions: list[Function], owner: Class | None) -> Iterator[list[Call]]:
    """The overloads of each name."""
    wrapped = [function for function in functions if not is_storage(function)]
    for name, count in Counter(function.name for function in wrapped).items():
        prefix = f"{owner.name}_{name}" if owner else name
        yield [
            Call(function, owner, f"{prefix}_{index}", count > 1)
            for index, function in enumerate(f for f in wrapped if f.name == name)
        ]
