"""How far the `In...Context` tests of a rule can look."""

from collections.abc import Iterator, Sequence

from lplusc.compiler.analyse.acts import Cause
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.ir.code import Call, Code, ContextTest, Effect, Label, Loop, children

_MOST_TESTS = 64


class Unbounded(Exception):
    def __init__(self, cause: Cause) -> None:
        self.cause = cause


def context_tests(facts: ProgramFacts, code: Sequence[Code]) -> list[ContextTest]:
    """Each as often as it can be made in one evaluation. Raises Unbounded if there is no limit."""
    tests = []
    for test in _tests(facts, code, repeats=False):
        tests.append(test)
        if len(tests) > _MOST_TESTS:
            raise Unbounded(Cause(test.span, "tests a context of any length"))
    return tests


def _tests(facts: ProgramFacts, code: Sequence[Code], repeats: bool) -> Iterator[ContextTest]:
    repeats = repeats or any(isinstance(found, Label) for found in code)
    for found in code:
        if isinstance(found, ContextTest):
            if found.new or repeats:
                reason = "reads the new string" if found.new else "tests a context of any length"
                raise Unbounded(Cause(found.span, reason))
            yield found
        elif isinstance(found, Call):
            inner = facts.effects.functions[found.function].actions.get(Effect.CONTEXT)
            if inner and facts.effects.is_recursive(found.function):
                raise Unbounded(Cause(inner, "tests a context of any length"))
            if inner:
                yield from _tests(facts, found.function.body or (), repeats)
        yield from _tests(facts, list(children(found)), repeats or isinstance(found, Loop))
