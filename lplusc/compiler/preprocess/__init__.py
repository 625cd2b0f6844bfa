"""The C preprocessor: source text to tokens that remember where they were written."""

from lplusc.compiler.preprocess.directives import Preprocessed, preprocess

__all__ = ["Preprocessed", "preprocess"]
