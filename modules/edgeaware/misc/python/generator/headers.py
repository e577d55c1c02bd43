"""Reads the declarations that the public headers mark for wrapping."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field


@dataclass
class Parameter:
    type: str
    name: str
    default: str = ""
    doc: str = ""


@dataclass
class Function:
    name: str
    result: str  # empty for a constructor
    parameters: list[Parameter]
    doc: str


@dataclass
class Class:
    name: str
    base: str  # empty for a struct, and for Algorithm
    is_struct: bool
    doc: str
    methods: list[Function] = field(default_factory=list)
    fields: list[Parameter] = field(default_factory=list)


@dataclass
class Api:
    constants: dict[str, tuple[int, str]] = field(default_factory=dict)
    classes: dict[str, Class] = field(default_factory=dict)
    functions: list[Function] = field(default_factory=list)


TOKEN = re.compile(
    r"(?P<enum>\benum\b[^{;]*\{.*?\};)|(?P<doc>/\*\*.*?\*/|//![^\n]*)"
    r"|(?P<ignored>/\*.*?\*/|//[^\n]*|^#[^\n]*|\b(?:public|protected|private):)"
    r'|"[^"\n]*"|\w+|.',
    re.DOTALL | re.MULTILINE,
)
CLASS = re.compile(r"(?:class|struct) CV_EXPORTS_W(\w*) (\w+)(?: : public (?:cv::)?(\w+))?")
FUNCTION = re.compile(
    r"(?:CV_WRAP|CV_EXPORTS_W) (?:(?:virtual|explicit|inline) )*([\w:<>]+ )?(\w+)\((.*)\)[\w =]*"
)
VARIABLE = re.compile(r"(?:const )?([\w:<>]+)&? (\w+)(?: = (.+))?")


def plain_text(comment: str) -> str:
    """A Doxygen comment as a docstring."""
    text = re.sub(r"^/\*\*|\*/$|^//!<? ?", "", comment.strip(), flags=re.MULTILINE)
    text = re.sub(r"^ *@(addtogroup|overload|\{|\}).*", "", text, flags=re.MULTILINE)
    text = re.sub(r"@param (\w+)", r":param \1:", text)
    text = re.sub(r"@returns? ", ":return: ", text)
    # A citation's key means nothing without the bibliography; the text names the authors.
    text = re.sub(r"\s*@cite \w+", "", text)
    text = re.sub(r"@(?:brief|p|ref) |#(?=[A-Z])", "", text)
    text = text.replace("cv::Exception", "edgeaware.error").replace("cv::", "").replace("::", ".")
    return "\n".join(line.strip() for line in text.strip().splitlines())


def statements(header: str) -> Iterator[tuple[str, str, str]]:
    """Each statement, the character that ends it, and its comment. An enum is one statement."""
    code, doc, depth = "", "", 0
    for token in TOKEN.finditer(header):
        text = token.group()
        if token.lastgroup == "enum":
            yield text, ";", plain_text(doc)
            code = doc = ""
        elif token.lastgroup == "doc":
            doc += "" if text.startswith("//!<") else text + "\n"
        elif text in ";{}" and depth == 0:
            if trailing := re.compile(r" *(//!<.*)").match(header, token.end()):
                doc = trailing[1]
            yield " ".join(code.split()), text, plain_text(doc)
            code = doc = ""
        elif token.lastgroup != "ignored":
            depth += (text == "(") - (text == ")")
            code += text


def match(pattern: re.Pattern[str], code: str) -> tuple[str, ...]:
    found = pattern.fullmatch(code.strip())
    if not found:
        raise SystemExit(f"The Python package cannot wrap this declaration: {code}")
    return tuple(group.strip() for group in found.groups(""))


def variable(code: str, doc: str = "") -> Parameter:
    type_name, name, default = match(VARIABLE, code)
    return Parameter(type_name, name, default, doc)


def function(code: str, doc: str) -> Function:
    result, name, parameters = match(FUNCTION, code)
    # A comma inside a default's brackets does not part two parameters.
    parts = re.findall(r"(?:\([^)]*\)|[^,(])+", parameters)
    return Function(name, result, [variable(part) for part in parts], doc)


def read_enum(code: str, api: Api) -> None:
    body = re.sub(r"//!(?!<).*|/\*.*?\*/", "", code[code.index("{") + 1 : code.rindex("}")])
    value = -1
    for name, given, comment in re.findall(r"(\w+)(?: = ([-\w]+))?,?((?:\s*//!<.*)*)", body):
        if given in api.constants:
            value = api.constants[given][0]
        else:
            value = int(given, 0) if given else value + 1
        api.constants[name] = value, plain_text(re.sub(r"\s*//!<", "", comment))


def read_header(header: str, api: Api) -> None:
    scopes: list[Class | None] = []
    for code, end, doc in statements(header):
        owner = scopes[-1] if scopes else None
        opened = None
        if code.startswith("enum"):
            read_enum(code, api)
        elif re.match(r"(class|struct) CV_EXPORTS_W", code):
            kind, name, base = match(CLASS, code)
            opened = api.classes[name] = Class(name, base, kind == "_SIMPLE", doc)
        elif owner and code.startswith("CV_PROP_RW "):
            owner.fields.append(variable(code.removeprefix("CV_PROP_RW "), doc))
        elif re.search(r"\bCV_(WRAP|EXPORTS_W|EXPORTS_AS|PROP)", code):
            (owner.methods if owner else api.functions).append(function(code, doc))
        if end == "{":
            scopes.append(opened)
        elif end == "}":
            scopes.pop()
