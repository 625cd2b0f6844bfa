"""The C library's random numbers, clock and exits."""

from lplusc.compiler.check.library.library_call import Builder, LibraryCall, plain
from lplusc.compiler.ir.code import Constant, Effect, Expression, Routine
from lplusc.compiler.ir.types import BOOL, INT, LONG, UINT, VOID, Pointer


def _random(name: str) -> Routine:
    return Routine(name, Effect.RANDOM, takes_run=True)


def _time(call: LibraryCall) -> Expression:
    if not isinstance(call.converted(Pointer(LONG))[0], Constant):
        raise call.refuse("only time(NULL) is supported")
    return call.routine(_random("wall_clock"), LONG)


FUNCTIONS: dict[str, Builder] = {
    "rand": plain(_random("rand"), INT),
    "srand": plain(_random("srand"), VOID, UINT),
    "time": _time,
    "assert": plain(Routine("require", takes_run=True, takes_line=True), VOID, BOOL),
    "exit": plain(Routine("leave", Effect.STOPS, True, True), VOID, INT),
}
