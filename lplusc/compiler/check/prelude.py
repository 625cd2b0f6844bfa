"""The modules and vector types of `lpfgall.h`, which we declare in L+C and check like a model."""

import functools
import itertools
from pathlib import Path

from lplusc.common.source.diagnostics import Report
from lplusc.common.source.spans import SourceFile
from lplusc.compiler.check.context import Context
from lplusc.compiler.check.context.scopes import Alias, TypeTemplate
from lplusc.compiler.check.library import lpfg
from lplusc.compiler.ir import types
from lplusc.compiler.parse import parse
from lplusc.compiler.parse.tree import Node
from lplusc.compiler.preprocess import preprocess


def trees(words: frozenset[str]) -> list[Node]:
    """Only what these words need: checking it all would take longer than most models do."""
    return [_tree(f"lpfg/{name}") for name in lpfg.headers_for(words)]


def name_vector_templates(context: Context) -> None:
    """lpfg's `V3f` is its `V3t<float>`, and so on."""
    for size, (letter, number) in itertools.product(
        "23", (("f", types.FLOAT), ("d", types.DOUBLE))
    ):
        template, alias = context.lpfg.get(f"V{size}t"), context.lpfg.get(f"V{size}{letter}")
        if isinstance(template, TypeTemplate) and isinstance(alias, Alias):
            template.instances[Alias(number),] = alias
            context.members_of(alias.type).origin = template, (Alias(number),)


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
