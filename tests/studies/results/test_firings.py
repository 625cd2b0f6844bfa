"""`record="fired"`: how often each `propensity` statement has fired."""

import runpy

import numpy as np
import pytest

import lplusc

TEXT = """module X(int, int); Start: { UseGroup(1); } derivation length: 0; axiom: X(5000, 0) AXIOM;
ggroup 1: X(n, made): {
  propensity 0.2 * n produce X(n - 2, made); propensity 3000 produce X(n + 1, made + 1);
  propensity 0.5 produce X(n + 100 + EXTRA, made);
}
"""
FORMS = {
    "table": {"AXIOM": "", "EXTRA": "0"},
    "tree": {"AXIOM": "SB", "EXTRA": "0"},
    "draws": {"AXIOM": "SB", "EXTRA": "int(ran(1))"},
}


@pytest.mark.parametrize("method", ["exact", "tau"])
@pytest.mark.parametrize("seed", [None, 1])
@pytest.mark.parametrize("defines", FORMS.values(), ids=FORMS)
def test_the_firings_account_for_the_counts_at_every_sample(defines, seed, method, engine):
    model = lplusc.loads(TEXT, defines=defines, engine=engine)
    options = {"time": 20, "every": 0.3, "seed": seed, "method": method}
    run, plain = model.run(record=["X", "fired"], **options), model.run(**options)
    used, made, bursts = (run.samples[f"fired({n})"].values for n in ("3", "3#2", "4"))
    counts = run.samples["X.n"].values.squeeze()
    np.testing.assert_array_equal(made, run.samples["X.made"].squeeze())
    np.testing.assert_array_equal(counts, 5000 - 2 * used + made + 100 * bursts)
    assert bursts[-1] > 0 and str(run.string) == str(plain.string)
    assert "fired(4)" not in plain.samples and (run.leapt > 0) == (method == "tau")


def test_an_ensemble_averages_them_and_is_reproduced():
    model = lplusc.loads(TEXT, defines=FORMS["table"])
    ensemble = model.ensemble(50, time=1, record="fired(3#2)", seed=1, jobs=1)
    assert float(ensemble.mean["fired(3#2)"].squeeze()) == pytest.approx(3000, abs=4 * 60**0.5)
    assert lplusc.reproduce(ensemble.samples, jobs=1).samples.identical(ensemble.samples)


def test_the_command_line_and_generated_modules(cli, tmp_path):
    (tmp_path / "m.l").write_text("#define AXIOM\n#define EXTRA 0\n" + TEXT)
    table = cli("run", "m.l", "--steps", 10, "--record", "fired", "--out", "-").stdout
    assert sum(int(row.split(",")[-1]) for row in table.splitlines() if "fired(" in row) == 10
    assert (
        cli("run", "m.l", "--time", 1, "--plot", "p.png", "--plot-field", "fired").returncode == 0
    )
    cli("compile", "m.l")
    for option, arguments in (("--count-firings", {"record": "fired"}), ("tau", {"method": "tau"})):
        with pytest.raises(lplusc.UsageError, match=f"compile the model again with .*{option}"):
            runpy.run_path(str(tmp_path / "m.py"))["model"].run(**arguments)
    cli("compile", "m.l", "--count-firings", "--method", "tau")
    run = runpy.run_path(str(tmp_path / "m.py"))["model"].run(time=5, record="fired", method="tau")
    assert run.leapt > 0 and sum(run.samples[f"fired({n})"] for n in (5, "5#2", 6)) == run.events
