"""The version of lplusc."""

__version__ = "0.2.0"
