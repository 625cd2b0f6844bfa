"""Macro definitions."""

from collections.abc import Sequence
from dataclasses import dataclass

from lplusc.common.source.diagnostics import Report
from lplusc.compiler.preprocess.tokens import Kind, Token, spelling


@dataclass(frozen=True)
class Macro:
    """`parameters` is None for a macro without parentheses. If variadic, the last is a list."""

    name: Token
    parameters: tuple[str, ...] | None
    body: tuple[Token, ...]
    variadic: bool = False
    predefined: bool = False

    def means_the_same_as(self, other: "Macro") -> bool:
        return self.parameters == other.parameters and spelling(self.body) == spelling(other.body)


def read_definition(name: Token, rest: Sequence[Token], report: Report) -> Macro | None:
    """The macro that `#define name rest` defines, or None after reporting its fault."""
    macro: Macro | None = Macro(name, None, tuple(rest))
    if rest and rest[0].text == "(" and not rest[0].spaced:
        macro = _with_parameters(name, rest, report)
    return macro if macro and _operators_have_operands(macro, report) else None


def _with_parameters(name: Token, rest: Sequence[Token], report: Report) -> Macro | None:
    close = next((i for i, token in enumerate(rest) if token.text == ")"), None)
    if close is None:
        report.error(rest[0].span, f"the parameters of macro {name.text} have no closing ')'")
        return None
    listed = list(rest[1:close])
    variadic = bool(listed) and listed[-1].text == "..."
    if variadic:
        dots = listed.pop()
        if not listed or listed[-1].text == ",":
            listed.append(Token(Kind.NAME, "__VA_ARGS__", dots.span))
    parameters = tuple(token.text for token in listed[::2])
    if (
        any(token.kind is not Kind.NAME for token in listed[::2])
        or any(token.text != "," for token in listed[1::2])
        or (listed and listed[-1].text == ",")
        or len(set(parameters)) < len(parameters)
    ):
        report.error(
            rest[0].span.to(rest[close].span),
            f"the parameters of macro {name.text} must be different names, separated by commas",
            advice=f"if this is the macro's value, put a space after {name.text}",
        )
        return None
    return Macro(name, parameters, tuple(rest[close + 1 :]), variadic)


def _operators_have_operands(macro: Macro, report: Report) -> bool:
    body = macro.body
    for token in body[:1] + body[-1:]:
        if token.text == "##":
            report.error(token.span, "## needs a token on each side")
            return False
    if macro.parameters is not None:
        parameters = set(macro.parameters)
        for token, following in zip(body, (*body[1:], macro.name), strict=False):
            if token.text == "#" and following.text not in parameters:
                report.error(token.span, "# must be followed by a parameter of the macro")
                return False
    return True
