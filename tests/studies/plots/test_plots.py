"""What each kind of picture shows, read back from its axes."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import lplusc
from lplusc.studies.plots import suitability
from lplusc.studies.plots.kinds import KINDS
from lplusc.studies.results.recorder import Recording
from tests.studies.ensemble.models import DECAY, DIFFUSION, LOTKA, TISSUE, model


@pytest.fixture(scope="module")
def lotka():
    return model(LOTKA).run(time=0.5, every=0.01).samples


@pytest.fixture(scope="module")
def tissue():
    return model(TISSUE).run(steps=6, every_steps=1).samples


@pytest.fixture(scope="module")
def decay():
    return model(DECAY).ensemble(20, sweep={"MU": [2, 1]}, time=2, every=0.5, seed=1)


def legend(axes):
    return [text.get_text() for text in axes.get_legend().get_texts()]


def test_numbers_over_time_are_a_series(lotka):
    (axes,) = lplusc.plot(lotka).axes
    assert legend(axes) == ["Pond.prey", "Pond.predators"] and axes.get_xlabel() == "time"
    assert_array_equal(axes.lines[1].get_xydata().T, [lotka["time"], lotka["Pond.predators"][:, 0]])


def test_phase_plane(lotka):
    axes, bar = lplusc.plot(lotka, kind="phase", fields=["predators", "prey"]).axes
    labels = axes.get_xlabel(), axes.get_ylabel(), bar.get_ylabel()
    assert labels == ("Pond.predators", "Pond.prey", "time")
    end = axes.collections[0].get_segments()[-1][-1]
    assert end.tolist() == [lotka["Pond.predators"][-1, 0], lotka["Pond.prey"][-1, 0]]


@pytest.mark.parametrize("source", ["samples", "stats"])
def test_an_ensemble_is_a_mean_with_a_band(decay, source):
    (axes,) = lplusc.plot(getattr(decay, source)).axes
    assert legend(axes) == ["MU = 2", "MU = 1"] and axes.get_ylabel() == "mean Cell.A"
    final = decay.samples["Cell.A"].sel(MU=1, time=2).values
    assert axes.lines[1].get_ydata()[-1] == pytest.approx(final.mean())
    outline = axes.collections[1].get_paths()[0].vertices
    assert np.ptp(outline[outline[:, 0] == 2, 1]) == pytest.approx(2 * final.std(ddof=1))


def test_final_states_are_a_histogram_or_a_curve_along_the_sweep(decay):
    final = decay.samples.isel(time=-1, drop=True)
    (axes,) = lplusc.plot(final.sel(MU=1)).axes
    assert sum(bar.get_height() for bar in axes.patches) == 20 and axes.get_xlabel() == "Cell.A"
    (axes,) = lplusc.plot(final).axes
    assert_allclose(axes.lines[0].get_xydata().T, [[1, 2], final["Cell.A"].mean("run")[::-1, 0]])


def test_a_row_of_cells_is_a_space_time_diagram():
    samples = model(DIFFUSION).run(time=2, every=0.5).samples
    axes, bar = lplusc.plot(samples).axes
    assert_array_equal(axes.images[0].get_array(), samples["Cell.molecules"])
    labels = axes.get_xlabel(), axes.get_ylabel(), bar.get_ylabel()
    assert labels == ("index of Cell", "time", "Cell.molecules")
    (axes,) = lplusc.plot(samples, fields="molecules[3]").axes
    assert_array_equal(axes.lines[0].get_ydata(), samples["Cell.molecules"][:, 3])


def test_a_growing_filament_joins_its_types_in_string_order(tissue):
    picture = lplusc.plot(tissue, fields="c").axes[0].images[0].get_array()
    assert picture[2].tolist() == [101, 200, 3, None, None, None, None]


def test_a_profile_colours_by_type(tissue):
    (axes,) = lplusc.plot(tissue, kind="profile", fields="Veg.c+Het.c", at=2).axes
    bars = {
        group.get_label(): [(round(bar.get_center()[0]), bar.get_height()) for bar in group]
        for group in axes.containers
    }
    assert bars == {"Veg": [(2, 3)], "Het": [(0, 101), (1, 200)]}
    assert axes.get_title() == "step = 2"


def test_the_default_fields_suit_the_kind(tissue):
    assert lplusc.plot(tissue).axes[-1].get_ylabel().startswith("Row.")
    assert lplusc.plot(tissue, kind="profile").axes[0].get_ylabel() == "c"


def test_array_fields_are_an_image_with_one_scale_for_all_moments(tissue):
    first, second, bar = lplusc.plot(tissue, fields="u", at=[0, 6]).axes
    assert second.images[0].get_array().tolist() == [[16, 11, 12], [26, 21, 22]]
    assert first.images[0].get_clim() == (10, 26) and bar.get_ylabel() == "Row.u"


@pytest.mark.parametrize(("suffix", "mark"), [("png", b"PNG"), ("svg", b"<svg"), ("pdf", b"%PDF")])
def test_formats(lotka, tmp_path, suffix, mark):
    lplusc.plot(lotka, tmp_path / f"lotka.{suffix}")
    assert mark in (tmp_path / f"lotka.{suffix}").read_bytes()[:300]


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"kind": "pie"}, "one of series"),
        ({"kind": "image"}, "shows a lattice, and Pond.prey is one number"),
        ({"kind": "band"}, "several runs"),
        ({"kind": "phase", "fields": "prey"}, "two fields"),
        ({"fields": "Pond.pray"}, "did you mean Pond.prey"),
        ({"fields": "prey[4]"}, r"no Pond.prey\[4\]"),
        ({"at": 7}, "from 0 to 0.5"),
        ({"path": "lotka.bmp"}, "must end in"),
    ],
)
def test_refusals(lotka, arguments, reason):
    with pytest.raises(lplusc.UsageError, match=reason):
        lplusc.plot(lotka, **arguments)


def refusal(function, *arguments, **options):
    try:
        function(*arguments, **options)
    except lplusc.UsageError as error:
        return str(error)


@pytest.mark.parametrize("kind", [None, *(kind for kind in KINDS if kind not in ("band", "sweep"))])
def test_fields_are_refused_before_a_run_only_if_they_would_be_after_it(tissue, kind):
    compiled = model(TISSUE).compiled_model()
    recorded = Recording(every_steps=1).fields(compiled)
    # The shape of a global does not depend on the run.
    known = ["table", "table[1]", "table[-2][1]", "table[2]", "centre", "time[0]"]
    for request in [*known, "c", "Veg", "u", "u[0]", "u[0][3]", "Veg.c[0]", "count(Het)"]:
        early = refusal(
            suitability.require_suitable_fields,
            *(kind, [request], compiled, recorded),
            several_runs=False,
            swept=False,
        )
        if early or request in known:
            assert bool(early) == bool(refusal(lplusc.plot, tissue, kind=kind, fields=request))


DYING = """module C(int); Start: { UseGroup(1); } derivation length: 9; axiom: C(1) C(1) C(1);
ggroup 1: C(n): { propensity 1 produce; }"""


@pytest.fixture(scope="module")
def dying():
    return lplusc.loads(DYING).ensemble(40, time=2, every=0.25, seed=1, jobs=1)


@pytest.mark.parametrize("source", ["samples", "stats"])
def test_a_mean_over_survivors_shows_their_number(dying, source):
    data, alive = getattr(dying, source), np.isfinite(dying.samples["C.n"].values).sum(0)
    assert alive[0, 0] == 40 > alive[-1, 0] > 0
    axes, strip = lplusc.plot(data).axes
    assert (strip.get_ylabel(), strip.get_xlabel()) == ("runs", "time")
    assert "over the runs counted below" in axes.get_title("right")
    assert_array_equal([line.get_ydata() for line in strip.lines], alive.T)

    _, strip = lplusc.plot(data, kind="profile", at=1).axes
    assert_array_equal(strip.lines[0].get_ydata(), alive[4])
    assert len(lplusc.plot(data, kind="profile", at=0).axes) == 1

    means, counts = (axes for axes in lplusc.plot(data, kind="spacetime").axes if axes.images)
    assert means.get_title("right") == f"{alive[alive > 0].min()} to 40 of 40 runs"
    assert_array_equal(counts.images[0].get_array().filled(0), alive)


def test_a_histogram_says_how_many_runs_it_holds(dying):
    (axes,) = lplusc.plot(dying.samples, kind="histogram", fields="C.n[0]").axes
    assert axes.get_title("right") == f"{sum(b.get_height() for b in axes.patches):.0f} of 40 runs"


def test_rows_at_chosen_times_carry_those_times():
    samples = model(DIFFUSION).run(at=[0.1, 1, 10], seed=1).samples
    axes = lplusc.plot(samples, fields="Cell.molecules").axes[0]
    assert [label.get_text() for label in axes.get_yticklabels()] == ["0.1", "1", "10"]
    assert axes.get_ylim() == (2.5, -0.5)


@pytest.mark.parametrize("suffix", ["svg", "pdf"])
def test_the_same_plot_has_the_same_bytes(tmp_path, suffix, monkeypatch):
    samples, path, seen = model(DECAY).run(time=2, every=1).samples, tmp_path / f"p.{suffix}", set()
    for moment in ("0", "86400"):
        monkeypatch.setenv("SOURCE_DATE_EPOCH", moment)
        lplusc.plot(samples, path)
        seen.add(path.read_bytes())
    assert len(seen) == 1


def test_endings_are_refused():
    with pytest.raises(lplusc.UsageError, match="endings"):
        lplusc.plot(model(DECAY).ensemble(2, time=1, jobs=1).endings)
