"""Expressions with side effects become statements, in the order that g++ evaluates them.

    a[i++] += f(ran(1), ran(2));        second = ran(2)
                                        change = f(ran(1), second)
                                        i_before = i
                                        i = i + 1
                                        a[i_before] += change

Afterwards an `Assign` is only ever a whole statement, and there is no `After`.
"""

import contextlib
import dataclasses
from collections.abc import Callable, Sequence

from lplusc.compiler.analyse.effects import EffectAnalysis, Effects
from lplusc.compiler.ir import arithmetic, types
from lplusc.compiler.ir.code import (
    AddressOf,
    After,
    Assign,
    Binary,
    Blank,
    Block,
    Call,
    Choice,
    Constant,
    ContextTest,
    Convert,
    Current,
    Declare,
    Effect,
    Element,
    Evaluate,
    Expression,
    Format,
    Guard,
    If,
    Logical,
    Member,
    Name,
    Routine,
    RoutineCall,
    Statement,
    Temporary,
    Text,
    Throw,
    Unary,
    Variable,
    children,
    is_place,
    walk,
)

Out = list[Statement]
_HAS_THROWN = Routine("has_thrown", takes_run=True)
_CALLS = (Call, RoutineCall, ContextTest, Format)


def negated(condition: Expression) -> Expression:
    if isinstance(condition, Unary):
        return condition.operand
    return Unary(types.BOOL, condition.span, "!", condition)


class Flattener:
    """Each method appends to `out` what must run first, and gives the expression that remains."""

    def __init__(self, effects: EffectAnalysis, lower: Callable[[Block], Out]) -> None:
        self.effects, self.lower = effects, lower
        self.temporaries: set[Variable] = set()
        self.endings: list[tuple[Declare, Block]] | None = None
        """In a full expression: what marks each temporary object as built, and what ends it."""
        self.may_throw = True

    def whole(
        self, act: Callable[[Out], Expression | None], out: Out, as_place: bool = False
    ) -> Expression | None:
        """A full expression, at whose end its temporary objects are destroyed."""
        if self.endings is not None:
            return act(out)
        endings = self.endings = []
        inner = Out()
        value = act(inner)
        self.endings = None
        if not endings:
            out += inner
            return value
        value = value and self.copied(value, inner, as_place)
        throws, cleanup = any(isinstance(code, Throw) for code in walk(inner)), Out()
        for mark, ending in reversed(endings):
            if mark in inner and not throws:
                inner.remove(mark)
                cleanup += self.ending(ending)
            else:
                out.append(Declare(mark.span, mark.variable))
                is_built = Name(types.BOOL, mark.span, mark.variable)
                cleanup.append(If(mark.span, is_built, tuple(self.ending(ending))))
        out.append(Guard(endings[0][0].span, tuple(inner), tuple(cleanup)))
        return value

    def ending(self, cleanup: Block) -> Out:
        """No exception leaves a destructor."""
        kept, self.may_throw = self.may_throw, False
        lowered = self.lower(cleanup)
        self.may_throw = kept
        return lowered

    def copied(self, value: Expression, out: Out, as_place: bool) -> Expression:
        """`value` where no destructor can change it."""
        is_struct = types.is_aggregate(value.type)
        if as_place or not is_struct:
            return self.held(value, out, "value", as_place)
        if isinstance(value, Name) and not value.variable.reference:
            return value
        temporary = self.temporary("value", value)
        out.append(Declare(value.span, temporary.variable, value))
        return temporary

    def discard(self, expression: Expression, out: Out) -> None:
        span = expression.span
        match expression:
            case Assign():
                self._assign(expression, out, wanted=False)
            case Temporary():
                self.value(expression, out)
            case After(statements=statements, value=value):
                out += self.lower(statements)
                self.discard(value, out)
            case Choice(condition=condition, if_true=first, if_false=second):
                branches = [tuple(self.lower((Evaluate(span, side),))) for side in (first, second)]
                out.append(If(span, self.value(condition, out), *branches))
            case Logical(operator=symbol, left=left, right=right):
                test = self.value(left, out)
                rest = tuple(self.lower((Evaluate(span, right),)))
                out.append(If(span, test if symbol == "&&" else negated(test), rest))
            case _ if isinstance(expression, _CALLS):
                if isinstance(remaining := self.value(expression, out), _CALLS):
                    out.append(Evaluate(span, remaining))
            case _:
                for child in children(expression):
                    assert isinstance(child, Expression)
                    self.discard(child, out)

    def value(self, expression: Expression, out: Out, as_place: bool = False) -> Expression:
        replace = dataclasses.replace
        match expression:
            case Assign():
                return self._assign(expression, out, wanted=True)
            case After(statements=statements, value=value):
                out += self.lower(statements)
                if isinstance(expression, Temporary) and expression.cleanup:
                    assert self.endings is not None
                    true = Constant(types.BOOL, expression.span, 1)
                    mark = Declare(true.span, self.temporary("is_built", true).variable, true)
                    out.append(mark)
                    self.endings.append((mark, expression.cleanup))
                return self.value(value, out, as_place)
            case Choice():
                return self._choice(
                    expression, out, as_place or types.is_aggregate(expression.type)
                )
            case Logical():
                return self._logical(expression, out)
            case Member(base=base):
                return replace(expression, base=self.value(base, out))
            case Element(base=base, index=index):
                base, index = self.in_order([base, index], out)
                if isinstance(base.type, types.Pointer) and _has_call(base):
                    base = self.held(base, out, "pointer")  # Its bounds check names it again.
                return replace(expression, base=base, index=index)
            case AddressOf(place=place):
                return replace(expression, place=self.value(place, out, as_place=True))
            case Convert(operand=operand) | Unary(operand=operand):
                return _folded(replace(expression, operand=self.value(operand, out)))
            case Binary(left=left, right=right):
                if _is_current(left):
                    right = self.value(right, out)
                    right = self.held(right, out, "change") if self._is_impure(right) else right
                else:
                    left, right = self.in_order([left, right], out)
                return _folded(replace(expression, left=left, right=right))
            case Call(function=function, arguments=arguments):
                places = [parameter.reference for parameter in function.parameters]
                flat = self._right_to_left(arguments, places, out, expression.in_order)
                return self._checked(replace(expression, arguments=flat), out)
            case ContextTest(arguments=arguments):
                places = [True] * len(arguments)
                return replace(expression, arguments=self.in_order(arguments, out, places))
            case RoutineCall(arguments=arguments) if _has(arguments, Format):
                # The text waits in a buffer, so it must be formatted last.
                return replace(expression, arguments=self.in_order(arguments, out))
            case RoutineCall(arguments=arguments) | Format(arguments=arguments):
                places = [False] * len(arguments)
                return replace(expression, arguments=self._right_to_left(arguments, places, out))
        return expression

    def in_order(
        self, operands: Sequence[Expression], out: Out, places: Sequence[bool] = ()
    ) -> tuple[Expression, ...]:
        places = places or [False] * len(operands)
        done: list[Expression] = []
        for operand, as_place in zip(operands, places, strict=True):
            before: Out = []
            flat = self.value(operand, before, as_place)
            if before:
                done = [self.held(e, out, "operand", p) for e, p in zip(done, places, strict=False)]
            out += before
            done.append(flat)
        return tuple(done)

    def _right_to_left(
        self, arguments: Sequence[Expression], places: Sequence[bool], out: Out, first: int = 0
    ) -> tuple[Expression, ...]:
        """But for the `first` so many."""
        if len(arguments) < max(2, first + 1) or not _has(arguments, Assign, After, *_CALLS):
            return self.in_order(arguments, out, places)
        order = [*range(first), *reversed(range(first, len(arguments)))]
        effects = [self.effects.of([argument]) for argument in arguments]
        done = list(arguments)
        for turn, place in enumerate(order):
            done[place] = self.value(arguments[place], out, places[place])
            later = (effects[other] for other in order[turn + 1 :])
            if any(_conflict(effects[place], other, self.effects.hides_writes) for other in later):
                done[place] = self.held(done[place], out, "argument", places[place])
        return tuple(done)

    def _checked(self, call: Call, out: Out) -> Expression:
        """A call that may throw stands alone, so that nothing runs between it and the handler."""
        if not (self.may_throw and self.effects.may_throw(call.function)):
            return call
        span, result = call.span, list[Expression]()
        if call.type == types.VOID:
            out.append(Evaluate(span, call))
        else:
            result.append(self.held(call, out, "returned", call.function.returns_reference))
        out.append(If(span, RoutineCall(types.BOOL, span, _HAS_THROWN, ()), (Throw(span),)))
        return result[0] if result else Constant(types.VOID, span, 0)

    def held(self, value: Expression, out: Out, name: str, as_place: bool = False) -> Expression:
        """`value` as it is now, whatever runs before it is used."""
        as_place |= types.is_aggregate(value.type)
        base = value
        while as_place and isinstance(base, Member):
            base = base.base
        if isinstance(base, Constant | Text | Blank):
            return value
        if isinstance(base, Name) and (as_place or base.variable in self.temporaries):
            return value
        temporary = self.temporary(name, value, as_place)
        out.append(Declare(value.span, temporary.variable, value))
        return temporary

    def temporary(self, name: str, like: Expression, reference: bool = False) -> Name:
        variable = Variable(name, like.type, like.span, reference=reference)
        self.temporaries.add(variable)
        return Name(like.type, like.span, variable)

    def _is_impure(self, expression: Expression) -> bool:
        if not _has_call(expression):
            return False
        effects = self.effects.of([expression])
        return _acts(effects) or (self.effects.hides_writes and bool(effects.stores))

    def _assign(self, assign: Assign, out: Out, wanted: bool) -> Expression:
        value, before = self.value(assign.value, out), Out()
        target = self.value(assign.target, before, as_place=True)
        updates = _has([value], Current)
        if wanted or (updates and self._is_impure(target)):
            target = self.held(target, before, "target", as_place=True)
        if before and not updates:
            value = self.held(value, out, "value")
        out += before
        result = target
        if wanted and assign.yields_old_value:
            name = f"{target.variable.name}_before" if isinstance(target, Name) else "before"
            result = self.temporary(name, target)
            out.append(Declare(assign.span, result.variable, target))
        out.append(Evaluate(assign.span, Assign(assign.type, assign.span, target, value)))
        return result

    def _choice(self, choice: Choice, out: Out, as_place: bool) -> Expression:
        condition, span = self.value(choice.condition, out), choice.span
        as_place = as_place and (is_place(choice) or types.is_aggregate(choice.type))
        blocks = Out(), Out()
        first = self.value(choice.if_true, blocks[0], as_place)
        second = self.value(choice.if_false, blocks[1], as_place)
        if choice.type == types.VOID:
            sides = [
                (*block, Evaluate(span, side)) if isinstance(side, _CALLS) else tuple(block)
                for block, side in zip(blocks, (first, second), strict=True)
            ]
            out.append(If(span, condition, *sides))
            return Constant(types.VOID, span, 0)
        if not any(blocks):
            return Choice(choice.type, span, condition, first, second)
        result = self.temporary("chosen", choice, as_place)
        blocks[0].append(Declare(span, result.variable, first))
        blocks[1].append(Declare(span, result.variable, second))
        out.append(If(span, condition, tuple(blocks[0]), tuple(blocks[1])))
        return result

    def _logical(self, logical: Logical, out: Out) -> Expression:
        left, span, before = self.value(logical.left, out), logical.span, Out()
        right = self.value(logical.right, before)
        if not before:
            return Logical(types.BOOL, span, logical.operator, left, right)
        result = self.temporary("holds", logical)
        out.append(Declare(span, result.variable, left))
        test = result if logical.operator == "&&" else negated(result)
        out.append(If(span, test, (*before, Declare(span, result.variable, right))))
        return result


def _has(expressions: Sequence[Expression], *kinds: type) -> bool:
    return any(isinstance(code, kinds) for code in walk(expressions))


def _has_call(expression: Expression) -> bool:
    return _has([expression], *_CALLS)


def _is_current(expression: Expression) -> bool:
    return isinstance(
        expression.operand if isinstance(expression, Convert) else expression, Current
    )


def _acts(effects: Effects) -> bool:
    return bool(effects.writes) or any(
        action not in Effect.ONLY_READS for action in effects.actions
    )


def _conflict(first: Effects, second: Effects, hides_writes: bool) -> bool:
    """Whether it may matter which of two expressions is evaluated first."""

    def is_shared(variable: Variable) -> bool:
        return variable.is_global or variable.reference or isinstance(variable.type, types.Pointer)

    for one, other in ((first, second), (second, first)):
        if _acts(one) and one.actions and other.actions:
            return True
        if hides_writes and one.stores and other.reads:
            return True
        if one.writes.keys() & other.reads.keys():
            return True
        if one.writes and any(is_shared(v) and not v.readonly for v in other.reads):
            return True
        if any(is_shared(v) and not v.is_global for v in one.writes) and other.reads:
            return True
    return False


def _folded(expression: Expression) -> Expression:
    """Python would fold integer constants itself, and without overflow. What overflows is left to
    the run, which warns if it gets there."""
    type_ = expression.type
    if not isinstance(type_, types.Number):
        return expression
    with contextlib.suppress(arithmetic.Undefined):
        match expression:
            case Convert(operand=Constant(value=value)):
                result = arithmetic.converted(value, type_)
                if type_ != types.INT or result == int(value):
                    return Constant(type_, expression.span, result)
            case Unary(operator=symbol, operand=Constant(value=value)):
                if not arithmetic.overflows(symbol, 0, value, type_):
                    return Constant(type_, expression.span, arithmetic.unary(symbol, value, type_))
            case Binary(operator=symbol, left=Constant() as left, right=Constant() as right):
                if not (
                    type_.floating or arithmetic.overflows(symbol, left.value, right.value, type_)
                ):
                    count = right.value % type_.bits if symbol in ("<<", ">>") else right.value
                    return Constant(
                        type_, expression.span, arithmetic.binary(symbol, left.value, count, type_)
                    )
    return expression
