"""Which loops must count their turns, so that Ctrl-C and progress get through a long one."""

from lplusc.compiler.analyse.effects import EffectAnalysis
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Assign,
    Binary,
    Call,
    Constant,
    Continue,
    Convert,
    Count,
    Current,
    Evaluate,
    Expression,
    Function,
    Loop,
    Name,
    Statement,
    Variable,
    completes,
    walk,
)

_OVER_CONTAINERS = ("/algorithm.h", "/vector.h", "/string.h", "/cstring.h")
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


def may_count_afterwards(
    loop: Loop | Count, function: Function | None, boxed: set[Variable]
) -> bool:
    """Whether this innermost loop must end. A count in each turn may call the host, so it would
    make every turn load each container's address and size again."""
    inner = list(walk(loop.body))
    if any(isinstance(code, Loop | Count) for code in inner):
        return False
    if isinstance(loop, Count) or (
        function and function.in_library and function.span.file.name.endswith(_OVER_CONTAINERS)
    ):
        return True
    match loop.condition:
        case Binary(operator="<" | "<=" | ">" | ">=" as sign, left=Name() as left, right=limit):
            counter = left.variable
        case Binary(operator="<" as sign, left=Convert(operand=Name() as left), right=limit):
            counter = left.variable
        case _:
            return False
    if (
        counter.is_global
        or counter.reference
        or counter in boxed
        or not types.is_integer(counter.type)
    ):
        return False
    steps = [
        c.value
        for c in inner
        if isinstance(c, Assign) and getattr(c.target, "variable", None) is counter
    ]
    last = loop.body[-1] if loop.body else None
    if not (
        steps
        and isinstance(last, Evaluate)
        and getattr(last.expression, "value", None) is steps[-1]
    ):
        return False
    if any(isinstance(code, Continue) for code in inner) or len(steps) > 1:
        return False
    match steps[0]:
        case Binary(operator=step, left=Current(), right=Constant(value=1)):
            if step != {"<": "+", ">": "-"}[sign[0]]:
                return False
        case _:
            return False
    # Whatever the limit, an index that keeps growing or falling leaves its container.
    indices = (c.arguments[-1] for c in inner if isinstance(c, Call) and _is_subscript(c.function))
    is_index = any(getattr(code, "variable", None) is counter for code in walk(indices))
    return is_index or (counter.type == limit.type == types.INT and len(sign) == 1)


def _is_subscript(function: Function) -> bool:
    name = function.name
    return function.in_library and name.startswith("vector<") and name.endswith("operator[]")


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
