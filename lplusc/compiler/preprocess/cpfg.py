"""Recognising a model for cpfg, lpfg's predecessor, whose files have the same suffix."""

from collections.abc import Sequence

from lplusc.common.source.diagnostics import Report
from lplusc.compiler.preprocess.tokens import Token, give_up

_ONLY_IN_LPLUSC = frozenset({"lpfgall", "produce", "nproduce"})


def refuse_cpfg(lines: Sequence[Sequence[Token]], report: Report) -> None:
    """Give up with a single error if `lines` are written in cpfg's language."""
    if any(token.text in _ONLY_IN_LPLUSC for line in lines for token in line):
        return
    depth = 0
    for line in lines:
        texts = [token.text.lower() for token in line]
        telltale = None
        if texts[:2] == ["lsystem", ":"] or texts == ["endlsystem"]:
            telltale = line[0]
        for index, text in enumerate(texts):
            depth += (text == "{") - (text == "}")
            # Within braces, `n --> 0` is C++.
            if depth == 0 and texts[index : index + 2] == ["--", ">"]:
                telltale = telltale or line[index]
        if telltale:
            give_up(
                report,
                telltale.span,
                "this is a model for cpfg, not L+C (the language of lpfg)",
                "run it with cpfg, or translate it: declare each module, as in `module A(float);`, "
                "and write `A(x) --> B(x)` as `A(x): { produce B(x); }`",
            )
