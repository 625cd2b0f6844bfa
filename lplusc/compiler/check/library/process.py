"""The C library's random numbers, clock and exits."""

from lplusc.compiler.check.library.library_call import Builder, LibraryCall, plain
from lplusc.compiler.check.values import conversions, overloads
from lplusc.compiler.ir.code import Constant, Effect, Expression, Routine
from lplusc.compiler.ir.types import INT, LONG, UINT, VOID, Pointer


def _random(name: str) -> Routine:
    return Routine(name, Effect.RANDOM, takes_run=True)


def _time(call: LibraryCall) -> Expression:
    [place] = call.converted(Pointer(LONG))
    now = call.routine(_random("wall_clock"), LONG)
    if isinstance(place, Constant):
        return now
    return overloads.call_library(call.context, "__stored_time", [now, place], call.span)


def _assert(call: LibraryCall) -> Expression:
    call.expect(1)
    routine = Routine("require", takes_run=True, takes_line=True)
    return call.routine(routine, VOID, conversions.condition(call.context, call.arguments[0]))


FUNCTIONS: dict[str, Builder] = {
    "rand": plain(_random("rand"), INT),
    "srand": plain(_random("srand"), VOID, UINT),
    "time": _time,
    "assert": _assert,
    "exit": plain(Routine("leave", Effect.STOPS, True, True), VOID, INT),
}
