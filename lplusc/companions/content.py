"""Companion files as bytes, and as the plain data in which they travel."""

import base64
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any

from lplusc.common.decode import source_from_bytes
from lplusc.common.source.spans import SourceFile

MAX_FILE_BYTES = 1 << 25
"""Of a texture or a mesh. A text has the limit of a model's own file."""
MAX_TOTAL_BYTES = 1 << 26

KINDS = {
    ".v": "view",
    ".dr": "view",
    ".a": "animation",
    ".e": "environment",
    ".map": "colours",
    ".mat": "colours",
    ".vset": "values",
    ".fset": "function set",
    ".tset": "timeline",
    ".func": "function",
    ".cset": "contour set",
    ".con": "contour",
}
"""By suffix."""
ADDITIVE_KINDS = ("values", "function", "contour")
"""Of every other kind, only the last file counts."""

_UNPRINTABLE = re.compile(rb"[^\t\r\n -~]")


@dataclass(frozen=True)
class File:
    name: str
    data: bytes

    @property
    def suffix(self) -> str:
        return PurePath(self.name).suffix.lower()

    def source(self) -> SourceFile:
        """Raises CompileError unless it is a text."""
        return source_from_bytes(self.data, self.name, "text")


@dataclass(frozen=True)
class CompanionFiles:
    """`given` are those of the command line, and `named` those that they name, as they spell them.

    A view file has been through the preprocessor.
    """

    given: tuple[File, ...] = ()
    named: tuple[File, ...] = ()
    cleans_ea20: bool = False
    """lpfg's option -cleanEA20."""

    def __bool__(self) -> bool:
        return bool(self.given)

    def of_kind(self, kind: str) -> list[File]:
        return [file for file in self.given if KINDS.get(file.suffix) == kind]

    def last(self, kind: str) -> File | None:
        return next(reversed(self.of_kind(kind)), None)

    def find(self, name: str) -> File | None:
        return next((file for file in self.named if file.name == name), None)

    def packed(self) -> dict[str, Any]:
        """For JSON or a Python literal. It tells nothing of this machine's folders."""
        return {
            "given": [_packed(PurePath(file.name).name, file.data) for file in self.given],
            "named": [_packed(file.name, file.data) for file in self.named],
            "cleans_ea20": self.cleans_ea20,
        }

    @staticmethod
    def unpacked(packed: Mapping[str, Any]) -> "CompanionFiles":
        given, named = (tuple(map(_unpacked, packed[part])) for part in ("given", "named"))
        return CompanionFiles(given, named, bool(packed["cleans_ea20"]))


def _packed(name: str, data: bytes) -> dict[str, str]:
    if _UNPRINTABLE.search(data):
        return {"name": name, "base64": base64.b64encode(data).decode()}
    return {"name": name, "text": data.decode()}


def _unpacked(entry: Mapping[str, Any]) -> File:
    data = str(entry["text"]).encode() if "text" in entry else base64.b64decode(entry["base64"])
    return File(str(entry["name"]), data)
