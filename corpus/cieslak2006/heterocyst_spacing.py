"""How many vegetative cells lie between heterocysts in long filaments of Anabaena?

Cieslak (2006), section 6.4.1, proposes this study of the stochastic threshold model. Each run grows
one filament to the given number of cells. The script prints statistics of the gaps at each volume,
beside those of the deterministic model, and can plot their distributions.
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


@functools.cache
def model(name: str) -> lplusc.Model:
    return lplusc.load(Path(__file__).with_name(name))


def gaps_between(is_heterocyst: list[bool]) -> Gaps:
    return np.diff(np.flatnonzero(is_heterocyst)) - 1


def stochastic_gaps(cells: int, volume: int, seed: int) -> Gaps:
    """At small volumes noise can turn every cell into a heterocyst, which ends growth early."""
    run = model("anabaena_threshold.l").start(set={"VOLUME": volume}, seed=seed)
    while len(names := run.string.names()) < cells and "Vegetative" in names:
        run.advance(steps=200 * volume)  # A few divisions.
    return gaps_between([name == "Heterocyst" for name in names])


def deterministic_gaps(cells: int) -> Gaps:
    run = model("anabaena_threshold_ode.l").start()
    while run.module_count < cells:
        run.advance(steps=10)
    return gaps_between([cell.parameters["heterocyst"] for cell in run.string])


def plot(samples: dict[str, Gaps], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    edges = np.arange(max(gaps.max() for gaps in samples.values()) + 2) - 0.5
    for label, gaps in samples.items():
        axes.hist(gaps, edges.tolist(), density=True, histtype="stepfilled", alpha=0.5, label=label)
    axes.set(xlabel="vegetative cells between heterocysts", ylabel="share of gaps")
    axes.locator_params("x", integer=True)
    axes.legend()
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
    add("--runs", type=positive, default=100, help="at each volume")
    add("--volumes", type=positive, nargs="+", default=[100, 400], help="of a full-grown cell")
    add("--seed", type=positive, default=1, help="of the first run; the others count on from it")
    add("--jobs", type=positive, default=1, help="processes to share the runs")
    add("--plot", type=Path, metavar="FILE", help="where to draw the distributions")
    options = parser.parse_args()
    if min(options.volumes) < 10:
        parser.error("a volume below 10 is too coarse for a cell to divide unequally")
    if options.plot and not options.plot.parent.is_dir():
        parser.error(f"there is no folder {options.plot.parent}")

    samples: dict[str, Gaps] = {}

    def report(label: str, gaps: Gaps) -> None:
        samples[label] = gaps
        mean, deviation = gaps.mean(), gaps.std()
        print(f"{label:14}{len(gaps):8}{mean:8.2f}{deviation:8.2f}{gaps.min():6}{gaps.max():6}")

    print(f"{'':14}{'gaps':>8}{'mean':>8}{'sd':>8}{'least':>6}{'most':>6}")
    seeds = itertools.count(options.seed)
    with ProcessPoolExecutor(options.jobs) as pool:
        for volume in options.volumes:
            one_run = functools.partial(stochastic_gaps, options.cells, volume)
            runs = list(pool.map(one_run, itertools.islice(seeds, options.runs)))
            report(f"volume {volume}", np.concatenate(runs))
            if barren := sum(not gaps.any() for gaps in runs):
                print(f"  {barren} of these filaments lost every vegetative cell, and ended early")
    report("deterministic", deterministic_gaps(options.cells))
    if options.plot:
        plot(samples, options.plot)


if __name__ == "__main__":
    main()
