"""The library of generated modules, which call it `rt`. Numba compiles all of it.

It is no public interface: a generated module belongs to the version of lplusc that wrote it.
"""

from lplusc.native.functions import *  # noqa: F403
from lplusc.native.layout import *  # noqa: F403
from lplusc.native.primitives import *  # noqa: F403
from lplusc.runtime.brackets import *  # noqa: F403
from lplusc.runtime.checks import *  # noqa: F403
from lplusc.runtime.dirty import *  # noqa: F403
from lplusc.runtime.draws import *  # noqa: F403
from lplusc.runtime.edits import *  # noqa: F403
from lplusc.runtime.gillespie import *  # noqa: F403
from lplusc.runtime.host import *  # noqa: F403
from lplusc.runtime.leaps import *  # noqa: F403
from lplusc.runtime.maths import *  # noqa: F403
from lplusc.runtime.output import *  # noqa: F403
from lplusc.runtime.random import *  # noqa: F403
from lplusc.runtime.schedule import *  # noqa: F403
from lplusc.runtime.slots import *  # noqa: F403
from lplusc.runtime.state import *  # noqa: F403
from lplusc.runtime.sums import *  # noqa: F403
from lplusc.runtime.texts import *  # noqa: F403
from lplusc.runtime.turtle import *  # noqa: F403
from lplusc.runtime.turtle_frame import *  # noqa: F403
from lplusc.runtime.turtle_marks import *  # noqa: F403
