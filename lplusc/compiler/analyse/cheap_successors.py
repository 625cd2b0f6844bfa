"""Whether it is quicker to build all of a module's candidates than to branch to the chosen one."""

from collections import Counter

from lplusc.compiler.analyse.lookahead import always_ends_well
from lplusc.compiler.analyse.plan import RuleSet
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.ir.code import Call, Goto, Loop, Module, Propensity, RoutineCall, walk

_MOST_BUILT_MODULES = 12


def has_cheap_successors(facts: ProgramFacts, rules: RuleSet) -> bool:
    """Few to a module, as long as their predecessors, and unable to fail."""
    modules = Counter[Module]()
    for rule in rules.rules:
        code = list(walk(rule.body))
        offers = [each for each in code if isinstance(each, Propensity)]
        built = list(walk(s for offer in offers for s in offer.successor))
        modules[rule.predecessor[0].module] += len(offers) * len(rule.predecessor)
        if (
            facts.successors[rule].in_pieces
            or any(isinstance(each, Loop | Goto) for each in code)
            or any(len(offer.successor) != len(rule.predecessor) for offer in offers)
            or any(
                isinstance(c, Call | RoutineCall) or not always_ends_well(facts, c) for c in built
            )
        ):
            return False
    return max(modules.values(), default=0) <= _MOST_BUILT_MODULES
