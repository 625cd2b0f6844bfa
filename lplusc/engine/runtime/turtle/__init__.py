"""lpfg's turtle, in its arithmetic. Generated modules call this package `turtle`.

It moves, answers queries, and when asked leaves a trace (`trace.py`), from which pictures are made.
"""

from lplusc.engine.runtime.turtle.moves import *  # noqa: F403
from lplusc.engine.runtime.turtle.queries import *  # noqa: F403
from lplusc.engine.runtime.turtle.resuming import *  # noqa: F403
from lplusc.engine.runtime.turtle.state import *  # noqa: F403
from lplusc.engine.runtime.turtle.trace import *  # noqa: F403
from lplusc.engine.runtime.turtle.tropisms import *  # noqa: F403
from lplusc.engine.runtime.turtle.turns import *  # noqa: F403
