"""What can be done with checked values, without a syntax tree.

Conversion, overloading and construction recurse among themselves, since a constructor converts.
"""
