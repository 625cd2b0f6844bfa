"""What a model may ask of lpfg's window and its user. There is neither, as under `lpfg -b`."""

from collections.abc import Callable

from lplusc.compiler.check.library.library_call import Builder, LibraryCall, does_nothing, plain
from lplusc.compiler.check.library.lpfg.results import struct_of
from lplusc.compiler.ir.code import After, Constant, Effect, Evaluate, Expression, Routine
from lplusc.compiler.ir.types import BOOL, FLOAT, INT, TEXT, VOID, Type

_NO_USER = "there is no window and no user"


def _answering(answer: Callable[[LibraryCall], Expression], *parameters: Type) -> Builder:
    def build(call: LibraryCall) -> Expression:
        report, span = call.context.report, call.span
        if not any(_NO_USER in earlier.message for earlier in report.diagnostics):
            message = f"{_NO_USER}, so {call.name} and its kin answer as if nothing were touched"
            report.warning(span, message)
        effects = tuple(Evaluate(span, argument) for argument in call.converted(*parameters))
        value = answer(call)
        return After(value.type, span, effects, value)

    return build


def _constant(type_: Type, value: float, *parameters: Type) -> Builder:
    return _answering(lambda call: Constant(type_, call.span, value), *parameters)


def _view_switch(in_use: bool) -> Builder:
    routine = Routine("use_view", takes_run=True)
    return lambda call: call.routine(
        routine, VOID, *call.converted(INT), Constant(BOOL, call.span, in_use)
    )


def _display_frame(call: LibraryCall) -> Expression:
    """An effect only where the animation file waits for it."""
    animation = call.context.companions.animation
    if animation is None or not animation.on_request:
        return does_nothing()(call)
    return plain(Routine("display_frame", Effect.SETS_CONTROLS, takes_run=True), VOID)(call)


FUNCTIONS: dict[str, Builder] = {
    "UseView": _view_switch(True),
    "CloseView": _view_switch(False),
    "DisplayFrame": _display_frame,
    "OutputFrame": does_nothing(TEXT),
    **dict.fromkeys(("RunSimulation", "PauseSimulation", "DelayWrite", "Write"), does_nothing()),
    "UserMenuItem": _constant(VOID, 0, TEXT, INT),
    "UserMenuClear": _constant(VOID, 0),
    "UserMenuChoice": _constant(INT, -1),
    "GetMouseStatus": _answering(
        lambda call: struct_of(call, "MouseStatus", viewNum=call.number(-1))
    ),
    "GetTabletStatus": _answering(lambda call: struct_of(call, "TabletStatus")),
    "GetCameraPosition": _answering(lambda call: struct_of(call, "CameraPosition"), INT),
    **{f"vv{axis}{end}": _constant(FLOAT, 0.0, INT) for axis in "XYZ" for end in ("min", "max")},
    "vvScale": _constant(FLOAT, 1.0, INT),
    "ParametersNeedUpdating": _constant(BOOL, 0),
    "GetParameterf": _constant(FLOAT, 0.0, TEXT),
    "GetParameteri": _constant(INT, 0, TEXT),
    "SetOrGetParameterf": _constant(FLOAT, 0.0, TEXT, FLOAT),
    "SetOrGetParameteri": _constant(INT, 0, TEXT, INT),
    "SetParameterf": _constant(VOID, 0, TEXT, FLOAT),
    "SetParameteri": _constant(VOID, 0, TEXT, INT),
}
