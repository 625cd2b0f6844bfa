"""Random turtle programs give lpfg's answers to the bit. LPLUSC_PROPERTY_CASES=200 tries more."""

import os
import random

import pytest

import lplusc

CASES = int(os.environ.get("LPLUSC_PROPERTY_CASES", 6))
QUERIES = ("GetPos", "GetHead", "GetLeft", "GetUp")
# a: an angle, x: a length or coordinate, e: an elasticity, t: a tropism's number.
MODULES = """F(x) F(x) f(x) G(x) g(x) Left(a) Right(a) Up(a) Down(a) RollL(a) RollR(a) TurnAround()
    RollToVert() MoveTo(x,x,x) MoveTo2f(V2f(x,x)) MoveRel3d(V3d(x,x,x)) LineTo(x,x,x)
    LineTo2d(V2d(x,x)) LineRel3f(V3f(x,x,x)) Line3f(V3f(x,x,x),V3f(x,x,x)) SetCoordinateSystem(e+1)
    SetHead(x,x,x,x,x,x) SetHead3f(V3f(x,x,x)) RotateXYZ(V3f(x,x,x),a) RotateHLU(V3f(x,x,x),a)
    Elasticity(e) Elasticity(0) SetTropismDirection3f(V3f(e,e,e)) SetWidth(x) Sphere0()""".split()
WITH_TROPISMS = "SetElasticity(t,e) IncElasticity(t) DecElasticity(t)".split()


def program(seed):
    chance = random.Random(seed)

    def number(low, high, *special):
        return chance.choice([*special, *(round(chance.uniform(low, high), 3) for _ in range(4))])

    view = [f"corrected rotation: {chance.choice(['on', 'on', 'off'])}"]
    for _ in range(tropisms := chance.randrange(4) if seed else 0):
        vector = " ".join(str(number(-1, 1)) for _ in range(3))
        rest = f"I: {number(0.5, 2)} E: {number(0.05, 0.3)} S: {number(0, 0.1)}"
        angle = f"tropism: T: {vector} A: {number(0, 120, 0, 90)}"
        view.append(f"{chance.choice([angle, angle, f'torque: T: {vector}'])} {rest}")
    if chance.random() < 0.3:
        view.append(f"stropism: {number(-1, 1)} -1 0, {number(0, 0.2)}")
    kinds = MODULES + WITH_TROPISMS * bool(tropisms)
    rows, depth = [], 0
    for _ in range(400):
        if depth == 0 or (depth < 4 and chance.random() < 0.1):
            kind, depth = -1, depth + 1
        elif chance.random() < 0.12:
            kind, depth = -2, depth - 1
        else:
            kind = chance.randrange(len(kinds))
        values = [*(number(-3, 3, 0, 0, 1) for _ in range(6)), number(-180, 180, 90, 13, 19, 22)]
        values += [number(-0.2, 0.2), chance.randrange(tropisms or 1)]
        rows.append(f"Step({kind}, {', '.join(map(str, values))})")
    return rows, "\n".join(view) + "\n"


def text_of(rows):
    cases = []
    for kind, module in enumerate(MODULES + WITH_TROPISMS):
        name, arguments = module.split("(", 1)
        for place in range(6):
            arguments = arguments.replace("x", f"c{place}", 1)
        cases.append(f"if (kind == {kind}) nproduce {name}({arguments};")
    asked = " ".join(f"{query}(0, 0, 0)" for query in QUERIES)
    lines = [
        "#include <lpfgall.h>",
        "module Step(int, float, float, float, float, float, float, float, float, int);",
        "derivation length: 2;",
        f"axiom: {' '.join(rows)};",
        *(f'{q}(x, y, z): {{ printf("{q} %a %a %a\\n", x, y, z); }}' for q in QUERIES),
        "decomposition:",
        "Step(kind, c0, c1, c2, c3, c4, c5, a, e, t): {",
        "if (kind == -1) nproduce SB();",
        "if (kind == -2) nproduce EB();",
        *cases,
        f"produce {asked};",
        "}",
    ]
    return "\n".join(lines) + "\n"


def without_signs_of_nan(lines):
    return [line.replace("-nan", "nan") for line in lines]


@pytest.mark.parametrize("seed", range(CASES))
def test_queries_and_listing(both, seed):
    rows, view = program(seed)
    both.write({"m.l": text_of(rows), "m.v": view})
    expected = both.by_lpfg(["m.l", "m.v"], "-dtf")
    assert len(expected) == 2 * 4 * len(rows)
    assert without_signs_of_nan(both.by_lplusc(["m.l", "m.v"])) == without_signs_of_nan(expected)
    listed = lplusc.draw(both.simulation).commands.splitlines()
    wanted = (both.folder / "m.str").read_text().splitlines()
    assert without_signs_of_nan(listed) == without_signs_of_nan(wanted)
