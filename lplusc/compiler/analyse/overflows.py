"""The signed arithmetic whose overflow deserves a warning: all that is not evidently meant to wrap.

propensity a * b * K                    a * b is checked
seed = seed * 1103515245 + 12345;       neither operation is
"""

from collections.abc import Iterator, Mapping

from lplusc.compiler.analyse.program_facts import ProgramFacts, single_code
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Assign,
    Binary,
    Block,
    Code,
    Constant,
    Convert,
    Current,
    Declare,
    Element,
    Evaluate,
    Expression,
    Function,
    Loop,
    Member,
    Name,
    Operation,
    Unary,
    Variable,
    children,
    walk,
)
from lplusc.compiler.ir.types import Field, Number

LEAST_SCRAMBLING_FACTOR = 1 << 20
LEAST_FEEDBACK_FACTOR = 31
"""Odd factors from these on are taken for a hash's: anywhere, and in `h = h * 31 + c`."""

_HASH_WORDS = ("hash", "checksum")
_LIBRARY_ARITHMETIC = frozenset(
    "accumulate inner_product iota adjacent_difference __sum plus minus multiplies negate".split()
)
"""These work on the model's numbers. The rest of the library only counts its own items."""

Holder = Variable | Field | None


def own_code(facts: ProgramFacts) -> Iterator[tuple[Function | None, Block]]:
    """Every block that can run, with its function if it is one's body."""
    program = facts.program
    depths = tuple(Evaluate(depth.span, depth) for depth in program.maximum_depth.values())
    yield None, (*single_code(program), *program.axiom, *depths)
    yield from ((None, program.controls.get(name, ())) for name in ("StartEach", "EndEach"))
    yield from ((None, rule.body) for rule in program.rules)
    for function in facts.functions:
        stem = function.name.removeprefix("std::").partition("<")[0].partition("::")[0]
        if stem in _LIBRARY_ARITHMETIC or not function.in_library:
            yield function, function.body or ()


def checked_operations(facts: ProgramFacts) -> frozenset[object]:
    """Their identities."""
    blocks = (block for owner, block in own_code(facts) if not _is_named_hash(owner))
    nodes = [code for block in blocks for code in walk(block)]
    spared = {*_Hashes(facts, nodes).operations(), *_bounded_steps(facts, nodes)}
    operations = (code for code in nodes if isinstance(code, Operation) and code not in spared)
    return frozenset(code.identity for code in operations if _may_overflow(code))


def _is_signed(type_: types.Type) -> bool:
    return type_ in (types.SHORT, types.INT, types.LONG)


def _may_overflow(operation: Operation) -> bool:
    match operation:
        case Convert(type=Number() as target, operand=Expression(type=Number() as source)):
            narrows = _is_signed(source) and source.bits > target.bits
            return _is_signed(target) and (narrows or source in (types.FLOAT, types.DOUBLE))
        case Unary(operator="-", operand=operand) | Binary(
            operator="+" | "-" | "*" | "/", left=operand
        ):
            return _is_signed(operation.type) and _is_signed(operand.type)
    return False


def _is_named_hash(named: Function | Holder) -> bool:
    return named is not None and any(word in named.name.lower() for word in _HASH_WORDS)


def _holder(place: Expression) -> Holder:
    match place:
        case Name(variable=variable):
            return variable
        case Member(field=field):
            return field
        case Element(base=base):
            return _holder(base)
    return None


def _chain(root: Expression) -> Iterator[Expression]:
    """The operations that make `root` and whose low bits need only their operands' low bits, and
    the operands at which those end."""
    pending = [root]
    while pending:
        yield (code := pending.pop())
        match code:
            case Binary(operator="+" | "-" | "*" | "<<" | "^" | "&" | "|") | Unary() | Convert():
                parts = (part for part in children(code) if isinstance(part, Expression))
                pending += (part for part in parts if types.is_integer(part.type))


class _Hashes:
    def __init__(self, facts: ProgramFacts, nodes: list[Code]) -> None:
        self._nodes = nodes
        self._stores = [store for code in nodes if (store := _store(code))]
        self._constants: Mapping[Holder, int] = {
            holder: int(value.value)
            for holder, value in self._stores
            if isinstance(holder, Variable) and isinstance(value, Constant)
            if holder.readonly or (holder.is_global and holder not in facts.changing)
        }

    def operations(self) -> Iterator[Expression]:
        inner: set[Expression] = set()
        for code in self._nodes:
            if isinstance(code, Operation) and types.is_integer(code.type):
                if _keeps_low_bits(code):
                    yield from _chain(code)
                elif code not in inner:
                    inner.update(chain := list(_chain(code)))
                    yield from chain if any(map(self._scrambles, chain)) else ()
        states = {holder for holder, value in self._stores if self._feeds_back(holder, value)}
        for holder, value in self._stores:
            if holder in states or _is_named_hash(holder):
                yield from _chain(value)

    def _factor(self, code: Expression) -> int:
        """The largest odd constant by which this multiplies, or 0."""
        if not (isinstance(code, Binary) and code.operator == "*"):
            return 0
        sides = map(_bare, (code.left, code.right))
        values = (
            int(side.value) if isinstance(side, Constant) else self._constants.get(_holder(side), 0)
            for side in sides
        )
        return max((abs(value) for value in values if value % 2), default=0)

    def _scrambles(self, code: Expression) -> bool:
        match code:
            case Binary(operator="^", left=left, right=right):
                return not any(isinstance(side, Constant) for side in (left, right))
            case Binary(operator="+" | "-", left=left, right=right):  # As in (h << 5) + h.
                return _is_shifted(left, right) or _is_shifted(right, left)
        return LEAST_SCRAMBLING_FACTOR <= self._factor(code) and not _is_all_ones(
            self._factor(code)
        )

    def _feeds_back(self, holder: Holder, value: Expression) -> bool:
        """Whether `holder` is the state of a hash or of a generator."""

        def is_state(code: Expression) -> bool:
            return isinstance(code, Current) or _holder(code) is holder

        chain = list(_chain(value))
        if holder is None or not any(map(is_state, chain)):
            return False
        products = (code for code in chain if self._factor(code) >= LEAST_FEEDBACK_FACTOR)
        grows = any(code is not value and any(map(is_state, _chain(code))) for code in products)
        return grows or any(map(self._scrambles, chain))


def _store(code: Code) -> tuple[Holder, Expression] | None:
    match code:
        case Assign(target=target, value=value) if types.is_integer(value.type):
            return _holder(target), value
        case Declare(variable=variable, initial=Expression() as value):
            return (variable, value) if types.is_integer(value.type) else None
    return None


def _bare(code: Expression) -> Expression:
    while isinstance(code, Convert) and types.is_integer(code.operand.type):
        code = code.operand
    return code


def _is_all_ones(factor: int) -> bool:
    """INT_MAX is a scale, not a hash's factor."""
    return factor & (factor + 1) == 0


def _is_shifted(shifted: Expression, other: Expression) -> bool:
    if not (isinstance(shifted, Binary) and shifted.operator == "<<"):
        return False
    holder = _holder(_bare(shifted.left))
    return holder is not None and (isinstance(other, Current) or _holder(_bare(other)) is holder)


def _keeps_low_bits(operation: Operation) -> bool:
    match operation:
        case Binary(operator="&" | "^"):
            return True
        case Convert(type=Number(family="unsigned", bits=bits), operand=operand, is_cast=True):
            return bits <= 8 * types.size_of(operand.type)
    return False


def _bounded_steps(facts: ProgramFacts, nodes: list[Code]) -> Iterator[Expression]:
    """The `i++` of `for (; i < n; i++)` and the `i--` of `for (; i >= 0; i--)` cannot overflow."""
    for loop in nodes:
        match loop:
            case Loop(
                condition=Binary(operator=test, left=Name(variable=counter), right=limit),
                step=[Evaluate(expression=Assign(target=Name() as target, value=Binary() as step))],
            ) if target.variable is counter and isinstance(step.left, Current):
                is_strict = len(test) == 1 or (isinstance(limit, Constant) and limit.value == 0)
                by_one = isinstance(step.right, Constant) and step.right.value == 1
                if is_strict and by_one and test[0] + step.operator in ("<+", ">-"):
                    if counter not in facts.effects.of(loop.body).writes:
                        yield step
