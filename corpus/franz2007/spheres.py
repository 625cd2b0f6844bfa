"""Draw the mesh points of volume.l where u is high."""

import argparse
from pathlib import Path

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure

import lplusc

LEVEL = 1.5


def draw(picture: Path) -> None:
    layers = lplusc.load(Path(__file__).with_name("volume.l")).run(set={"Q_U": -0.45}).string
    u = np.array(
        [[[p["u"] for p in row] for row in layer.parameters["layer"]["at"]] for layer in layers]
    )
    figure = Figure(figsize=(5.5, 5), layout="constrained")
    axes = figure.add_subplot(projection="3d", title=f"u > {LEVEL}, coloured by height")
    heights = np.indices(u.shape)[2] / len(u)
    axes.voxels(u > LEVEL, facecolors=colormaps["viridis"](0.3 + 0.7 * heights))
    axes.set_box_aspect((1, 1, 1))
    figure.savefig(picture, dpi=130)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("picture", type=Path)
    draw(parser.parse_args().picture)
