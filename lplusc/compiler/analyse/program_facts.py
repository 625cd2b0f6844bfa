"""Facts about the program as a whole."""

import functools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from lplusc.companions.bundle import Companions
from lplusc.compiler.analyse.effects import EffectAnalysis, Effects
from lplusc.compiler.analyse.successors import Successors, successors_of
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Assign,
    Block,
    Call,
    Code,
    Constant,
    ContextTest,
    Emit,
    Evaluate,
    Format,
    Function,
    Module,
    RoutineCall,
    Variable,
    children,
    walk,
)
from lplusc.compiler.ir.program import QUERIES, Program, Rule

ASKING = {"E1": 1, "E2": 2, "EA20": 20}
"""The modules that ask the environment, and their numbers of values."""

DRAW_FOR_LOSERS = "LPLUSC_DRAW_FOR_LOSERS"
"""With this macro, a seeded run draws for the successors of losing candidates too, as 0.2 did."""

QueryPass = Literal["always", "for an environment"]


@dataclass(frozen=True)
class ProgramFacts:
    program: Program
    companions: Companions
    effects: EffectAnalysis
    functions: tuple[Function, ...]
    """Those that something calls."""
    modules: tuple[Module, ...]
    """The model's own, and the predefined ones that it names."""
    seeds: frozenset[Module]
    """The kinds that only the axiom makes. Once gone from the string, they never return."""
    routines: dict[str, list[RoutineCall]]
    changing: frozenset[Variable]
    """The globals that can change once the derivation is under way."""
    stores_pointers: bool
    """Whether a global or a module can point to a global that changes, or into the heap."""
    pointed_to: frozenset[Variable]
    """The globals that a stored pointer may lead to."""
    tests_context: bool
    depends_on_step: bool
    draws_for_losers: bool = False

    def leads_elsewhere(self, variable: Variable) -> bool:
        """Whether it holds a pointer to what may change unseen."""
        return self.stores_pointers and types.holds_pointer(variable.type)

    def has_module(self, *names: str) -> bool:
        return any(module.predefined and module.name in names for module in self.modules)

    def parameter_names(self, module: Module) -> list[str]:
        """Those of the first production that rewrites it, or else of any rule that names it."""
        rules = sorted(self.program.rules, key=lambda rule: rule.kind != "production")
        patterns = [p for rule in rules for p in rule.predecessor] + [
            p for r in rules for p in r.patterns
        ]
        variables: tuple[Variable, ...] = next(
            (p.variables for p in patterns if p.module is module), ()
        )
        return [v.name for v in variables] or [f"p{n + 1}" for n in range(len(module.parameters))]

    @functools.cached_property
    def rule_effects(self) -> dict[Rule, Effects]:
        return {rule: self.effects.of(rule.body) for rule in self.program.rules}

    @functools.cached_property
    def successors(self) -> dict[Rule, Successors]:
        return {rule: successors_of(rule, self.effects) for rule in self.program.rules}

    @functools.cached_property
    def valued(self) -> frozenset[Function]:
        """The functions whose result some call uses."""
        program = self.program
        bodies = [s for function in self.functions for s in function.body or ()]
        every = list(
            walk([*_recurring_code(program), *single_code(program), *program.axiom, *bodies])
        )
        discarded = {code.expression for code in every if isinstance(code, Evaluate)}
        calls = (code for code in every if isinstance(code, Call) and code not in discarded)
        return frozenset(call.function for call in calls)

    @functools.cached_property
    def zero_constants(self) -> frozenset[Variable]:
        """The global constants that the source sets to a plain 0 or false."""
        found = set()
        for item in self.program.globals:
            match item.initialise:
                case [
                    Evaluate(expression=Assign(value=Constant(value=0)))
                ] if item.variable.readonly:
                    found.add(item.variable)
        return frozenset(found)

    @functools.cached_property
    def query_pass(self) -> QueryPass | None:
        """When the string is interpreted before each step. A run may bring its own environment."""
        named = {
            pattern.module.name
            for rule in self.program.rules
            for pattern in rule.left * (not rule.left_is_new)
            + rule.predecessor
            + rule.right * (not rule.right_is_new)
        }
        if self.companions.environment or not named.isdisjoint(QUERIES):
            return "always"
        return "for an environment" if self.has_module(*ASKING) else None

    @property
    def branches(self) -> bool:
        return self.has_module("SB", "EB")


def code_between_steps(program: Program) -> list[Code]:
    return [s for name in ("StartEach", "EndEach") for s in program.controls.get(name, ())]


def _recurring_code(program: Program) -> list[Code]:
    bodies = [statement for rule in program.rules for statement in rule.body]
    return [*code_between_steps(program), *bodies, *program.maximum_depth.values()]


def single_code(program: Program) -> Block:
    """What runs once, outside any rule."""
    settings = (Evaluate(e.span, e) for e in (program.derivation_length, program.ring) if e)
    controls = (s for name in ("Start", "End", "Exit") for s in program.controls.get(name, ()))
    return (*(s for item in program.globals for s in item.initialise), *controls, *settings)


def _outside_formats(code: Code) -> Iterator[Code]:
    """Every node but a `StepNo()` or its like that is only printed."""
    yield code
    for child in children(code):
        if not (
            isinstance(code, Format) and isinstance(child, RoutineCall) and child.routine.field
        ):
            yield from _outside_formats(child)


def gather_facts(program: Program, companions: Companions) -> ProgramFacts:
    holds_references = any(
        each.reference or (struct.in_library and struct.holds_pointer)
        for struct in program.structs
        for each in struct.fields.values()
    )
    analysis = EffectAnalysis(program.functions, program.uses_heap or holds_references)
    recurring = _recurring_code(program)
    top = [*recurring, *single_code(program), *program.axiom]
    overall = analysis.of(top)
    functions = tuple(function for function in program.functions if function in overall.calls)
    bodies = [statement for function in functions for statement in function.body or ()]
    live = [*top, *bodies]

    named = {pattern.module for rule in program.rules for pattern in rule.patterns}
    routines: dict[str, list[RoutineCall]] = {}
    tests_context = False
    for code in walk(live):
        if isinstance(code, Emit):
            named.add(code.module)
        elif isinstance(code, ContextTest):
            named.update(code.modules)
            tests_context = True
        elif isinstance(code, RoutineCall):
            routines.setdefault(code.routine.name, []).append(code)
    modules = tuple(m for m in program.modules.values() if m in named or not m.predefined)

    produced = (code.module for code in walk([*recurring, *bodies]) if isinstance(code, Emit))

    holders = [item.variable.type for item in program.globals]
    holders += [parameter for module in modules for parameter in module.parameters]
    pointed_to = {v for v in overall.addresses if v.is_global and not v.readonly}
    stores_pointers = (bool(pointed_to) or program.uses_heap) and any(
        map(types.holds_pointer, holders)
    )
    changing = {variable for variable in analysis.of(recurring).writes if variable.is_global}
    return ProgramFacts(
        program,
        companions,
        analysis,
        functions,
        modules,
        frozenset(() if "load_string" in routines else modules).difference(produced),
        routines,
        frozenset(changing | pointed_to if stores_pointers else changing),
        stores_pointers,
        frozenset(pointed_to if stores_pointers else ()),
        tests_context,
        depends_on_step=any(
            isinstance(code, RoutineCall) and code.routine.name == "step"
            for root in live
            for code in _outside_formats(root)
        ),
    )
