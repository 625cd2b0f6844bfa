"""Record lpfg's picture of each scene: python record.py LPFG [NAME...]"""

import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from PIL import Image

FOLDER = Path(__file__).parent
SCENES = tomllib.loads((FOLDER / "scenes.toml").read_text())
SIZE = 200


def lay_out(scene, folder):
    """Copies the files to `folder`, and gives the scene's model and companions."""
    shutil.copytree(FOLDER, folder, ignore=shutil.ignore_patterns("lpfg"), dirs_exist_ok=True)
    (folder / "view.v").write_text((FOLDER / "props.v").read_text() + scene["view"])
    colours = f"colours.{scene.get('colours', 'mat')}"
    return [scene.get("model", "scenes.l"), "view.v", "contours.cset", colours]


def settings_of(scene):
    return {name: scene[name] for name in ("figure", "width") if name in scene}


def record(lpfg, name, folder):
    files, source = lay_out(SCENES[name], folder), (FOLDER / "scenes.l").read_text()
    for variable, value in settings_of(SCENES[name]).items():
        source = re.sub(rf"{variable} = [^;]*", f"{variable} = {value}", source, count=1)
    (folder / "scenes.l").write_text(source)
    window = ["-w", str(SIZE), str(SIZE)]
    subprocess.run([lpfg, *window, "-out", "out.png", *files], cwd=folder)
    Image.open(folder / "out.png").convert("RGB").save(
        FOLDER / "lpfg" / f"{name}.png", optimize=True
    )


if __name__ == "__main__":
    for name in sys.argv[2:] or SCENES:
        with tempfile.TemporaryDirectory() as scratch:
            record(sys.argv[1], name, Path(scratch))
