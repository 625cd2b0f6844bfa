"""C++ beyond our subset: its name in plain words, and what to write instead."""

from typing import NamedTuple


class Feature(NamedTuple):
    subject: str  # completes "... not supported"
    advice: str


PACK = Feature("'...' in this place is", "expand a pack among arguments, or in braces")
TEMPLATE_PARAMETER = Feature("a template as a template's parameter is", "pass the finished type")
MEMBER_POINTER = Feature("pointers to members are", "use a lambda that names the member")
PREFIXED_TEXT = Feature("raw and wide string literals are", "write a plain one, with escapes")
BIT_FIELD = Feature("bit-fields are", "leave out the width")
LOCAL_FUNCTION = Feature("a function inside a block is", "move it to the top level")
DESIGNATOR = Feature("designated initialisers are", "list the values in the order of the fields")

_RESERVED = {
    "typeid": Feature("typeid is", "use dynamic_cast, or a virtual function"),
    "operator new": Feature("a model's own operator new or delete is", "remove it"),
    "asm": Feature("inline assembly is", "write it in C++"),
    **{word: Feature(f"{word} is", "remove it") for word in ("alignas", "alignof", "thread_local")},
    **{word: Feature(f"{word} is", "use char") for word in ("wchar_t", "char16_t", "char32_t")},
}

_LIBRARY = {
    **dict.fromkeys(("valarray", "bitset"), "use std::vector"),
    **dict.fromkeys(("complex", "optional", "variant"), "declare a struct"),
    **dict.fromkeys(("thread", "mutex", "atomic", "future"), "a run has one thread"),
    "forward_list": "use std::list",
    "weak_ptr": "use a plain pointer",
    "regex": "use find, or sscanf",
    "wstring": "use std::string",
}
ABSENT_TEMPLATES = frozenset(_LIBRARY)


def is_unsupported_word(text: str) -> bool:
    """Whether `text` is beyond the subset wherever it stands."""
    return text in _RESERVED


def feature_named(text: str) -> Feature | None:
    """The feature that a keyword or a library name belongs to."""
    if text in _LIBRARY:
        return Feature(f"std::{text} is", _LIBRARY[text])
    return _RESERVED.get(text)
