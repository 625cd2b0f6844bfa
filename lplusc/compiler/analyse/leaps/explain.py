"""What `--explain` says of leaps, and what a run is told that cannot make any."""

from collections.abc import Iterator, Sequence

from lplusc.common.source.spans import Span
from lplusc.compiler.analyse.explain import place_of
from lplusc.compiler.analyse.leaps.plan import LeapPlan
from lplusc.compiler.analyse.program_facts import ProgramFacts


def explain_leaps(facts: ProgramFacts, plans: Sequence[LeapPlan]) -> Iterator[str]:
    for plan in plans:
        yield from _lines(facts, plan, f"leaps in {plan.rules}" if len(plans) > 1 else "leaps")
    if plans and not any(plan.can_leap for plan in plans):
        yield "No candidate can leap, so every method runs the model exactly."


def _lines(facts: ProgramFacts, plan: LeapPlan, heading: str) -> Iterator[str]:
    if obstacle := plan.obstacle:
        yield f"{heading}: none, because {place_of(facts, obstacle.span)} {obstacle.reason}"
        return
    leaping = sum(not candidate.reason for candidate in plan.candidates)
    share = f"{leaping} of {len(plan.candidates)} candidates"
    text = f"{heading}: {share} can leap with --method tau or hybrid"
    if leaping and (later := len(plan.later_groups)):
        text += f", each with the {f'{later} steps' if later > 1 else 'step'} after it"
    if leaping and plan.clock:
        text += (
            f"; only with --tick, because {place_of(facts, plan.clock.span)} {plan.clock.reason}"
        )
    yield text
    verdicts: dict[str, list[Span]] = {}
    for candidate in plan.candidates:
        verdict = f"exact, because it {candidate.reason}" if candidate.reason else "can leap"
        verdicts.setdefault(verdict, []).append(candidate.statement.span)
    if leaping and plan.thresholds:
        verdicts["exact, and looked for within each leap"] = list(plan.thresholds)
    for verdict, spans in verdicts.items():
        places = dict.fromkeys(place_of(facts, s) for s in sorted(spans, key=lambda s: s.line))
        yield f"  {', '.join(places)}: {verdict}"


def refusals(plans: Sequence[LeapPlan]) -> Iterator[tuple[Span, str, bool]]:
    """Why ggroups run exactly: a place, what it does, and whether ticks would allow leaps."""
    for plan in plans:
        if plan.obstacle:
            yield plan.obstacle.span, plan.obstacle.reason, False
        elif not plan.can_leap and plan.candidates:
            first = plan.candidates[0]
            yield first.statement.span, f"{first.reason}, and no other candidate can leap", False
        elif plan.clock:
            yield plan.clock.span, plan.clock.reason, True
