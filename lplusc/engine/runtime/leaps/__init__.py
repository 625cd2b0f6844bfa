"""Leaps over many Gillespie events at once. A generated module calls this `rt.leaps`."""

from lplusc.engine.runtime.leaps.model import balks, channel, note_threshold
from lplusc.engine.runtime.leaps.state import DELICATE, PLAIN, TESTED, Leaps
from lplusc.engine.runtime.leaps.step import DECLINED, EVENT_DUE, is_due, leap
from lplusc.engine.runtime.leaps.survey import add_channels, add_count

__all__ = [
    "DECLINED",
    "DELICATE",
    "EVENT_DUE",
    "PLAIN",
    "TESTED",
    "Leaps",
    "add_channels",
    "add_count",
    "balks",
    "channel",
    "is_due",
    "leap",
    "note_threshold",
]
