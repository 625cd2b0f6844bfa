"""The drawing options, from a parser to files."""

from argparse import ArgumentParser

import pytest
from PIL import Image

from lplusc import UsageError
from lplusc.cli import drawing


def prepare(model, arguments):
    parser = ArgumentParser()
    parser.set_defaults(steps=None, time=None, every=None)
    parser.add_argument("--every-steps", type=int)
    drawing.add_companions(parser)
    drawing.add_options(parser)
    options = parser.parse_args(arguments.split())
    return drawing.Drawings(options, model.start().model)


def test_several_files_from_one_run(figures, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.map").write_bytes(bytes([10, 20, 30, *[255] * 765]))
    (tmp_path / "a.v").touch()
    job = prepare(
        figures, "a.map a.v --draw a.png --draw a.gif --every-steps 1 --size 100 --turtle -"
    )
    job.complete(figures.start(set={"figure": "BAR"}))
    job.write()
    out, err = capsys.readouterr()
    assert out == "SetWidth(2.000000)\nF(4.000000)\n"
    assert err.startswith("a.v: warning:") and err.splitlines()[1:] == [
        "wrote a.png",
        "wrote a.gif",
    ]
    for name in ("a.png", "a.gif"):
        with Image.open(name) as picture:
            assert (picture.height, picture.convert("RGB").getpixel((0, 0))) == (100, (10, 20, 30))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--draw a.gif", "--every"),
        ("--draw a.bmp", "must end in"),
        ("--draw a.png --view 1,2,3", "a view is"),
        ("--line-style pixel", "--line-style needs --draw"),
    ],
)
def test_refused_before_the_run(figures, arguments, message):
    with pytest.raises(UsageError, match=message):
        prepare(figures, arguments)
