"""Code that matches a rule's modules, or those of `In...Context`, and names their parameters."""

import ast
from collections.abc import Sequence

from lplusc.compiler.generate.statements import StatementWriter
from lplusc.compiler.generate.symbols import Symbols
from lplusc.compiler.generate.syntax import (
    Term,
    assign,
    attribute,
    call,
    do,
    item,
    leave,
    operate,
    term,
    text_of,
    when,
)
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import ContextTest, Effect, Module
from lplusc.compiler.ir.program import Pattern, Rule

_NEW_ENDS = {
    "left": operate("run.fresh", "+", "run.filled"),
    "right": operate("run.fresh", "+", operate("run.room", "-", 1)),
}
"""The slots from which a search of the new string starts."""

_NEW_ORIGINS: dict[str, Term] = {
    "left": "run.fresh",
    "right": operate("run.fresh", "+", "run.capacity"),
}
"""Cursors in the new string count from here, since it may move while a rule runs."""


def _require(symbols: Symbols, slot: str, module: Module) -> ast.stmt:
    return when(operate(attribute(slot, "kind"), "!=", symbols.modules[module].kind), leave(False))


def _seek(symbols: Symbols, side: str, start: Term, module: Module, filter_: Term) -> ast.expr:
    filtering = [filter_] * bool(symbols.filters)
    return call(f"seek_{side}", "run", start, symbols.modules[module].kind, *filtering)


def takes_newest(symbols: Symbols, rule: Rule) -> bool:
    """Whether its new context can only be the module that the sweep made last.

    The sweep then hands it over, which is quicker than waiting for it to go through memory.
    """
    facts = symbols.facts
    new_context = rule.left * rule.left_is_new + rule.right * rule.right_is_new
    in_plain_sweep = rule.kind == "production" and not facts.program.is_gillespie(rule)
    return (
        len(new_context) == 1
        and in_plain_sweep
        and not (facts.branches or facts.tests_context or rule.filter)
        and rule.predecessor[0].module not in facts.seeds
    )


def match_rule(writer: StatementWriter, rule: Rule) -> list[ast.stmt]:
    symbols, names = writer.symbols, writer.frame.names
    effects, line = symbols.facts.rule_effects[rule], symbols.line(rule.span)
    filter_ = symbols.filters.get(rule.filter, 0)
    lines: list[ast.stmt] = []
    slots = {rule.predecessor[0]: "here"}

    def find(pattern: Pattern, name: str, search: ast.expr) -> str:
        slot = slots[pattern] = names.name(pattern, name)
        lines.extend([assign(slot, search), _require(symbols, slot, pattern.module)])
        return slot

    last = "here"
    for number, pattern in enumerate(rule.predecessor[1:], 2):
        last = find(pattern, f"module{number}", call("adjacent", "run", last, 1))
    old_ends: dict[str, Term] = {"left": "here", "right": last}
    new_ends: dict[str, Term] = dict(_NEW_ENDS)
    contexts = (
        ("left", rule.left[::-1], rule.left_is_new),
        ("right", rule.right, rule.right_is_new),
    )
    for side, patterns, is_new in contexts:
        ends = new_ends if is_new else old_ends
        for number, pattern in enumerate(patterns, 1):
            search = _seek(symbols, side, ends[side], pattern.module, filter_)
            if is_new and takes_newest(symbols, rule):
                search = term("newest")
            ends[side] = find(pattern, side + str(number) * (number > 1), search)

    if symbols.facts.program.ring and len(rule.predecessor) > 1 and rule.kind == "production":
        wrapped = operate(operate(last, "-", "here"), "<", len(rule.predecessor) - 1)
        lines.append(when(wrapped, do("rt.fail", "run", "rt.ACROSS_SEAM", line, 0, 0)))
    if rule.kind != "production" or symbols.facts.successors[rule].may_lengthen:
        lines.append(assign("run.line", line))
    if Effect.CONTEXT in effects.actions:
        lines.append(assign("run.context_filter", filter_))
        for side in ("left", "right"):
            lines.append(assign(f"run.{side}_cursor", old_ends[side]))
            lines.append(
                assign(f"run.new_{side}_cursor", operate(new_ends[side], "-", _NEW_ORIGINS[side]))
            )

    in_new_string = rule.left * rule.left_is_new + rule.right * rule.right_is_new
    for pattern in rule.patterns:
        module = symbols.modules[pattern.module]
        for variable, parameter in zip(pattern.variables, module.parameters, strict=True):
            if variable not in effects.reads:
                continue
            value = attribute(slots[pattern], module.member, parameter.name)
            if parameter.is_struct and (variable in effects.writes or pattern in in_new_string):
                value = writer.frame.copied(variable, value)
            if variable in writer.frame.boxed:
                lines += writer.box(variable, value)
            else:
                lines.append(assign(writer.frame.name(variable), value))
    return lines


def context_test_parameters(symbols: Symbols, test: ContextTest) -> str:
    annotations = (symbols.annotation(place.type, reference=True) for place in test.arguments)
    return ", ".join(["run: State", *(f"out{n}: {a}" for n, a in enumerate(annotations, 1))])


def context_test_body(symbols: Symbols, test: ContextTest) -> str:
    side = test.side
    cursor = f"run.{'new_' * test.new}{side}_cursor"
    lines = [assign("slot", operate(_NEW_ORIGINS[side], "+", cursor) if test.new else cursor)]
    if test.new:
        lines.insert(
            0, when(operate("run.direction", "!=", 1 if side == "left" else -1), leave(False))
        )
    steps, first = [], 0
    for module in test.modules:
        steps.append(_context_step(symbols, test, module, first))
        first += len(module.parameters)
    lines += [line for step in (steps[::-1] if side == "left" else steps) for line in step]
    position = operate("slot", "-", _NEW_ORIGINS[side]) if test.new else "slot"
    return text_of([*lines, assign(cursor, position), leave(True)])


def _context_step(
    symbols: Symbols, test: ContextTest, module: Module, first: int
) -> Sequence[ast.stmt]:
    names = symbols.modules[module]
    search = _seek(symbols, test.side, "slot", module, "run.context_filter")
    lines = [assign("slot", search), _require(symbols, "slot", module)]
    for offset, parameter in enumerate(names.parameters):
        target, wanted = f"out{first + offset + 1}", test.arguments[first + offset].type
        value = attribute("slot", names.member, parameter.name)
        if wanted != module.parameters[offset]:
            value = (
                operate(value, "!=", 0)
                if wanted == types.BOOL
                else call(symbols.layout(wanted), value)
            )
        lines.append(
            do("rt.assign", target, value)
            if parameter.is_struct
            else assign(item(target, 0), value)
        )
    return lines
