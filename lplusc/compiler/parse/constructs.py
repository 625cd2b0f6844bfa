"""Recognising, from where the parser stopped, a construct that is C++ but beyond our subset."""

from lplusc.compiler.parse import unsupported
from lplusc.compiler.parse.layout import Fault
from lplusc.compiler.parse.recogniser import Recogniser
from lplusc.compiler.parse.unsupported import Feature

_TYPES = ("BUILTIN_TYPE", "TYPE_NAME")
_DECLARATION_STARTS = (*_TYPES, "QUALIFIER")


def unsupported_construct(parser: Recogniser, fault: Fault) -> Feature | None:
    lexemes, index = parser.lexemes, fault.at
    found, opening = lexemes[index], lexemes[fault.start]
    before = [lexeme.text for lexeme in lexemes[fault.start : index]]
    ahead = [lexeme.text for lexeme in lexemes[index : index + 40]]
    previous = before[-1] if before else ""
    in_block = parser.accepts(fault.start, "return")
    in_struct = parser.accepts(fault.start, "public")
    declares = opening.terminal in _DECLARATION_STARTS

    if found.terminal == "UNSUPPORTED":
        return unsupported.feature_named(found.last_name)
    if found.terminal == "STRING" and previous in ("R", "L", "u", "U", "u8"):
        return unsupported.PREFIXED_TEXT
    if found.text == "...":
        return unsupported.PACK
    if found.text == "template" and previous in ("<", ","):
        return unsupported.TEMPLATE_PARAMETER
    if found.text == "*" and previous in ("::", ".", "->") or ahead[:2] == ["::", "*"]:
        return unsupported.MEMBER_POINTER
    if found.text == "." and previous in ("{", ",") and ahead[2:3] == ["="]:
        return unsupported.DESIGNATOR
    if found.text == ":" and in_struct and declares:
        return unsupported.BIT_FIELD
    if in_block and declares and found.text == "{" and previous == ")":
        return unsupported.LOCAL_FUNCTION
    return None
