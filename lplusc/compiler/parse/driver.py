"""The steps of parsing."""

from lplusc.common.source.diagnostics import Report
from lplusc.compiler.parse.build import build_tree
from lplusc.compiler.parse.classify import GLOBAL
from lplusc.compiler.parse.lexemes import lexemes_of
from lplusc.compiler.parse.library_names import library_names
from lplusc.compiler.parse.nesting import brackets_are_within_limit, without_deep_items
from lplusc.compiler.parse.paths import with_paths
from lplusc.compiler.parse.recogniser import Recogniser
from lplusc.compiler.parse.recover import mend
from lplusc.compiler.parse.skip import skip
from lplusc.compiler.parse.table import load_table
from lplusc.compiler.parse.tree import Node
from lplusc.compiler.preprocess import Preprocessed


def parse(preprocessed: Preprocessed, report: Report, *, in_library: bool = False) -> Node:
    """The "program" node of a model, or of a header of the standard library.

    Syntax errors go to `report`; in the tree they are either mended or left as "broken" nodes.
    """
    lexemes = lexemes_of(preprocessed.tokens, preprocessed.end)
    is_shallow = brackets_are_within_limit(lexemes, report)
    parser = Recogniser(load_table(), with_paths(lexemes) if is_shallow else lexemes)
    if in_library:
        parser.names.types |= {name: {GLOBAL} for name in library_names().std_types}
    if is_shallow:
        mend(parser, report)
    else:
        skip(parser, 0, len(parser.lexemes) - 1)
    return without_deep_items(build_tree(parser.table, parser.lexemes), report)
