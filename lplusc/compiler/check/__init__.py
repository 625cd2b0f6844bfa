"""The type checker: a syntax tree to the typed IR, with every independent fault reported."""

from lplusc.compiler.check.program import check

__all__ = ["check"]
