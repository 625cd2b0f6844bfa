"""Our time for each row of Table 7.1 of Cieslak (2006), beside the published one.

    python -m benchmarks.thesis_table [PROGRAM7]

The stochastic rows of Figure 6.11 use the thesis's own Program 7, corrected: the corpus's model
follows the thesis's equations, which have far more events.
"""

import sys
import time
from pathlib import Path
from typing import Any

import lplusc
from benchmarks.measure import ROOT

PROGRAM7 = "program7.l"
DIFFUSION: dict[str, Any] = {"DIFFUSION": 5}

# The row, its published seconds, the model, its settings, and the time to run to.
ROWS: list[tuple[str, int, str, dict[str, Any], float | None]] = [
    ("6.2a diffusion, deterministic", 2, "diffusion_decay_ode.l", {"DURATION": 50}, None),
    ("6.2b V = 10", 89, "../diffusion_decay.l", DIFFUSION | {"SUPPLY": 10}, 50),
    ("6.2c V = 100", 855, "../diffusion_decay.l", DIFFUSION | {"SUPPLY": 100}, 50),
    (
        "6.2d V = 10, 64 cells",
        209,
        "../diffusion_decay.l",
        DIFFUSION | {"SUPPLY": 10, "CELLS": 64},
        50,
    ),
    ("6.4a striped shell, deterministic", 2, "shell_ode.l", {}, None),
    ("6.4b V = 1", 325, "shell.l", {"VOLUME": 1}, 2000),
    ("6.4c V = 10", 2154, "shell.l", {"VOLUME": 10}, 2000),
    ("6.4d V = 100", 15097, "shell.l", {"VOLUME": 100}, 2000),
    ("6.5a Amoria, deterministic", 2, "shell_ode.l", {}, None),
    ("6.5b V = 10", 545, "shell.l", {"VOLUME": 10}, 2000),
    ("6.5c V = 100", 4035, "shell.l", {"VOLUME": 100}, 2000),
    ("6.5d V = 1000", 33374, "shell.l", {"VOLUME": 1000}, 2000),
    ("6.9a Anabaena, threshold, deterministic", 5, "anabaena_threshold_ode.l", {}, None),
    ("6.9b V = 100", 92, "anabaena_threshold.l", {"VOLUME": 100}, 400),
    ("6.9c V = 1000", 1148, "anabaena_threshold.l", {"VOLUME": 1000}, 400),
    (
        "6.11a Anabaena, inhibitor, deterministic",
        12,
        "anabaena_inhibitor_ode.l",
        {"DURATION": 4000},
        None,
    ),
    ("6.11b V = 10", 4330, PROGRAM7, {"V": 10}, 4000),
    ("6.11b, to time 1,600", 4330, PROGRAM7, {"V": 10}, 1600),
    ("6.11c V = 100", 6707, PROGRAM7, {"V": 100}, 4000),
    ("6.11c, to time 1,600", 6707, PROGRAM7, {"V": 100}, 1600),
]


def main() -> None:
    default = ROOT.parent / "shared/thesis/corrected" / PROGRAM7
    program7 = Path(sys.argv[1]) if len(sys.argv) > 1 else default
    print("| Figure | Published, s | lplusc, s | Events, or steps |\n| --- | --- | --- | --- |")
    for row, published, name, settings, until in ROWS:
        path = program7 if name == PROGRAM7 else ROOT / "corpus/cieslak2006" / name
        model = lplusc.load(path, defines={"AMORIA": 1} if row.startswith("6.5") else {})
        run = model.start(set=settings, seed=1)
        started = time.perf_counter()
        outcome = run.complete(time=until)
        seconds = time.perf_counter() - started
        print(
            f"| {row} | {published:,} | {seconds:.3g} | {outcome.events or outcome.steps:,} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
