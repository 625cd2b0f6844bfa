"""The generator: the typed IR to the text of a Python module."""
