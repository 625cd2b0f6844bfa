"""The random numbers of a leap."""

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import int64, uint64
from lplusc.engine.native.primitives import bits
from lplusc.engine.runtime.draws import DRAWS_END, draw_ahead, minus_log
from lplusc.engine.runtime.leaps.state import Leaps
from lplusc.engine.runtime.maths import exp, fabs, floor, lgamma, log, sqrt
from lplusc.engine.runtime.random import next_sfc64, scrambled
from lplusc.engine.runtime.state import Engine

LEAST_GAUSSIAN_MEAN = 100
_LEAST_FOR_REJECTION, _MOST_PLACED_SINGLY = 10, 12


@inline
def seed_leap(run: Engine, leaps: Leaps) -> None:
    """From the draws of one Gillespie step, so that whatever seeds those seeds the leaps too."""
    draws, stream = run.draws, leaps.stream
    if draws.next == DRAWS_END:
        draw_ahead(run)
    stream.a = scrambled(bits(draws.for_events[draws.next]))
    stream.b = scrambled(bits(draws.for_times[draws.next]) ^ stream.a)
    stream.c, stream.counter = scrambled(stream.b), 1
    leaps.key, leaps.spare_normal = scrambled(stream.c), 0.0
    draws.next += 1


@inline
def _fraction(word: uint64) -> float:
    """Above 0 and below 1."""
    return (int64(word >> uint64(12)) + 0.5) * 2.0**-52


@inline
def uniform(leaps: Leaps) -> float:
    return _fraction(next_sfc64(leaps.stream))


@inline
def _normal(leaps: Leaps) -> float:
    """By Marsaglia's polar method, which gives two."""
    spare, leaps.spare_normal = leaps.spare_normal, 0.0
    while spare == 0:
        x, y = 2 * uniform(leaps) - 1, 2 * uniform(leaps) - 1
        square = x * x + y * y
        if square < 1:
            length = sqrt(2 * minus_log(square) / square)
            spare, leaps.spare_normal = x * length, y * length
    return spare


@inline
def _poisson_by_rejection(leaps: Leaps, mean: float) -> int:
    """Hörmann's (1993) transformed rejection with a squeeze."""
    b = 0.931 + 2.53 * sqrt(mean)
    a = -0.059 + 0.02483 * b
    while True:
        u, v = uniform(leaps) - 0.5, uniform(leaps)
        margin = 0.5 - fabs(u)
        k = floor((2 * a / margin + b) * u + mean + 0.43)
        if margin >= 0.07 and v * (b - 2) <= 0.9277 * (b - 2) - 3.6224:
            return int(k)
        if k >= 0 and (margin >= 0.013 or v <= margin):
            hat = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (margin * margin) + b)
            if log(hat) <= k * log(mean) - mean - lgamma(k + 1):
                return int(k)


@jit
def firings_for(run: Engine, leaps: Leaps, mean: float) -> int:
    """A Poisson number, or in a hybrid run a rounded Gaussian one where the mean is large."""
    if run.gaussian_leaps and mean >= LEAST_GAUSSIAN_MEAN:
        return max(int(mean + sqrt(mean) * _normal(leaps) + 0.5), 0)
    if mean >= _LEAST_FOR_REJECTION:
        return _poisson_by_rejection(leaps, mean)
    firings, rest = 0, uniform(leaps)
    if rest <= 1 - mean:
        return 0
    chance = exp(-mean)
    while rest > chance > 0:
        firings, rest = firings + 1, rest - chance
        chance *= mean / firings
    return firings


@jit
def firings_by(leaps: Leaps, channel: int, firings: int, share: float) -> int:
    """How many of a channel's firings fall in this first share of the leap.

    It has the mean and variance of the binomial law, never falls as the share grows, and draws
    nothing: so what is looked at within a leap changes neither the run nor any other look.
    """
    if share >= 1 or firings == 0:
        return firings
    word, found = scrambled(leaps.key + uint64(channel)), 0
    if firings <= _MOST_PLACED_SINGLY:
        for _ in range(firings):
            found, word = found + int(_fraction(word) < share), scrambled(word)
        return found
    for part in range(4):
        found += int64((word >> uint64(16 * part)) & uint64(0xFFFF))
    deviation = (found / 65535 - 2) * 3**0.5 * sqrt(firings * share * (1 - share))
    return max(min(int(floor(firings * share + deviation + 0.5)), firings), 0)
