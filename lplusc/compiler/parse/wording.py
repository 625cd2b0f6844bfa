"""An expression as the model wrote it, on one line and evenly spaced."""

import re

from lplusc.common.source.spans import Span
from lplusc.compiler.parse.tree import Node

_LEVELS = ", = ? || && | ^ & ==_!= <_<=_>_>= <<_>> +_- *_/_%".split()
BINDING = {sign: level for level, signs in enumerate(_LEVELS) for sign in signs.split("_")}
PREFIX, POSTFIX = len(_LEVELS), len(_LEVELS) + 1


def worded(node: Node, binding: int = 0) -> str:
    """`binding` is how tightly the surroundings bind."""
    level, text = _level_and_text(node)
    return f"({text})" if level < binding else text


def macro_for(literal: Span) -> str | None:
    """The name of the macro whose whole body is this literal."""
    if literal.macro is None:
        return None
    name, body = (re.escape(span.text) for span in (literal, literal.macro))
    whole = rf"\s*#\s*define\s+{name}\s+\(?\s*{body}\s*\)?\s*(//.*|/\*.*)?"
    is_ours = literal.macro.file.name.startswith("<")  # Such as M_PI.
    is_whole = is_ours or re.fullmatch(whole, literal.macro.source_line)
    return literal.text if is_whole and literal.text.isidentifier() else None


def _listed(items: Node) -> str:
    return ", ".join(worded(item, BINDING["="]) for item in items.children)


def _level_and_text(node: Node) -> tuple[int, str]:
    match node.kind, node.children:
        case "number" | "character", [word]:
            return POSTFIX, macro_for(word.span) or word.text
        case "name" | "string", words:
            return POSTFIX, " ".join(word.text for word in words)
        case "member", [base, arrow, word]:
            return POSTFIX, worded(base, POSTFIX) + arrow.text + word.text
        case "index", [base, index]:
            return POSTFIX, f"{worded(base, POSTFIX)}[{worded(index)}]"
        case "call", [callee, given]:
            return POSTFIX, f"{worded(callee, POSTFIX)}({_listed(given)})"
        case "braces", _:
            return POSTFIX, f"{{{_listed(node)}}}"
        case "construct", [word, given]:
            is_list = given.kind == "braces"
            return POSTFIX, word.text + (worded(given) if is_list else f"({_listed(given)})")
        case "named_cast", [word, type_, operand]:
            return POSTFIX, f"{word.text}<{_type(type_)}>({worded(operand)})"
        case "c_cast", [type_, operand]:
            return PREFIX, f"({_type(type_)}){worded(operand, PREFIX)}"
        case "suffix", [operand, word]:
            return POSTFIX, worded(operand, POSTFIX) + word.text
        case "prefix", [word, operand]:
            return PREFIX, word.text + worded(operand, POSTFIX)
        case "binary", [left, word, right]:
            level = BINDING[word.text]
            return level, f"{worded(left, level)} {word.text} {worded(right, level + 1)}"
        case "assign", [target, word, value]:
            level = BINDING["="]
            return level, f"{worded(target, level + 1)} {word.text} {worded(value, level)}"
        case "choice", parts:
            level = BINDING["?"]
            return level, "{} ? {} : {}".format(*(worded(part, level + 1) for part in parts))
        case "comma", [first, second]:
            return BINDING[","], f"{worded(first)}, {worded(second)}"
    return POSTFIX, node.span.text


def _type(node: Node) -> str:
    """Within a macro's body, the span is that of the macro's use."""
    if node.span.macro is None:
        return node.span.text
    parts = (part for part in node.children if part is not None)
    return " ".join(_type(part) if isinstance(part, Node) else part.text for part in parts)
