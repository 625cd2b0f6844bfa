"""The standard library, which is written in L+C. A header is read when one of its names is."""

from __future__ import annotations

import functools

from lplusc.common.source.diagnostics import Report
from lplusc.common.source.spans import SourceFile
from lplusc.compiler.check.code import definitions
from lplusc.compiler.check.context import Context
from lplusc.compiler.check.context.scopes import Scope
from lplusc.compiler.parse import parse
from lplusc.compiler.parse.library_names import FOLDER, library_names
from lplusc.compiler.parse.tree import Node
from lplusc.compiler.preprocess import preprocess


def install(context: Context) -> None:
    library, read = context.library, set()
    standard = library["std"] = Scope("namespace", "std", [library])
    standard.used = [library]
    context.scopes[0].used = [context.lpfg, library, context.nested_types]
    context.lpfg.used = [library]

    def load(name: str) -> None:
        for file in library_names().headers.get(name, ()):
            if file not in read:
                read.add(file)
                with context.elsewhere([library], on_demand=True), context.in_earnest():
                    definitions.check_all(context, _tree(file).children)

    standard.load = load
    library.load = lambda name: load(name) if name in library_names().c_names else None


@functools.cache
def _tree(name: str) -> Node:
    source = SourceFile(f"<library>/{name}", (FOLDER / name).read_text(encoding="utf-8"))
    report = Report()
    tokens = preprocess(source, report, defines={}, include_dirs=(), folder=FOLDER)
    tree = parse(tokens, report, in_library=True)
    assert not report.diagnostics, "\n".join(each.render() for each in report.diagnostics)
    return tree
