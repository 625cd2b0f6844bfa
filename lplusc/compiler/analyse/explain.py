"""The text of `lplusc check --explain`."""

from collections.abc import Sequence

from lplusc.compiler.analyse.plan import RuleSet
from lplusc.compiler.analyse.program_facts import ProgramFacts


def explain(facts: ProgramFacts, sets: Sequence[RuleSet]) -> str:
    lines = [_path(facts, rules) for rules in sets if rules.kind != "interpretation"]
    own = {rules.group for rules in sets if rules.kind == "production"}
    fallback = next((s for s in sets if s.kind == "production" and s.group == 0), None)
    for number, group in sorted(facts.program.groups.items()):
        if number not in own:
            path = "full scan" if fallback and not fallback.incremental else "incremental"
            lines.append(
                f"{group}: {path}, with no productions{' but those of group 0' * bool(fallback)}"
            )
    if facts.query_pass:
        when = " if the run has an environment" * (facts.query_pass != "always")
        lines.append(
            f"queries: full scan, because the turtle walks the string before every step{when}"
        )
    return "\n".join(lines) or "The model has no productions."


def _path(facts: ProgramFacts, rules: RuleSet) -> str:
    if rules.obstacle is not None:
        span = rules.obstacle.span
        place = (
            f"line {span.line}"
            if span.file is facts.program.files[0]
            else f"{span.file.name}:{span.line}"
        )
        return f"{rules}: full scan, because {place} {rules.obstacle.reason}"
    if not rules.incremental:
        return f"{rules}: full scan, because the engine is direct"
    text = f"{rules}: incremental"
    lasting = [rule for rule in rules.rules if rule.predecessor[0].module not in rules.seeds]
    if lines := [str(line) for line in sorted({rule.span.line for rule in lasting})]:
        method = "sum tree" if rules.gillespie else "dirty set"
        where = f"line{'s' * (len(lines) > 1)} {', '.join(lines)}"
        text += f" ({method}), because no rule has a side effect ({where})"
    if rules.seeds:
        seeds = " or ".join(module.name for module in rules.seeds)
        text += f"; all modules are visited until the axiom's {seeds} is gone"
    if rules.table:
        text += f"; a lone {rules.table.module.name} reacts from a table"
        text += ", many events at once where counts are large" * rules.table.looks_ahead
    if rules.watched:
        text += (
            f"; all modules are visited when {' or '.join(v.name for v in rules.watched)} changes"
        )
    if rules.kind == "production" and facts.has_module("Cut"):
        text += "; all modules are visited while the string holds a Cut"
    return text
