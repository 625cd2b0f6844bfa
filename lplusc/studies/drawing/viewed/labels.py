"""The font of labels: the nearest of those that come with matplotlib."""

import importlib.util
from pathlib import Path

from lplusc.companions.appearance import Font

_PIXELS_IN_A_POINT = 100 / 72
_FILES = {
    "serif": ("STIXGeneral", "Bol", "Italic", "BolIta"),
    "monospace": ("DejaVuSansMono", "-Bold", "-Oblique", "-BoldOblique"),
    "sans-serif": ("DejaVuSans", "-Bold", "-Oblique", "-BoldOblique"),
}
"""The start of a file's name, and its ends."""


def family_of(font: Font) -> str:
    """As CSS names it."""
    name = font.family.lower()
    if "times" in name or name == "serif":
        return "serif"
    return "monospace" if "courier" in name or "mono" in name else "sans-serif"


def height_of(font: Font) -> float:
    """In pixels."""
    return font.points * _PIXELS_IN_A_POINT


def file_of(font: Font) -> Path:
    """Found without importing matplotlib, which takes longer than most pictures."""
    package = importlib.util.find_spec("matplotlib")
    assert package and package.origin
    stem, *ends = _FILES[family_of(font)]
    end = ("", *ends)[font.is_bold + 2 * font.is_italic]
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / f"{stem}{end}.ttf"
