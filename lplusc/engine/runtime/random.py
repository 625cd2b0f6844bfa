"""`ran` and `rand`: lpfg's generators, or in a seeded run ones that the host has keyed."""

from lplusc.engine.native.functions import c_library, inline, jit
from lplusc.engine.native.layout import int32, int64, uint32, uint64
from lplusc.engine.runtime.state import Engine, Stream

LPFG_DEFAULT_SEED = 0x330E


@inline
def scrambled(value: uint64) -> uint64:
    """One step of SplitMix64."""
    value += uint64(0x9E3779B97F4A7C15)
    value = (value ^ (value >> uint64(30))) * uint64(0xBF58476D1CE4E5B9)
    value = (value ^ (value >> uint64(27))) * uint64(0x94D049BB133111EB)
    return value ^ (value >> uint64(31))


@inline
def next_of_lpfg(state: uint64) -> uint64:
    """The next state of its generator, which over 2 ** 48 is a uniform number."""
    return (state * uint64(0x5DEECE66D) + uint64(11)) & uint64(2**48 - 1)


@inline
def next_sfc64(stream: Stream) -> uint64:
    b, c = stream.b, stream.c
    result = stream.a + b + stream.counter
    stream.counter += uint64(1)
    stream.a = b ^ (b >> uint64(11))
    stream.b = c + (c << uint64(3))
    stream.c = ((c << uint64(24)) | (c >> uint64(40))) + result
    return result


@jit
def seed_stream(run: Engine, stream: Stream, seed: int) -> None:
    stream.a = uint64(uint32(seed))
    if run.seeded:
        stream.a = scrambled(stream.key ^ scrambled(stream.a))
        stream.b = scrambled(stream.a + uint64(run.number))
        stream.c = scrambled(stream.b ^ stream.key)
        stream.counter = 1
        for _ in range(12):
            next_sfc64(stream)


@inline
def ran(run: Engine, limit: float) -> float:
    stream = run.ran_stream
    if run.seeded:
        return int64(next_sfc64(stream) >> uint64(11)) * 2.0**-53 * limit
    stream.a = next_of_lpfg(stream.a)
    return int64(stream.a) * 2.0**-48 * limit


@inline
def sran(run: Engine, seed: int) -> None:
    seed_stream(run, run.ran_stream, seed)


@jit
def rand(run: Engine) -> int32:
    """The GNU C library's additive generator, r[i] = r[i - 3] + r[i - 31]."""
    front = run.rand_front
    run.rand_table[front] += run.rand_table[front - 3 if front >= 3 else front + 28]
    run.rand_front = front + 1 if front < 30 else 0
    return int32(uint32(run.rand_table[front]) >> 1)


@jit
def srand(run: Engine, seed: uint32) -> None:
    word = int64(int32(seed) if seed != 0 else 1)
    mixed = scrambled(run.rand_key ^ scrambled(uint64(word))) + uint64(run.number)
    for place in range(31):
        mixed = scrambled(mixed)
        run.rand_table[place] = int32(mixed) if run.seeded else int32(word)
        word = 16807 * word % 2147483647
    run.rand_front = 3
    for _ in range(310):
        rand(run)


@c_library
def time(unused: int) -> int: ...


@jit
def wall_clock(run: Engine) -> int:
    """`time(NULL)`, with which models seed themselves. It is 0 where a seed must rule."""
    return 0 if run.seeded else time(0)
