"""Small reaction systems, with what theory says of them."""

import functools

import numpy as np

import lplusc

HEAD = "Start: { UseGroup(1); }\nderivation length: 0;\n"

BIRTH_DEATH = """
const double BIRTH = 1e4, DEATH = 1;
const int FIRST = 0;
module X(int);
axiom: X(FIRST);
ggroup 1:
X(n): { propensity BIRTH produce X(n + 1); propensity DEATH * n produce X(n - 1); }
"""

LOTKA = """
const double SIZE = 1e5;
module Pond(int, int);
axiom: Pond(1.5 * SIZE, SIZE);
ggroup 1:
Pond(x, y): {
  propensity 10.0 * x produce Pond(x + 1, y);
  propensity 10 / SIZE * x * y produce Pond(x - 1, y + 1);
  propensity 10.0 * y produce Pond(x, y - 1);
}
"""

SCHLOEGL = """
const double V = 1;
module X(int);
axiom: X(250 * V);
ggroup 1:
X(n): {
  propensity 0.015 / V * n * (n - 1) produce X(n + 1);
  propensity 1e-4 / 6 / V / V * n * (n - 1) * (n - 2) produce X(n - 1);
  propensity 200 * V produce X(n + 1);
  propensity 3.5 * n produce X(n - 1);
}
"""

GENE = """
const double ON = 0.2, OFF = 0.3, MADE = 1e5;
module Cell(bool, int);
axiom: Cell(false, 0);
ggroup 1:
Cell(on, n): {
  if (on) { propensity OFF produce Cell(false, n); } else { propensity ON produce Cell(true, n); }
  propensity on * MADE produce Cell(on, n + 1);
  propensity n produce Cell(on, n - 1);
}
"""
COUNTED_GENE = """
const double ON = 0.2, OFF = 0.3, MADE = 1e5;
module Cell(int, int);
axiom: Cell(0, 0);
ggroup 1:
Cell(on, n): {
  propensity OFF * on produce Cell(on - 1, n);
  propensity ON * (1 - on) produce Cell(on + 1, n);
  propensity on * MADE produce Cell(on, n + 1);
  propensity n produce Cell(on, n - 1);
}
"""

PASSAGE = """
const int MEAN = 10000, LIMIT = 10200;
module X(int);
module Passed(double);
axiom: X(MEAN);
decomposition:
X(n): { if (n >= LIMIT) produce Passed(GillespieTime()); }
production:
ggroup 1:
X(n): { propensity MEAN produce X(n + 1); propensity n produce X(n - 1); }
"""

WALLS = """
const int CELLS = 6, FIRST = 600000;
module Cell(int);
module Wall(int);
module Row;
int next = 1;
StartEach: { UseGroup(next); }
EndEach: { next = 3 - next; }
derivation length: 0;
axiom: Row;
decomposition:
Row(): {
  for (int i = 0; i < CELLS; i++) nproduce Wall(0) Cell(i == 0 ? FIRST : 0);
  produce Wall(0);
}
production:
ggroup 1:
Cell(a) < Wall(flow) > Cell(b): { propensity a produce Wall(1); propensity b produce Wall(-1); }
group 2:
Wall(before) < Cell(n) > Wall(after): { produce Cell(n + before - after); }
Wall(flow): { produce Wall(0); }
"""

DIVIDING = """
const int FULL = 20000;
module Cell(int, int);
axiom: Cell(FULL / 2, 100000);
decomposition:
Cell(size, n): { if (size >= FULL) produce Cell(size / 2, n / 3) Cell(size - size / 2, n - n / 3); }
production:
ggroup 1:
Cell(size, n): { propensity 0.5 * size produce Cell(size + 1, n); }
Cell(s, a) Cell(t, b): {
  propensity a produce Cell(s, a - 1) Cell(t, b + 1);
  propensity b produce Cell(s, a + 1) Cell(t, b - 1);
}
"""


@functools.cache
def model(text):
    return lplusc.loads(text if "derivation length" in text else HEAD + text)


def finals(text, runs, **options):
    """Each recorded field at the end of each run."""
    samples = model(text).ensemble(runs, seed=1, jobs=1, **options).samples
    return {name: values.values.squeeze() for name, values in samples.items()}


def schloegl_rates(counts, volume):
    up = 0.015 / volume * counts * (counts - 1) + 200 * volume
    return up, 1e-4 / 6 / volume**2 * counts * (counts - 1) * (counts - 2) + 3.5 * counts


def birth_death_generator(up, down):
    """Of the master equation on the counts 0, 1, ..., of which the last cannot be passed."""
    from scipy.sparse import diags

    up = np.append(up[:-1], 0)
    return diags([up[:-1], -(up + down), down[1:]], [-1, 0, 1], format="csc")
