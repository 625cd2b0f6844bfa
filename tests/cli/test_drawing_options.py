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
    Path("m.v").write_text("")


def test_pictures_listing_and_companions(capfd):
    outputs = "--draw a.png --draw a.gif --every-steps 1 --turtle -".split()
    assert main(["run", "m.l", "m.vset", "m.map", "m.v", *outputs]) == 0
    captured = capfd.readouterr()
    assert captured.out == "SetWidth(1.000000)\n" + "F(2.500000)\n" * 3
    assert captured.err.count("m.v:") == 1
    picture = Image.open("a.png").convert("RGB")
    assert picture.getpixel((0, 0)) == (0, 0, 80)
    assert picture.getpixel((picture.width // 2, picture.height // 2)) == (255, 0, 0)
    assert Image.open("a.gif").n_frames == 4


def test_a_result_is_reproduced_without_its_vset():
    assert main(["run", "m.l", "m.vset", "--out", "r.nc"]) == 0
    Path("m.vset").unlink()
    assert str(lplusc.reproduce("r.nc").string) == "SetWidth(1) F(2.5) F(2.5) F(2.5) Tip"


@pytest.mark.parametrize(
    "options",
    ["--draw a.txt", "--draw a.gif", "--draw a.png --runs 2", "--view top", "--draw no/a.png"],
)
def test_wrong_usage_is_refused_before_the_run(options, capfd):
    assert main(["run", "m.l", "m.vset", *options.split()]) == 2
    assert "stopped" not in capfd.readouterr().err
