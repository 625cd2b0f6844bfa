"""What `lpfgall.h` and the companion files give a model.

Its types and modules are declared in L+C, in the headers here, and checked like a model.
"""

import re

from lplusc.companions.module_ids import module_ids
from lplusc.compiler.check.context import Context
from lplusc.compiler.check.library.lpfg import derivation, tables, values, window
from lplusc.compiler.check.library.lpfg.values import unchecked_call
from lplusc.compiler.ir.code import Constant, Expression
from lplusc.compiler.ir.types import INT, SHORT
from lplusc.compiler.parse.tree import Word

__all__ = ["unchecked_call"]

FUNCTIONS = derivation.FUNCTIONS | tables.FUNCTIONS | values.FUNCTIONS | window.FUNCTIONS
UNAVAILABLE_MODULES = {"PovRayStart": "is not supported: lplusc writes no POV-Ray files"}
UNAVAILABLE_FUNCTIONS = [
    (
        """terrainHeightAt terrainVisibilityAll terrainVisibilityPatch scaleTerrainBy
        GetBsurfaceS GetBsurfaceM""",
        "is not supported: terrains and B-spline surfaces cannot be read by a model",
        "compute the shape in a function",
    ),
    ("Run", "is not supported: it starts a program", "do that from a script"),
]
REPLACEABLE_MODULES = frozenset(
    "E1 E2 EA20 MouseIns MouseInsPos DSurface DBSurfaceS DBSurfaceM Terrain".split()
)
"""Models written for lplusc 0.2, which lacked these, declare their own."""

_NEEDED_FOR = {
    "interaction.h": r"Mouse(Status|InsPos)|\w*(MouseStatus|TabletStatus|CameraPosition)|Terrain",
    "surfaces.h": r"(Bs|S)urfaceObj[SM]?|DSurface|DBSurface[SM]|GetSurface",
}
_NEED_VECTORS = (
    r"\w*[23]t?[fd]|V[23]t|Rotate(XYZ|HLU)?|"
    r"ContourNormal|curve(XY|Normal)\w*|funcTangent|GetSurfacePoint"
)


def headers_for(words: frozenset[str]) -> list[str]:
    def are_named(pattern: str) -> bool:
        return any(map(re.compile(pattern).fullmatch, filter(str.isidentifier, words)))

    further = [header for header, pattern in _NEEDED_FOR.items() if are_named(pattern)]
    needs_vectors = bool(further) or are_named(_NEED_VECTORS)
    return ["modules.h", *["vectors.h"] * needs_vectors, *further]


def forget_module(context: Context, name: str) -> None:
    if (module := context.program.modules.get(name)) and module.predefined:
        del context.program.modules[name]


def named_constant(context: Context, word: Word) -> Expression | None:
    """For a name that the model has not declared."""
    if word.text in context.companions.names:
        return Constant(INT, word.span, context.companions.names[word.text])
    if word.text.endswith("_id"):
        number = module_ids(context.program.modules).get(word.text.removesuffix("_id"))
        return None if number is None else Constant(SHORT, word.span, number)
    return None


def complete(context: Context) -> None:
    """Add to the program what its calls have asked for."""
    values.declare_values(context)
    tables.declare_counters(context)
