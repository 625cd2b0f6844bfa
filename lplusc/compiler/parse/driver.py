"""The steps of parsing."""

from lplusc.common.source.diagnostics import Report
from lplusc.compiler.parse.build import build_tree
from lplusc.compiler.parse.lexemes import lexemes_of
from lplusc.compiler.parse.nesting import brackets_are_within_limit, without_deep_items
from lplusc.compiler.parse.recogniser import Recogniser
from lplusc.compiler.parse.recover import mend
from lplusc.compiler.parse.skip import skip
from lplusc.compiler.parse.table import load_table
from lplusc.compiler.parse.tree import Node
from lplusc.compiler.preprocess import Preprocessed


def parse(preprocessed: Preprocessed, report: Report) -> Node:
    """The "program" node of a model.

    Syntax errors go to `report`; in the tree they are either mended or left as "broken" nodes.
    """
    parser = Recogniser(load_table(), lexemes_of(preprocessed.tokens, preprocessed.end))
    if brackets_are_within_limit(parser.lexemes, report):
        mend(parser, report)
    else:
        skip(parser, 0, len(parser.lexemes) - 1)
    return without_deep_items(build_tree(parser.table, parser.lexemes), report)
