"""Measure every speed target on one core, and print the results as Markdown.

python -m benchmarks [--rounds N] [--thesis FOLDER] [SECTION ...]
"""

import argparse
import os
import platform
from pathlib import Path

from benchmarks import beside_lpfg, cliffs, events, growth, leaps, research, startup, sweeps
from benchmarks.measure import ROOT, Bench

SECTIONS = {
    "lpfg": beside_lpfg.events,
    "edits": beside_lpfg.edits,
    "chemistry": events.chemistry,
    "rows": events.rows,
    "leaps": leaps.leaps,
    "gillespy2": leaps.peers_leaps,
    "cliffs": cliffs.side_effects,
    "rescans": cliffs.rescans,
    "growth": growth.division,
    "branches": growth.branches,
    "sweeps": sweeps.sweeps,
    "memory": startup.memory,
    "cold": startup.first_runs,
    "warm": startup.later_runs,
    "research": research.beside_lpfg,
    "scaling": startup.compile_time,
    "networks": startup.large_networks,
}


def processor() -> str:
    listing = Path("/proc/cpuinfo")
    lines = listing.read_text().splitlines() if listing.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.processor())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    parser.add_argument("--rounds", type=int, default=7, help="how many times to repeat each trial")
    parser.add_argument(
        "--thesis",
        type=Path,
        default=ROOT.parent / "shared/thesis",
        help="the folder of the thesis's programs",
    )
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"no section {', '.join(unknown)}")
    if not options.thesis.is_dir():
        parser.error(f"the thesis's programs are not in {options.thesis}")
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})

    bench = Bench(options.rounds, options.thesis)
    print(
        f"{processor()}, Python {platform.python_version()}, medians of {options.rounds} rounds\n"
    )
    print("| Work | Measured | Ratio | Target | Met |\n| --- | --- | --- | --- | --- |")
    for name in options.sections or SECTIONS:
        for result in SECTIONS[name](bench):
            print(result, flush=True)


if __name__ == "__main__":
    main()
