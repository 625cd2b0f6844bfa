"""Compiled code that turns a trace into triangles, and triangles into pixels, as lpfg does.

It is in the dialect of `engine/native`, and `viewed/` calls it.
"""
