"""What a release wrote keeps working. Each folder here holds one release's files, never edited."""

import os
import runpy
import subprocess
import sys
from pathlib import Path

import pytest
import xarray as xr

import lplusc
from tests.released.signatures import signature

HERE = Path(__file__).parent
MODULES = sorted(HERE.glob("[0-9]*/*.py"))


def case_name(path):
    return str(path.relative_to(HERE))


def expected(path, suffix=".string"):
    return path.with_suffix(suffix).read_text()


@pytest.mark.parametrize("path", MODULES, ids=case_name)
def test_a_module_runs_as_a_script(path):
    result = subprocess.run(
        [sys.executable, path, "--steps", "400", "--seed", "7", "--string", "-"],
        capture_output=True,
        text=True,
        env={**os.environ, "PYTHONPATH": str(HERE.parents[1])},
    )
    assert result.stdout == expected(path), result.stderr


@pytest.mark.parametrize("path", MODULES, ids=case_name)
def test_a_module_runs_by_import(path):
    model = runpy.run_path(str(path))["model"]
    in_pieces = model.start(seed=7)
    in_pieces.advance(steps=150)
    outcomes = [
        model.run(steps=400, seed=7),
        lplusc.Precompiled(model).run(steps=400, seed=7),
        in_pieces.complete(steps=250),
    ]
    assert {f"{outcome.string}\n" for outcome in outcomes} == {expected(path)}


@pytest.mark.parametrize("path", sorted(HERE.glob("*/constructs/*.py")), ids=case_name)
def test_the_module_of_each_construct(path):
    assert f"{runpy.run_path(str(path))['model'].run().string}\n" == expected(path)


@pytest.mark.parametrize("path", sorted(HERE.glob("*/constructs/*.str")), ids=case_name)
def test_a_module_draws(path):
    simulation = runpy.run_path(str(path.with_suffix(".py")))["model"].start()
    simulation.complete()
    drawing = lplusc.draw(simulation)
    assert drawing.commands == expected(path, ".str")
    assert len(drawing.picture(size=64).getcolors(4096)) > 1


@pytest.mark.filterwarnings("ignore:lplusc .* wrote this result")
@pytest.mark.parametrize("path", sorted(HERE.glob("*/*.nc")), ids=case_name)
def test_a_result_opens_and_is_reproduced(path):
    stored, again = xr.load_dataset(path), lplusc.reproduce(path)
    xr.testing.assert_equal(again.stats if "statistic" in stored.dims else again.samples, stored)


@pytest.mark.parametrize("path", sorted(HERE.glob("*/interface.txt")), ids=case_name)
def test_every_name_that_a_release_could_generate_keeps_its_signature(path):
    lines = path.read_text().splitlines()
    assert [signature(line.partition(":")[0]) for line in lines] == lines
