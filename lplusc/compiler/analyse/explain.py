"""The text of `lplusc check --explain`."""

from collections.abc import Sequence

from lplusc.common.source.spans import Span
from lplusc.compiler.analyse.plan import RuleSet
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.analyse.queries import serves_queries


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
        lines.append(f"queries: {_walk(facts, sets)}")
    return "\n".join(lines) or "The model has no productions."


def place_of(facts: ProgramFacts, span: Span) -> str:
    is_own = span.file is facts.program.files[0]
    return f"line {span.line}" if is_own else f"{span.file.name}:{span.line}"


def _walk(facts: ProgramFacts, sets: Sequence[RuleSet]) -> str:
    rules = next((s for s in sets if serves_queries(facts, s.kind, s.group, s.view)), None)
    if rules and rules.obstacle:
        return f"full scan, because {place_of(facts, rules.obstacle.span)} {rules.obstacle.reason}"
    if rules and rules.incremental:
        text = "incremental: the turtle walks from each change until that no longer shows"
        occasions = [f"when {variable.name} changes" for variable in rules.watched]
        occasions += [f"outside group {rules.group}"] * (rules.group > 0)
        occasions.append("with tropisms, an environment or brackets that do not pair")
        return f"{text}; it walks the whole string {', and '.join(occasions)}"
    when = " if the run has an environment" * (facts.query_pass != "always")
    return f"full scan, because the turtle walks the string before every step{when}"


def _path(facts: ProgramFacts, rules: RuleSet) -> str:
    if obstacle := rules.obstacle:
        return f"{rules}: full scan, because {place_of(facts, obstacle.span)} {obstacle.reason}"
    if not rules.incremental:
        return f"{rules}: full scan, because the engine is direct"
    text = f"{rules}: incremental"
    lasting = [rule for rule in rules.rules if rule.predecessor[0].module not in rules.seeds]
    if lines := [str(line) for line in sorted({rule.span.line for rule in lasting})]:
        text += f" ({'sum tree' if rules.gillespie else 'dirty set'}), {_acts(facts, rules, lines)}"
    if rules.seeds:
        seeds = " or ".join(module.name for module in rules.seeds)
        text += f"; all modules are visited until the axiom's {seeds} is gone"
    if rules.table:
        text += f"; a lone {rules.table.module.name} reacts from a table"
        text += ", many events at once where counts are large" * rules.table.looks_ahead
    if rules.watched:
        names = " or ".join(variable.name for variable in rules.watched)
        if rules.acts and not rules.gillespie:
            text += f"; all modules are visited when {names} changes, if an idle module has read it"
        else:
            text += f"; all modules are visited when {names} changes"
    turns_back = rules.kind == "production" and not rules.gillespie and "backward" in facts.routines
    if turns_back and (rules.acts or facts.has_module("Cut")):
        text += f"; all modules are visited in a backward step{' with a Cut' * (not rules.acts)}"
    return text


def _acts(facts: ProgramFacts, rules: RuleSet, lines: Sequence[str]) -> str:
    if rules.acts is None:
        where = f"line{'s' * (len(lines) > 1)} {', '.join(lines)}"
        return f"because no rule has a side effect ({where})"
    cause = f"{place_of(facts, rules.acts.first.span)} {rules.acts.first.reason}"
    if rules.draws:
        runs = {
            (False, False): "",
            (False, True): " in a run with a seed",
            (True, False): " in a run without a seed",
        }.get((facts.draws_for_losers, rules.draws.counts_vary))
        if runs is not None:
            return (
                f"although {cause}: the losing successors' draws are skipped{runs}, and a module "
                "whose rules do more is visited in every step"
            )
    return f"although {cause}: a module where that happens is visited again in the next step"
