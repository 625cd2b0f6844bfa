"""What to compile into its callers. That saves calls and copies, and costs compile time."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from lplusc.compiler.analyse.plan import RuleSet
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.analyse.reactions import MOST_REACTIONS
from lplusc.compiler.ir.code import Block, Call, Function, Propensity, walk
from lplusc.compiler.ir.program import Rule

MOST_INLINED_NODES = 1000
"""Of the IR, in one function or one set of rules."""

MOST_INLINED_LIBRARY_NODES = 30
"""LLVM decides on the larger ones."""

MOST_INLINED_ATTEMPTS = 24

MOST_INLINED_CANDIDATES = MOST_REACTIONS
"""In one ggroup. More are offered and built by calls, or LLVM would need minutes for them."""


@dataclass(frozen=True)
class Inlining:
    functions: Collection[Function]
    rules: Collection[Rule]
    sets: Collection[RuleSet]
    """Those with so few rules that each of their loops can have its own copy of the attempts."""
    sprawling: Collection[Rule]


def plan_inlining(facts: ProgramFacts, sets: Sequence[RuleSet]) -> Inlining:
    functions = _small_functions(facts)
    few = [rules for rules in sets if len(rules.rules) <= MOST_INLINED_ATTEMPTS]
    apart: set[Rule] = set()
    for rules in sets:
        # The first rules are tried first, and tend to be those for the common case.
        room = MOST_INLINED_NODES if rules in few else 0
        for rule in rules.rules:
            size = _size(rule.body, functions)
            if size >= room or rule.predecessor[0].module in rules.seeds:
                apart.add(rule)
            else:
                room -= size
    large = (rules for rules in sets if _candidates(rules) > MOST_INLINED_CANDIDATES)
    sprawling = {rule for rules in large for rule in rules.rules if rule in apart}
    return Inlining(functions, set(facts.program.rules) - apart, few, sprawling)


def _candidates(rules: RuleSet) -> int:
    return sum(isinstance(code, Propensity) for rule in rules.rules for code in walk(rule.body))


def _small_functions(facts: ProgramFacts) -> dict[Function, int]:
    """Those that rules call, and that stay small with their own callees inlined; with that size."""
    rule_code = (statement for rule in facts.program.rules for statement in rule.body)
    hot = [f for f in facts.effects.of(rule_code).calls if not facts.effects.is_recursive(f)]
    sizes: dict[Function, int] = {}
    # A function calls more than each of its callees does, so they come before it.
    for function in sorted(hot, key=lambda f: len(facts.effects.functions[f].calls)):
        size = _size(function.body or (), sizes)
        if size <= (MOST_INLINED_LIBRARY_NODES if function.in_library else MOST_INLINED_NODES):
            sizes[function] = size
    return sizes


def _size(block: Block, inlined: Mapping[Function, int]) -> int:
    return sum(1 + (inlined.get(c.function, 0) if isinstance(c, Call) else 0) for c in walk(block))
