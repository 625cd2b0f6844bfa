"""C's memory model for Numba: the types and primitives of generated code, and their compiler.

Only a cache miss imports Numba (`translate`, `contexts`, `values`, `operations`); a model that was
compiled before is loaded as machine code.
"""
