"""The versions of lplusc and of its interface to generated modules."""

__version__ = "0.3.0"

MODULE_INTERFACE = 2
"""That of the modules that this version generates. It also runs those of every earlier one."""
