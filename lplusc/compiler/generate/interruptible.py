"""Which loops must count their turns, so that Ctrl-C and progress get through a long one."""

from lplusc.compiler.analyse.effects import EffectAnalysis
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Assign,
    Binary,
    Call,
    Constant,
    Continue,
    Count,
    Current,
    Evaluate,
    Expression,
    Loop,
    Name,
    Statement,
    Variable,
    completes,
    walk,
)

LONGEST_UNCOUNTED_LOOP = 16
LONGEST_PREPAID_LOOP = 1 << 16


def cost_in_advance(count: Count, turns: int | None) -> int | None:
    """What to count before the loop. None if each turn must count, which prevents vectorising."""
    if turns is None or turns > LONGEST_PREPAID_LOOP:
        return None
    return max(turns, 0) if turns > LONGEST_UNCOUNTED_LOOP or _may_nest(count) else 0


def must_count_turns(loop: Loop, effects: EffectAnalysis, boxed: set[Variable]) -> bool:
    """For a lowered loop. `boxed` are the variables that have other names."""
    if any(isinstance(code, Continue) for code in walk(loop.body)):
        return True
    return completes(loop.body) and (_may_nest(loop) or not _uses_up_digits(loop, effects, boxed))


def _may_nest(loop: Loop | Count) -> bool:
    return any(isinstance(code, Loop | Count | Call) for code in walk(loop.body))


def _uses_up_digits(loop: Loop, effects: EffectAnalysis, boxed: set[Variable]) -> bool:
    """`while (n > 0) { ...; n >>= 1; }` and its like end within 64 turns."""
    match loop.condition:
        case Binary(operator=">", left=Name(variable=number), right=Constant(value=0)):
            pass
        case _:
            return False
    if number.is_global or number.reference or number in boxed or not types.is_integer(number.type):
        return False
    others = [statement for statement in loop.body if not _shortens(statement, number)]
    return len(others) < len(loop.body) and number not in effects.of(others).writes


def _shortens(statement: Statement, number: Variable) -> bool:
    def is_number(operand: Expression) -> bool:
        return isinstance(operand, Current) or (
            isinstance(operand, Name) and operand.variable is number
        )

    match statement:
        case Evaluate(expression=Assign(target=Name() as target, value=Binary() as value)):
            if is_number(target) and is_number(value.left) and isinstance(value.right, Constant):
                by = value.right.value
                return (value.operator == ">>" and 0 < by < 32) or (
                    value.operator == "/" and by > 1
                )
    return False
