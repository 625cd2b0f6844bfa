"""The sums that step a `float` on, and so go wrong if it is too large to move.

    produce X(n + 1);        t += DT;        float next = n - burst; produce X(next);

A sum counts only if it goes back to where its first term came from, and adds nothing but *steps*:
integers, constants and plain variables. So `1 + x` in a rate law does not, nor does Euler's
`x += DT * (1 - x)`, whose change rightly fades away.
"""

import functools
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from lplusc.compiler.analyse.overflows import own_code
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Assign,
    Binary,
    Call,
    Choice,
    Constant,
    Convert,
    Current,
    Declare,
    Element,
    Emit,
    Expression,
    Member,
    Module,
    Name,
    Return,
    RoutineCall,
    Unary,
    Variable,
    walk,
)

_CLAMPS = ("min", "max", "fmin", "fmax", "fminf", "fmaxf")
_MOST_VISITS = 200
"""Of expressions, in following one stored value back."""


@dataclass(frozen=True)
class Step:
    is_left: bool
    is_fixed: bool
    """Whether it is a constant or an integer. Any other may be a change that fades."""


def float_steps(facts: ProgramFacts) -> dict[object, Step]:
    """By the identity of each sum."""
    finder = _Finder(facts)
    for function, block in own_code(facts):
        for code in walk(block) if function is None or not function.in_library else ():
            if isinstance(code, Assign) and code.type == types.FLOAT:
                finder.follow(code.value, functools.partial(_is_same, target=code.target))
            elif isinstance(code, Emit):
                for number, argument in enumerate(code.arguments):
                    # In X(k + n, k) both terms are parameters. That of the same place wins.
                    for among in (None, (code.module, number)) * (argument.type == types.FLOAT):
                        finder.follow(argument, functools.partial(finder.is_parameter, among))
    return finder.steps


def _is_same(place: Expression, target: Expression) -> bool:
    """Or the same part of another object, as in `next.count = old.count + 1`."""
    match place, target:
        case Current(), _:
            return True
        case Name(variable=first), Name(variable=second):
            return first is second
        case Member(field=one), Member(field=other):
            return one is other
        case Element(base=one_array), Element(base=other_array):
            return _is_same(one_array, other_array)
    return False


class _Finder:
    def __init__(self, facts: ProgramFacts) -> None:
        self._changing = facts.changing
        rules = facts.program.rules
        self._parameters = {
            variable: (pattern.module, number)
            for rule in rules
            for pattern in rule.predecessor
            for number, variable in enumerate(pattern.variables)
        }
        self._values: dict[Variable, list[Expression]] = defaultdict(list)
        """All that is given to each local, or parameter of a function."""
        for code in walk(statement for _, block in own_code(facts) for statement in block):
            match code:
                case Declare(variable=variable, initial=Expression() as value) | Assign(
                    target=Name(variable=variable), value=value
                ) if not variable.is_global:
                    self._values[variable].append(value)
        self.steps: dict[object, Step] = {}
        self._visits = 0

    def is_parameter(self, among: tuple[Module, int] | None, place: Expression) -> bool:
        while isinstance(place, Member | Element):
            place = place.base
        found = self._parameters.get(place.variable) if isinstance(place, Name) else None
        return found is not None and among in (None, found)

    def follow(self, value: Expression, is_origin: Callable[[Expression], bool]) -> None:
        self._visits = 0
        for sums in self._ways_back(value, is_origin, {}):
            self.steps |= sums

    def _ways_back(
        self,
        value: Expression,
        is_origin: Callable[[Expression], bool],
        arguments: Mapping[Variable, Expression],
    ) -> Iterator[dict[object, Step]]:
        """The sums on each way from `value` to its origin."""
        self._visits += 1
        if self._visits > _MOST_VISITS or value.type not in (types.FLOAT, types.DOUBLE):
            return
        if is_origin(value):
            yield {}
            return
        sources: list[Expression] = []
        match value:
            case Binary(operator="+" | "-", left=left, right=right):
                for total, step in [(right, left)] * (value.operator == "+") + [(left, right)]:
                    is_left = step is left
                    if self._is_step(step, arguments) and not (is_left and _has_call(value)):
                        own = {value.identity: Step(is_left, self._is_fixed(step))}
                        yield from (own | s for s in self._ways_back(total, is_origin, arguments))
            case Convert(operand=operand):
                sources = [operand]
            case Choice(if_true=first, if_false=second):
                sources = [first, second]
            case RoutineCall(routine=routine) if routine.name in _CLAMPS:
                sources = list(value.arguments)
            case Call(function=function) if not function.in_library:
                given = zip(function.parameters, value.arguments, strict=True)
                arguments = {**dict(given), **arguments}
                returns = (code for code in walk(function.body or ()) if isinstance(code, Return))
                sources = [code.value for code in returns if code.value]
            case Name(variable=variable):
                sources = self._sources(variable, arguments)
        for source in sources:
            yield from self._ways_back(source, is_origin, arguments)

    def _sources(
        self, variable: Variable, arguments: Mapping[Variable, Expression]
    ) -> list[Expression]:
        given = [arguments[variable]] if variable in arguments else []
        return given + self._values.get(variable, [])

    def _is_fixed(self, step: Expression) -> bool:
        match step:
            case Constant():
                return True
            case Name(variable=variable) if variable.is_global:
                return variable not in self._changing
            case Name(variable=variable) if variable.readonly and variable in self._values:
                return all(map(self._is_fixed, self._values[variable]))
            case Convert(operand=operand) | Unary(operand=operand):
                return types.is_integer(operand.type) or self._is_fixed(operand)
            case Binary(left=first, right=second) | Choice(if_true=first, if_false=second):
                return all(self._is_fixed(side) and not _varies(side) for side in (first, second))
        return False

    def _is_step(self, step: Expression, arguments: Mapping[Variable, Expression]) -> bool:
        self._visits += 1
        if self._visits > _MOST_VISITS:
            return False
        if self._is_fixed(step):
            return True
        match step:
            case Convert(operand=operand) | Unary(operand=operand):
                return self._is_step(operand, arguments)
            case Binary(operator="+" | "-", left=first, right=second) | Choice(
                if_true=first, if_false=second
            ):
                return self._is_step(first, arguments) and self._is_step(second, arguments)
            case Name(variable=variable):
                return all(self._is_step(s, arguments) for s in self._sources(variable, arguments))
        return isinstance(step, Member | Element)


def _varies(operand: Expression) -> bool:
    """An integer is a step, but a fraction of one is not."""
    names = (code.variable for code in walk([operand]) if isinstance(code, Name))
    return _has_call(operand) or any(types.is_integer(v.type) and not v.readonly for v in names)


def _has_call(expression: Expression) -> bool:
    return any(isinstance(code, Call | RoutineCall) for code in walk([expression]))
