"""How many vegetative cells lie between heterocysts in long filaments of Anabaena?

Cieslak (2006), section 6.4.1, proposes this study of the stochastic threshold model. Each run grows
one filament to about the given number of cells. The script prints statistics of the gaps at each
volume, beside those of the deterministic model, and can plot them.

With little noise the cells divide in step, and the mean gap swings between 9 and 16 as they do.
So the gaps are pooled over the filament's last doubling.
"""

import argparse
import functools
import itertools
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import lplusc

Gaps = NDArray[np.int64]

LOOKS, INTERVAL = 14, 5.0
"""Together about the time in which a filament doubles."""


@functools.cache
def model(name: str) -> lplusc.Model:
    return lplusc.load(Path(__file__).with_name(name))


def gaps_between(is_heterocyst: list[bool]) -> Gaps:
    return np.diff(np.flatnonzero(is_heterocyst)) - 1


def stochastic_gaps(cells: int, volume: int, method: str, seed: int) -> Gaps:
    """At small volumes noise can turn every cell into a heterocyst, which ends growth early."""
    run = model("anabaena_threshold.l").start(set={"VOLUME": volume}, seed=seed, method=method)
    now, pooled = 0.0, list[Gaps]()
    while len(pooled) < LOOKS:
        now += INTERVAL
        run.advance(time=now)
        names = run.string.names()
        if pooled or 2 * len(names) >= cells or "Vegetative" not in names:
            pooled.append(gaps_between([name == "Heterocyst" for name in names]))
    return np.concatenate(pooled)


def deterministic_gaps(cells: int) -> Gaps:
    run = model("anabaena_threshold_ode.l").start(set={"DT": INTERVAL / 250})
    pooled: list[Gaps] = []
    while len(pooled) < LOOKS:
        run.advance(steps=250)
        if pooled or 2 * run.module_count >= cells:
            pooled.append(gaps_between([cell.parameters["heterocyst"] for cell in run.string]))
    return np.concatenate(pooled)


def plot(samples: dict[int, list[Gaps]], deterministic: Gaps, path: Path) -> None:
    from matplotlib import colormaps
    from matplotlib.figure import Figure

    figure = Figure(figsize=(10, 4), layout="constrained")
    means, shares = figure.subplots(1, 2)
    pooled = {volume: np.concatenate(runs) for volume, runs in samples.items()}
    edges = np.arange(max(gaps.max() for gaps in (*pooled.values(), deterministic)) + 2) - 0.5
    colours = colormaps["viridis"](np.linspace(0, 0.85, len(samples)))
    for (volume, runs), colour in zip(samples.items(), colours, strict=True):
        error = 2 * np.std([gaps.mean() for gaps in runs]) / np.sqrt(len(runs))
        means.errorbar(volume, pooled[volume].mean(), error, fmt="o", color=colour, capsize=3)
        heights = np.histogram(pooled[volume], edges, density=True)[0]
        shares.plot(edges[:-1] + 0.5, heights, color=colour, label=f"volume {volume:,}")
    dashed = {"color": "black", "linestyle": "--", "label": "deterministic"}
    means.axhline(deterministic.mean(), **dashed)
    shares.plot(edges[:-1] + 0.5, np.histogram(deterministic, edges, density=True)[0], **dashed)
    means.set(xscale="log", xlabel="volume", ylabel="mean gap ± 2 standard errors", ylim=0)
    shares.set(xlabel="vegetative cells between heterocysts", ylabel="share of gaps")
    means.legend(loc="lower right")
    shares.legend()
    figure.savefig(path)


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    add = parser.add_argument
    add("--cells", type=positive, default=1000, help="in each filament")
    add("--runs", type=positive, default=20, help="at each volume")
    add(
        "--volumes",
        type=positive,
        nargs="+",
        default=[100, 400, 1000, 10_000, 100_000],
        help="of a full-grown cell",
    )
    add("--method", choices=("exact", "tau", "hybrid"), default="tau", help="of the runs")
    add("--seed", type=positive, default=1, help="of the first run; the others count on from it")
    add("--jobs", type=positive, default=1, help="processes to share the runs")
    add("--plot", type=Path, metavar="FILE", help="where to draw the distributions")
    options = parser.parse_args()
    if min(options.volumes) < 10:
        parser.error("a volume below 10 is too coarse for a cell to divide unequally")
    if options.plot and not options.plot.parent.is_dir():
        parser.error(f"there is no folder {options.plot.parent}")

    samples: dict[int, list[Gaps]] = {}

    def report(label: str, gaps: Gaps) -> None:
        mean, deviation = gaps.mean(), gaps.std()
        print(f"{label:14}{len(gaps):8}{mean:8.2f}{deviation:8.2f}{gaps.min():6}{gaps.max():6}")

    print(f"{'':14}{'gaps':>8}{'mean':>8}{'sd':>8}{'least':>6}{'most':>6}")
    seeds = itertools.count(options.seed)
    with ProcessPoolExecutor(options.jobs) as pool:
        for volume in options.volumes:
            one_run = functools.partial(stochastic_gaps, options.cells, volume, options.method)
            samples[volume] = runs = list(pool.map(one_run, itertools.islice(seeds, options.runs)))
            report(f"volume {volume}", np.concatenate(runs))
            if barren := sum(not gaps.any() for gaps in runs):
                print(f"  {barren} of these filaments lost every vegetative cell, and ended early")
    deterministic = deterministic_gaps(options.cells)
    report("deterministic", deterministic)
    if options.plot:
        plot(samples, deterministic, options.plot)


if __name__ == "__main__":
    main()
