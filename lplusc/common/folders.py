"""Where our own files are."""

from pathlib import Path

PACKAGE = Path(__file__).parent.parent
# The wheel holds the templates inside the package, and a checkout beside it.
TEMPLATES = (PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent) / "templates"
