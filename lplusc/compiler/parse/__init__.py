"""The parser: preprocessed tokens to a syntax tree, with every syntax error reported on the way."""

from lplusc.compiler.parse.driver import parse

__all__ = ["parse"]
