"""The stock environment programs under lpfg, under lplusc, and as they are built in."""

import re
from pathlib import Path

import pytest

CROWD = r"""#include <lpfgall.h>
module Seed;
derivation length: 3;
axiom: Seed;
float on_grid(float limit) { return floor(ran(limit)) / 4; }
Seed(): {
  for (int n = 0; n < 400; n++) {
    float x = n % 2 ? ran(10) : on_grid(40), y = on_grid(8), z = on_grid(40);
    float first = 0.25 + on_grid(3), second = on_grid(10);
    EA20Array many = {first, second, 7};
    nproduce MoveTo(x, y, z);
    if (n % 3) nproduce EA20(many); else nproduce E1(first);
  }
  produce Seed();
}
E1(v): { printf("%g\n", v); produce; }
EA20(a): { printf("%g %g %g\n", a[0], a[1], a[2]); }
"""
SETTINGS = [
    ("honda81", "radius: 0.5\n", "%f %f %f"),
    ("honda81", "radius: 0.75\n3d case: on\n", "P: %.1f %g %e"),
    ("ecosystem", "grid size: 4 4\n", "%f %f %f"),
    ("ecosystem", "grid size: 4 4 4\n3d case: on\nvigor: on\n", "%g %g %g"),
]


def communication(program, position="%f %f %f", *more):
    lines = [f"executable: {program}", "communication type: files", f"turtle position: {position}"]
    return "\n".join([*lines, *more, ""])


@pytest.mark.parametrize(("program", "parameters", "position"), SETTINGS)
def test_built_in_and_external_answer_as_under_lpfg(
    both, stock_programs, program, parameters, position
):
    names = ["m.l", "m.e"]
    both.write(
        {"m.l": CROWD, "m.e": communication(f"{program} m.spec", position), "m.spec": parameters}
    )
    expected = both.by_lpfg(names)
    assert {"0", "1"} <= {line.split()[0] for line in expected}
    assert both.by_lplusc(names) == expected
    assert both.by_lplusc(names, allow_exec=True) == expected
    assert not list(both.folder.glob(".*_field*"))


def test_clean_ea20(both):
    both.write({"m.l": CROWD, "m.e": communication("honda81 m.spec"), "m.spec": "radius: 0.5\n"})
    expected = both.by_lpfg(["m.l", "m.e"], "-cleanEA20")
    assert "1 0 0" in expected
    assert both.by_lplusc(["m.l", "m.e"], clean_ea20=True) == expected


def test_quasimc_lights_leaves_as_under_lpfg(both, stock_programs):
    model = r"""#include <lpfgall.h>
module P(float, float); module T(float, float);
derivation length: 2;
axiom: Up(80) E1(0) P(2, 1) MoveTo(0.2, 1, 0) E1(0) T(1, 1.5) F(1);
E1(light): { printf("%g\n", light); }
"""
    frame = [f"turtle {name}: %f %f %f" for name in ("heading", "left", "up")]
    light = """grid size: 4 4 4\nnumber of runs: 1\nnumber of rays: 4096\nmaximum depth: 2
sampling method: korobov\nspectrum samples: 1\nsource spectrum: 660 1\nlight source: 0 -1 0 1
leaf material (top): 0.1 -1 0.1 -1 1\nleaf material (bottom): 0.1 -1 0.1 -1 1\nreturn type: F\nverbose: 0\n"""
    settings = communication("QuasiMC light.spec", "%f %f %f", *frame, "following module: on")
    both.write({"m.l": model, "m.e": settings, "light.spec": light})
    expected = both.by_lpfg(["m.l", "m.e"])
    assert len(expected) == 4 and all(float(line) > 0 for line in expected)
    assert both.by_lplusc(["m.l", "m.e"], allow_exec=True) == expected


def test_a_program_is_sent_what_lpfg_sends(both):
    model = r"""#include <lpfgall.h>
module Leaf(float, float); module Bud; module Lit;
derivation length: 2;
EA20Array many = {1, 2, 3};
axiom: Left(20) F(1.5) E1(0.25) Leaf(1, 2) Up(5) E2(1, -2) Bud EA20(many) F(3) E1(8);
E1(a): { printf("%g\n", a); }
E2(a, b): { printf("%g %g\n", a, b); }
EA20(a): { printf("%g %g\n", a[2], a[19]); }
"""
    program = Path(__file__).parents[1] / "engine/environment/program.py"
    more = ["turtle up:U %.2f", "turtle heading: H: %g %g %g", "following module: on"]
    both.write({"m.l": model, "m.e": communication(f"{program} in-pieces", "P:%.3f %.3f", *more)})

    def requests():
        """Without the modules' numbers, and the garbage after a following module's values."""
        text = (log := both.folder / "requests.txt").read_text()
        log.unlink()
        return re.sub(r"^[0-9]+ |(,[^,\n]*){2}\)$|(?<=Bud\().*", "", text, flags=re.M).splitlines()

    expected = both.by_lpfg(["m.l", "m.e"]), requests()
    assert (both.by_lplusc(["m.l", "m.e"], allow_exec=True), requests()) == expected
