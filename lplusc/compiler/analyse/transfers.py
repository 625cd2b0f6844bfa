"""Ordinary rules that follow Gillespie events, and what they can be spared.

Wall(l) < Cell(n) > Wall(r): { produce Cell(n + l - r); }
Wall(d): { produce Wall(0); }

Whether the first changes its cell does not depend on `n`, so a change of `n` need not wake it. And
the two *settle*: straight after them, they would change nothing.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.analyse.symbolic.forms import Form, Leaf, Part, parts_read
from lplusc.compiler.analyse.symbolic.rewrites import RuleTrace, Update
from lplusc.compiler.ir.code import ContextTest, Module, walk
from lplusc.compiler.ir.program import Rule

Parameter = tuple[Module, int]


@dataclass(frozen=True)
class Transfers:
    waking: frozenset[Parameter]
    """Those that decide whether the rules change anything."""
    settles: bool
    changed: frozenset[Parameter]


def _parameters(parts: set[Part]) -> frozenset[Parameter]:
    return frozenset((part.module, n) for part in parts if isinstance(n := part.path[0], int))


def transfers_of(facts: ProgramFacts, rules: Sequence[Rule]) -> Transfers | None:
    """For rules without side effects. None if they cannot be followed to the last detail."""
    if any(isinstance(code, ContextTest) for rule in rules for code in walk(rule.body)):
        return None
    traces = [RuleTrace(facts, rule) for rule in rules]
    rewrites = [rewrite for trace in traces for rewrite in trace.rewrites]
    if not all(t.is_complete for t in traces) or not all(r.is_known for r in rewrites):
        return None
    updates = [update for rewrite in rewrites for update in rewrite.updates or ()]
    waking = parts_read(source for trace in traces for source in trace.tested)
    for update in updates:
        waking |= parts_read(update.reads)
        waking |= set() if update.adds and not update.may_reset else {update.leaf.part}
    changed = _parameters({update.leaf.part for update in updates})
    return Transfers(_parameters(waking), _settle(traces), changed)


def _settle(traces: Sequence[RuleTrace]) -> bool:
    """Some parts are always reset, and all else is to add multiples of those that then cancel."""
    rests: dict[Part, Form] = {}
    additions: list[Update] = []
    kinds = Counter(trace.rule.predecessor[0].module for trace in traces)
    for trace in traces:
        rule = trace.rule
        for rewrite in trace.rewrites:
            if rewrite.updates is None or len(rule.predecessor) > 1:
                return False
            is_sure = (
                rewrite.is_certain and len(rule.patterns) == kinds[rule.patterns[0].module] == 1
            )
            for update in rewrite.updates:
                if is_sure and not update.value.terms and not update.value.reads:
                    rests[update.leaf.part] = update.value
                else:
                    additions.append(update)
    return all(_cancels(update, rests) for update in additions)


def _cancels(update: Update, rests: dict[Part, Form]) -> bool:
    times = Counter[Part]()
    for term, factor in update.value.terms.items():
        if term != update.leaf:
            if not isinstance(term, Leaf) or term.part not in rests:
                return False
            times[term.part] += factor
    is_plain = update.adds and not update.value.reads and update.value.rest == 0
    return is_plain and all(factor == 0 or rests[part].rest == 0 for part, factor in times.items())
