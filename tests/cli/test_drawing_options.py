"""`--draw`, `--turtle` and companion files, from the command line."""

from pathlib import Path

import pytest
from PIL import Image

import lplusc
from lplusc.cli import main

MODEL = """module Tip; derivation length: 3; axiom: SetWidth(1) Tip;
Tip(): { produce F(val(STRIDE)) Tip; }"""


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("m.l").write_text(MODEL)
    Path("m.vset").write_text("#define STRIDE 2.5\n")
    Path("m.map").write_bytes(bytes([0, 0, 80, 255, 0, 0]).ljust(768, b"\0"))
    Path("m.v").write_text("line style: polygon\n")


def test_pictures_listing_and_companions(capfd):
    outputs = "--draw a.png --draw a.gif --every-steps 1 --size 100 --turtle -".split()
    assert main(["run", "m.l", "m.vset", "m.map", "m.v", *outputs]) == 0
    captured = capfd.readouterr()
    assert captured.out == "SetWidth(1.000000)\n" + "F(2.500000)\n" * 3
    assert captured.err.count("warning") == 0
    assert captured.err.endswith("wrote a.png\nwrote a.gif\n")
    picture = Image.open("a.png").convert("RGB")
    assert picture.getpixel((0, 0)) == (0, 0, 80)
    assert picture.getpixel((picture.width // 2, picture.height // 2)) == (255, 0, 0)
    animation = Image.open("a.gif")
    assert (animation.n_frames, animation.size, picture.size) == (4, (100, 78), (100, 78))
    assert animation.convert("RGB").getpixel((0, 0)) == (0, 0, 80)


def test_a_generated_module_takes_a_colour_map_but_no_values(capfd):
    compiled = lplusc.load("m.l", companions=["m.vset"]).compiled_model()
    assert main(["m.map", "m.v", "--draw", "a.png"], compiled=compiled) == 0
    assert capfd.readouterr().err.startswith("m.v: warning:")
    assert Image.open("a.png").convert("RGB").getpixel((0, 0)) == (0, 0, 80)
    assert main(["m.vset"], compiled=compiled) == 2
    assert "give the .vset file to lplusc compile" in capfd.readouterr().err


def test_a_result_is_reproduced_without_its_vset():
    assert main(["run", "m.l", "m.vset", "--out", "r.nc"]) == 0
    Path("m.vset").unlink()
    assert str(lplusc.reproduce("r.nc").string) == "SetWidth(1) F(2.5) F(2.5) F(2.5) Tip"


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ("--draw a.txt", "must end in"),
        ("--draw no/a.png", "No such file"),
        ("--draw a.gif", "--every"),
        ("--draw a.png --runs 2", "single run"),
        ("--draw a.png --view 1,2,3", "a view is"),
        ("--line-style pixel", "--line-style needs --draw"),
    ],
)
def test_wrong_usage_is_refused_before_the_run(options, reason, capfd):
    assert main(["run", "m.l", "m.vset", *options.split()]) == 2
    message = capfd.readouterr().err
    assert reason in message and "stopped" not in message


def test_an_animation_file_gives_the_frames_of_a_gif_and_a_page():
    Path("m.a").write_text("first frame: 1\nlast frame: 5\nstep: 2\n")
    outputs = "--draw a.gif --draw a.html --size 100".split()
    assert main(["run", "m.l", "m.vset", "m.v", "m.a", *outputs]) == 0
    assert Image.open("a.gif").n_frames == Path("a.html").read_text().count('"contents":') == 3
    assert main(["run", "m.l", "m.vset", "--draw", "still.html"]) == 0
    assert Path("still.html").read_text().count('"contents":') == 1


def test_a_picture_leaves_standard_output_as_it_is(capfd):
    Path("m.l").write_text(
        MODEL + '\ninterpretation:\nTip(): { printf("looked\\n"); produce F(1); }'
    )
    assert main(["run", "m.l", "m.vset", "m.v", "--draw", "a.png"]) == 0
    captured = capfd.readouterr()
    assert captured.out == "" and captured.err.count("looked") == 1
    assert main(["run", "m.l", "m.vset", "m.v", "--draw", "a.png", "--turtle", "a.str"]) == 0
    assert capfd.readouterr().out == "looked\n"
