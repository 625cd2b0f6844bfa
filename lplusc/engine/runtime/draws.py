"""Gillespie steps' random numbers: one in [0, 1) for each event, one in (0, 1] for its time.

They are drawn ahead, many at a time. In a seeded run they come from several generators in turn,
through plain arithmetic that LLVM vectorises and that gives the same bits on every machine.

The logarithms wait until they are needed: a burst of them in wide registers would make some
processors slow down for all the steps that follow.
"""

from lplusc.engine.native.functions import inline, jit, rarely, vectorised
from lplusc.engine.native.layout import Pointer, int64, uint64
from lplusc.engine.native.primitives import assign, bits, clone, double_of, fused, local, move
from lplusc.engine.runtime.maths import log
from lplusc.engine.runtime.random import next_of_lpfg, next_sfc64, seed_stream
from lplusc.engine.runtime.state import DRAWS, LANES, LOOKAHEAD, Draws, Engine, Stream

DRAWS_END = LOOKAHEAD + DRAWS
_BITS_OF_ONE, _BITS_OF_ROOT_HALF, _BITS_OF_2_TO_52 = 0x3FF << 52, 0x3FE6A09E667F3BCD, 0x433 << 52
_LN_2 = 0.6931471805599453


@jit
def seed_gillespie(run: Engine, seed: int) -> None:
    lanes, stream = run.draws.lanes, local(Stream)
    for lane in range(LANES):
        stream.key = run.draws.key + uint64(lane)
        seed_stream(run, stream, seed)
        lanes.a[lane], lanes.b[lane], lanes.c[lane] = stream.a, stream.b, stream.c
    lanes.counter = stream.counter
    run.draws.next = DRAWS_END


@inline
def _from_1_to_2(stream: Stream) -> float:
    return double_of(next_sfc64(stream) >> uint64(12) | uint64(_BITS_OF_ONE))


@vectorised
def _draw_seeded(draws: Draws) -> None:
    lanes = clone(draws.lanes)  # LLVM can tell that a copy overlaps nothing.
    for turn in range(DRAWS // LANES):
        for lane in range(LANES):
            stream, number = local(Stream), LOOKAHEAD + turn * LANES + lane
            stream.a, stream.b, stream.c = lanes.a[lane], lanes.b[lane], lanes.c[lane]
            stream.counter = lanes.counter
            draws.for_events[number] = _from_1_to_2(stream) - 1.0
            draws.for_times[number] = 2.0 - _from_1_to_2(stream)
            lanes.a[lane], lanes.b[lane], lanes.c[lane] = stream.a, stream.b, stream.c
        lanes.counter += uint64(2)
    assign(draws.lanes, lanes)


@inline
def _draw_as_lpfg(draws: Draws) -> None:
    state = draws.lanes.a[0]
    for number in range(LOOKAHEAD, DRAWS_END):
        state = next_of_lpfg(state)
        draws.for_events[number] = int64(state) * 2.0**-48
        state = next_of_lpfg(state)
        draws.for_times[number] = 1.0 - int64(state) * 2.0**-48
    draws.lanes.a[0] = state


@inline
def minus_log(x: float) -> float:
    """To one part in 10 ** 15, for a normal number above 0."""
    # x is m times a power of 2, with m as near to 1 as can be.
    shifted = bits(x) + uint64(_BITS_OF_ONE - _BITS_OF_ROOT_HALF)
    m = double_of((shifted & uint64(2**52 - 1)) + uint64(_BITS_OF_ROOT_HALF))
    halvings = (2.0**52 + 1023) - double_of(shifted >> uint64(52) | uint64(_BITS_OF_2_TO_52))
    # The series of -ln m = 2 artanh s, in two halves that need not wait for each other.
    s = (1.0 - m) / (1.0 + m)
    z = s * s
    z2 = z * z
    even = fused(fused(fused(fused(2 / 17, z2, 2 / 13), z2, 2 / 9), z2, 2 / 5), z2, 2.0)
    odd = fused(fused(fused(2 / 15, z2, 2 / 11), z2, 2 / 7), z2, 2 / 3)
    return fused(s, fused(odd, z, even), halvings * _LN_2)


@inline
def exponential(run: Engine, number: int) -> float:
    """Of mean 1, for the event whose draws have this number."""
    x = run.draws.for_times[number]
    return minus_log(x) if run.seeded else -log(x)


@vectorised
def exponentials(run: Engine, target: Pointer[float]) -> None:
    """Those of the next LOOKAHEAD events."""
    source = run.draws.for_times + run.draws.next
    if run.seeded:
        for number in range(LOOKAHEAD):
            target[number] = minus_log(source[number])
    else:
        for number in range(LOOKAHEAD):
            target[number] = -log(source[number])


@rarely
def draw_ahead(run: Engine) -> None:
    """Add DRAWS more, for when at most LOOKAHEAD are left."""
    draws = run.draws
    move(draws.for_events, draws.for_events + DRAWS, LOOKAHEAD)
    move(draws.for_times, draws.for_times + DRAWS, LOOKAHEAD)
    draws.next -= DRAWS
    if run.seeded:
        _draw_seeded(draws)
    else:
        _draw_as_lpfg(draws)
