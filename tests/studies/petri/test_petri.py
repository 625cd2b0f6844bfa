"""Petri nets derived from productions."""

from xml.etree import ElementTree

import pytest

import lplusc
from tests.studies.ensemble.models import DIFFUSION, LOTKA, TISSUE, model

DECLARATIONS = """#include <lpfgall.h>
const int BURST = 5; float k = 1; int stock = 9;
struct Pool { int a; int b; int u[3]; };
module A(int, int); module S(Pool); module M; module N;
void spoil(Pool &p) { p.a = 0; }
EndEach: { stock--; }
axiom: M;
ggroup 1:
"""


def arcs(transition):
    return {f"{arc.effect} {arc.place} {arc.label}".strip() for arc in transition.arcs}


def transitions(rule):
    return lplusc.loads(DECLARATIONS + rule).petri_net().transitions


def test_lotka():
    net = model(LOTKA).petri_net()
    assert net.places == ("Pond.prey", "Pond.predators")
    assert {item.propensity: arcs(item) for item in net.transitions} == {
        "FOOD * prey * FEEDING": {"gives Pond.prey 1", "reads Pond.prey"},
        "prey * predators * PREDATION": {
            "takes Pond.prey 1",
            "gives Pond.predators 1",
            "reads Pond.predators",
        },
        "predators * DEATH": {"takes Pond.predators 1"},
    }


def test_a_wall_that_is_set_is_no_constant_change():
    net = model(DIFFUSION).petri_net()
    assert arcs(net.transitions[1]) == {"varies Wall.flow becomes 1", "reads Cell.molecules (left)"}
    assert net.omitted == ("decomposition", "group 2")


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("A(x, y): { propensity k produce A(x - 2, 1 + y); }", {"takes A.x 2", "gives A.y 1"}),
        ("A(x, y): { propensity k produce A(x + BURST, y); }", {"gives A.x BURST"}),
        ("A(x, y): { propensity k produce A(x / 2, y); }", {"varies A.x becomes x / 2"}),
        ("A(x, y): { propensity k produce A(x + 0.5, y); }", {"varies A.x becomes x + 0.5"}),
        ("A(x, y): { propensity k produce A(x + stock, y); }", {"varies A.x becomes x + stock"}),
        ("A(x, y): { int z = x - 1; propensity k produce A(z, y); }", {"takes A.x 1"}),
        ("A(x, y): { if (y) x++; propensity k produce A(x, y); }", {"varies A.x becomes x"}),
        (
            "A(x, y): { float r = y * stock; propensity r produce A(x, y) N; }",
            {"reads A.y", "reads stock", "gives N 1"},
        ),
        ("M() M(): { propensity k produce N; }", {"takes M 2", "gives N 1"}),
        (
            "A(x, y) A(v, w): { propensity x produce A(x - 1, y) A(v + 1, w); }",
            {"takes A.x (1) 1", "gives A.x (2) 1"},
        ),
        (
            "S(p): { Pool q = p; q.a--; q.b += 2; propensity p.a produce S(q); }",
            {"takes S.a 1", "gives S.b 2"},
        ),
        ("S(p): { spoil(p); propensity k produce S(p); }", None),
        (
            "S(p): { for (int i = 0; i < 2; i++) { Pool q = p; q.u[i]--; q.u[i + 1]++;"
            " propensity p.u[i] produce S(q); } }",
            {"takes S.u[i] 1", "gives S.u[i + 1] 1"},
        ),
        (
            "A(x, y): { for (int i = 0; i < 2; i++) { x++; propensity k produce A(x, y); } }",
            {"varies A.x becomes x"},
        ),
        ("M(): { nproduce N; propensity k produce M; }", {"varies M built by nproduce"}),
    ],
)
def test_arcs(rule, expected):
    (transition,) = transitions(rule)
    unknown = {f"varies S.{name} becomes p.{name}" for name in "abu"}
    assert arcs(transition) == (expected or unknown)


def test_labels_keep_brackets_and_conditions():
    first, second = transitions(
        "A(x, y): { if (x < 3 || y) propensity k * (x + 1) / (y * 2.5) produce;"
        " else propensity pow(x, 2) - (y - 1) produce; }"
    )
    assert (first.propensity, first.conditions) == ("k * (x + 1) / (y * 2.5)", ("(x < 3 || y)",))
    assert (second.propensity, second.conditions) == ("pow(x, 2) - (y - 1)", ("!(x < 3 || y)",))


def test_a_model_without_propensities_has_no_net():
    with pytest.raises(lplusc.UsageError, match="no propensity"):
        model(TISSUE).petri_net()


def test_svg_needs_no_graphviz_program(cli, tmp_path):
    done = cli("petri", LOTKA, "-o", "net.svg", env={"PATH": str(tmp_path)})
    assert done.returncode == 0 and len(done.stderr.splitlines()) == 1
    drawing = ElementTree.parse(tmp_path / "net.svg").getroot()
    assert "predators * DEATH" in drawing.itertext()
    assert len(drawing.findall(".//{*}g[@class='node']")) == 5
