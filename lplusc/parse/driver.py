"""The steps of parsing."""

from lplusc.errors import CompileError
from lplusc.parse.build import build_tree
from lplusc.parse.lexemes import lexemes_of
from lplusc.parse.recogniser import Recogniser
from lplusc.parse.table import load_table
from lplusc.parse.tree import Node
from lplusc.preprocess import Preprocessed
from lplusc.source.diagnostics import Report


def parse(preprocessed: Preprocessed, report: Report) -> Node:
    """The "program" node of a model."""
    recogniser = Recogniser(load_table(), lexemes_of(preprocessed.tokens, preprocessed.end))
    if (fault := recogniser.advance()) is not None:
        lexeme = recogniser.lexemes[fault]
        report.error(lexeme.span, f"unexpected '{lexeme.text}'")
        raise CompileError(report.in_order())
    return build_tree(recogniser.table, recogniser.lexemes)
