"""The modules and vector types of `lpfgall.h`, which we declare in L+C and check like a model."""

import functools
import re
from pathlib import Path

from lplusc.common.source.diagnostics import Report
from lplusc.common.source.spans import SourceFile
from lplusc.compiler.parse import parse
from lplusc.compiler.parse.tree import Node
from lplusc.compiler.preprocess import Preprocessed, preprocess

_NEEDS_VECTORS = re.compile(r"\w*[23][fd]|Rotate(XYZ|HLU)?|ContourNormal")


def trees(source: Preprocessed) -> list[Node]:
    # Most models have no vectors, and checking those takes longer than the model itself.
    words = {token.text for token in source.tokens}
    vectors = any(word.isidentifier() and _NEEDS_VECTORS.fullmatch(word) for word in words)
    return [_tree("modules.h"), *([_tree("vectors.h")] if vectors else [])]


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
