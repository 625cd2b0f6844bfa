"""The names that the headers of our standard library declare.

The parser needs them before any header is parsed, so they are read off the text. A header declares
what a model may name in the margin, and keeps the C library's part outside `namespace std`.
"""

import functools
import re
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent.parent / "headers"

_TEMPLATE_HEAD = r"template <(?:[^<>\n]|<(?:[^<>\n]|<[^<>\n]*>)*>)*>\s"
_TYPE = r"(?:(?:struct|class|enum) (\w+)|typedef [^;\n]*?(\w+);|using (\w+) =)"
_FUNCTION = r"[\w:<>,*&.= ]*?(\w+)\("
_OBJECT = r"(?:static |const |constexpr )*[\w:]+ [*&]?(\w+)(?:\[\w*\])?(?: =|;)"


class LibraryNames(NamedTuple):
    c_names: set[str]
    c_types: set[str]
    std_types: set[str]
    """Those that are no templates."""
    all_types: set[str]
    """With templates, and the types within classes."""
    templates: set[str]
    headers: dict[str, list[str]]
    """The files that declare each name."""


def _found(pattern: str, text: str) -> set[str]:
    return {name for match in re.finditer(pattern, text, re.M) for name in match.groups() if name}


def _declared(text: str) -> set[str]:
    names = _found(f"^(?:template )?(?:{_TYPE}|{_OBJECT}|(?=\\w){_FUNCTION})", text)
    enumerators = " ".join(_found(r"^enum \w+ \{([^}]*)", text))
    return names | _found(r"^namespace (\w+)", text) | _found(r"\b([a-z_]\w*)", enumerators)


@functools.cache
def library_names() -> LibraryNames:
    c_names, c_types, std_types, all_types, templates = (set[str]() for _ in range(5))
    headers: dict[str, list[str]] = {}
    for path in sorted(FOLDER.glob("*.h")):
        text = path.read_text(encoding="utf-8")
        of_c, _, of_std = re.sub(_TEMPLATE_HEAD, "template ", text).partition("namespace std {")
        text = of_c + of_std
        c_types |= _found(f"^{_TYPE}", of_c)
        std_types |= _found(f"^{_TYPE}", of_std)
        all_types |= _found(_TYPE, text)
        templates |= _found(f"template (?:{_TYPE}|{_FUNCTION})", text)
        c_names |= _declared(of_c)
        for name in _declared(text):
            headers.setdefault(name, []).append(path.name)
    headers.pop("operator", None)
    return LibraryNames(c_names, c_types, std_types, all_types, templates, headers)
