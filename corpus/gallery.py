"""Draw the figures that the corpus's figures.toml files list, and write docs/gallery.md.

Each [[figure]] has a `name` (the stem of its picture), a `title`, a `command` with {picture} where
the PNG's path goes, and the `check` that its model passes. A file's `heading` names its section.
A picture is reduced to few colours, unless its figure says `true_colour = true`.
"""

import argparse
import io
import itertools
import shlex
import subprocess
import sys
import tempfile
import tomllib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).resolve().parent.parent
MOST_BYTES = 40_000
KEYS = {"name", "title", "command", "check"}
PROGRAMS = {"lplusc": [sys.executable, "-m", "lplusc"], "python": [sys.executable]}
INTRODUCTION = """\
# Gallery

Figures from the models in [corpus/](../corpus/README.md). Run each command from the root of the
repository. `python corpus/gallery.py [NAME...]` redraws the pictures and rewrites this page from
the `figures.toml` files beside the models.
"""


class GalleryError(Exception):
    """A mistake in a list of figures, or a command that failed."""


@dataclass(frozen=True)
class Figure:
    heading: str
    name: str
    title: str
    command: str
    check: str
    true_colour: bool = False

    @property
    def file_name(self) -> str:
        return f"{self.name}.png"


def read_figures(corpus: Path) -> list[Figure]:
    figures = [figure for path in sorted(corpus.rglob("figures.toml")) for figure in _read(path)]
    for name, count in Counter(figure.name for figure in figures).items():
        if count > 1:
            raise GalleryError(f"{count} figures are named {name}")
    return figures


def _read(path: Path) -> list[Figure]:
    try:
        listing = tomllib.loads(path.read_text(encoding="utf-8"))
    except tomllib.TOMLDecodeError as error:
        raise GalleryError(f"{path}: {error}") from None
    entries = listing.get("figure", [])
    for number, entry in enumerate(entries, 1):
        place = f"{path}: figure {number}"
        if entry.keys() - {"true_colour"} != KEYS:
            raise GalleryError(f"{place} needs just the keys {', '.join(sorted(KEYS))}")
        if "{picture}" not in entry["command"] or entry["command"].split()[0] not in PROGRAMS:
            raise GalleryError(f"{place} needs a lplusc or python command that holds {{picture}}")
    return [Figure(listing.get("heading", path.parent.name), **entry) for entry in entries]


def draw(figure: Figure, root: Path) -> bytes:
    """Run the figure's command, and return its picture as a small PNG."""
    program, *arguments = shlex.split(figure.command)
    with tempfile.TemporaryDirectory() as folder:
        picture = Path(folder, figure.file_name)
        arguments = [argument.replace("{picture}", str(picture)) for argument in arguments]
        command = [*PROGRAMS[program], *arguments]
        done = subprocess.run(command, cwd=root, capture_output=True, text=True)
        if done.returncode or not picture.exists():
            raise GalleryError(f"{figure.name} was not drawn: {figure.command}\n{done.stderr}")
        if figure.true_colour:
            return picture.read_bytes()
        with Image.open(picture) as image:
            return shrunk(image)


def shrunk(image: Image.Image) -> bytes:
    """On white, in few colours, and as large as `MOST_BYTES` allows."""
    white = Image.new("RGBA", image.size, "white")
    small = Image.alpha_composite(white, image.convert("RGBA")).convert("RGB")
    for side, colours in itertools.product(range(800, 0, -80), (128, 48)):
        copy, png = small.copy(), io.BytesIO()
        copy.thumbnail((side, side), Image.Resampling.BOX)
        copy.quantize(colours, Image.Quantize.FASTOCTREE).save(png, "PNG", optimize=True)
        if png.tell() <= MOST_BYTES:
            break
    return png.getvalue()


def page(figures: list[Figure]) -> str:
    parts = [INTRODUCTION]
    for heading, group in itertools.groupby(figures, lambda figure: figure.heading):
        parts.append(f"## {heading}\n")
        parts += (
            f"### {figure.title}\n\n![{figure.name}](gallery/{figure.file_name})\n\n"
            f"```sh\n{figure.command.replace('{picture}', figure.file_name)}\n```\n\n"
            f"Check: {figure.check}\n"
            for figure in group
        )
    return "\n".join(parts)


def regenerate(root: Path, names: list[str]) -> None:
    """Draw the named figures, or all. The page shows every figure that has a picture."""
    figures, pictures = read_figures(root / "corpus"), root / "docs" / "gallery"
    known = [figure.name for figure in figures]
    for name in names:
        if name not in known:
            raise GalleryError(f"there is no figure {name}; the figures are {', '.join(known)}")
    pictures.mkdir(parents=True, exist_ok=True)
    for figure in figures:
        if figure.name in (names or known):
            size = (pictures / figure.file_name).write_bytes(draw(figure, root))
            print(f"{figure.file_name}: {size / 1000:.0f} kB", file=sys.stderr)
    drawn = [figure for figure in figures if (pictures / figure.file_name).exists()]
    pictures.with_suffix(".md").write_text(page(drawn), encoding="utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="draw only these figures")
    try:
        regenerate(ROOT, parser.parse_args().names)
    except GalleryError as error:
        sys.exit(f"error: {error}")
