"""The modules and vector types of `lpfgall.h`, which we declare in L+C and check like a model."""

import functools
from pathlib import Path

from lplusc.common.source.diagnostics import Report
from lplusc.common.source.spans import SourceFile
from lplusc.compiler.check.library import lpfg
from lplusc.compiler.parse import parse
from lplusc.compiler.parse.tree import Node
from lplusc.compiler.preprocess import preprocess


def trees(words: frozenset[str]) -> list[Node]:
    """Only what these words need: checking it all would take longer than most models do."""
    return [_tree(f"lpfg/{name}") for name in lpfg.headers_for(words)]


@functools.cache
def _tree(name: str) -> Node:
    text = (Path(__file__).parent / "library" / name).read_text(encoding="utf-8")
    report = Report()
    tokens = preprocess(
        SourceFile("lpfgall.h", text), report, defines={}, include_dirs=(), folder=None
    )
    tree = parse(tokens, report)
    assert not report.diagnostics, report.diagnostics
    return tree
