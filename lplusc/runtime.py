"""The library of generated modules, which call it `rt`.

It is part of the module interface: see docs/compatibility.md before changing a name here.
"""

from typing import Any as _Any

from lplusc.engine import legacy as _legacy
from lplusc.engine.native.functions import *  # noqa: F403
from lplusc.engine.native.layout import *  # noqa: F403
from lplusc.engine.native.primitives import *  # noqa: F403
from lplusc.engine.runtime import turtle as turtle
from lplusc.engine.runtime.acts import *  # noqa: F403
from lplusc.engine.runtime.arithmetic import *  # noqa: F403
from lplusc.engine.runtime.brackets import *  # noqa: F403
from lplusc.engine.runtime.checks import *  # noqa: F403
from lplusc.engine.runtime.clock import *  # noqa: F403
from lplusc.engine.runtime.commands import *  # noqa: F403
from lplusc.engine.runtime.dirty import *  # noqa: F403
from lplusc.engine.runtime.draws import *  # noqa: F403
from lplusc.engine.runtime.edits import *  # noqa: F403
from lplusc.engine.runtime.exceptions import *  # noqa: F403
from lplusc.engine.runtime.files import *  # noqa: F403
from lplusc.engine.runtime.gillespie import *  # noqa: F403
from lplusc.engine.runtime.heap import *  # noqa: F403
from lplusc.engine.runtime.long_maths import *  # noqa: F403
from lplusc.engine.runtime.lookahead import *  # noqa: F403
from lplusc.engine.runtime.losers import *  # noqa: F403
from lplusc.engine.runtime.maths import *  # noqa: F403
from lplusc.engine.runtime.output import *  # noqa: F403
from lplusc.engine.runtime.random import *  # noqa: F403
from lplusc.engine.runtime.requests import *  # noqa: F403
from lplusc.engine.runtime.rescans import *  # noqa: F403
from lplusc.engine.runtime.schedule import *  # noqa: F403
from lplusc.engine.runtime.slots import *  # noqa: F403
from lplusc.engine.runtime.state import *  # noqa: F403
from lplusc.engine.runtime.sums import *  # noqa: F403
from lplusc.engine.runtime.tables import *  # noqa: F403
from lplusc.engine.runtime.texts import *  # noqa: F403
from lplusc.engine.runtime.waits import *  # noqa: F403


def __getattr__(name: str) -> _Any:
    if name == "leaps":  # Only some modules need it, and importing takes time.
        from lplusc.engine.runtime import leaps

        return leaps
    return _legacy.runtime_name(name)
