"""Limits on a model. Each lies well above real use, and turns a runaway into a clear refusal."""

import contextlib
import sys
from collections.abc import Iterator

# ---- Reading and preprocessing

MAX_SOURCE_BYTES = 2_000_000  # of one file, and of all included files together
MAX_TOKENS = 100_000  # of one file, and of the whole model once its macros are expanded
MAX_MACRO_TOKENS = 200_000  # handled in all macro expansions together
MAX_MACRO_DEPTH = 100  # macros within macros, through bodies or arguments
MAX_INCLUDE_DEPTH = 40
MAX_INCLUDES = 1_000  # times that a local file is included
MAX_STRING_LENGTH = 16_000  # characters of one literal, or of adjacent ones together
MAX_WORD_LENGTH = 500  # characters of a name or a number

# ---- Parsing

MAX_BRACKET_DEPTH = 60
MAX_STATEMENT_DEPTH = 40  # the arms of an else-if chain are all on one level
MAX_LOOP_DEPTH = 16  # loops and switches; Python itself allows 20
MAX_ELSE_IF_ARMS = 300  # along one path, so chains within chains add up
MAX_EXPRESSION_DEPTH = 150  # each operator of a + b + c + ... is one level

# ---- Reporting

MAX_DIAGNOSTICS = 100  # errors, and likewise warnings

# ---- Checking

MAX_OBJECT_BYTES = 1 << 28  # of one variable or type
MAX_GLOBAL_BYTES = 1 << 30  # of all globals and large locals together
MAX_RECURSIVE_FRAME_BYTES = 1 << 18  # of the locals of a function that can call itself
MAX_SWITCH_LABELS = 500
MAX_TEMPLATE_DEPTH = 200  # instances, each called for by the one before
MAX_TEMPLATE_INSTANCES = 10_000
MAX_CONSTANT_CALLS = 100_000  # of constexpr functions, for one constant
MAX_MODULE_KINDS = 10_000
MAX_GROUP = 1_000_000

# ---- Running

MAX_MODULES = 50_000_000  # in the string; the environment's LPLUSC_MAX_MODULES replaces both limits
MAX_STRING_BYTES = 1 << 30
MAX_HEAP_BYTES = 1 << 32  # of one run; the environment's LPLUSC_MAX_HEAP, in MiB, replaces it
MOST_STACK_BYTES = 1 << 28  # for recursion, where the stack has no limit of its own
HEAP_POOLS = 256  # Types that hold pointers share them in turn. The last is for `malloc`.
MAX_IDLE_STEPS = 100_000  # without an event, in a run that only a time can end
MOST_SCAN_CAUSES = 32  # whose cost is counted, for the summary's advice
MOST_SCALAR_WEIGHTS = 8
"""So many propensities are summed one by one, and more in vectors. A lookahead sums one by one and
must give a step's totals, so this is also the most reactions that it serves."""


@contextlib.contextmanager
def deep_recursion() -> Iterator[None]:
    """Passes recurse on the tree, whose depth the limits above bound."""
    before = sys.getrecursionlimit()
    sys.setrecursionlimit(max(before, 20_000))
    try:
        yield
    finally:
        sys.setrecursionlimit(before)


MOST_STEPS_IN_CYCLE = 16
"""From one Gillespie step to the next, in a model that leaps."""
