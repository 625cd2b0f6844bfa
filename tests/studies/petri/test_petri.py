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
        "float(prey) * predators * PREDATION": {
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


WRITTEN = """total(table); total(table + 1); total(&table[1]); strlen("a b"); first(grid[1]);
*table; where->a; (*where).u[0]; v.Length(); (v + V2f(1, 0)).x; v * v; items[x]; items.size();
std::max(x, y); int(k * x); (float)x / y; static_cast<double>(x) / y; 1.0 / 3; 1e-05; 'a' - x;
halved(x); twice<int>(x); sizeof(Pool); bump(&y); y++; (y = 2) * x; -(-x); -LOW; ONE * x; M_PI;
x ? 1 : (y ? 2 : 3); amount; 2 * amount; name.length(); length_of("abc"); sum_of({1, 2, {3}});
(x, y) + 1; !x + ~y; x * (y / 2); fmin(x, 2) + abs(y); ran(1); GillespieTime()"""
VOCABULARY = """#include <vector>
#include <string>
#include <algorithm>
#define ONE 1  // a literal keeps its name
#define BOTH (2 * k)
#define TWO 1 + 1
#define PER(n) ((float)(n) / 4)
enum { LOW = 2 };
struct Amount { operator float() const { return 1; } } amount;
float table[3], grid[2][2]; V2f v; std::vector<int> items; std::string name;
float total(float *p) { return *p; }
float first(const float row[]) { return row[0]; }
float halved(float n, float by = 2) { return n / by; }
template <class T> T twice(T n) { return 2 * n; }
int bump(int *n) { return ++*n; }
int length_of(const std::string &text) { return text.size(); }
Pool *where;
int sum_of(Pool p) { return p.a; }
EndEach:"""


def labelled(body):
    text = DECLARATIONS.replace("EndEach:", VOCABULARY) + f"A(x, y): {{ {body} }}"
    return lplusc.loads(text).petri_net().transitions


def test_a_label_is_what_the_model_wrote():
    rates = [rate.strip() for rate in WRITTEN.split(";")]
    found = labelled("".join(f"propensity {rate} produce;\n" for rate in rates))
    assert [each.propensity for each in found] == rates


def test_labels_over_lines_and_through_macros():
    (transition,) = labelled("""if (total(table) > PER(x)) propensity BOTH*x  // of both
             /TWO produce A(x + TWO, total(table));""")
    assert transition.propensity == "2 * k * x / 1 + 1"
    assert transition.conditions == ("total(table) > (float)x / 4",)
    assert arcs(transition) == {"gives A.x 2", "reads A.x", "varies A.y becomes total(table)"}


def test_a_model_without_propensities_has_no_net():
    with pytest.raises(lplusc.UsageError, match="no propensity"):
        model(TISSUE).petri_net()


def test_svg_needs_no_graphviz_program(cli, tmp_path):
    done = cli("petri", LOTKA, "-o", "net.svg", env={"PATH": str(tmp_path)})
    assert done.returncode == 0 and len(done.stderr.splitlines()) == 1
    drawing = ElementTree.parse(tmp_path / "net.svg").getroot()
    assert "predators * DEATH" in drawing.itertext()
    assert len(drawing.findall(".//{*}g[@class='node']")) == 5
