"""Whether a lone module's events may be guessed ahead, as `runtime/lookahead.py` describes.

Its rules then run on counts that may never arise, so they must not be able to fail or to loop. And
nothing that happens between two events may bear on the second.
"""

from collections.abc import Sequence

from lplusc.compiler.analyse.program_facts import ProgramFacts, code_between_steps
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Binary,
    Call,
    Code,
    Constant,
    Effect,
    Element,
    Goto,
    Loop,
    RoutineCall,
    Throw,
    completes,
    walk,
)
from lplusc.compiler.ir.program import Rule


def may_look_ahead(facts: ProgramFacts, rules: Sequence[Rule]) -> bool:
    """`rules` are all of a group's for the module, and have no side effects."""
    program = facts.program
    bodies = [statement for rule in rules for statement in rule.body]
    own, between = facts.effects.of(bodies), facts.effects.of(code_between_steps(program))
    bodies += [statement for function in own.calls for statement in function.body or ()]
    return (
        all(len(rule.patterns) == 1 for rule in rules)
        and all(always_ends_well(facts, code) for code in walk(bodies))
        and all(action in Effect.ONLY_READS for action in between.actions)
        and own.reads.keys().isdisjoint(v for v in between.writes if v.is_global)
        and not facts.stores_pointers
        and not facts.query_pass
        and not any(rule.kind == "decomposition" for rule in program.rules)
    )


def always_ends_well(facts: ProgramFacts, code: Code) -> bool:
    """Whether this node, apart from its children, cannot fail or go on for ever."""
    match code:
        case Element(base=base, index=Constant(value=index)):
            return isinstance(base.type, types.Array) and 0 <= index < base.type.length
        case Binary(operator="/" | "%", right=divisor) if types.is_integer(code.type):
            return isinstance(divisor, Constant) and divisor.value != 0
        case Call(function=function):
            may_not_return = function.result != types.VOID and completes(function.body or ())
            return not (may_not_return or facts.effects.is_recursive(function))
        case RoutineCall(routine=routine):
            return not routine.takes_run
    return not isinstance(code, Element | Loop | Goto | Throw)
