"""Runs code on forms in place of numbers, down both ways of a test that it cannot decide.

What it cannot follow, such as a loop or a pointer, leaves all that is written there unknown.
"""

from dataclasses import dataclass, field, replace

from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.analyse.symbolic import forms
from lplusc.compiler.analyse.symbolic.forms import Form, Path, Sources, Value, unknown
from lplusc.compiler.analyse.symbolic.operators import SHARP_OPERATORS, calculated, sharpened
from lplusc.compiler.ir import code, types
from lplusc.compiler.ir.code import Effect, Variable

_DEEPEST_CALL, _MOST_CALLS = 6, 2000

Place = tuple[Variable, Path]
CONDITIONAL: Sources = frozenset({Effect.NONE})
"""It stands in every path that a test leads to, even one that reads nothing."""


@dataclass
class State:
    values: dict[Variable, Value] = field(default_factory=dict)
    path: Sources = frozenset()
    """What the tests on the way here read."""
    emitted: tuple[tuple[code.Module, tuple[Value, ...]], ...] | None = ()
    """None if the successor cannot be told."""


class Tracer:
    """`state` is None where control cannot be."""

    def __init__(self, facts: ProgramFacts) -> None:
        self.facts = facts
        self.state: State | None = State()
        self.depth = self._calls = 0
        self.is_complete = True
        """Whether it has followed all of the code."""
        self.exits = 0
        """How often a path has ended in a way that makes the rest of the code conditional."""
        self._aliases: dict[Variable, Place | None] = {}
        self._current: list[Value] = []
        self._leaving: dict[type, list[tuple[State, Value]]] = {code.Return: [], code.Break: []}

    # What a subclass may add.

    def first_value(self, variable: Variable) -> Value:
        changes = variable in self.facts.changing
        changes |= variable.is_global and self.facts.leads_elsewhere(variable)
        return Form(reads=frozenset({variable} if changes else ()))

    def note_test(self, test: Form) -> None:
        pass

    def note_statement(self, statement: code.Code) -> None:
        """Before a statement, or a test, of the outermost code."""

    def note_write(self, variable: Variable, value: Value, place: code.Code) -> None:
        pass

    def decided(self, value: Form, expression: code.Expression) -> Form:
        """For each truth value that is not known."""
        return value

    def routine(self, call: code.RoutineCall, arguments: list[Value]) -> Value:
        return unknown(*arguments, also=call.routine.effect)

    def run_way(self, way: code.Block) -> None:
        """One of those that a test leads to."""
        self.run(way)

    def rewrite(self, statement: code.Produce | code.Propensity) -> None:
        pass

    # Statements.

    def run_whole(self, block: code.Block) -> None:
        """A control block, which `return` only leaves."""
        before = self.state
        assert before
        self.run(block)
        self._gather(code.Return, frozenset(), self.exits - len(self._leaving[code.Return]))
        self.state, self._leaving[code.Return] = self.state or before, []

    def run(self, block: code.Block) -> None:
        if any(isinstance(found, code.Goto) for found in code.walk(block)):
            return self._lose_track(block)
        for statement in block:
            if self.state is not None:
                self._statement(statement, self.state)

    def _statement(self, statement: code.Statement, state: State) -> None:
        if self.depth == 0:
            self.note_statement(statement)
        match statement:
            case code.Declare(variable=variable, initial=initial):
                self._declare(variable, initial)
            case code.Evaluate(expression=expression):
                self.value(expression)
            case code.If(condition=condition, then=then, otherwise=otherwise):
                test = self.test(condition)
                ways = (
                    [then, otherwise]
                    if test.constant is None
                    else [then if test.constant else otherwise]
                )
                self._fork(test, ways)
            case code.Switch():
                self._switch(statement)
            case code.Return(value=value):
                self._leave(code.Return, Form() if value is None else self.value(value))
            case code.Break():
                self._leave(code.Break, Form())
            case code.Emit(module=module, arguments=arguments):
                given = tuple(reversed([self.value(argument) for argument in reversed(arguments)]))
                state.emitted = None if state.emitted is None else (*state.emitted, (module, given))
            case code.Produce() | code.Propensity():
                self.rewrite(statement)
            case _:
                self._lose_track((statement,))

    def _declare(self, variable: Variable, initial: code.Expression | None) -> None:
        assert self.state
        if variable.reference and initial:
            self._aliases[variable] = place = self._place(initial)
            if place:
                return
        zeros = forms.shaped(variable.type, lambda *_: Form(rest=0))
        value = zeros if initial is None else self.value(initial)
        self.state.values[variable] = value
        if variable.reference and initial and not variable.readonly:
            self._forget(initial)

    def _leave(self, kind: type, value: Value) -> None:
        assert self.state
        self._leaving[kind].append((self.state, value))
        self.state, self.exits = None, self.exits + 1

    def _fork(self, test: Form, ways: list[code.Block]) -> None:
        before, exits, ends = self.state, self.exits, []
        assert before
        reads = forms.sources_of(test) | CONDITIONAL if len(ways) > 1 else frozenset()
        for way in ways:
            self.state = State(dict(before.values), before.path | reads, before.emitted)
            self.run_way(way)
            ends += [self.state] if self.state else []
        self.state = self._joined(ends, reads)
        if self.state and exits == self.exits:
            self.state.path = before.path

    def _joined(self, ends: list[State], test: Sources) -> State | None:
        if not ends:
            return None
        state, *others = ends
        for other in others:
            for variable in {*state.values, *other.values}:
                blank = self.first_value(variable)
                ours, theirs = state.values.get(variable, blank), other.values.get(variable, blank)
                state.values[variable] = forms.merged(ours, theirs, test)
            state.path |= other.path
            state.emitted = state.emitted if state.emitted is other.emitted else None
        return state

    def _gather(self, kind: type, path: Sources, exits: int) -> Value:
        """Where the ways that left by `kind` meet the one that ran to the end."""
        ends = self._leaving[kind]
        self.exits -= len(ends)
        ends += [(self.state, Form())] if self.state else []
        test = frozenset().union(*(state.path - path for state, _ in ends)) | path
        result = ends[0][1] if ends else Form()
        for _, value in ends[1:]:
            result = forms.merged(result, value, test)
        self.state = self._joined([state for state, _ in ends], test)
        if self.state and exits == self.exits:
            self.state.path = path
        return result

    def _switch(self, switch: code.Switch) -> None:
        assert self.state
        test, path, exits = sharpened(self.form(switch.value)), self.state.path, self.exits
        self.note_test(test)
        cases, labels = switch.cases, [case.labels for case in switch.cases]
        starts = list(range(len(cases) + all(None not in each for each in labels)))
        if test.constant is not None:
            found = (
                n for label in (test.constant, None) for n, own in enumerate(labels) if label in own
            )
            starts = [next(found, len(cases))]
        outer, self._leaving[code.Break] = self._leaving[code.Break], []
        self._fork(test, [sum((case.body for case in cases[n:]), ()) for n in starts])
        self._gather(code.Break, path, exits)
        self._leaving[code.Break] = outer

    def _lose_track(self, block: code.Block) -> None:
        state, blur = self.state, self._forget(*block)
        if state is None:
            return
        self.note_test(blur)
        path, state.path = state.path, state.path | blur.reads | CONDITIONAL
        if Effect.EMITS in blur.reads:
            state.emitted = None
        inner = [
            c
            for c in code.walk(block)
            if isinstance(c, code.Produce | code.Propensity | code.Return)
        ]
        for statement in inner:
            self.state = replace(state, values=dict(state.values), emitted=None)
            if isinstance(statement, code.Return):
                self._leave(code.Return, blur)
            else:
                self.rewrite(statement)
        self.state = state
        if all(isinstance(statement, code.Propensity) for statement in inner):
            state.path = path

    def _forget(self, *pieces: code.Code) -> Form:
        """Make all that they write unknown. Gives a form that reads all that they do."""
        effects, self.is_complete = self.facts.effects.of(pieces), False
        read = (self._read(self._aliases.get(v) or (v, ())) for v in effects.reads if self.state)
        blur = unknown(*read, also=effects.actions)
        called = (s for f in effects.calls if not f.in_library for s in f.body or ())
        if self.state and any(map(self._is_sharp, code.walk([*pieces, *called]))):
            blur = sharpened(blur)
        for variable in effects.writes if self.state else ():
            self._write(self._aliases.get(variable) or (variable, ()), blur, pieces[0])
        return blur

    def _is_sharp(self, found: code.Code) -> bool:
        """Whether this node of code that is not followed may tell single values of a part apart."""
        match found:
            case code.Binary(operator=symbol, left=left) if symbol in SHARP_OPERATORS:
                return types.is_integer(left.type)
            case code.Element(index=index):
                read = (self._read((v, ())) for v in self.facts.effects.of([index]).reads)
                return bool(forms.parts_read(forms.sources_of(*read)))
        return isinstance(found, code.Switch)

    # Expressions.

    def test(self, condition: code.Expression) -> Form:
        test = self.form(condition)
        self.note_test(test)
        return test

    def form(self, expression: code.Expression) -> Form:
        value = self.value(expression)
        return value if isinstance(value, Form) else unknown(value)

    def value(self, expression: code.Expression) -> Value:
        value = self._evaluate(expression) if self.state else Form()
        if expression.type == types.BOOL and isinstance(value, Form) and value.constant is None:
            return self.decided(value, expression)
        return value

    def _evaluate(self, expression: code.Expression) -> Value:
        match expression:
            case code.Constant(value=number):
                return Form(rest=number)
            case code.Blank():
                return forms.shaped(expression.type, lambda *_: Form(rest=0))
            case code.Current():
                return self._current[-1]
            case code.Name(variable=variable):
                return self._read(self._aliases.get(variable) or (variable, ()))
            case code.Member(base=base, field=member) if type(expression) is code.Member:
                return forms.part_at(self.value(base), (member,))
            case code.Element(base=base, index=index) if isinstance(base.type, types.Array):
                whole, at = self.value(base), self.form(index)
                if at.constant is None:
                    return unknown(whole, sharpened(at))
                return forms.part_at(whole, (int(at.constant),))
            case code.Convert() | code.Unary() | code.Binary():
                return self.calculated(expression, [*map(self.form, code.children(expression))])  # type: ignore[arg-type]
            case code.Logical(operator=symbol, left=left, right=right):
                settled = code.Constant(types.BOOL, expression.span, symbol == "||")
                return self._choice(
                    left, *((settled, right) if symbol == "||" else (right, settled))
                )
            case code.Choice(condition=condition, if_true=first, if_false=second):
                return self._choice(condition, first, second)
            case code.Assign():
                return self._assign(expression)
            case code.After(statements=statements, value=value):
                self.depth += 1
                self.run(statements)
                self.depth -= 1
                return self.value(value)
            case code.RoutineCall(routine=routine, arguments=given) if not routine.writes_first:
                return self.routine(expression, [self.value(argument) for argument in given])
            case code.Call() if self._can_follow(expression):
                return self._call(expression)
        blur = self._forget(expression)
        self.note_test(blur)
        return blur

    def _choice(
        self, condition: code.Expression, first: code.Expression, second: code.Expression
    ) -> Value:
        test = self.test(condition)
        if test.constant is not None:
            return self.value(first if test.constant else second)
        if self.facts.effects.of([first, second]).writes:
            return unknown(test, self._forget(first, second))
        return forms.merged(self.value(first), self.value(second), forms.sources_of(test))

    def calculated(self, expression: code.Expression, operands: list[Form]) -> Form:
        return calculated(expression, operands)

    def _place(self, expression: code.Expression) -> Place | None:
        match expression:
            case code.Name(variable=variable):
                return self._aliases.get(variable) or (variable, ())
            case code.Member(base=base, field=member) if type(expression) is code.Member:
                outer = self._place(base)
                return outer and (outer[0], (*outer[1], member))
            case code.Element(base=base, index=code.Constant(value=at)):
                outer = self._place(base) if isinstance(base.type, types.Array) else None
                return outer and (outer[0], (*outer[1], int(at)))
        return None

    def _read(self, place: Place) -> Value:
        assert self.state
        variable, path = place
        return forms.part_at(self.state.values.get(variable) or self.first_value(variable), path)

    def _write(self, place: Place, value: Value, where: code.Code) -> None:
        assert self.state
        self.note_write(place[0], value, where)
        self.state.values[place[0]] = forms.with_part(self._read((place[0], ())), place[1], value)

    def _assign(self, assignment: code.Assign) -> Value:
        place = self._place(assignment.target)
        if place is None:
            return self._forget(assignment)
        self._current.append(self._read(place))
        value, old = self.value(assignment.value), self._current.pop()
        if self.state:
            self._write(place, value, assignment)
        return old if assignment.yields_old_value else value

    def _can_follow(self, call: code.Call) -> bool:
        function, effects = call.function, self.facts.effects
        self._calls += 1
        return (
            function.body is not None
            and self.depth < _DEEPEST_CALL
            and self._calls < _MOST_CALLS
            and not (function.in_library or effects.is_recursive(function))
            and (function.is_constructor or not function.returns_reference)
            and not any(isinstance(p.type, types.Pointer) for p in function.parameters)
        )

    def _call(self, call: code.Call) -> Value:
        assert self.state
        function, path, exits = call.function, self.state.path, self.exits
        bound: dict[Variable, Place | Value] = {}
        for parameter, given in reversed(
            list(zip(function.parameters, call.arguments, strict=True))
        ):
            place = self._place(given) if parameter.reference else None
            bound[parameter] = place or self.value(given)
            is_lost = parameter.reference and not (
                place or isinstance(given, code.Blank | code.Made)
            )
            if is_lost and parameter in self.facts.effects.functions[function].writes:
                return self._forget(call)
        for parameter, each in bound.items() if self.state else ():
            self._aliases[parameter] = each if isinstance(each, tuple) else None
            if not isinstance(each, tuple):
                self.state.values[parameter] = each
        outer, self._leaving[code.Return] = self._leaving[code.Return], []
        self.depth += 1
        self.run(function.body or ())
        self.depth -= 1
        result = self._gather(code.Return, path, exits)
        self._leaving[code.Return] = outer
        if function.is_constructor and self.state:
            this = function.parameters[0]
            return self._read(self._aliases[this] or (this, ()))
        return result
