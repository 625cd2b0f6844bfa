"""A text that is no program, such as a view file, through the preprocessor."""

import re
from itertools import groupby
from pathlib import Path

from lplusc.common.errors import CompileError
from lplusc.common.source.diagnostics import Report
from lplusc.common.source.spans import SourceFile
from lplusc.compiler.preprocess.directives import preprocess
from lplusc.compiler.preprocess.tokens import Token

_NO_DIRECTIVE = re.compile(
    r"^([ \t]*)#(?![ \t]*(?:if|ifdef|ifndef|elif|else|endif|define|undef|include|pragma)\b)", re.M
)
"""People write comments so, and lpfg goes on after the preprocessor's complaint."""
_HASH = "__hash_sign__"


def expanded_text(source: SourceFile, folder: Path) -> str:
    """Lines keep their numbers, as far as what is included leaves room."""
    report = Report()
    source = SourceFile(source.name, _NO_DIRECTIVE.sub(rf"\1{_HASH} ", source.text))
    tokens = preprocess(source, report, defines={}, include_dirs=(), folder=folder).tokens
    # What C++ would not have, such as a quote that is left open, is fine in a file's name.
    faults = [fault for fault in report.in_order() if fault.span.source_line.lstrip()[:1] == "#"]
    if any(fault.severity == "error" for fault in faults):
        raise CompileError(faults)
    lines: list[str] = []
    for (file, number), own in groupby(tokens, lambda token: (token.span.file, token.span.line)):
        if file is source:
            lines += [""] * (number - 1 - len(lines))
        lines.append(_written(list(own)))
    return "\n".join(lines).replace(_HASH, "#") + "\n"


def _written(tokens: list[Token]) -> str:
    pieces = (" " * token.spaced + (token.text or token.span.text) for token in tokens)
    return " " * (tokens[0].span.column - 1) + "".join(pieces).lstrip()
