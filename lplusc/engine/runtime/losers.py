"""The candidates of a Gillespie group whose rules may act, and the draws of those that lose.

lpfg builds every candidate in every step, so a `ran` in a successor draws for all of them. Here a
module that did no more than that is built again only if it wins. Without a seed, each slot's number
of draws is kept in a second sum tree, and lpfg's generator jumps over those of the others. With a
seed, the losers' draws are simply taken back.
"""

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import Record, int64, uint64
from lplusc.engine.native.primitives import view
from lplusc.engine.runtime.acts import begin_noting, has_acted
from lplusc.engine.runtime.gillespie import CANDIDATE_BYTES, Candidate
from lplusc.engine.runtime.random import next_of_lpfg
from lplusc.engine.runtime.state import Edit, Engine

PROVISIONAL = -1
"""The `count` of a candidate that is not built. Its `start` is its number among its slot's."""


class Evaluation(Record):
    """The run before a slot's rules ran."""

    filled: int
    candidate_bytes: int
    a: uint64
    b: uint64
    c: uint64
    counter: uint64


@inline
def begin_evaluation(run: Engine, before: Evaluation) -> Evaluation:
    begin_noting(run)
    stream = run.ran_stream
    before.filled, before.candidate_bytes = run.filled, run.candidates.used
    before.a, before.b, before.c, before.counter = stream.a, stream.b, stream.c, stream.counter
    return before


@inline
def must_repeat(run: Engine, unsteady: int, with_seed: bool, without_seed: bool) -> bool:
    """Whether the slot's candidates must stand as built, and be built again in the next step.

    The flags say in which runs a mere draw in a successor has that effect.
    """
    needs_each_draw = with_seed if run.seeded else without_seed
    return has_acted(run, unsteady) | (needs_each_draw & (run.draws_made > 0))


@inline
def _take_back_draws(run: Engine, before: Evaluation) -> None:
    stream, run.filled = run.ran_stream, before.filled
    if run.seeded:
        stream.a, stream.b, stream.c, stream.counter = before.a, before.b, before.c, before.counter


@inline
def forget_candidates(run: Engine, before: Evaluation) -> None:
    _take_back_draws(run, before)
    run.candidates.used = before.candidate_bytes


@inline
def candidate_count(run: Engine) -> int:
    return run.candidates.used // CANDIDATE_BYTES


@inline
def candidate_edit(run: Engine, number: int) -> Edit:
    return view(Candidate, run.candidates.data)[number].edit


@inline
def unbuild_candidates(run: Engine, before: Evaluation) -> None:
    _take_back_draws(run, before)
    first = before.candidate_bytes // CANDIDATE_BYTES
    for number in range(first, candidate_count(run)):
        edit = candidate_edit(run, number)
        edit.start, edit.count = number - first, PROVISIONAL


@jit
def candidate_at(run: Engine, at: int) -> int:
    """The number of that slot's candidate in whose share `run.target` falls, or -1 for none."""
    candidates = view(Candidate, run.candidates.data)
    rest, chosen = run.target, -1
    for number in range(candidate_count(run)):
        if candidates[number].edit.at == at and candidates[number].propensity > 0:
            chosen = number
            rest -= candidates[number].propensity
            if rest <= 0:
                break
    return chosen


@jit
def jump_draws(run: Engine, draws: float) -> None:
    """Put lpfg's generator so many draws past the step's first, in one turn for each bit."""
    if run.seeded:
        return
    state, left = run.first_draw, int64(draws)
    addend = next_of_lpfg(uint64(0))
    factor = next_of_lpfg(uint64(1)) - addend
    while left > 0:
        if left & 1 != 0:
            state = state * factor + addend
        addend, factor = addend * (factor + uint64(1)), factor * factor
        left >>= 1
    run.ran_stream.a = state & uint64(2**48 - 1)
