"""Shorthand for preprocessing a text."""

from typing import Any

from lplusc.common.decode import source_from_text
from lplusc.common.errors import CompileError
from lplusc.common.source.diagnostics import Report
from lplusc.compiler.preprocess import Preprocessed, preprocess


def run(text: str, report: Report | None = None, **options: Any) -> Preprocessed:
    options = {"defines": {}, "include_dirs": [], "folder": None, **options}
    return preprocess(source_from_text(text, "models/m.l"), report or Report(), **options)


def expanded(text: str, **options: Any) -> str:
    """The tokens of a faultless text, with a space between each two."""
    report = Report()
    tokens = run(text, report, **options).tokens
    assert not report.failed
    return " ".join(token.text for token in tokens)


def messages(text: str, **options: Any) -> list[str]:
    """Each diagnostic as "LINE: severity: message"."""
    report = Report()
    try:
        run(text, report, **options)
    except CompileError as error:
        assert list(error.diagnostics) == report.in_order()
    return [f"{d.span.line}: {d.severity}: {d.message}" for d in report.in_order()]
