"""Random chemistry in rows of cells, in the forms that can leap, beside some that cannot."""

import random

_REACTIONS = [
    ("{k} * V", "a + 1", "b"),
    ("{k} * V * V / (V + b)", "a + 2", "b"),
    ("{k} * a", "a - 1", "b + 1"),
    ("{k} * a / V * b", "a - 1", "b - 1"),
    ("{k} * a / V * (a - 1) / 2", "a - 2", "b + 1"),
    ("{k} * V * pow(a / V, 4) / (1 + pow(a / V, 4))", "a", "b + 1"),
    ("{k} * on * V", "a", "b + 3"),
    ("a > V ? {k} * V : 0", "a - 1", "b"),
    ("{k} * fmax(1.5 * V - b, 0)", "a", "b + 1"),
]
_RARE = [
    "propensity 0.5 produce Cell(a, b, 1 - on);",
    "propensity 0.3 produce Cell(a / 2, b, on);",
    "propensity 0.1 * b / V produce Cell(a / 2, b / 2, on) WALL Cell(a - a / 2, b - b / 2, on);",
    "propensity 0.1 produce Cell(a + int(ran(V)), b, on);",
]
_THRESHOLDS = [
    "if (b > 1.7 * V) produce Cell(a, b / 3, on) WALL Cell(0, b / 3, 1 - on);",
    "if (a < 0.6 * V && on == 1) produce Cell(a, b, 0);",
    "if (a + b > 2.4 * V) { spills++; produce Cell(a / 2, b / 2, on); }",
]
_PAIRS = """Cell(a, b, on) Cell(c, d, up): {
  propensity D * a produce Cell(a - 1, b, on) Cell(c + 1, d, up);
  propensity D * c produce Cell(a + 1, b, on) Cell(c - 1, d, up); }
"""
_WALLS = """Cell(a, b, on) < Wall(flow) > Cell(c, d, up): {
  propensity D * a produce Wall(1); propensity D * c produce Wall(-1); }
group 2:
Wall(l) < Cell(a, b, on) > Wall(r): { produce Cell(a + l - r, b, on); }
Wall(flow): { produce Wall(0); }
"""
_TURNS = "int next = 1; StartEach: { UseGroup(next); } EndEach: { next = 3 - next; }"


def leaping_model(seed):
    choices = random.Random(seed)
    has_walls = choices.random() < 0.5
    rates = [("{k} * a", "a - 1", "b"), ("{k} * b", "a", "b - 1"), *choices.sample(_REACTIONS, 4)]
    reactions = [
        f"propensity {rate.format(k=round(choices.uniform(0.2, 1.5), 2))} produce Cell({a}, {b}, on);"
        for rate, a, b in rates
    ]
    cells = (f"Cell({choices.choice([0, 0.8, 1, 1.2])} * V, V, {n % 2}) WALL" for n in range(3))
    text = f"""const float V = 3000, D = {choices.choice([0.1, 1, 3])};
module Cell(int, int, int); module Wall(int); int spills = 0;
{_TURNS if has_walls else "Start: { UseGroup(1); }"}
{"ring L-system: 1;" if has_walls and choices.random() < 0.3 else ""}
derivation length: 0;
axiom: WALL {" ".join(cells)};
decomposition: maximum depth: 4; Cell(a, b, on): {{ {choices.choice(_THRESHOLDS)} }}
production: ggroup 1:
Cell(a, b, on): {{ {" ".join(reactions + choices.sample(_RARE, choices.randrange(3)))} }}
{_WALLS if has_walls else _PAIRS}"""
    return text.replace("WALL", "Wall(0)" if has_walls else "")
