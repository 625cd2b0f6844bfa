"""Random functions, curves and surfaces give lpfg's values to the bit."""

import os
import random

import pytest

CASES = int(os.environ.get("LPLUSC_PROPERTY_CASES", 4))
MODEL = r"""#include <lpfgall.h>
void show(V3f v) { printf("%a %a %a\n", v.x, v.y, v.z); }
void curves() {
  for (int id = 0; id <= C4; id++) {
    if (id != C2 && id != C3) printf("length %a\n", curveGAL(id));
    for (float t = -0.1; t < 1.1; t += 0.07) {
      show(curveXYZ(id, t));
      show(curveNormal(id, t));
      show(V3f(curveX(id, t), curveY(id, t), curveZ(id, t)));
      show(curveXYf(id, t));
    }
  }
}
void functions() {
  int ids[] = {F0, F1, T0, T1, LONE};
  for (int n = 0; n < 5; n++)
    for (float x = -0.1; x < 1.1; x += 0.03) {
      V2f tangent = funcTangent(ids[n], 3 * x);
      printf("%a %a %a %a\n", func(ids[n], x), tfunc(ids[n], 3 * x), tangent.x, tangent.y);
    }
}
Start: {
  printf("%d %d %d %d %d %d %d\n", F1, T0, RATE, LONE, C4, def_contour, blade);
  for (int id = RATE; id <= SIZE; id++) printf("%a\n", val(id));
  functions();
  printf("%a\n", pfunc(F1, 1.5, -1, 2.7));
  functions();
  curves();
  for (int id = 1; id <= C4; id++) curveSetPoint(id, 1, 0.5, -2, 0.25);
  curves();
  for (int id = 1; id <= C4; id++) curveScale(id, 1.1, 0.7, 3);
  curves();
  for (int id = 1; id <= C4; id++) curveReset(id);
  curves();
  for (int id = 1; id <= C4; id++) curveRecalculate(id);
  curves();
  SurfaceObj surface = GetSurface(blade) * 0.3 + 0.7 * GetSurface(0);
  surface.Scale(V3f(1, 2, 3));
  for (int n = 0; n < 16; n++) show(surface.Get(n));
  for (int n = 0; n < 32; n++) show(GetSurfacePoint(blade, n));
}
derivation length: 0;
axiom: F(1);
"""


def numbers(chance, count):
    return [f"{chance.uniform(-2, 2):.6f}" for _ in range(count)]


def function(chance, name):
    xs = [0, *sorted(chance.random() for _ in range(chance.randrange(2, 8))), 1]
    points = "".join(f"{x:.6f} {numbers(chance, 1)[0]}\n" for x in xs)
    samples = chance.choice([3, 20, 100, 333])
    return f"fver 1 1\nname: {name}\nsamples: {samples}\nflip: off\npoints: {len(xs)}\n{points}"


def timed(chance, name):
    head = f"start: {chance.random():.4f}\nend: {2 + chance.random():.4f}\nname: outer\n"
    labels = "startLabel: \nendLabel: \ntimelineFunceditFileStart:\n"
    return f"{head}{labels}{function(chance, name)}timelineFunceditFileEnd:\n"


def contour(chance, name, version, type_):
    copies = [chance.choice([1, 1, 1, 2, 3]) for _ in range(chance.randrange(4, 9))]
    points = "".join(f"{' '.join(numbers(chance, 3))} {count}\n" for count in copies)
    samples = f"samples: {chance.randrange(3, 60)}\n" * (version == 3)
    counts = f"{len(copies)} {sum(copies)}"
    return f"cver 1 {version}\nname: {name}\npoints: {counts}\ntype: {type_}\n{samples}{points}"


def surface(chance):
    lines = ["0 1 0 1 0 1"]
    for label in ("CONTACT POINT", "END POINT", "HEADING", "UP"):
        lines.append("{}  X: {} Y: {} Z: {}".format(label, *numbers(chance, 3)))
    lines.append("SIZE: 1.7")
    for name in ("one", "two"):
        lines += [name, "TOP COLOR: 0 DIFFUSE: 0.00 BOTTOM COLOR: 0 DIFFUSE: 0.00"]
        lines += ["AL: ~ A: ~ AR: ~", "L: ~ R: ~", "BL: ~ B: ~ BR: ~"]
        lines += [" ".join(numbers(chance, 12)) for _ in range(4)]
    return "\n".join(lines) + "\n"


@pytest.mark.parametrize("seed", range(CASES))
def test_functions_curves_and_surfaces(both, seed):
    chance = random.Random(seed)
    kinds = [(3, "or"), (3, "cr"), (3, "oe"), (2, "ce")]
    contours = "".join(contour(chance, f"C{n}", *kind) for n, kind in enumerate(kinds))
    files = {
        "m.l": MODEL,
        "lone.func": function(chance, "LONE"),
        "lone.con": contour(chance, "C4", 1, chance.choice(["open", "closed"])),
        "m.vset": "#define RATE 0.1\n\n#define SIZE -2.5e3f\n",
        "m.tset": "timeEdit 1 2\nitems: 2\n" + timed(chance, "T0") + timed(chance, "T1"),
        "m.fset": "funcgalleryver 1 1\nitems: 2\n"
        + function(chance, "F0")
        + function(chance, "F1"),
        "m.cset": "contourgalleryver 1 1\nitems: 4\n" + contours,
        "m.v": "surface: absent.s\nsurface: sepal.s\nsurface: sepal.s\nsurface: blade.s 2\n",
    }
    both.write(files | {"sepal.s": surface(chance), "blade.s": surface(chance)})
    expected = both.by_lpfg(files)
    assert len(expected) > 2000
    assert both.by_lplusc(files) == expected


def test_string_files_pass_both_ways(both):
    model = r"""#include <lpfgall.h>
struct Part { char c; double d; };
module A(int, float); module B(char, Part); module C;
Part data = {3, -1.5};
derivation length: 1;
Start: { if (LOADS) LoadString("s.strb"); }
End: { if (!LOADS) OutputString("s.strb"); }
axiom: A(1, 2) SB C B(7, data) MoveTo3d(V3d(1, 2, 3)) EB;
A(n, x): { printf("A %d %g\n", n, x); }
C() < B(c, d): { printf("B %d %d %g\n", c, d.c, d.d); }
MoveTo3d(v): { printf("%g\n", v.z); }
"""
    both.write({"saves.l": model.replace("LOADS", "0"), "loads.l": model.replace("LOADS", "1")})
    once = both.by_lpfg(["saves.l"])
    assert both.by_lplusc(["loads.l"]) == 2 * once
    (both.folder / "s.strb").unlink()
    both.by_lplusc(["saves.l"])
    assert both.by_lpfg(["loads.l"]) == 2 * once
