"""Samples under the model's own names."""

import signal

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import lplusc
from lplusc.studies.results.statistics import Moments
from tests.studies.ensemble.models import DECAY, LOTKA, TISSUE, model

NAN = np.nan


@pytest.fixture(scope="module")
def tissue():
    return model(TISSUE).run(every_steps=1).samples


def test_a_lone_struct_lends_its_field_names_and_arrays_get_dimensions(tissue):
    assert tissue["Row.u"].dims == ("step", "Row", "Row.u[i]")
    assert_array_equal(tissue["Row.u"].sel(step=2), [[12, 11, 12], [22, 21, 22]])
    assert tissue["Row.corners.y"].dims == ("step", "Row", "Row.corners[i]")
    assert_array_equal(tissue["Row.corners.y"][0], [[-10, -10], [-20, -20]])
    assert (tissue["Row.u"].dtype, tissue["Big.at.x"].dtype) == (np.int32, np.float32)
    assert "Row.name" not in tissue


def test_globals_are_recorded_and_constants_are_not(tissue):
    assert_array_equal(tissue["global.time"], [0, 10, 20, 30])
    assert_array_equal(tissue["table"][0], [[1, 2], [3, 4]])
    assert tissue["centre.y"][0] == 2
    assert "WIDTH" not in tissue


def test_a_growing_string_is_padded(tissue):
    expected = [[NAN, NAN, NAN], [100, NAN, NAN], [101, 200, NAN], [102, 201, 300]]
    assert_array_equal(tissue["Het.c"], expected)
    assert_array_equal(tissue["count(Mark)"], [0, 1, 2, 3])
    assert_array_equal(tissue["position(Veg)"][:, 0], [0, 1, 2, 3])
    assert_array_equal(tissue["position(Row)"][-1], [7, 8])


def test_padding_never_rounds_an_integer(tissue):
    assert tissue["Big.number"].values[:2].tolist() == [[2**53 + 1, 0], [2**53 + 1, 2**53 + 3]]


@pytest.mark.parametrize(
    ("record", "names"),
    [
        (["Row.u"], {"Row.u", "count(Row)", "position(Row)"}),
        (["Mark", "centre"], {"count(Mark)", "centre.x", "centre.y"}),
        ("count(Het)", {"count(Het)"}),
        (["young"], {"Het.young", "count(Het)", "position(Het)"}),
        (["globals"], {"global.time", "centre.x", "centre.y", "table"}),
    ],
)
def test_only_the_chosen_fields_are_kept(tissue, record, names):
    samples = model(TISSUE).run(every_steps=1, record=record).samples
    assert set(samples) == names
    assert all(samples[name].equals(tissue[name]) for name in names)


def test_without_a_grid_the_sample_is_the_final_state(tissue):
    assert model(TISSUE).run().samples.equals(tissue.isel(step=-1, drop=True))


def test_many_batches_of_samples_join_up():
    samples = model(LOTKA).run(steps=200_000, every_steps=1).samples
    prey, predators = (samples[f"Pond.{name}"].diff("step") for name in ("prey", "predators"))
    changes = set(zip(prey.values.ravel().tolist(), predators.values.ravel().tolist(), strict=True))
    assert changes == {(1, 0), (-1, 1), (0, -1)}
    assert samples.sizes["step"] == 200_001
    assert (samples["GillespieTime"].diff("step") > 0).all()


def test_a_sample_is_the_state_after_the_last_event_before_it():
    events = model(DECAY).run(steps=100, every_steps=1, seed=4).samples
    samples = model(DECAY).run(time=30, every=0.1, seed=4).samples
    happened = np.searchsorted(events["GillespieTime"].values[1:], samples["time"].values, "right")
    assert_array_equal(samples["Cell.A"][:, 0], 100 - happened)
    assert samples.sizes["time"] == 301 and samples["run.stop_reason"] == "exhausted"
    assert samples["time"][3] == 0.3


def test_the_grid_and_pauses_change_nothing():
    fine = model(LOTKA).run(time=1, every=0.001, seed=5)
    coarse = model(LOTKA).run(time=1, every=0.25, seed=5).samples
    assert fine.samples.sel(time=coarse["time"]).equals(coarse)
    assert str(model(LOTKA).run(time=1, seed=5).string) == str(fine.string)

    simulation = model(LOTKA).start(every=0.001, seed=5)
    assert simulation.samples.sizes["time"] == 0
    simulation.advance(time=0.3337)
    early = simulation.samples
    simulation.advance(steps=1234)
    assert simulation.complete(time=1).samples.identical(fine.samples)
    assert early["Pond.prey"].values.tolist() == fine.samples["Pond.prey"][:334].values.tolist()


def test_a_driver_can_look_at_the_run_on_its_way():
    lengths = []

    def watch(simulation):
        for _ in range(3):
            simulation.advance(steps=1)
            lengths.append(len(simulation.string))
        return simulation.finish()

    driven = model(TISSUE).run(every_steps=1, driver=watch).samples
    assert lengths == [7, 9, 11]
    assert driven.identical(model(TISSUE).run(every_steps=1).samples)


def test_an_interrupted_run_keeps_its_samples():
    def interrupt(fraction, _):
        if fraction > 1e-7:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(lplusc.Interrupted) as interruption:
        model(LOTKA).run(steps=10**10, every_steps=1000, progress=interrupt)
    samples = interruption.value.result.samples
    assert samples.attrs["partial"] == 1 and samples.sizes["step"] > 1
    assert (
        lplusc.reproduce(samples).samples["Pond.prey"].values.tolist()
        == samples["Pond.prey"].values.tolist()
    )


def test_no_sample_catches_a_molecule_in_transit(shared):
    samples = lplusc.load(shared / "thesis/corrected/program4.l").run(time=5, every=0.001).samples
    walls = samples["Wall.dir"]
    assert walls.shape == (5001, 31) and (walls == 0).all()
    assert samples["Cell.A"][-1, 1:-1].sum() > 100


def test_moments_survive_a_large_offset_and_count_each_item():
    values = 1e9 + np.random.default_rng(1).normal(size=(200, 5))
    present = np.arange(5) <= np.arange(200)[:, None] % 5
    moments = Moments(values[0, :1])
    for row, mask in zip(values[:3], present, strict=False):
        moments.add(row[None, mask])
    for block in (slice(3, 4), slice(4, 50), slice(50, None)):
        moments.add(values[block], present[block])
    mean, variance, runs = moments.table()
    assert runs.tolist() == [200, 160, 120, 80, 40]
    assert mean - 1e9 == pytest.approx(np.mean(values - 1e9, 0, where=present), abs=1e-5)
    assert variance == pytest.approx(np.var(values - 1e9, 0, ddof=1, where=present), rel=1e-5)


def test_a_constant_has_a_variance_of_exactly_0():
    moments = Moments(np.zeros(1))
    for runs in (7, 1, 30):
        moments.add(np.full((runs, 1), 0.1))
    assert moments.table().ravel().tolist() == [0.1, 0, 38]
