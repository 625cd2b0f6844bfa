"""How far the `In...Context` tests of a rule can look."""

from collections.abc import Iterator, Sequence

from lplusc.common.source.spans import Span
from lplusc.compiler.analyse.acts import Cause
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.ir.code import Call, Code, ContextTest, Effect, Label, Loop, children

_MOST_TESTS = 64


class Unbounded(Exception):
    def __init__(self, cause: Cause) -> None:
        self.cause = cause


def reading_new_string(span: Span) -> Cause:
    return Cause(span, "reads the new string", "use < and > in place of << and >>")


def _any_length(span: Span) -> Cause:
    advice = "test a fixed number of modules, outside any loop"
    return Cause(span, "tests a context of any length", advice)


def context_tests(facts: ProgramFacts, code: Sequence[Code]) -> list[ContextTest]:
    """Each as often as it can be made in one evaluation. Raises Unbounded if there is no limit."""
    tests = []
    for test in _tests(facts, code, repeats=False):
        tests.append(test)
        if len(tests) > _MOST_TESTS:
            raise Unbounded(_any_length(test.span))
    return tests


def _tests(facts: ProgramFacts, code: Sequence[Code], repeats: bool) -> Iterator[ContextTest]:
    repeats = repeats or any(isinstance(found, Label) for found in code)
    for found in code:
        if isinstance(found, ContextTest):
            if found.new or repeats:
                raise Unbounded((reading_new_string if found.new else _any_length)(found.span))
            yield found
        elif isinstance(found, Call):
            inner = facts.effects.functions[found.function].actions.get(Effect.CONTEXT)
            if inner and facts.effects.is_recursive(found.function):
                raise Unbounded(_any_length(inner))
            if inner:
                yield from _tests(facts, found.function.body or (), repeats)
        yield from _tests(facts, list(children(found)), repeats or isinstance(found, Loop))
