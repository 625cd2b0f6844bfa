"""Words for a syntax error that no small change mends."""

from lplusc.common.source.diagnostics import Diagnostic, did_you_mean
from lplusc.compiler.parse import layout
from lplusc.compiler.parse.classify import GLOBAL, ITEM_WORDS
from lplusc.compiler.parse.layout import Fault
from lplusc.compiler.parse.lexemes import BUILTIN_TYPES, KEYWORDS, QUALIFIERS, Lexeme, starts_line
from lplusc.compiler.parse.recogniser import Recogniser
from lplusc.compiler.parse.repairs import unclosed_bracket
from lplusc.compiler.parse.table import END
from lplusc.compiler.parse.unsupported import Feature, feature_named

_AFTER_TYPE = ("NAME", "QUALIFIER", "operator", "*", "&", "::", ")", ",")
_WITH_SUCCESSOR = ("_AXIOM", "produce", "nproduce", "_PROPENSITY")
_IN_SUCCESSOR = {
    ",": "modules follow one another without commas",
    **dict.fromkeys("[]", "a branch is written SB ... EB"),
    **dict.fromkeys("+-", "turns are the modules Left(angle) and Right(angle)"),
}
_RULE_FORM = "a rule is written `A(x): { produce B(x); }`"
_NAMES_TRIED = 12


def refusal(lexeme: Lexeme, feature: Feature) -> Diagnostic:
    return _error(lexeme, f"{feature.subject} not supported", feature.advice)


def reserved_word(parser: Recogniser, fault: Fault) -> Diagnostic | None:
    """The error for a keyword that is declared as if it were a name."""
    lexemes, index = parser.lexemes, fault.at
    found = lexemes[index]
    if index == fault.start or found.is_name or not found.text.isidentifier():
        return None
    after_type = lexemes[index - 1].terminal in ("BUILTIN_TYPE", "TYPE_NAME", "_MODULE")
    if not after_type or lexemes[index + 1].text not in ("=", ";", ",", "(", ")", "["):
        return None
    return _error(found, f"'{found.text}' is a reserved word", "choose another name")


def unknown_type(parser: Recogniser, fault: Fault) -> int | None:
    """The index of a name that stands where a type was evidently meant."""
    lexemes, names = parser.lexemes, parser.names
    if _lacks_produce(parser, fault):
        return None
    for index in range(fault.start, min(fault.at + 1, len(lexemes) - 1))[-_NAMES_TRIED:]:
        name, following = lexemes[index], lexemes[index + 1]
        if name.terminal != "NAME" or name.text in ITEM_WORDS or starts_line(lexemes, index + 1):
            continue
        if not following.is_name and following.terminal not in _AFTER_TYPE:
            continue
        if name.text in names.types or not parser.accepts(index, "TYPE_NAME"):
            continue
        if index == fault.start and following.is_name and not _is_rule(parser, fault):
            return index
        if not names.is_known_name(name.text, fault.start):
            names.types[name.text] = {GLOBAL}
            reached = parser.trial(index, index, [], fault.at + 2)
            del names.types[name.text]
            if reached > fault.at:
                return index
    return None


def not_a_type(parser: Recogniser, fault: Fault, index: int) -> tuple[Diagnostic, bool]:
    """The error for an unknown type, and whether it looks like a slip of the fingers."""
    name = parser.lexemes[index]
    if feature := feature_named(name.text):
        return refusal(name, feature), False
    known = [*BUILTIN_TYPES, *parser.names.types]
    if index == fault.start:
        known += QUALIFIERS
        known += ITEM_WORDS if layout.is_top_level(parser, index) else ["propensity"]
        known += [keyword for keyword in KEYWORDS if parser.accepts(index, keyword)]
    near = did_you_mean(name.text, known)
    advice = None if near else "declare a struct, enum or typedef above its first use"
    return _error(name, f"{name.text} is not a type{near}", advice), bool(near)


def syntax_error(parser: Recogniser, fault: Fault) -> Diagnostic:
    lexemes, index = parser.lexemes, fault.at
    found, opening = lexemes[index], lexemes[fault.start]
    top_level = layout.is_top_level(parser, fault.start)
    opened = [at for at in layout.open_brackets(parser, index) if at >= fault.start]
    if _lacks_produce(parser, fault):
        advice = "write `propensity RATE produce MODULES;`"
        return _error(opening, "this propensity has no 'produce'", advice)
    if found.terminal == "else":
        advice = "an if governs one statement; put several in braces, and no ';' after them"
        return _error(found, "this 'else' has no 'if'", advice)
    if opened and found.terminal in (";", "}", ")", "]", END):
        if parser.accepts(index, layout.closer_of(lexemes[opened[-1]])):
            return unclosed_bracket(lexemes, opened[-1], index)
    if found.terminal in (")", "]") and not opened:
        return _error(found, f"this '{found.text}' closes nothing")
    if found.terminal == END:
        return _error(opening, f"the file ends where {_expected(parser, fault)} should follow")
    if not top_level and parser.names.looks_like_item(fault.start):
        advice = "rules and L+C declarations belong outside all braces"
        return _error(opening, "this can stand only at the top level", advice)
    if top_level and _is_statement(parser, fault):
        advice = "put it in a rule, a function or a block such as `Start: { ... }`"
        return _error(opening, "a statement cannot stand at the top level", advice)
    shown = found.text if len(found.text) <= 40 else found.text[:40] + "..."
    message = f"expected {_expected(parser, fault)}, but found '{shown}'"
    return _error(found, message, _advice(parser, fault, bool(opened)))


def _advice(parser: Recogniser, fault: Fault, in_brackets: bool) -> str | None:
    found, opening = parser.lexemes[fault.at], parser.lexemes[fault.start]
    if opening.terminal in _WITH_SUCCESSOR and not in_brackets:
        return _IN_SUCCESSOR.get(found.text)
    if opening.terminal == "NAME" and layout.is_top_level(parser, fault.start):
        if in_brackets:
            return "a rule only names its modules' parameters; test their values in its body"
        is_arrow = found.text in ("--", "->")
        return f"the arrow belongs to cpfg; in L+C {_RULE_FORM}" if is_arrow else _RULE_FORM
    return None


def _expected(parser: Recogniser, fault: Fault) -> str:
    def accepts(terminal: str) -> bool:
        return parser.accepts(fault.at, terminal)

    if accepts("_MODULE"):
        return "a declaration or a rule"
    if accepts("BROKEN"):
        return "a statement" if accepts("return") else "a field or a method"
    if accepts("NUMBER"):
        return "an expression"
    choices = []
    if accepts("struct"):
        choices.append("a type")
    elif accepts("NAME"):
        in_string = parser.lexemes[fault.start].terminal in (*_WITH_SUCCESSOR, "FILTER", "NAME")
        is_parameter = parser.lexemes[fault.at - 1].text in ("(", ",", ".", "->")
        choices.append("a module" if in_string and not is_parameter else "a name")
    if accepts("/"):
        choices.append("an operator")
    choices += [f"'{sign}'" for sign in (";", ":", ")", "]", "}") if accepts(sign)]
    if len(choices) < 2 and not accepts("NAME"):
        choices += [
            f"'{sign}'" for sign in (",", "{", "(", "=", "<", ">", "::", "while") if accepts(sign)
        ]
    return " or ".join(choices[:3]) or "something else"


def _lacks_produce(parser: Recogniser, fault: Fault) -> bool:
    is_propensity = parser.lexemes[fault.start].terminal == "_PROPENSITY"
    return is_propensity and parser.accepts(fault.at, "produce")


def _is_rule(parser: Recogniser, fault: Fault) -> bool:
    """Whether a top-level item has a rule's punctuation before its body."""
    if layout.is_top_level(parser, fault.start):
        for lexeme in parser.lexemes[fault.start : fault.at + 100]:
            if lexeme.text in (":", "<", "<<", ">", ">>", "{", ";", "="):
                return lexeme.text not in ("{", ";", "=")
    return False


def _is_statement(parser: Recogniser, fault: Fault) -> bool:
    opening, found = parser.lexemes[fault.start], parser.lexemes[fault.at]
    if opening.terminal == "NAME":
        return not _is_rule(parser, fault) and found.terminal not in ("{", "--", "->")
    return opening.terminal in ("if", "for", "while", "do", "switch", "produce", "nproduce")


def _error(lexeme: Lexeme, message: str, advice: str | None = None) -> Diagnostic:
    return Diagnostic("error", lexeme.span, message, advice=advice)
