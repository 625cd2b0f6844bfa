"""The whole way from source text to a generated module."""

import functools
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from lplusc.common.cache import digest, fetched, keep, own_digest
from lplusc.common.errors import CompileError
from lplusc.common.extras import NO_EXTRAS, Extras
from lplusc.common.limits import deep_recursion
from lplusc.common.source.diagnostics import Report
from lplusc.common.source.spans import SourceFile
from lplusc.companions.bundle import Companions
from lplusc.compiler.analyse.explain import explain
from lplusc.compiler.analyse.plan import Engine, RuleSet, plan
from lplusc.compiler.analyse.program_facts import DRAW_FOR_LOSERS, ProgramFacts, gather_facts
from lplusc.compiler.analyse.string_files import report_misplaced_loading
from lplusc.compiler.analyse.traps import report_traps
from lplusc.compiler.check import check
from lplusc.compiler.parse import parse
from lplusc.compiler.preprocess import Preprocessed, preprocess


@dataclass(frozen=True)
class Options:
    """Everything besides the model's text that shapes the generated module."""

    defines: Mapping[str, str] = field(default_factory=dict)
    include_dirs: tuple[Path, ...] = ()
    engine: Engine = "auto"
    folder: Path | None = None
    """Where quoted includes are looked for first."""
    includes: Mapping[str, str] | None = None
    """The texts of the includes, as an earlier analysis gave them, to use in place of the disk."""
    fixed: Mapping[str, int | float] = field(default_factory=dict)
    """Other values for the constants that compilation needs."""
    companions: Companions = field(default_factory=Companions)


class _Checked(NamedTuple):
    facts: ProgramFacts
    rule_sets: tuple[RuleSet, ...]
    warnings: list[str]


class Analysis:
    """A model without errors.

    One that uses the C++ library takes seconds to check, so its module and warnings are kept in
    the cache. It is then checked again only if something asks for more than those.
    """

    def __init__(self, source: Preprocessed, options: Options, report: Report) -> None:
        self.source, self._options, self._report = source, options, report
        self._key = _key(source, options)
        self.warnings: Sequence[str]
        if not report.failed and (kept := fetched("modules", self._key)):
            self.module, self.warnings = json.loads(kept)
        else:
            self.warnings = self._checked.warnings

    @functools.cached_property
    def _checked(self) -> _Checked:
        source, options, report = self.source, self._options, self._report
        with deep_recursion():
            tree = parse(source, report)
            program = check(
                tree, source, report, overrides=options.fixed, companions=options.companions
            )
            if not report.failed:
                facts = gather_facts(program, options.companions)
                facts = replace(facts, draws_for_losers=DRAW_FOR_LOSERS in source.defined)
                report_traps(facts, report)
                report_misplaced_loading(facts, report)
            if report.failed:
                raise CompileError(report.in_order())
            warnings = [warning.render() for warning in report.in_order()]
            return _Checked(facts, plan(facts, options.engine), warnings)

    @property
    def facts(self) -> ProgramFacts:
        return self._checked.facts

    @property
    def rule_sets(self) -> tuple[RuleSet, ...]:
        return self._checked.rule_sets

    def explain(self) -> str:
        from lplusc.compiler.analyse.leaps.explain import explain_leaps
        from lplusc.compiler.analyse.leaps.plan import plan_leaps

        with deep_recursion():
            leaps = explain_leaps(self.facts, plan_leaps(self.facts, self.rule_sets))
            return "\n".join([explain(self.facts, self.rule_sets), *leaps])

    @functools.cached_property
    def module(self) -> str:
        """The generated module, before black lays it out."""
        text = self._generated(NO_EXTRAS)
        if any(function.in_library for function in self.facts.functions):
            keep("modules", self._key, json.dumps([text, self.warnings]).encode())
        return text

    def module_with(self, extras: Extras) -> str:
        return self._generated(extras) if extras else self.module

    def formatted_module(self, extras: Extras) -> str:
        from lplusc.compiler.generate.rendering import formatted

        with deep_recursion():
            return formatted(self.module_with(extras))

    def _generated(self, extras: Extras) -> str:
        from lplusc.compiler.generate.module import generate

        with deep_recursion():
            return generate(self.facts, self.rule_sets, extras)


def _key(source: Preprocessed, options: Options) -> str:
    """A hash of all that shapes a module and its warnings."""
    given = options.defines, options.engine, options.fixed, options.companions.files.packed()
    texts = (text for file in source.files for text in (file.name, file.text))
    return digest(own_digest(), repr(given), *texts)


def analyse(source: SourceFile, options: Options) -> Analysis:
    """Raises CompileError with every fault that one pass can find."""
    report = Report()
    with deep_recursion():
        tokens = preprocess(
            source,
            report,
            defines=options.defines,
            include_dirs=options.include_dirs,
            folder=options.folder,
            embedded=options.includes,
            numbered=options.companions.names,
        )
    return Analysis(tokens, options, report)
