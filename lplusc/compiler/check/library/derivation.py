"""lpfg's own functions, and the C library's random numbers and exits."""

from collections.abc import Sequence

from lplusc.common.source.diagnostics import did_you_mean
from lplusc.common.source.spans import Span
from lplusc.compiler.check.context import Context
from lplusc.compiler.check.library.library_call import Builder, LibraryCall, does_nothing, plain
from lplusc.compiler.ir.arithmetic import converted
from lplusc.compiler.ir.code import Constant, Effect, Expression, Routine
from lplusc.compiler.ir.types import BOOL, DOUBLE, FLOAT, INT, LONG, TEXT, UINT, VOID, Pointer
from lplusc.compiler.parse.tree import Node

USE_GROUP = Routine("use_group", Effect.SETS_CONTROLS, takes_run=True, takes_line=True)


def _control(name: str) -> Routine:
    return Routine(name, Effect.SETS_CONTROLS, takes_run=True)


def _random(name: str) -> Routine:
    return Routine(name, Effect.RANDOM, takes_run=True)


def _time(call: LibraryCall) -> Expression:
    if not isinstance(call.converted(Pointer(LONG))[0], Constant):
        raise call.refuse("only time(NULL) is supported")
    return call.routine(_random("wall_clock"), LONG)


def companion_value(context: Context, given: Sequence[Node], span: Span) -> Expression:
    """`val(NAME)`, from a .vset file."""
    if len(given) != 1 or given[0].kind != "name":
        raise context.refuse(span, "val takes the name of a value in a .vset file")
    name, values = given[0].children[0].text, context.companion_values
    if not values:
        advice = f"give the .vset file on the command line, or declare a constant {name}"
        raise context.refuse(span, "val needs a companion .vset file", advice=advice)
    if name not in values:
        raise context.refuse(
            given[0].span, f"the .vset file has no {name}{did_you_mean(name, values)}"
        )
    return Constant(FLOAT, span, converted(values[name], FLOAT))


FUNCTIONS: dict[str, Builder] = {
    "UseGroup": plain(USE_GROUP, VOID, INT),
    "Forward": plain(_control("forward"), VOID),
    "Backward": plain(_control("backward"), VOID),
    "Stop": plain(Routine("stop", Effect.STOPS, takes_run=True), VOID),
    "CurrentGroup": plain(Routine("group", Effect.READS_CONTROLS, field=True), INT),
    "IsForward": plain(Routine("forward", Effect.READS_CONTROLS, field=True), BOOL),
    "StepNo": plain(Routine("step", Effect.STEP_NUMBER, field=True), INT),
    "GillespieTime": plain(Routine("time", Effect.CLOCK, field=True), DOUBLE),
    "ResetGillespie": plain(_control("reset_gillespie"), VOID),
    "SeedGillespie": plain(_random("seed_gillespie"), VOID, LONG),
    "ran": plain(_random("ran"), DOUBLE, DOUBLE),
    "sran": plain(_random("sran"), VOID, LONG),
    "rand": plain(_random("rand"), INT),
    "srand": plain(_random("srand"), VOID, UINT),
    "time": _time,
    "assert": plain(Routine("require", takes_run=True, takes_line=True), VOID, BOOL),
    "exit": plain(Routine("leave", Effect.STOPS, True, True), VOID, INT),
    "DisplayFrame": does_nothing(),
    "OutputFrame": does_nothing(TEXT),
    "RunSimulation": does_nothing(),
    "PauseSimulation": does_nothing(),
    "UseView": does_nothing(INT),
    "Environment": does_nothing(),
    "NoEnvironment": does_nothing(),
}
