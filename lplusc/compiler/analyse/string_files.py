"""Where `LoadString` may stand: it replaces the string, so no rule may be reading it."""

from lplusc.common.source.diagnostics import Report
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.ir.code import Code, walk


def report_misplaced_loading(facts: ProgramFacts, report: Report) -> None:
    if "load_string" not in facts.routines:
        return
    program = facts.program
    inside: list[Code] = [*program.axiom, *program.maximum_depth.values()]
    inside += [statement for rule in program.rules for statement in rule.body]
    inside += [s for function in facts.effects.of(inside).calls for s in function.body or ()]
    for code in walk(inside):
        if code in facts.routines["load_string"]:
            advice = "set a global here, and call it in EndEach"
            report.error(code.span, "LoadString cannot be called from a rule", advice=advice)
