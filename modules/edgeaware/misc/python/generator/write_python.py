"""Writes the Python side: the module with its signatures and docstrings, and its typing stub."""

from collections.abc import Iterator
from textwrap import indent

from headers import Api, Class, Function, Parameter
from model import (
    Call,
    calls,
    class_of,
    has_storage,
    is_output,
    kind_of,
    python_default,
    python_name,
    python_order,
)

MODULE_IMPORTS = "from . import _arguments, _calls, _native, _objects, _settings"
STUB_IMPORTS = """\
from collections.abc import Iterable, Sequence
from typing import Any, Final, SupportsFloat, SupportsIndex, overload

from . import _objects, _settings
from ._arguments import Image, ImageLike"""


def docstring(text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace('"', '\\"')
    return f'"""{escaped}"""'


def block(head: str, body: list[str]) -> str:
    return f"{head}:\n" + indent("\n".join(body), "    ") + "\n"


def describe(call: Call) -> str:
    """A getter that refers to its setter gets that one's text too."""
    function, owner = call.function, call.owner
    if not owner:
        return function.doc
    setter = "s" + function.name[1:]
    reference = f"The value of {setter}()."
    for method in owner.methods:
        if method.name == setter and function.doc in ("", reference):
            return f"{reference}\n\n{method.doc}"
    return function.doc or f"See {owner.name}."


class Writer:
    """Writes the module, or with `stub` its stub, so that the two cannot differ."""

    def __init__(self, api: Api, stub: bool) -> None:
        self.api = api
        self.stub = stub

    def checked(self, parameter: Parameter) -> str:
        name, kind = python_name(parameter.name), kind_of(parameter.type, self.api)
        if kind.check:
            code = f'_arguments.{kind.check}({name}, "{name}")'
        else:
            code = f'{kind.accepted}._handle_of({name}, "{name}")'
        if python_default(parameter, self.api) == "None":
            return f"None if {name} is None else {code}"
        return code

    def adopted(self, type_name: str, code: str) -> str:
        wrapped = class_of(type_name, self.api)
        return f"{wrapped.name}._adopt({code})" if wrapped else code

    def declaration(self, parameter: Parameter) -> str:
        name, default = python_name(parameter.name), python_default(parameter, self.api)
        if self.stub:
            name += f": {kind_of(parameter.type, self.api).accepted}"
            name += " | None" * (default == "None" and not name.endswith("None"))
        return f"{name} = {default}" if default else name

    def result_annotation(self, function: Function) -> str:
        types = [function.result] if function.result not in ("", "void") else []
        types += [p.type for p in function.parameters if is_output(p)]
        names = [kind_of(name, self.api).returned for name in types] or ["None"]
        return names[0] if len(names) == 1 else f"tuple[{', '.join(names)}]"

    def body(self, call: Call) -> list[str]:
        function = call.function
        arguments = ["self._handle"] if call.owner and function.result else []
        arguments += map(self.checked, function.parameters)
        lines = [f"_results = _calls.run({', '.join([f'_native.{call.binding}', *arguments])})"]
        if not function.result:
            return [*lines, "self._initialise(_results[0], fields)"]
        if function.name[:3] == "set" and [p.type for p in function.parameters] == ["InputArray"]:
            given = python_name(function.parameters[0].name)
            lines.append(f'self._note_image("{function.name[3:]}", {given})')

        results = []
        if function.result != "void":
            results.append(self.adopted(function.result, "_results[0]"))
        for output in filter(is_output, function.parameters):
            results.append(f"_calls.deliver(_results[{len(results)}], {python_name(output.name)})")
        return [*lines, f"return {', '.join(results) or None}"]

    def overload(self, call: Call) -> str:
        function = call.function
        name = function.name if function.result else "__init__"
        parameters = ["self"] if call.owner else []
        parameters += map(self.declaration, python_order(function))
        if not function.result:
            parameters.append("**fields: Any" if self.stub else "**fields")
        head = f"def {name}({', '.join(parameters)})"
        doc = docstring(describe(call))
        if self.stub:
            head = "@overload\n" * call.overloaded + f"{head} -> {self.result_annotation(function)}"
            return block(head, [doc])
        return block(head, [doc, *self.body(call)])

    def functions(self, functions: list[Function], owner: Class | None) -> Iterator[str]:
        for first, *others in calls(functions, owner):
            yield self.overload(first)
            name = first.function.name if first.function.result else "__init__"
            for call in others:
                yield f"@_calls.overload_of({name})\n" * (not self.stub) + self.overload(call)

    def field(self, field: Parameter, owner: Class) -> Iterator[str]:
        name, kind = python_name(field.name), kind_of(field.type, self.api)
        binding = f"_native.{owner.name}_{field.name}"
        getter, setter = f"@property\ndef {name}(self)", f"@{name}.setter\ndef {name}(self, {name}"
        doc = docstring(field.doc or f"See {owner.name}.")
        if self.stub:
            yield block(f"{getter} -> {kind.returned}", [doc])
            yield block(f"{setter}: {kind.accepted}) -> None", ["..."])
        else:
            value = self.adopted(field.type, f"{binding}_get(self._handle)")
            yield block(getter, [doc, f"return {value}"])
            checked = self.checked(Parameter(field.type, field.name))
            yield block(f"{setter})", [f"{binding}_set(self._handle, {checked})"])

    def wrapped_class(self, owner: Class) -> str:
        bases = [owner.base or ("_objects.Struct" if owner.is_struct else "_objects.Algorithm")]
        bases += ["_settings.Stored"] * has_storage(owner)
        body = [docstring(owner.doc)]
        if not self.stub:
            body += ["__slots__ = ()", '__module__ = "edgeaware"']
            if owner.is_struct:
                body.append(f"_fields = {tuple(python_name(f.name) for f in owner.fields)}")
            if has_storage(owner):
                body += [
                    f"_{verb}_text = staticmethod(_native.{owner.name}_{verb})"
                    for verb in ("read", "write")
                ]
        body += self.functions(owner.methods, owner)
        for field in owner.fields:
            body += self.field(field, owner)
        return block(f"class {owner.name}({', '.join(bases)})", body)

    def source(self) -> str:
        api = self.api
        names = sorted({*api.constants, *api.classes, *(f.name for f in api.functions)})
        parts = [
            "# Generated from the public headers.",
            STUB_IMPORTS if self.stub else MODULE_IMPORTS,
            f"__all__ = {names}",
        ]
        for name, (value, doc) in api.constants.items():
            parts.append(f"{name}{': Final' * self.stub} = {value}")
            parts += [docstring(doc)] * bool(doc)
        parts += map(self.wrapped_class, api.classes.values())
        parts += self.functions(api.functions, None)
        return "\n".join(parts)
