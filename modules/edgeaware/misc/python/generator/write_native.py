"""Writes the C++ side: one binding for each overload, field and settings method."""

from collections.abc import Iterator

from headers import Api, Class
from model import Call, calls, has_storage, is_output, kind_of

SOURCE = """\
// Generated from the public headers.
#include "bindings.hpp"

#include <opencv2/edgeaware.hpp>

namespace cv::edgeaware::python {{

std::vector<Binding> generatedBindings()
{{
    return {{
{}
    }};
}}

}}
"""


def binding(name: str, lines: list[str]) -> str:
    body = "".join(f"    {line}\n" for line in lines)
    return f'{{"{name}", []([[maybe_unused]] const nb::args& args) -> nb::object {{\n{body}}}}},'


def self_line(owner: Class) -> str:
    return f"auto& self = {'struct' if owner.is_struct else 'algorithm'}Of<{owner.name}>(args[0]);"


def guard(owner: Class | None, changes: bool) -> str:
    """Structs keep the GIL, which is all that protects their fields."""
    if not owner:
        return "nb::gil_scoped_release released;"
    return "" if owner.is_struct else f"{'Changing' if changes else 'Using'} access(args[0]);"


def call_binding(call: Call, api: Api) -> str:
    function, owner = call.function, call.owner
    lines = [self_line(owner)] if owner and function.result else []
    target = "self." * len(lines) + function.name
    results, names = [], []
    for index, parameter in enumerate(function.parameters, len(lines)):
        name, native = f"arg_{parameter.name}", kind_of(parameter.type, api).native
        has_value = parameter.default not in ("", "noArray()")
        lines.append(f"{native} {name} = {parameter.default if has_value else '{}'};")
        lines.append(f"if (!args[{index}].is_none()) fromPython(args[{index}], {name});")
        names.append(name)
        if is_output(parameter):
            given = f", args[{index}]" if native == "Mat" else ""
            results.append(f"toPython({name}{given})")

    access = guard(owner, function.name.startswith("set") or function.name == "clear")
    run = f"[&] {{ {access} return {target}({', '.join(names)}); }}();"
    if function.result == "void":
        lines.append(run)
    else:
        lines.append(f"const auto result = {run}")
        results.insert(0, "toPython(result)")
    return binding(call.binding, [*lines, f"return nb::make_tuple({', '.join(results)});"])


def field_bindings(owner: Class) -> Iterator[str]:
    for field in owner.fields:
        # A struct shares no memory with an array.
        copy = ".clone()" if field.type == "Mat" else ""
        name = f"{owner.name}_{field.name}"
        get = f"return toPython(self.{field.name}{copy});"
        yield binding(f"{name}_get", [self_line(owner), get])
        assign = [
            f"{field.type} value;",
            "fromPython(args[1], value);",
            f"self.{field.name} = value{copy};",
        ]
        yield binding(f"{name}_set", [self_line(owner), *assign, "return nb::none();"])


def storage_bindings(owner: Class) -> Iterator[str]:
    start = [self_line(owner), "const auto text = nb::cast<String>(args[1]);"]
    write = f"[&](FileStorage& fs) {{ {guard(owner, False)} self.write(fs); }}"
    yield binding(f"{owner.name}_write", [*start, f"return toPython(settingsText(text, {write}));"])
    read = f"[&](const FileNode& fn) {{ {guard(owner, True)} self.read(fn); }}"
    yield binding(
        f"{owner.name}_read", [*start, f"readSettingsText(text, {read});", "return nb::none();"]
    )


def native_source(api: Api) -> str:
    bindings = [call_binding(call, api) for group in calls(api.functions, None) for call in group]
    for owner in api.classes.values():
        bindings += [call_binding(c, api) for group in calls(owner.methods, owner) for c in group]
        bindings += field_bindings(owner)
        if has_storage(owner):
            bindings += storage_bindings(owner)
    return SOURCE.format("\n".join(bindings))
