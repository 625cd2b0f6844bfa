"""The faults and warnings of a run, as diagnostics on the model's lines."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from lplusc.common.errors import RunError
from lplusc.common.source.diagnostics import Diagnostic
from lplusc.common.source.spans import SourceFile, Span
from lplusc.engine.runtime import requests

if TYPE_CHECKING:
    from lplusc.engine.host.description import ModelDescription
    from lplusc.engine.host.method import Method

_GO_ON = "if the slip is harmless, go on with -D LPLUSC_LENIENT"
_FAULTS = {
    requests.OUT_OF_MEMORY: (
        "the string grew until memory ran out",
        "shorten the run, or bound the growth",
    ),
    requests.BAD_INDEX: ("index {value} is out of range for an array of {bound}", _GO_ON),
    requests.DIVISION_BY_ZERO: ("integer division by zero", None),
    requests.STACK_EXHAUSTED: (
        "the recursion is too deep",
        "check that it has a case that ends it",
    ),
    requests.STRING_TOO_LONG: (
        "the string grew beyond {bound:,} modules",
        "if that is intended, raise the limit with the environment variable LPLUSC_MAX_MODULES",
    ),
    requests.NO_RETURN: ("this function reached its end without returning a value", _GO_ON),
    requests.ASSERTION_FAILED: ("assertion failed", None),
    requests.UNTERMINATED_TEXT: ("a text does not end within its array", None),
    requests.TEXT_TOO_LONG: ("one call formats more than {bound:,} characters", None),
    requests.BAD_FILE: (
        "the file is not open",
        "fopen gives NULL when it cannot find or create a file",
    ),
    requests.ACROSS_SEAM: (
        "a predecessor matches across the ends of the ring, which lpfg cannot do either",
        "use contexts, or end the string with a module that the rule does not match",
    ),
    requests.BAD_ITEM: ("index {value} is out of range for a container of {bound}", _GO_ON),
    requests.FREED_POINTER: (
        "a pointer or an iterator was used after its memory was freed",
        f"a vector or a string frees its memory when it grows or ends; {_GO_ON}",
    ),
    requests.FREED_TWICE: (
        "this memory was already freed",
        "a class that deletes a pointer in its destructor needs its own copy constructor",
    ),
    requests.NOT_A_BLOCK: (
        "delete or free was given a pointer that new or malloc did not give",
        None,
    ),
    requests.HEAP_EXHAUSTED: (
        "the heap of {bound:,} MiB has no room for {value:,} more elements",
        "if that is intended, raise the limit with the environment variable LPLUSC_MAX_HEAP",
    ),
    requests.NULL_FUNCTION: ("a null function pointer was called", None),
    requests.PURE_FUNCTION: (
        "a virtual function was called that has no body, or on an object that is not constructed",
        None,
    ),
    requests.COMPLAINT: ("{text}", None),
    requests.EXIT_CALLED: ("the model called exit({value})", None),
}
_WARNINGS = {
    requests.BAD_PROPENSITY: "a negative, infinite or NaN propensity was counted as zero",
    requests.INVALID_GROUP: "UseGroup was given a number that is no group, and ignored it",
    requests.DECOMPOSITION_TOO_DEEP: "decomposition reached its maximum depth, and kept the module",
    requests.INTERPRETATION_TOO_DEEP: (
        "interpretation reached its maximum depth, and kept the module"
    ),
    requests.CUT_GOING_BACKWARD: "a backward step met a Cut, and ignored it",
    requests.GILLESPIE_GOING_BACKWARD: (
        "a ggroup cannot derive backward, so the step rewrote nothing"
    ),
    requests.NO_SUCH_FUNCTION: "no companion file has a function of this number, so it gave 0",
    requests.NO_SUCH_VALUE: "no .vset file has a value of this number, so it gave 0",
    requests.NO_SUCH_CURVE: "no companion file has a curve of this number",
    requests.NO_SUCH_POINT: "the curve or surface has no control point of this number",
    requests.NO_SUCH_SURFACE: "the view file has no surface of this number",
    requests.NO_SUCH_TROPISM: "the view file has no tropism of this number: they count from 0",
    requests.NO_STRING_FILE: "LoadString did not find its file, and left the string as it was",
    requests.NO_DIRECTION: "a heading was ignored, since its vectors are zero or parallel",
    requests.ANSWER_DOES_NOT_FIT: (
        "the environment's answer was ignored: E1 needs exactly one value, and E2 two"
    ),
    requests.TOLERATED_INDEX: "an index was out of range, and the run went on",
    requests.TOLERATED_POINTER: "freed memory was used, and the run went on",
    requests.UNMATCHED_BRANCH_END: "an EB has no SB, and was ignored",
}
_TO_WRAP = "if it is meant to wrap, use unsigned"
_WITH_ADVICE = {
    requests.INT_OVERFLOW: (
        "integer overflow: a result did not fit in an int (up to 2,147,483,647), and wrapped",
        f"convert an operand first, as in double(a) * b, or keep the count in a long; {_TO_WRAP}",
    ),
    requests.LONG_OVERFLOW: (
        "integer overflow: a result did not fit in a long (up to 9.2e18), and wrapped",
        f"convert an operand first, as in double(a) * b; {_TO_WRAP}",
    ),
    requests.NARROWING_OVERFLOW: (
        "integer overflow: a value was too large for the integer that it was converted to, or NaN",
        "keep it in a long or a double, or bound it first: an int holds up to 2,147,483,647",
    ),
    requests.SWALLOWED_STEP: (
        "an addition was lost: the float is too large to change by so little",
        "a float has 7 digits, and counts only to 16,777,216: use a double, or a long for a count",
    ),
    requests.LEAPS_HINDERED: (
        "no leap could be made here, so the run took exact steps: this acts between any two events",
        "to allow leaps, let it act only when something has happened, or at times, with --tick",
    ),
    requests.LONG_WAITS: (
        "this reads the clock, which stands still between events, and the waits between events "
        "were long enough for that to change the result",
        "add --tick DT, with a DT over which the value changes little. Without it, as in lpfg, "
        "the model sees the time only after each event",
    ),
}
"""These have no count: the engines evaluate a rule more or less often."""


def fault_of(model: ModelDescription, state: Any, stage: str) -> RunError:
    fault, bound = int(state["fault"]), int(state["fault_bound"])
    template, advice = _FAULTS[fault]
    if fault == requests.BAD_INDEX and bound == 0:
        template, advice = "a null pointer was used", None
    text = bytes(state["message"]).partition(b"\0")[0].decode(errors="replace")
    message = f"{template.format(value=int(state['fault_value']), bound=bound, text=text)}, {stage}"
    return fault_at(model, int(state["fault_line"]), message, advice)


def fault_at(
    model: ModelDescription, line: int, message: str, advice: str | None = None
) -> RunError:
    return RunError(_render(model, "error", line, message, advice))


def warnings_of(model: ModelDescription, counts: NDArray[np.int64]) -> list[str]:
    messages = []
    for place in np.flatnonzero(counts).tolist():
        line, warning = divmod(place, requests.WARNING_KINDS)
        if warning == requests.SLOW_SCANS:
            messages.append(_slow_scans(model, line))
            continue
        if warning in _WITH_ADVICE:
            messages.append(_render(model, "warning", line, *_WITH_ADVICE[warning]))
            continue
        times = "once" if counts[place] == 1 else f"{counts[place]:,} times"
        messages.append(_render(model, "warning", line, f"{_WARNINGS[warning]} ({times})", None))
    return messages


def of_method(model: ModelDescription, method: Method) -> list[str]:
    """Why a run that was asked to leap takes exact steps."""
    messages = []
    for line, reason, needs_tick in model.exact_because if method.leaps else ():
        if not (needs_tick and method.tick):
            advice = "add --tick DT" if needs_tick else "lplusc check --explain says more"
            text = f"events are not leapt, but run exactly, because this {reason}"
            messages.append(_render(model, "warning", line, text, advice))
    return messages


def _slow_scans(model: ModelDescription, line: int) -> str:
    causes = [(what, advice) for at, what, advice in model.scan_causes if at == line]
    happenings, advice = ("; or ".join(dict.fromkeys(c[n] for c in causes)) for n in (0, 1))
    message = f"most of the run's time went into visiting the whole string: {happenings}"
    return _render(model, "warning", line, message, advice)


def _render(
    model: ModelDescription,
    severity: Literal["error", "warning"],
    line: int,
    message: str,
    advice: str | None,
) -> str:
    place, line = 0, max(model.line_of(line), 1)
    while line > model.files[place][1]:
        line -= model.files[place][1]
        place += 1
    if not model.sources:
        span = Span(SourceFile(model.files[place][0], "\n" * line), line, 1)
        heading = Diagnostic(severity, span, message).render().partition("\n")[0]
        return f"{heading}\n  help: {advice}" if advice else heading
    file = model.sources[place]
    text = file.lines[line - 1]
    span = Span(file, line, len(text) - len(text.lstrip()) + 1, max(len(text.strip()), 1))
    return Diagnostic(severity, span, message, advice=advice).render()
