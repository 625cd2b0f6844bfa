"""Draw the spots that form on four meshes side by side, with their wavelengths."""

import argparse
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from matplotlib.tri import Triangulation
from numpy.typing import NDArray

import lplusc

MESHES = {
    "plane": "Five points",
    "nine_point": "Nine points",
    "hexagonal": "Hexagonal",
    "finite_elements": "Finite elements",
}
LENGTH = 5
FASTEST_GROWING = 1 / 1.08  # The wavelength, by the dispersion relation.

Values = NDArray[np.float64]


def pattern(
    name: str, string: lplusc.ModuleString, length: float = LENGTH
) -> tuple[Values, Values, Values]:
    """The x, y and u of every mesh point, row by row."""
    rows = [module.parameters["row"] for module in string]
    u = np.array([[point["u"] for point in row["at"]] for row in rows])
    i, j = np.meshgrid(np.arange(u.shape[1], dtype=float), np.arange(len(u), dtype=float))
    if name == "finite_elements":
        x, y = (np.array([[node[axis] for node in row["node"]] for row in rows]) for axis in "xy")
        return x, y, u
    if name == "hexagonal":
        spacing = length / (u.shape[1] - 0.5)
        return (i + j % 2 / 2) * spacing, j * spacing * 3**0.5 / 2, u
    return (i + 0.5) * length / len(u), (j + 0.5) * length / len(u), u


def wavelength(x: Values, y: Values, u: Values) -> float:
    """That of the ring with the most power in the Fourier transform, taken on the mesh itself."""
    wavenumbers, angles = np.arange(0.5, 2, 0.005), np.linspace(0, np.pi, 60, endpoint=False)
    along = np.outer(np.cos(angles), x) + np.outer(np.sin(angles), y)
    # Tapering keeps the walls from smearing the ring.
    taper = np.sin(np.pi * x / LENGTH) * np.sin(np.pi * y / LENGTH)
    tapered = (taper * (u - np.average(u, weights=taper))).ravel()
    waves, turn = np.exp(2j * np.pi * wavenumbers[0] * along), np.exp(2j * np.pi * 0.005 * along)
    power = []
    for wavenumber in wavenumbers:
        power.append(wavenumber * np.sum(np.abs(waves @ tapered) ** 2))
        waves *= turn
    return float(1 / wavenumbers[np.argmax(power)])


def draw(picture: Path) -> None:
    figure = Figure(figsize=(10, 3.1), layout="constrained")
    figure.suptitle(f"Linear theory: the wavelength {FASTEST_GROWING:.2f} grows fastest")
    places = figure.subplots(1, len(MESHES), sharex=True, sharey=True)
    for axes, (name, title) in zip(places, MESHES.items(), strict=True):
        outcome = lplusc.load(Path(__file__).with_name(f"{name}.l")).run()
        x, y, u = pattern(name, outcome.string)
        mesh = Triangulation(x.ravel(), y.ravel())
        colours = axes.tripcolor(mesh, u.ravel(), shading="gouraud", vmin=0.5, vmax=3)
        axes.set(aspect="equal", xlim=(0, LENGTH), ylim=(0, LENGTH))
        axes.set_title(f"{title}\nwavelength {wavelength(x, y, u):.2f}")
    figure.colorbar(colours, ax=places, label="u", shrink=0.85)
    figure.savefig(picture, dpi=130)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("picture", type=Path)
    draw(parser.parse_args().picture)
