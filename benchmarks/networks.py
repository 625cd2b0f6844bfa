"""The benchmark's reactions as lists, for the simulators that do not read L+C."""

from dataclasses import dataclass

Reaction = tuple[float, list[str], list[str]]


@dataclass(frozen=True)
class Network:
    """Mass-action reactions, none with the same reactant twice."""

    start: dict[str, int]
    reactions: list[Reaction]


def _parsed(text: str) -> list[Reaction]:
    reactions = []
    for entry in text.split(";"):
        rate, _, sides = entry.partition(":")
        reactants, _, products = sides.partition(">")
        reactions.append((float(rate), reactants.split(), products.split()))
    return reactions


LOTKA = Network({"Y1": 1000, "Y2": 1000}, _parsed("10: Y1 > Y1 Y1; 0.01: Y1 Y2 > Y2 Y2; 10: Y2 >"))
VILAR = Network(
    {"Da": 1, "Dr": 1} | dict.fromkeys("Dpa Dpr Ma Mr A R C".split(), 0),
    _parsed("""1: Da A > Dpa; 1: Dr A > Dpr; 50: Dpa > Da A; 100: Dpr > Dr A; 50: Da > Da Ma;
        0.01: Dr > Dr Mr; 500: Dpa > Dpa Ma; 50: Dpr > Dpr Mr; 50: Ma > Ma A; 5: Mr > Mr R;
        2: A R > C; 1: C > R; 10: Ma >; 0.5: Mr >; 1: A >; 0.2: R >"""),
)


def row(cells: int) -> Network:
    """Diffusion between cells of 50 molecules. The two at the ends never change."""
    names = [f"c{number}" for number in range(cells)]
    ends = {names[0], names[-1]}
    pairs = [*zip(names, names[1:], strict=False), *zip(names[1:], names, strict=False)]
    hops = [(1.0, [a], [a] * (a in ends) + [b] * (b not in ends)) for a, b in pairs]
    return Network(dict.fromkeys(names, 50), hops)
