"""What `lpfgall.h` and the companion files give a model."""

import re
from collections.abc import Sequence

from lplusc.common.source.diagnostics import did_you_mean
from lplusc.common.source.spans import Span
from lplusc.compiler.check.context import Context
from lplusc.compiler.check.library.lpfg import derivation
from lplusc.compiler.ir.arithmetic import converted
from lplusc.compiler.ir.code import Constant, Expression
from lplusc.compiler.ir.types import FLOAT
from lplusc.compiler.parse.tree import Node, Word

FUNCTIONS = derivation.FUNCTIONS
UNAVAILABLE_MODULES = dict.fromkeys(
    "E1 E2 EA20 MouseIns MouseInsPos DSurface DBSurfaceS DBSurfaceM Terrain PovRayStart".split(),
    "needs lpfg's window or an environment program",
)
UNAVAILABLE_FUNCTIONS = [
    ("UserMenuChoice GetMouseStatus", "needs lpfg's window", "use a global variable"),
    (
        "func pfunc tfunc funcTangent",
        "needs a companion .func, .fset or .tset file, which lplusc cannot read",
        "write the curve as a C++ function",
    ),
]
_NEEDS_VECTORS = re.compile(r"\w*[23][fd]|Rotate(XYZ|HLU)?|ContourNormal")


def headers_for(words: frozenset[str]) -> list[str]:
    vectors = any(word.isidentifier() and _NEEDS_VECTORS.fullmatch(word) for word in words)
    return ["modules.h", *["vectors.h"] * vectors]


def named_constant(context: Context, word: Word) -> Expression | None:
    """For a name that the model has not declared."""
    return None


def unchecked_call(
    context: Context, word: Word, given: Sequence[Node], span: Span
) -> Expression | None:
    """A call whose arguments are no ordinary expressions."""
    if word.text != "val":
        return None
    if len(given) != 1 or given[0].kind != "name":
        raise context.refuse(span, "val takes the name of a value in a .vset file")
    name, values = given[0].children[0].text, context.companions.values
    if not values:
        advice = f"give the .vset file on the command line, or declare a constant {name}"
        raise context.refuse(span, "val needs a companion .vset file", advice=advice)
    if name not in values:
        raise context.refuse(
            given[0].span, f"the .vset file has no {name}{did_you_mean(name, values)}"
        )
    return Constant(FLOAT, span, converted(values[name], FLOAT))


def complete(context: Context) -> None:
    """Add to the program what its calls have asked for."""
