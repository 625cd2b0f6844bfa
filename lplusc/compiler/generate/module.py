"""Gathers what the templates need."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from lplusc.common.extras import Extras
from lplusc.common.version import MODULE_INTERFACE, __version__
from lplusc.compiler.analyse.clock import Dependence
from lplusc.compiler.analyse.leaps.plan import plan_leaps
from lplusc.compiler.analyse.plan import RuleSet
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.check.library.lpfg.tables import TABLE_ROUTINES
from lplusc.compiler.generate import functions, matching
from lplusc.compiler.generate.engine import invalidations, loops_of, set_name
from lplusc.compiler.generate.firings import NOT_COUNTING, count_firings
from lplusc.compiler.generate.functions import PythonFunction
from lplusc.compiler.generate.inlining import Inlining, plan_inlining
from lplusc.compiler.generate.leaping import Leaping
from lplusc.compiler.generate.noting import Noting
from lplusc.compiler.generate.rendering import render, template_names
from lplusc.compiler.generate.scan_causes import ScanCauses
from lplusc.compiler.generate.settling import settling_windows
from lplusc.compiler.generate.struct_layouts import struct_layouts
from lplusc.compiler.generate.symbols import Symbols
from lplusc.compiler.generate.turtle import turtle_code
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Constant, Convert, Effect, Return
from lplusc.compiler.ir.program import Program

AXIOM_PART = 32
"""Modules of the axiom to a function: one function of them all would be slow to optimise."""

_CONTROLS = {
    "Start": "on_start",
    "StartEach": "on_start_each",
    "EndEach": "on_end_each",
    "End": "on_end",
    "Exit": "end_globals",
}
_NEEDS = {"tables": TABLE_ROUTINES, "string files": frozenset({"output_string", "load_string"})}
_BLOCKS = (
    "initialise_globals axiom derivation_length is_ring decomposition_depth interpretation_depth"
)


def generate(facts: ProgramFacts, sets: Sequence[RuleSet], extras: Extras) -> str:
    """The module's text, before layout."""
    reserved = template_names([set_name(rules) for rules in sets])
    symbols = Symbols(facts, {*reserved, *_BLOCKS.split(), *_CONTROLS.values()})
    inlining = plan_inlining(facts, sets)
    noting = Noting(facts, sets)
    leaping = Leaping(symbols, plan_leaps(facts, sets) if "leaps" in extras else ())
    counting = count_firings(symbols) if "firings" in extras else NOT_COUNTING
    context = counting | _model_code(symbols, sets, inlining, noting, leaping)
    context |= _engine(symbols, sets, inlining, noting)
    context |= leaping.context(context["productions"] + context["decompositions"])
    context |= _clock(symbols, context["blocks"])
    context |= _description(symbols) | {"extras": sorted(extras)}
    context |= _storage(symbols)  # Last, since writing code is what asks for storage.
    return render(context)


def _model_code(
    symbols: Symbols, sets: Sequence[RuleSet], inlining: Inlining, noting: Noting, leaping: Leaping
) -> dict[str, Any]:
    facts, program = symbols.facts, symbols.facts.program
    for rule in program.rules:
        symbols.rule(rule)
    for table in (rule_set.table for rule_set in sets if rule_set.table):
        symbols.reactions |= {r.statement.identity: row for row, r in enumerate(table.reactions)}
    blocks: dict[str, PythonFunction] = {}
    given = functions.first_values(symbols)
    if any(i.initialise and symbols.globals[i.variable] not in given for i in program.globals):
        blocks["initialise_globals"] = functions.write_initialisation(symbols)
    titled = [
        (_CONTROLS[title], title, leaping.of_control(title, block))
        for title, block in program.controls.items()
    ]
    starts = range(0, len(program.axiom), AXIOM_PART)
    parts = [symbols.top.fresh(f"axiom_from_{start}") if start else "axiom" for start in starts]
    for name, start in zip(parts, starts, strict=True):
        titled.append((name, "axiom", program.axiom[start : start + AXIOM_PART]))
    for name, title, block in titled:
        if block:
            blocks[name] = functions.write_block(symbols, name, title, block)
    length = program.derivation_length if _plain_length(program) is None else None
    settings = [("derivation_length", length), ("is_ring", program.ring)]
    settings += [(f"{kind}_depth", depth) for kind, depth in program.maximum_depth.items()]
    for name, value in settings:
        if value is not None:
            block = (Return(value.span, value),)
            blocks[name] = functions.write_block(
                symbols, name, name.replace("_", " "), block, value.type
            )
    rules = {
        r: functions.write_rule(
            symbols, r, leaping.of_rule(r, noting.body_of(r)), r in inlining.sprawling
        )
        for r in program.rules
    }
    written = {
        f: (functions.write_function(symbols, f, noting.body_of(f)), f in inlining.functions)
        for f in facts.functions
    }
    return {
        "functions": [each for function, each in written.items() if not function.in_library],
        "library": [each for function, each in written.items() if function.in_library],
        "blocks": blocks,
        "axiom_parts": parts,
        "rules": [(function, rule in inlining.rules) for rule, function in rules.items()],
        "context_tests": [
            (
                name,
                matching.context_test_parameters(symbols, test),
                matching.context_test_body(symbols, test),
            )
            for name, test in symbols.context_tests.items()
        ],
    }


def _clock(symbols: Symbols, blocks: dict[str, PythonFunction]) -> dict[str, Any]:
    """It adds the functions of time that a run watches to `blocks`."""
    clock, watches = Dependence(symbols.facts, Effect.CLOCK), []
    for use, value in clock.watches():
        name, span = symbols.top.fresh("function_of_time"), use.span
        block = (Return(span, Convert(types.DOUBLE, span, value)),)
        title = f"how {use.what} depends on the clock"
        blocks[name] = functions.write_block(symbols, name, title, block, types.DOUBLE)
        watches.append((name, symbols.line(span)))
    return {"clock_watches": watches, "reads_clock": any(use.steers for use in clock.uses)}


def _plain_length(program: Program) -> int | None:
    length = program.derivation_length
    return int(length.value) if isinstance(length, Constant) else None


def _engine(
    symbols: Symbols, sets: Sequence[RuleSet], inlining: Inlining, noting: Noting
) -> dict[str, Any]:
    facts, rules = symbols.facts, symbols.facts.program.rules
    causes = ScanCauses(symbols, sets)
    loops = [loops_of(symbols, each, each in inlining.sets, noting, causes) for each in sets]
    tracked = [each for each in loops if each.rules.tracked]
    backward_calls = facts.routines.get("backward", [])
    return {
        "productions": [each for each in loops if each.rules.kind == "production"],
        "decompositions": [each for each in loops if each.rules.kind == "decomposition"],
        "interpretations": [each for each in loops if each.rules.kind == "interpretation"],
        "turtle": turtle_code(symbols),
        "tracked": tracked,
        "windows": settling_windows(facts, tracked),
        "sprawling": [s for s in sets if s.rules and s.rules[-1] in inlining.sprawling],
        "draws_for_losers": facts.draws_for_losers,
        "query_cause": causes.of_queries(sets),
        "scan_causes": causes.causes,
        "invalidations": invalidations(symbols, tracked),
        "filters": [
            (
                number,
                [
                    names.kind
                    for module, names in symbols.modules.items()
                    if filter_.ignores(module)
                ],
            )
            for filter_, number in symbols.filters.items()
            if filter_
        ],
        "holes": bool(tracked),
        "ring": facts.program.ring is not None,
        "branches": facts.branches,
        "cuts": facts.has_module("Cut"),
        "backward_line": symbols.line(backward_calls[0].span) if backward_calls else None,
        "gillespie": any(rule_set.gillespie for rule_set in sets),
        "wide_predecessors": any(len(rule.predecessor) > 1 for rule in rules),
        "looks_left": facts.tests_context or any(rule.left for rule in rules),
        "looks_right": facts.tests_context or any(rule.right for rule in rules),
        "tests_context": facts.tests_context,
        "routines": facts.routines,
    }


def _storage(symbols: Symbols) -> dict[str, Any]:
    program = symbols.facts.program
    globals_ = {
        member: symbols.layout(variable.type) for variable, member in symbols.globals.items()
    }
    return {
        "constants": {name: int(program.fixed[v]) for v, name in symbols.constants.items()},
        "structs": struct_layouts(symbols),
        "aliases": symbols.aliases,
        "modules": list(symbols.modules.values()),
        "globals": globals_,
        "globals_base": "rt.Struct" if symbols.addresses_globals else "rt.Record",
        "scratch": symbols.scratch,
        "renamed": symbols.renamed,
        "produced_apart": symbols.produced_apart,
        "lines": sorted(symbols.lines),
    }


def _description(symbols: Symbols) -> dict[str, Any]:
    facts, program = symbols.facts, symbols.facts.program
    named = [item for item in program.globals if not item.static_local]
    verify = program.verify_string
    return {
        "version": __version__,
        "interface": MODULE_INTERFACE,
        "file_name": functions.plain_file_name(program.files[0].name),
        "files": [(Path(file.name).name, len(file.lines)) for file in program.files],
        "given": [symbols.globals[i.variable] for i in named if functions.is_parameter(symbols, i)],
        "variables": [symbols.globals[i.variable] for i in named if not i.variable.readonly],
        "first_values": functions.first_values(symbols),
        "plain_length": _plain_length(program),
        "fixed": [item.variable.name for item in named if item.variable in program.fixed],
        "enumerators": program.enumerators,
        "highest_group": max(program.groups, default=0),
        "depends_on_step": facts.depends_on_step,
        "needs": [need for need, routines in _NEEDS.items() if routines & facts.routines.keys()],
        "companions": facts.companions.files.packed() if facts.companions.files else None,
        "verify_string": None if verify is None else [module.name for module in verify],
    }
