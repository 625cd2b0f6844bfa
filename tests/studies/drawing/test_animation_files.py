"""Frames that follow the .a file."""

import numpy as np
import pytest
from PIL import Image, ImageSequence

from lplusc.studies.drawing import animate, animation


def steps_shown(result):
    return [len(scene) - 1 for scene in result._scenes]


def inks(result, tmp_path):
    result.save(tmp_path / "a.gif", size=200)
    with Image.open(tmp_path / "a.gif") as gif:
        return [np.asarray(frame.convert("L")) > 128 for frame in ImageSequence.Iterator(gif)]


@pytest.mark.parametrize(
    ("text", "limits", "expected"),
    [
        ("step: 4", {}, [0, 4, 8, 10]),
        ("first frame: 3\nlast frame: 7\nstep: 2", {}, [3, 5, 7]),
        ("last frame: 13\nstep: 6", {}, [0, 6, 12, 13]),
        ("last frame: 99\nstep: 2", {"steps": 5}, [0, 2, 4, 5]),
        ("first frame: 50", {}, [10]),
        ("first frame: 1\ndisplay on request: on", {}, [1, 3, 6, 9, 10]),
        ("last frame: 6\ndisplay on request: on", {}, [0, 3, 6]),
        ("first frame: 1\nlast frame: 3\ndisplay on request: on", {"every_steps": 5}, [0, 5, 10]),
    ],
)
def test_which_steps_are_shown(sprout, text, limits, expected):
    assert steps_shown(animate(sprout(text), **limits)) == expected


def test_requested_frames_are_thinned_evenly(sprout, monkeypatch):
    monkeypatch.setattr(animation, "MOST_FRAMES", 4)
    assert steps_shown(animate(sprout("display on request: on"), steps=16)) == [0, 6, 12, 16]


def test_an_endless_animation_is_cut_short(sprout, monkeypatch):
    monkeypatch.setattr(animation, "MOST_FRAMES", 4)
    result = animate(sprout("last frame: 2147483647\nstep: 5"))
    assert steps_shown(result) == [0, 5, 10, 15] and "ended after 4 frames" in result.warnings[0]


def test_one_camera_holds_every_frame_unless_the_file_refits_it(sprout, tmp_path):
    def heights(text):
        return [ink.any(axis=1).sum() for ink in inks(animate(sprout(text)), tmp_path)]

    first, middle, last = heights("step: 5")
    assert first < 20 < middle < 110 and 150 < last <= 0.9 * 178
    assert heights("step: 5\nnew view between frames: on") == pytest.approx([156] * 3, abs=6)


def test_frames_pile_up_unless_cleared_and_last_the_swap_interval(sprout, tmp_path):
    cleared = inks(animate(sprout("step: 5")), tmp_path)
    piled = inks(animate(sprout("step: 5\nclear between frames: off\nswap interval: 4")), tmp_path)
    assert (piled[-1] != np.any(cleared, axis=0)).sum() < 10 < (piled[-1] != cleared[-1]).sum()
    assert Image.open(tmp_path / "a.gif").info["duration"] == 40
