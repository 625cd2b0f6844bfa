"""What a rule's successors do to the parameters of its modules."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

from lplusc.compiler.analyse.acts import Cause
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.analyse.symbolic import forms
from lplusc.compiler.analyse.symbolic.balking import deed_of
from lplusc.compiler.analyse.symbolic.forms import Dropped, Form, Leaf, Part, Source, Sources
from lplusc.compiler.analyse.symbolic.tracing import CONDITIONAL, State, Tracer
from lplusc.compiler.ir import code, types
from lplusc.compiler.ir.program import Rule


@dataclass(frozen=True)
class Update:
    """A part's new value, where that may not be its old one."""

    leaf: Leaf
    value: Form

    @property
    def adds(self) -> bool:
        return self.value.terms.get(self.leaf) == 1

    @property
    def may_reset(self) -> bool:
        return self.adds and Dropped(self.leaf) in self.value.reads

    @property
    def reads(self) -> Sources:
        """What the addition does, or else the whole new value."""
        if self.adds:
            return (self.value.reads - {Dropped(self.leaf)}).union(
                self.value.terms.keys() - {self.leaf}
            )
        return forms.sources_of(self.value)


@dataclass(frozen=True)
class Rewrite:
    """A `produce` or a `propensity`. Without `updates` it changes which modules there are."""

    statement: code.Produce | code.Propensity
    path: Sources
    updates: tuple[Update, ...] | None
    is_known: bool
    reads: Sources

    @property
    def is_certain(self) -> bool:
        return not CONDITIONAL <= self.path


class RuleTrace(Tracer):
    def __init__(self, facts: ProgramFacts, rule: Rule) -> None:
        super().__init__(facts)
        self.rule = rule
        self.rewrites: list[Rewrite] = []
        self.deeds: list[tuple[Cause, Sources]] = []
        """What a rehearsal would balk at, each with its path."""
        self.tested: dict[Source, code.Code] = {}
        """What its tests read, and which single values its rates do. Each with a statement."""
        self._statement_at_hand: code.Code | None = None
        self._own = [self._parameters(number) for number in range(len(rule.patterns))]
        variables = (pattern.variables for pattern in rule.patterns)
        pairs = (
            pair
            for named in zip(variables, self._own, strict=True)
            for pair in zip(*named, strict=False)
        )
        self.state = State(dict(pairs))
        self.run(rule.body)

    def _parameters(self, pattern: int) -> list[forms.Value]:
        module = self.rule.patterns[pattern].module

        def leaf(path: forms.Path, type_: types.Type) -> Form:
            return forms.just(Leaf(pattern, Part(module, path, type_)))

        return [forms.shaped(type_, leaf, (n,)) for n, type_ in enumerate(module.parameters)]

    def note_statement(self, statement: code.Code) -> None:
        assert self.state
        self._statement_at_hand = statement
        if deed := deed_of(self.facts, statement, in_control=False):
            self.deeds.append((Cause(statement.span, deed), self.state.path))

    def note_test(self, test: Form) -> None:
        for source in forms.sources_of(test):
            self.tested.setdefault(source, self._statement_at_hand or self.rule.body[0])

    def run_way(self, way: code.Block) -> None:
        """On a way that is sure to divide, or to draw, no further test decides whether to."""
        tested, exits = dict(self.tested), self.exits
        self.run(way)
        ends = (code.Produce, code.Return)
        start = itertools.takewhile(
            lambda s: not any(isinstance(c, ends) for c in code.walk([s])), way
        )
        acts = any(deed_of(self.facts, statement, in_control=False) for statement in start)
        if self.depth == 0 and (acts or (self.state is None and exits == self.exits)):
            self.tested = tested

    def rewrite(self, statement: code.Produce | code.Propensity) -> None:
        assert self.state
        if isinstance(statement, code.Propensity):
            sharp = (
                s for s in forms.sources_of(self.form(statement.rate)) if isinstance(s, forms.Sharp)
            )
            self.note_test(Form(reads=frozenset(sharp)))
            tested, self.depth = dict(self.tested), self.depth + 1
            self.run(statement.successor)
            self.tested, self.depth = tested, self.depth - 1
        if self.state is None:
            return
        emitted = self.state.emitted
        same_kinds = [m for m, _ in emitted or ()] == [p.module for p in self.rule.predecessor]
        values = [given for _, given in emitted or ()]
        updates = tuple(self._updates(values)) if same_kinds else None
        reads = forms.sources_of(*(value for given in values for value in given))
        self.rewrites.append(
            Rewrite(statement, self.state.path, updates, emitted is not None, reads)
        )
        if isinstance(statement, code.Propensity):
            self.state.emitted = None if emitted is None else ()
        else:
            # A rehearsal ends where the modules change, so what follows need not know of that way.
            self.state, self.exits = None, self.exits + (same_kinds or emitted is None)

    def _updates(self, successor: list[tuple[forms.Value, ...]]) -> Iterator[Update]:
        for own, given in zip(self._own[len(self.rule.left) :], successor, strict=False):
            for old, new in zip(own, given, strict=False):
                for path, form in forms.parts_of(old):
                    (leaf,), value = form.terms, forms.part_at(new, path)
                    assert isinstance(leaf, Leaf)
                    value = value if isinstance(value, Form) else forms.unknown(value)
                    if not value.is_just(leaf):
                        yield Update(leaf, value)
