"""The functions that steer a derivation, and lpfg's random numbers."""

from lplusc.compiler.check.library.library_call import Builder, does_nothing, plain
from lplusc.compiler.ir.code import Effect, Routine
from lplusc.compiler.ir.types import BOOL, DOUBLE, INT, LONG, TEXT, VOID

USE_GROUP = Routine("use_group", Effect.SETS_CONTROLS, takes_run=True, takes_line=True)


def _control(name: str) -> Routine:
    return Routine(name, Effect.SETS_CONTROLS, takes_run=True)


def _random(name: str) -> Routine:
    return Routine(name, Effect.RANDOM, takes_run=True)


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
    "DisplayFrame": does_nothing(),
    "OutputFrame": does_nothing(TEXT),
    "RunSimulation": does_nothing(),
    "PauseSimulation": does_nothing(),
    "UseView": does_nothing(INT),
    "Environment": does_nothing(),
    "NoEnvironment": does_nothing(),
}
