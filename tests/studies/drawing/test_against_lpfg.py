"""Pictures beside lpfg's: recorded ones of our own scenes, and fresh ones of vlab's examples."""

import json
import shutil
import subprocess

import pytest
from PIL import Image

import lplusc
from tests.studies.drawing.likeness import unlikeness
from tests.studies.drawing.scenes.record import FOLDER, SCENES, SIZE

VLAB_CASES = 18


def recorded(name):
    return Image.open(FOLDER / "lpfg" / f"{name}.png")


@pytest.mark.parametrize("name", SCENES)
def test_a_scene_looks_as_in_lpfg(staged, name):
    drawing = staged(name)
    assert drawing.warnings == ()
    limit = 0.25 if name == "labels" else 0.025  # lpfg's labels are in the system's fonts.
    assert unlikeness(drawing.picture(size=SIZE), recorded(name)) < limit


@pytest.mark.parametrize(
    ("one", "other"),
    [("tubes", "capped_tubes"), ("lights", "shadows"), ("polygons", "concave_polygons")],
)
def test_the_comparison_tells_one_setting_from_another(one, other):
    assert unlikeness(recorded(one), recorded(other)) > 0.1


@pytest.mark.parametrize("number", range(VLAB_CASES))
def test_an_example_of_vlab_looks_as_in_lpfg(shared, number, tmp_path, monkeypatch):
    cases = json.loads((shared / "examples/cases.json").read_text())
    case = [case for case in cases if case["folder"].startswith("vlab/")][number]
    folder = shared / "examples" / case["folder"]
    copy = shutil.copytree(folder, tmp_path / "copy", copy_function=shutil.copyfile)
    copy.chmod(0o755)
    monkeypatch.chdir(copy)
    simulation = lplusc.load(folder).start()
    simulation.complete()
    ours = lplusc.draw(simulation).picture(size=400)
    command = [shared / "lpfg/lpfg", "-w", "400", "400", "-out", "lpfg.png", *case["files"]]
    subprocess.run(command, capture_output=True, check=True)
    assert unlikeness(ours, Image.open("lpfg.png")) < 0.02
