"""The tool that draws the gallery, on a corpus of its own and on the real lists of figures."""

import shlex
from pathlib import Path

import pytest
from PIL import Image

from corpus import gallery
from lplusc.cli.options import parse

NOISE = """\
import sys
import numpy as np
from PIL import Image
pixels = np.random.default_rng(1).integers(0, 256, (240, 360, 3), np.uint8)
Image.fromarray(pixels).save(sys.argv[1])
"""


def entry(name, command="python corpus/noise.py {picture}"):
    return f"""
[[figure]]
name = "{name}"
title = "Title of {name}"
command = "{command}"
check = "Check of {name}."
"""


@pytest.fixture
def regenerate(tmp_path):
    """Regenerates from a figures.toml for each keyword, and returns the page."""

    def run(*names, **listings):
        for folder, text in listings.items():
            (tmp_path / "corpus" / folder).mkdir(parents=True)
            (tmp_path / "corpus" / folder / "figures.toml").write_text(text)
        (tmp_path / "corpus" / "noise.py").write_text(NOISE)
        gallery.regenerate(tmp_path, list(names))
        return (tmp_path / "docs" / "gallery.md").read_text()

    return run


def test_the_page_has_a_small_picture_a_command_and_a_check(regenerate, tmp_path):
    page = regenerate(first='heading = "A paper"\n' + entry("a"), second=entry("b"))
    headings = [line for line in page.splitlines() if line.startswith("##")]
    assert headings == ["## A paper", "### Title of a", "## second", "### Title of b"]
    assert "(gallery/a.png)\n\n```sh\npython corpus/noise.py a.png\n```" in page
    assert "Check of a." in page
    picture = tmp_path / "docs" / "gallery" / "a.png"
    assert picture.stat().st_size <= gallery.MOST_BYTES
    with Image.open(picture) as image:
        assert image.width / image.height == pytest.approx(1.5, rel=0.02)


def test_only_named_figures_are_drawn_and_the_page_keeps_earlier_ones(regenerate):
    assert "Title of b" not in regenerate("a", paper=entry("a") + entry("b"))
    assert "Title of a" in regenerate("b")


@pytest.mark.parametrize(
    ("listing", "names", "message"),
    [
        (entry("a"), ["b"], "no figure b; the figures are a"),
        (entry("a") * 2, [], "2 figures are named a"),
        ("[[figure", [], "figures.toml: "),
        ('[[figure]]\nname = "a"', [], "figure 1 needs just the keys"),
        (entry("a", "python corpus/noise.py"), [], "holds {picture}"),
        (entry("a", "gnuplot {picture}"), [], "a lplusc or python command"),
        (entry("a", "python -c pass {picture}"), [], "a was not drawn"),
        (entry("a", "python absent.py {picture}"), [], "(?s)a was not drawn.*open file"),
    ],
)
def test_mistakes_are_reported(regenerate, listing, names, message):
    with pytest.raises(gallery.GalleryError, match=message):
        regenerate(*names, paper=listing)


@pytest.mark.parametrize(
    "figure", gallery.read_figures(gallery.ROOT / "corpus"), ids=lambda figure: figure.name
)
def test_each_real_command_names_a_file_and_known_options(figure):
    program, *arguments = shlex.split(figure.command)
    file = parse(arguments, for_module=False).model if program == "lplusc" else Path(arguments[0])
    assert (gallery.ROOT / file).exists()
