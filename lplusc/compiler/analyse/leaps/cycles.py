"""The steps that `StartEach` and `EndEach` make follow a Gillespie step.

The blocks are run, taking each way of a test that cannot be decided, until the globals and the
group come round. Leaps need a way from one Gillespie step to the next that leaves no trace.
"""

import functools
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from lplusc.common.limits import MOST_STEPS_IN_CYCLE
from lplusc.common.source.spans import Span
from lplusc.compiler.analyse.acts import Cause
from lplusc.compiler.analyse.program_facts import ProgramFacts, code_between_steps
from lplusc.compiler.analyse.symbolic import forms
from lplusc.compiler.analyse.symbolic.balking import deed_of
from lplusc.compiler.analyse.symbolic.forms import Form, Value
from lplusc.compiler.analyse.symbolic.tracing import State, Tracer
from lplusc.compiler.ir import code, types
from lplusc.compiler.ir.code import Effect, Variable

_MOST_STATES, _MOST_WAYS = 12, 32


@dataclass(frozen=True)
class _Moment:
    """Just before a Gillespie step. `numbers` are those that the blocks set; None is unknown."""

    group: int
    step: int
    numbers: tuple[int | float | None, ...]


class _Way(Tracer):
    """One way through the blocks.

    `choices` decide the first tests that it meets, and the rest
    are false. The clock stands still, so each test keeps its answer.
    """

    def __init__(self, cycles: "Cycles", moment: _Moment, choices: list[bool]) -> None:
        super().__init__(cycles.facts)
        self._cycles, self.choices = cycles, choices
        self._asked: dict[code.Expression, int] = {}
        self.group, self.step = moment.group, moment.step
        self.trace: Cause | None = None
        self.writes: dict[Variable, Span] = {}
        self.later_groups: list[int] = []
        numbers = zip(cycles.written, moment.numbers, strict=True)
        known = {v: forms.just(v) if n is None else Form(rest=n) for v, n in numbers}
        self.state = State({**cycles.steady, **known})

    def to_next_event(self, from_start: bool) -> _Moment | None:
        groups = self.facts.program.groups
        for number in range(MOST_STEPS_IN_CYCLE):
            self._run_block("EndEach" if number or not from_start else "")
            self.step += 1
            self._run_block("StartEach")
            if self.group in groups and groups[self.group].gillespie:
                assert self.state
                values = (self.state.values[variable] for variable in self._cycles.written)
                numbers = tuple(v.constant if isinstance(v, Form) else None for v in values)
                return _Moment(self.group, self.step, numbers)
            self.later_groups.append(self.group)
        return None

    def _run_block(self, name: str) -> None:
        if block := self.facts.program.controls.get(name):
            self.run_whole(block)

    def _leaves(self, span: Span, reason: str) -> None:
        self.trace = self.trace or Cause(span, reason)

    def note_statement(self, statement: code.Code) -> None:
        if deed := self._cycles.deed_of(statement):
            self._leaves(statement.span, f"{deed} between any two events")

    def note_write(self, variable: Variable, value: Value, place: code.Code) -> None:
        if variable.is_global:
            self.writes[variable] = place.span
            if {variable, Effect.STEP_NUMBER} & forms.sources_of(value):
                self._leaves(place.span, f"changes {variable.name} between any two events")

    def decided(self, value: Form, expression: code.Expression) -> Form:
        if Effect.STEP_NUMBER in forms.sources_of(value):
            self._leaves(expression.span, "tests StepNo(), and a leap stands for many steps")
        number = self._asked.setdefault(expression, len(self._asked))
        self.choices += [False] * (number + 1 - len(self.choices))
        return Form(rest=int(self.choices[number]))

    def routine(self, call: code.RoutineCall, arguments: list[Value]) -> Value:
        match call.routine.name, arguments:
            case "group", _:
                return Form(rest=self.group)
            case "step", _:
                return forms.just(Effect.STEP_NUMBER)
            case "use_group", [Form(constant=int() as group)]:
                is_valid = 0 <= group <= max(self.facts.program.groups)
                self.group = group if is_valid else self.group
            case "use_group", [given] if Effect.STEP_NUMBER in forms.sources_of(given):
                self._leaves(call.span, "chooses a group by StepNo()")
        return super().routine(call, arguments)

    def calculated(self, expression: code.Expression, operands: list[Form]) -> Form:
        match getattr(expression, "operator", ""), operands:
            case "%", [Form(rest=int() as rest) as left, Form(constant=int() as period)] if (
                left.terms == {Effect.STEP_NUMBER: 1} and period > 0 and self.step + rest >= 0
            ):
                self._cycles.period = math.lcm(self._cycles.period, period)
                self._cycles.period_span = expression.span
                return Form(rest=(self.step + rest) % period)
        return super().calculated(expression, operands)


class _Start(Tracer):
    group = 0

    def first_value(self, variable: Variable) -> Value:
        return (
            forms.shaped(variable.type, lambda *_: Form(rest=0)) if variable.is_global else Form()
        )

    def routine(self, call: code.RoutineCall, arguments: list[Value]) -> Value:
        match call.routine.name, arguments:
            case "use_group", [Form(constant=int() as group)]:
                self.group = group
        return super().routine(call, arguments)


class Cycles:
    def __init__(self, facts: ProgramFacts) -> None:
        self.facts, program = facts, facts.program
        writes = facts.effects.of(code_between_steps(program)).writes
        self.written = [v for v in writes if v.is_global and isinstance(v.type, types.Number)]
        self.deed_of = functools.cache(functools.partial(deed_of, facts, in_control=True))
        self._ggroups = {number for number, group in program.groups.items() if group.gillespie}
        self.period = 1
        self.period_span: Span | None = None
        self.later_groups: dict[int, tuple[int, ...]] = {}
        """For each ggroup that comes round, those of the steps in between."""
        self.obstacles: dict[int, Cause] = {}
        start = _Start(facts)
        for block in (
            *(item.initialise for item in program.globals),
            program.controls.get("Start", ()),
        ):
            start.run_whole(block)
        assert start.state
        first = {
            i.variable: start.state.values.get(i.variable) or start.first_value(i.variable)
            for i in program.globals
        }
        self.steady = {v: value for v, value in first.items() if v not in facts.changing}
        numbers = tuple(
            v.constant if isinstance(v, Form) else None for v in map(first.get, self.written)
        )
        # Rules may choose a group too, so any may be the first.
        for group in dict.fromkeys([start.group, *program.groups]):
            self._explore(_Moment(group, 0, numbers))

    def _ways(self, moment: _Moment, from_start: bool) -> Iterator[tuple[_Way, _Moment | None]]:
        choices: list[bool] = []
        for _ in range(_MOST_WAYS):
            way = _Way(self, moment, choices)
            yield way, way.to_next_event(from_start)
            while choices and choices[-1]:
                choices.pop()
            if not choices:
                return
            choices[-1] = True

    def _explore(self, start: _Moment) -> None:
        moments = list(dict.fromkeys(end for _, end in self._ways(start, True) if end))
        for number, moment in enumerate(moments):  # It grows on the way.
            if number == _MOST_STATES or self._ggroups <= self.later_groups.keys():
                return
            for way, end in self._ways(moment, False):
                self._judge(moment, way, end)
                if end and all(self._key(end) != self._key(known) for known in moments):
                    moments.append(end)

    def _key(self, moment: _Moment) -> _Moment:
        return replace(moment, step=moment.step % self.period)

    def _judge(self, moment: _Moment, way: _Way, end: _Moment | None) -> None:
        group, later = moment.group, tuple(way.later_groups)
        if end and self._key(end) == self._key(moment) and not way.trace:
            self.later_groups[group] = min(self.later_groups.get(group, later), later, key=len)
        else:
            self.obstacles.setdefault(group, way.trace or self._difference(moment, way, end))

    def _difference(self, moment: _Moment, way: _Way, end: _Moment | None) -> Cause:
        for variable, before, after in zip(
            self.written, moment.numbers, (end or moment).numbers, strict=True
        ):
            if before != after and end and end.group == moment.group:
                return Cause(
                    way.writes[variable], f"changes {variable.name} from one event to the next"
                )
        if end and end.group == moment.group and self.period_span:
            return Cause(self.period_span, "tests StepNo(), and a leap stands for many steps")
        chooses = next(iter(self.facts.routines.get("use_group", ())), None)
        span = chooses.span if chooses else self.facts.program.groups[moment.group].span
        other = f"ggroup {end.group}" if end else f"over {MOST_STEPS_IN_CYCLE - 1} other steps"
        return Cause(span, f"lets {other} follow each event")
