"""Syntax trees of C++ as IR.

These files recurse as the grammar does: a cast may define a struct, whose methods hold statements,
which hold expressions. What needs no tree belongs in `values`, below them.
"""
