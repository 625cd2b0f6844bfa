"""The whole way from source text to a generated module."""

import functools
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from lplusc.common.errors import CompileError
from lplusc.common.limits import deep_recursion
from lplusc.common.source.diagnostics import Diagnostic, Report
from lplusc.common.source.spans import SourceFile
from lplusc.companions.bundle import Companions
from lplusc.compiler.analyse.explain import explain
from lplusc.compiler.analyse.plan import Engine, RuleSet, plan
from lplusc.compiler.analyse.program_facts import ProgramFacts, gather_facts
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


@dataclass(frozen=True, eq=False)
class Analysis:
    """A model without errors."""

    source: Preprocessed
    facts: ProgramFacts
    rule_sets: tuple[RuleSet, ...]
    warnings: tuple[Diagnostic, ...]

    def explain(self) -> str:
        return explain(self.facts, self.rule_sets)

    @functools.cached_property
    def module(self) -> str:
        """The generated module, before black lays it out."""
        from lplusc.compiler.generate.module import generate

        with deep_recursion():
            return generate(self.facts, self.rule_sets)

    @functools.cached_property
    def formatted_module(self) -> str:
        from lplusc.compiler.generate.rendering import formatted

        with deep_recursion():
            return formatted(self.module)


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
        tree = parse(tokens, report)
        program = check(
            tree, tokens, report, overrides=options.fixed, companions=options.companions
        )
        if not report.failed:
            facts = gather_facts(program, options.companions)
            report_traps(facts, report)
            report_misplaced_loading(facts, report)
        if report.failed:
            raise CompileError(report.in_order())
        return Analysis(tokens, facts, plan(facts, options.engine), tuple(report.in_order()))
