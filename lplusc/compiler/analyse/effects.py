"""What code reads, writes and does, through every call.

To write through a pointer or a reference is to write the variable that it came from. An address
that we lose sight of counts as written where it is taken.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from lplusc.common.source.spans import Span
from lplusc.compiler.ir.code import (
    AddressOf,
    After,
    Assign,
    Binary,
    Call,
    Choice,
    Code,
    ContextTest,
    Convert,
    Declare,
    Effect,
    Element,
    Emit,
    Expression,
    Function,
    Member,
    Name,
    Propensity,
    Return,
    RoutineCall,
    Throw,
    Variable,
    children,
    walk,
)
from lplusc.compiler.ir.types import Pointer


@dataclass
class Effects:
    """Each fact comes with the first place that shows it."""

    reads: dict[Variable, Span] = field(default_factory=dict)
    writes: dict[Variable, Span] = field(default_factory=dict)
    addresses: dict[Variable, Span] = field(default_factory=dict)
    actions: dict[Effect, Span] = field(default_factory=dict)
    calls: dict[Function, Span] = field(default_factory=dict)
    stores: dict[None, Span] = field(default_factory=dict)
    """Whether it writes through any pointer."""

    def absorb(self, callee: "Effects") -> None:
        """Add what a caller can notice of `callee`."""
        pairs = (self.reads, callee.reads), (self.writes, callee.writes)
        for own, theirs in (*pairs, (self.addresses, callee.addresses)):
            own.update({v: at for v, at in theirs.items() if v.is_global and v not in own})
        self.actions = callee.actions | self.actions
        self.calls = callee.calls | self.calls
        self.stores = self.stores or callee.stores

    def at(self, span: Span) -> "Effects":
        """The same facts, as shown by one place: a call of the library."""
        return Effects(*(dict.fromkeys(facts, span) for facts in vars(self).values()))

    @property
    def size(self) -> int:
        return sum(len(facts) for facts in vars(self).values())


class EffectAnalysis:
    def __init__(self, functions: Iterable[Function], hides_writes: bool = False) -> None:
        self.hides_writes = hides_writes
        """Whether a call may write what it is not given, through the heap or an object."""
        self.functions = {function: Effects() for function in functions}
        callees = {
            function: dict.fromkeys(
                c.function for c in walk(function.body or ()) if isinstance(c, Call)
            )
            for function in self.functions
        }
        order, stale = _callees_first(callees), set(callees)
        callers: dict[Function, list[Function]] = {}
        for function, called in callees.items():
            for callee in called:
                callers.setdefault(callee, []).append(function)
        while stale:  # Recursion needs a fixed point.
            for function in order:
                if function in stale:
                    stale.remove(function)
                    known = self.functions[function]
                    found = self.functions[function] = self.of(function.body or (), function)
                    stale.update(callers.get(function, ()) if found.size > known.size else ())

    def may_throw(self, function: Function) -> bool:
        return Effect.THROWS in self.functions[function].actions

    def of(
        self, code: Iterable[Code], function: Function | None = None, *, successors: bool = True
    ) -> Effects:
        """Without `successors`, those of `propensity` statements are left out."""
        walker = _Walker(self.functions, function, successors)
        for item in code:
            walker.visit(item)
        walker.settle_aliases()
        return walker.effects

    def is_recursive(self, function: Function) -> bool:
        return function in self.functions[function].calls


def _callees_first(callees: Mapping[Function, Iterable[Function]]) -> list[Function]:
    order, seen = [], set()
    waiting = [(function, False) for function in reversed(list(callees))]
    while waiting:
        function, is_done = waiting.pop()
        if is_done:
            order.append(function)
        elif function not in seen and function in callees:
            seen.add(function)
            waiting += [(function, True), *((callee, False) for callee in callees[function])]
    return order


def _is_behind_pointer(place: Expression) -> bool:
    while isinstance(place, Member | Element) and not isinstance(place.base.type, Pointer):
        place = place.base
    return not isinstance(place, Name)


def roots(expression: Expression) -> Iterator[Variable]:
    """The variables in which a place, or a pointer's target, may lie."""
    match expression:
        case Name(variable=variable):
            yield variable
        case Member(base=inner) | Element(base=inner) | AddressOf(place=inner):
            yield from roots(inner)
        case Binary(left=inner) | After(value=inner) | Assign(target=inner):
            yield from roots(inner)
        case Convert(type=Pointer(), operand=inner):
            yield from roots(inner)
        case Choice(if_true=first, if_false=second):
            yield from roots(first)
            yield from roots(second)


def _is_writable_pointer(expression: Expression) -> bool:
    return isinstance(expression.type, Pointer) and not expression.type.readonly


class _Walker:
    def __init__(
        self, functions: dict[Function, Effects], function: Function | None, successors: bool
    ) -> None:
        self.functions, self.function, self.successors = functions, function, successors
        self.effects = Effects()
        self._aliases: list[tuple[Variable, Expression]] = []

    def settle_aliases(self) -> None:
        """What a local reference or pointer was bound to is written only if that local is."""
        for alias, place in reversed(self._aliases):
            if alias in self.effects.writes:
                self._bind(place, True, itself=alias.reference)

    def visit(self, code: Code) -> None:
        effects = self.effects
        match code:
            case Name() | AddressOf() if isinstance(code.type, Pointer):
                self._follow(code)
                return self._bind(code, _is_writable_pointer(code), itself=False)
            case Name(variable=variable):
                effects.reads.setdefault(variable, code.span)
            case Element(base=base, index=index):
                self._follow(base)
                return self.visit(index)
            case Call():
                return self._call(code)
            case RoutineCall(routine=routine, arguments=arguments):
                if routine.effect:
                    effects.actions.setdefault(routine.effect, code.span)
                for number, argument in enumerate(arguments):
                    self._follow(argument)
                    if routine.writes_first and number == 0:
                        self._write(argument)
                        effects.stores = effects.stores or {None: code.span}
                return None
            case Assign(target=target):
                self._write(target)
                if _is_behind_pointer(target):
                    effects.stores = effects.stores or {None: code.span}
            case Throw():
                effects.actions.setdefault(Effect.THROWS, code.span)
            case Declare(variable=variable, initial=Expression() as place) if variable.reference:
                self._bind(place, False)
                self._aliases += [(variable, place)] * (not variable.readonly)
            case Declare(variable=variable, initial=AddressOf() as pointer):
                self._follow(pointer)
                self._aliases += [(variable, pointer)] * _is_writable_pointer(pointer)
                return self._bind(pointer, False)
            case Return(value=Expression() as place) if self.function:
                if self.function.returns_reference:
                    self._bind(place, not self.function.result_readonly)
            case ContextTest(arguments=places):
                effects.actions.setdefault(Effect.CONTEXT, code.span)
                for place in places:
                    self._bind(place, True)
            case Emit():
                effects.actions.setdefault(Effect.EMITS, code.span)
            case Propensity(rate=rate) if not self.successors:
                return self.visit(rate)
        for child in children(code):
            self.visit(child)

    def _follow(self, pointer: Expression) -> None:
        """Visit a pointer whose use is in sight, so that it does not count as lost."""
        match pointer:
            case Name(variable=variable):
                self.effects.reads.setdefault(variable, pointer.span)
            case AddressOf(place=place):
                self.visit(place)
            case Binary(left=left, right=right) if isinstance(pointer.type, Pointer):
                self._follow(left)
                self.visit(right)
            case _:
                self.visit(pointer)

    def _write(self, place: Expression) -> None:
        for variable in roots(place):
            self.effects.writes.setdefault(variable, place.span)

    def _bind(self, place: Expression, writable: bool, itself: bool = True) -> None:
        """Note that `place` gains another name: or unless `itself`, what it points to does."""
        if not (isinstance(place, Name) and isinstance(place.type, Pointer) and not itself):
            for variable in roots(place):
                self.effects.addresses.setdefault(variable, place.span)
        if writable:
            self._write(place)
            if itself and _is_behind_pointer(place):
                self.effects.stores = self.effects.stores or {None: place.span}

    def _call(self, call: Call) -> None:
        callee = self.functions.get(call.function, Effects())
        for parameter, argument in zip(call.function.parameters, call.arguments, strict=True):
            if parameter.reference:
                self.visit(argument)
                self._bind(argument, parameter in callee.writes and not parameter.readonly)
            elif isinstance(parameter.type, Pointer):
                self._follow(argument)
                writable = parameter in callee.writes and not parameter.type.readonly
                self._bind(argument, writable, itself=False)
            else:
                self.visit(argument)
        self.effects.calls.setdefault(call.function, call.span)
        self.effects.absorb(callee.at(call.span) if call.function.in_library else callee)
