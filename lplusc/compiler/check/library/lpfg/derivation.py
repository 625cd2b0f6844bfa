"""The functions that steer a derivation, and lpfg's random numbers."""

from lplusc.compiler.check.library.library_call import Builder, LibraryCall, plain
from lplusc.compiler.ir.code import Constant, Effect, Expression, Routine
from lplusc.compiler.ir.types import BOOL, DOUBLE, INT, LONG, TEXT, VOID

USE_GROUP = Routine("use_group", Effect.SETS_CONTROLS, takes_run=True, takes_line=True)


def _control(name: str) -> Routine:
    return Routine(name, Effect.SETS_CONTROLS, takes_run=True)


def _random(name: str) -> Routine:
    return Routine(name, Effect.RANDOM, takes_run=True)


def _environment_switch(on: bool) -> Builder:
    def build(call: LibraryCall) -> Expression:
        call.expect(0)
        return call.routine(_control("switch_environment"), VOID, Constant(BOOL, call.span, on))

    return build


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
    "Environment": _environment_switch(True),
    "NoEnvironment": _environment_switch(False),
    "OutputString": plain(Routine("output_string", Effect.OUTPUT, True, True), VOID, TEXT),
    "LoadString": plain(Routine("load_string", Effect.SETS_CONTROLS, True, True), VOID, TEXT),
}
