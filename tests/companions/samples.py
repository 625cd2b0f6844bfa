"""A small file of each format."""

FUNCTION = (
    "fver 1 1\nname: RISE\nsamples: 100\nflip: off\npoints: 4\n0 0\n0.333333 1\n0.666667 2\n1 3\n"
)
"""The line y = 3x."""
CONTOUR = "cver 1 3\nname: edge\npoints: 2 6\ntype: or\nsamples: 11\n0 0 0 3\n4 3 0 3\n"
"""The line from (0, 0) to (4, 3)."""
SURFACE = (
    "0 3 0 3 0 0\nCONTACT POINT X: 0 Y: 0 Z: 0\nEND POINT X: 0 Y: 0 Z: 0\n"
    "HEADING X: 0 Y: 1 Z: 0\nUP X: 0 Y: 0 Z: 1\nSIZE: 2\nflat\n"
    "TOP COLOR: 0 DIFFUSE: 0 BOTTOM COLOR: 0 DIFFUSE: 0\nAL: ~ A: ~ AR: ~\nL: ~ R: ~\nBL: ~ B: ~ BR: ~\n"
    + "".join(f"0 {y} 0  1 {y} 0  2 {y} 0  3 {y} 0\n" for y in range(4))
)
FILES = {
    "m.fset": "funcgalleryver 1 1\nitems: 1\n" + FUNCTION,
    "m.tset": "timeEdit 1 2\nitems: 1\nstart: 10\nend: 20\nname: x\nstartLabel: \nendLabel: \n"
    f"timelineFunceditFileStart:\n{FUNCTION.replace('RISE', 'LATE')}timelineFunceditFileEnd:\n",
    "m.func": FUNCTION.replace("RISE", "LONE"),
    "m.cset": "contourgalleryver 1 1\nitems: 1\n" + CONTOUR,
    "m.con": CONTOUR.replace("edge", "rim"),
    "m.vset": "// Größen\n#define RATE 2.5 /* two\nlines */\n\n # define\tSIZE -1e-3f // small\n",
    "m.v": "#define BEND 0.2\ntropism: T: 1 0 0 E: BEND // wind\nsurface: leaf.s\nwindow: Top 0 0 1 1\n",
    "m.a": "first frame: 1\nstep: 2\n",
    "m.e": "executable: honda81 -e m.e m.spec\ncommunication type: files\n",
}
NAMED = {"leaf.s": SURFACE, "m.spec": "radius: 1.5\n"}
MODEL = r"""#include <lpfgall.h>
module Cell(float, float, float, float, float, float, float);
derivation length: 1;
axiom: Cell(func(RISE, 0.5), tfunc(LATE, 15), func(LONE, 1), curveX(edge, 0.5) + curveY(rim, 1),
  val(RATE), GetSurface(leaf).Get(15).x, Top) E1(2) F(1) E1(1) GetPos(0, 0, 0);
"""


def write(folder, files, **how):
    for name, text in files.items():
        (folder / name).write_text(text, **{"encoding": "utf-8", **how})
    return [folder / name for name in files]


def write_object(folder, **how):
    """Gives the model's path, and those of its companions."""
    write(folder, NAMED, **how)
    model, *companions = write(folder, {"m.l": MODEL, **FILES}, **how)
    return model, companions


def is_right(string, rate=2.5):
    """By hand. The tropism turns the turtle by 0.2 radians, and the weaker E1 is within the radius."""
    cell, strong, _, weak, place = string
    found = [*cell.parameters.values(), *strong.parameters.values(), *weak.parameters.values()]
    found += place.parameters.values()
    wanted = [1.5, 1.5, 3, 5, rate, 1.5, 0, 1, 0, 0.19867, 0.98007, 0]
    return all(abs(a - b) < 2e-3 for a, b in zip(found, wanted, strict=True))
