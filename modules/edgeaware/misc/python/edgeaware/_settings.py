"""Settings files, as the command-line tool reads and writes them."""

import codecs
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

from ._arguments import brief, refuse
from ._native import error

FileName: TypeAlias = str | os.PathLike[str]
Derived = TypeVar("Derived", bound="Stored")


@contextmanager
def concerning(filename: FileName) -> Iterator[Path]:
    if not isinstance(filename, (str, os.PathLike)):
        refuse("the settings file", brief(filename), "a file name")
    try:
        yield Path(filename)
    except OSError as cause:
        raise error(f"{filename}: {cause.strerror}") from cause
    except (error, ValueError) as cause:
        raise error(f"{filename}: {cause}") from None


def parsable(content: bytes) -> str:
    """Undoes what an editor may have done to a file, and cv::FileStorage would refuse."""
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = content.decode("utf-16" if wide else "utf-8-sig", errors="replace")
    lines = (re.sub(r"(^| )#.*", "", line).rstrip() for line in text.expandtabs(1).splitlines())
    text = "\n".join(lines) + "\n"
    if not text.strip() or "\0" in text:
        raise error("the file holds no settings")
    return text.lstrip() if text.lstrip()[0] in "%{<" else "%YAML:1.0\n" + text


class Stored:
    __slots__ = ()

    def save(self: Any, filename: FileName) -> None:
        """Writes the settings as JSON or XML if the name ends so, and otherwise as YAML."""
        with concerning(filename) as path:
            suffix = path.suffix.lower()
            text = self._write_text(self._handle, suffix if suffix in (".json", ".xml") else ".yml")
            path.write_text(text, encoding="utf-8")

    def load(self: Derived, filename: FileName) -> Derived:
        """Takes the settings from a file of save or of the tool, and returns this object."""
        wrapped: Any = self
        with concerning(filename) as path:
            wrapped._read_text(wrapped._handle, parsable(path.read_bytes()))
        return self

    def write(self, fs: FileName) -> None:
        """cv2's name for save. It takes a file name in place of a FileStorage."""
        self.save(fs)

    def read(self, fn: FileName) -> None:
        """cv2's name for load. It takes a file name in place of a FileNode."""
        self.load(fn)
