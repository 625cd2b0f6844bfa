"""What can make a step of a Gillespie model visit the whole string, for the advice after a run."""

from collections.abc import Sequence

from lplusc.common.limits import MOST_SCAN_CAUSES
from lplusc.common.source.spans import Span
from lplusc.compiler.analyse.plan import RuleSet
from lplusc.compiler.analyse.queries import first_query, serves_queries
from lplusc.compiler.generate.symbols import Symbols
from lplusc.compiler.ir.code import Variable

_FOR_CLOCK = "keep what it gives in a global, and change that only now and then, in EndEach"
_FOR_ACTS = "do that only under a rare condition, or in the rule that follows the event"
_FOR_GLOBALS = "change it less often, or let only a few modules read it"
_FOR_INTERPRETATION = "let interpretation rules only draw, or call NoEnvironment() for most steps"
_FOR_QUERIES = "keep positions in the modules' parameters, or call NoEnvironment() for most steps"


class ScanCauses:
    """Gives each as the arguments of `count_scan`. Without a ggroup, a scan is no surprise."""

    def __init__(self, symbols: Symbols, sets: Sequence[RuleSet]) -> None:
        self._symbols, self._counts = symbols, any(rules.gillespie for rules in sets)
        self.causes: list[tuple[int, str, str]] = []
        """Each with its line, what happens there, and advice."""

    def of_set(self, rules: RuleSet) -> str | None:
        if rules.kind == "interpretation":
            return None
        if cause := rules.obstacle:
            advice = cause.advice
        elif rules.acts and rules.incremental:
            cause, advice = rules.acts.first, _FOR_CLOCK if rules.acts.only_reads else _FOR_ACTS
        else:
            return None
        return self._add(cause.span, f"in {rules}, this line {cause.reason}", advice)

    def of_global(self, rules: RuleSet, variable: Variable, span: Span) -> str | None:
        happening = f"in {rules}, this line reads {variable.name}, which keeps changing"
        return self._add(span, happening, _FOR_GLOBALS)

    def of_queries(self, sets: Sequence[RuleSet]) -> str | None:
        facts = self._symbols.facts
        for rules in sets:
            if serves_queries(facts, rules.kind, rules.group, rules.view) and rules.obstacle:
                happening = f"the turtle answers the queries, and this line {rules.obstacle.reason}"
                return self._add(rules.obstacle.span, happening, _FOR_INTERPRETATION)
        span = first_query(facts) if facts.query_pass else None
        happening = "the turtle answers the query of this line"
        return self._add(span, happening, _FOR_QUERIES) if span else None

    def _add(self, span: Span, happening: str, advice: str) -> str | None:
        if not self._counts or len(self.causes) == MOST_SCAN_CAUSES:
            return None
        self.causes.append((self._symbols.line(span), happening, advice))
        return f"{len(self.causes) - 1}, {self._symbols.line(span)}"
