"""Faults that show only in the whole program, and warnings of what lpfg accepts in silence."""

import itertools

from lplusc.common import limits
from lplusc.common.source.diagnostics import Report
from lplusc.compiler.analyse.program_facts import ProgramFacts, single_code
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Block,
    Break,
    Call,
    Code,
    Constant,
    Continue,
    Declare,
    Effect,
    Guard,
    If,
    Propensity,
    Return,
    Switch,
    walk,
)
from lplusc.compiler.ir.program import Rule


def report_traps(facts: ProgramFacts, report: Report) -> None:
    _rule_actions_outside_rules(facts, report)
    _oversized_storage(facts, report)
    _unselected_groups(facts, report)
    gillespie_rules = [rule for rule in facts.program.rules if facts.program.is_gillespie(rule)]
    for place, rule in enumerate(gillespie_rules):
        _hidden_rules(rule, gillespie_rules[place + 1 :], report)
        _modules_before_propensity(facts, rule, report)
    for rule in facts.program.rules:
        if rule.right_is_new and rule.left_is_new:
            report.warning(
                rule.span, "this rule never applies: << needs a forward step and >> a backward one"
            )
        elif rule.right_is_new and "backward" not in facts.routines:
            message = (
                "this rule never applies: >> needs a backward step, and nothing calls Backward()"
            )
            report.warning(rule.span, message)


def _rule_actions_outside_rules(facts: ProgramFacts, report: Report) -> None:
    program = facts.program
    outside: list[Code] = [*single_code(program), *program.axiom, *program.maximum_depth.values()]
    outside += [statement for block in program.controls.values() for statement in block]
    for call in walk(outside):
        if isinstance(call, Call):
            actions = facts.effects.functions[call.function].actions
            for action, name in ((Effect.EMITS, "nproduce"), (Effect.CONTEXT, "a context test")):
                if action in actions:
                    message = f"{call.function.name} uses {name}, so only a rule can call it"
                    report.error(call.span, message, notes=[(actions[action], "used here")])


def _oversized_storage(facts: ProgramFacts, report: Report) -> None:
    program = facts.program
    variables = [item.variable for item in program.globals]
    blocks = [*(rule.body for rule in program.rules), *program.controls.values()]
    for function in facts.functions:
        declared = [
            code.variable for code in walk(function.body or ()) if isinstance(code, Declare)
        ]
        own = [variable for variable in function.parameters + declared if not variable.reference]
        variables += own
        size = sum(types.size_of(variable.type) for variable in own)
        if facts.effects.is_recursive(function) and size > limits.MAX_RECURSIVE_FRAME_BYTES:
            message = f"{function.name} is recursive and has {size:,} bytes of locals"
            limit = f"the limit is {limits.MAX_RECURSIVE_FRAME_BYTES:,}; make the large ones global"
            report.error(function.span, message, advice=limit)
    declarations = (code for code in walk(itertools.chain(*blocks)) if isinstance(code, Declare))
    variables += [code.variable for code in declarations if not code.variable.reference]
    if sum(types.size_of(variable.type) for variable in variables) > limits.MAX_GLOBAL_BYTES:
        largest = max(variables, key=lambda variable: types.size_of(variable.type))
        report.error(
            largest.span, f"the model's variables take more than {limits.MAX_GLOBAL_BYTES:,} bytes"
        )


def _unselected_groups(facts: ProgramFacts, report: Report) -> None:
    wanted = [call.arguments[0] for call in facts.routines.get("use_group", ())]
    numbers = [number.value for number in wanted if isinstance(number, Constant)]
    if len(numbers) == len(wanted):
        for group in facts.program.groups.values():
            if group.number not in numbers:
                advice = f"select it with UseGroup({group.number}) in Start or StartEach"
                report.warning(group.span, f"{group} is never selected", advice=advice)


def _always_offers(block: Block) -> bool:
    """Whether every way through `block` reaches a `propensity` statement."""
    for statement in block:
        match statement:
            case Propensity():
                return True
            case If(then=then, otherwise=other) if _always_offers(then) and _always_offers(other):
                return True
            case Guard(body=body) if _always_offers(body):
                return True
            case Switch(cases=cases) if any(None in case.labels for case in cases):
                if all(_always_offers(case.body) for case in cases):
                    return True
        exits = (Return, Break, Continue) if isinstance(statement, If | Break) else (Return,)
        if any(isinstance(code, exits) for code in walk([statement])):
            return False
    return False


def may_be_silent(rule: Rule) -> bool:
    return not _always_offers(rule.body)


def _may_both_match(first: Rule, second: Rule) -> bool:
    pairs = list(zip(first.predecessor, second.predecessor, strict=False))
    if first.filter is None and second.filter is None:
        pairs += zip(reversed(first.left), reversed(second.left), strict=False)
    return first.group == second.group and all(a.module is b.module for a, b in pairs)


def _hidden_rules(rule: Rule, later: list[Rule], report: Report) -> None:
    hidden = [other for other in later if _may_both_match(rule, other)]
    if hidden and may_be_silent(rule):
        report.warning(
            rule.span,
            "when this rule states no propensity, it hides the later rules for its module",
            notes=[(hidden[0].span, "this rule can be hidden")],
            advice="to keep them, state a propensity of 0 on every path",
        )


def _modules_before_propensity(facts: ProgramFacts, rule: Rule, report: Report) -> None:
    for statement in rule.body:
        if any(isinstance(code, Propensity) for code in walk([statement])):
            return
        if span := facts.effects.of([statement]).actions.get(Effect.EMITS):
            report.warning(span, "these modules come before any propensity, and are dropped")
