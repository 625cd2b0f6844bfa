"""Draw successive filaments of anabaena.l, each cell as a bar of its length and concentration."""

import argparse
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import lplusc

INTERVAL = 28.57  # between rows: the time step of the paper's Figure 1
ROWS = 16
ROW_HEIGHT = 380  # Crank-Nicolson overshoots the saturation, 255, at so long a step


def draw(picture: Path) -> None:
    model = lplusc.load(Path(__file__).with_name("anabaena.l"))
    figure = Figure(figsize=(9, 5), layout="constrained")
    figure.suptitle("Anabaena: heterocysts (dark) and vegetative cells")
    for axes, substeps in zip(figure.subplots(1, 2, sharey=True), (1, 100), strict=True):
        run = model.start(set={"DT": INTERVAL / substeps})
        for row in range(ROWS):
            cells = [module.parameters["cell"] for module in run.string]
            lengths = np.array([cell["length"] for cell in cells])
            axes.bar(
                lengths.cumsum() - (lengths + lengths.sum()) / 2,
                [-cell["concentration"] * INTERVAL / ROW_HEIGHT for cell in cells],
                width=0.85 * lengths,
                bottom=row * INTERVAL,
                color=["black" if cell["heterocyst"] else "mediumseagreen" for cell in cells],
            )
            run.advance(steps=2 * substeps)
        axes.set(title=f"DT = {INTERVAL / substeps:g}", xlabel="position")
        axes.set(ylim=(ROWS * INTERVAL, -INTERVAL), ylabel="time")
        axes.label_outer()
    figure.savefig(picture, dpi=130)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("picture", type=Path)
    draw(parser.parse_args().picture)
