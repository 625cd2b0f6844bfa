"""Which variables and decisions may hang on a draw, the clock or the like.

It ignores the order of statements, and so errs towards saying that they do.
"""

from collections.abc import Sequence

from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.ir.code import (
    Assign,
    Call,
    Choice,
    Code,
    Declare,
    Effect,
    If,
    Logical,
    Loop,
    Switch,
    Variable,
    children,
    walk,
)


def reachable(facts: ProgramFacts, code: Sequence[Code]) -> list[Code]:
    """The code, and the bodies of all that it calls."""
    return [*code, *(s for function in facts.effects.of(code).calls for s in function.body or ())]


def _decision(found: Code) -> tuple[Code, list[Code]] | None:
    """What is tested, and the code that it governs."""
    if not isinstance(found, If | Loop | Switch | Choice | Logical):
        return None
    if isinstance(found, Loop) and found.condition is None:
        return None
    test, *governed = children(found)
    return test, governed + [test] * isinstance(found, Loop)


class Taint:
    def __init__(self, facts: ProgramFacts, code: Sequence[Code], sources: Effect) -> None:
        self._effects, self._sources = facts.effects, sources
        self.origins: dict[Variable, dict[Code, None]] = {}
        """Each tainted variable, with the assignments, calls and tests that make it so."""
        self.decisions: dict[Code, list[Code]] = {}
        """Each tainted test, with the code that it governs."""
        nodes, known = list(walk(reachable(facts, code))), -1
        while known < len(self.origins):
            known = len(self.origins)
            for found in nodes:
                self._spread(found)

    def touches(self, part: Code) -> bool:
        effects = self._effects.of([part])
        return any(action in self._sources for action in effects.actions) or any(
            variable in self.origins for variable in effects.reads
        )

    def _spread(self, found: Code) -> None:
        if isinstance(found, Assign | Declare | Call) and self.touches(found):
            tainted = list(self._effects.of([found]).writes)
            if isinstance(found, Declare):
                tainted.append(found.variable)
            elif isinstance(found, Call):
                pairs = zip(found.function.parameters, found.arguments, strict=True)
                tainted += [p for p, given in pairs if p.reference or self.touches(given)]
        elif (decides := _decision(found)) and self.touches(decides[0]):
            found, self.decisions[decides[0]] = decides
            tainted = list(self._effects.of(decides[1]).writes)
        else:
            return
        for variable in tainted:
            self.origins.setdefault(variable, {})[found] = None
