"""Recognising, from where the parser stopped, a construct that is C++ but beyond our subset."""

from lplusc.compiler.parse import layout, unsupported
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
        return unsupported.feature_named(found.text)
    if found.terminal == "namespace" and not before:
        return unsupported.NAMESPACE
    if found.text == "...":
        return unsupported.VARIADIC
    if found.text == "~" and (previous == "::" or (in_struct and not before)):
        return unsupported.DESTRUCTOR
    if found.terminal == "STRING" and previous == "extern":
        return unsupported.LINKAGE
    if found.text == "operator" and lexemes[index + 1].terminal == "BUILTIN_TYPE":
        return unsupported.CONVERSION
    if found.text == "operator" and in_struct and not before:
        return unsupported.CONVERSION
    if ahead[:2] in (["=", "default"], ["=", "delete"]):
        return unsupported.DEFAULTED
    if found.text == "." and previous in ("{", ",") and ahead[2:3] == ["="]:
        return unsupported.DESIGNATOR
    if found.text == "[" and parser.accepts(index, "NUMBER") and "]" in ahead[:-1]:
        return unsupported.LAMBDA if ahead[ahead.index("]") + 1] in ("(", "{") else None
    if declares and _has_function_pointer(before[-30:] + ahead[:5]):
        return unsupported.FUNCTION_POINTER
    if found.text == ":":
        return _with_colon(before, in_block, in_struct and declares)
    if _has_template_arguments(parser, fault):
        return unsupported.TEMPLATE_ARGUMENTS
    if len(before) == 3 and before[1] == "::" and before[2] in parser.names.types:
        return unsupported.NESTED_TYPE
    if in_block and declares and _is_function_head(parser, fault):
        return unsupported.LOCAL_FUNCTION
    return None


def _with_colon(before: list[str], in_block: bool, declares_field: bool) -> Feature | None:
    if "enum" in before[-3:]:
        return unsupported.ENUM_BASE
    if before[-2:-1] in (["struct"], ["class"]):
        return unsupported.INHERITANCE
    if declares_field:
        return unsupported.BIT_FIELD
    return unsupported.GOTO if in_block and len(before) == 1 else None


def _has_function_pointer(texts: list[str]) -> bool:
    """Whether `(*name)(` or `(*name)[` comes before any initialiser."""
    for index, text in enumerate(texts):
        if text in ("=", ";", "{"):
            break
        if texts[index : index + 2] == ["(", "*"]:
            return texts[index + 3 : index + 5] in ([")", "("], [")", "["])
    return False


def _has_template_arguments(parser: Recogniser, fault: Fault) -> bool:
    """Whether the fault lies at the end of `name<type>`."""
    nearby = parser.lexemes[max(fault.start, fault.at - 3) : fault.at + 2]
    return any(
        name.is_name and (left.text, argument.terminal) == ("<", "BUILTIN_TYPE")
        for name, left, argument in zip(nearby, nearby[1:], nearby[2:], strict=False)
    ) and any(lexeme.text in (">", ",") for lexeme in nearby[-2:])


def _is_function_head(parser: Recogniser, fault: Fault) -> bool:
    """Whether the statement reads `type name(...) {`."""
    head: list[str] = []
    for lexeme in parser.lexemes[fault.start : fault.start + 100]:
        if lexeme.text in ("{", ";", "="):
            opened = layout.open_brackets(parser, fault.at)
            is_in_list = bool(opened) and opened[-1] > fault.start
            return lexeme.text == "{" and head[-1:] == [")"] and is_in_list
        head.append(lexeme.text)
    return False
