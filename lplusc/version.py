"""The version of lplusc."""

__version__ = "0.1.0"
