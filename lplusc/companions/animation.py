"""The animation file."""

from dataclasses import dataclass, replace
from typing import Any

from lplusc.common.source.diagnostics import Report
from lplusc.common.source.spans import SourceFile
from lplusc.companions.lines import Line, commands_of, skipping_faults

_NUMBERS = {
    "first frame": ("first_frame", 0),
    "last frame": ("last_frame", -1),
    "step": ("step", 1),
    "swap interval": ("swap_interval", 0),
}
"""Each with its field and its least value."""
_SWITCHES = {
    "clear between frames": "clear",
    "hcenter between frames": "centre",
    "scale between frames": "rescale",
    "new view between frames": "new_view",
    "display on request": "on_request",
}
_KEYWORDS = frozenset([*_NUMBERS, *_SWITCHES, "double buffer", "frame numbers"])


@dataclass(frozen=True)
class AnimationSettings:
    first_frame: int = 0
    last_frame: int = -1
    """-1 stands for the derivation length."""
    step: int = 1
    swap_interval: int = 0
    """In hundredths of a second."""
    clear: bool = True
    centre: bool = False
    rescale: bool = False
    new_view: bool = False
    on_request: bool = False


def read_animation(source: SourceFile, report: Report) -> AnimationSettings:
    settings = AnimationSettings()
    for line in commands_of(source, _KEYWORDS, report):
        with skipping_faults(report):
            settings = replace(settings, **_setting(line))
    return settings


def _setting(line: Line) -> dict[str, Any]:
    if line.keyword in _NUMBERS:
        name, least = _NUMBERS[line.keyword]
        return {name: line.count(least)}
    return {_SWITCHES[line.keyword]: line.switch()} if line.keyword in _SWITCHES else {}
