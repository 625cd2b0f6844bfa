"""What a rehearsal cannot take back, and so must not do."""

from lplusc.compiler.analyse.acts import routines_in
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Code, Effect, If, Propensity, Switch

_RESTORED_CONTROLS = ("use_group", "forward")
_DEEDS = {
    Effect.RANDOM: "draws random numbers",
    Effect.OUTPUT: "prints",
    Effect.STOPS: "stops the run",
    Effect.SETS_CONTROLS: "sets the group, the clock or another control",
}


def deed_of(facts: ProgramFacts, statement: Code, in_control: bool) -> str | None:
    """What it does, apart from its branches and successor. A control block may set numbers."""
    match statement:
        case If(condition=part) | Switch(value=part) | Propensity(rate=part):
            statement = part
    effects = facts.effects.of([statement])
    for call in routines_in(facts, [statement]):
        is_restored = in_control and call.routine.name in _RESTORED_CONTROLS
        if call.routine.effect in _DEEDS and not is_restored:
            return _DEEDS[call.routine.effect]
    for variable in effects.writes:
        if variable.is_global and not (in_control and isinstance(variable.type, types.Number)):
            return f"changes {variable.name}"
    return "writes through a pointer" if effects.stores and facts.stores_pointers else None
