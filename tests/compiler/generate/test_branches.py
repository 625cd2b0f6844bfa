"""Searches that pass a branch by its link, while edits move the brackets."""

import lplusc

TREE = """module N(int); module Seed; const int DEPTH = 0; derivation length: 0; axiom: Seed;
StartEach: { UseGroup(StepNo() % 5 ? 1 : 2); }
void nest(int depth) { nproduce N(depth % 4); if (depth) { nproduce SB; nest(depth - 1); nproduce EB N(1); } }
decomposition: Seed(): { nest(DEPTH); produce; }
production:
ggroup 1:
N(parent) < N(n): {
  propensity 1 + parent produce N((n + parent + 1) % 4);
  propensity 0.5 * (n == 2) produce N(0) SB N(parent) SB N(3) EB EB N(1);
  propensity 0.25 * (n == 3) produce;
}
N(n) > SB() N(lateral) EB() N(next): { propensity lateral + next produce N((n + next) % 4); }
SB() EB(): { propensity 4 produce; }
EB() N(n): { propensity 0.015625 * (n == 0) produce N(1); propensity 0.015625 * n produce EB EB N(0); }
group 2:
N(a) < N(b) > N(c): { if (a + b + c == 7) produce N(0) SB N(b) EB; }
"""


def test_a_growing_tree_follows_the_full_scan():
    models = [lplusc.loads(TREE, engine=engine) for engine in ("auto", "direct")]
    assert "rt.partner" in models[0].source and "rt.partner" not in models[1].source
    for depth in (1, 3, 60):
        auto, direct = (model.start(set={"DEPTH": depth}, seed=depth) for model in models)
        for _ in range(150):
            for run in (auto, direct):
                run.advance(steps=20)
            assert (auto.time, str(auto.string)) == (direct.time, str(direct.string))
    assert auto.module_count > 500
