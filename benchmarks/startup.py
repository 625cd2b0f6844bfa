"""Whole processes: the time to a first result, and memory."""

import functools
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import Bench, Result, listed

NUMBA_ALONE = ["-c", "import numba; numba.njit(lambda x: x + 1)(1)"]
# A small parent, since a child's peak starts at that of the process that forked it.
PEAK_OF_CHILD = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024)"""


def _seconds(arguments: list[object], cold: bool = False) -> float:
    with tempfile.TemporaryDirectory() as folder:
        environment = os.environ | ({"LPLUSC_CACHE": folder} if cold else {})
        started = time.perf_counter()
        subprocess.run(
            [sys.executable, *map(str, arguments)], env=environment, capture_output=True, check=True
        )
        return time.perf_counter() - started


def _lplusc(*arguments: object) -> list[object]:
    return ["-m", "lplusc", *arguments]


def first_runs(bench: Bench) -> Iterator[Result]:
    yield _against_numba(bench, "First run, cold cache", "run", cold=True, target=6)


def later_runs(bench: Bench) -> Iterator[Result]:
    yield _against_numba(bench, "Second run, warm cache", "run", cold=False, target=1.2)
    yield _against_numba(bench, "`lplusc check`", "check", cold=False, target=1.2)


def _against_numba(bench: Bench, work: str, command: str, cold: bool, target: float) -> Result:
    programs = [
        bench.thesis / f"{'printed' if n < 4 else 'corrected'}/program{n}.l" for n in range(1, 8)
    ]
    trials = {p.stem: functools.partial(_seconds, _lplusc(command, p), cold) for p in programs}
    trials["Numba"] = functools.partial(_seconds, [*NUMBA_ALONE])
    costs = bench.few.medians(trials, warm_up=not cold)
    base, slowest = costs.pop("Numba"), max(costs, key=costs.__getitem__)
    measured = f"slowest ({slowest}) {costs[slowest]:.2f} s, Numba's `x + 1` {base:.2f} s"
    return Result(work, measured, costs.ratio(slowest, "Numba"), "x Numba's", target)


def memory(bench: Bench) -> Iterator[Result]:
    peaks = []
    for cells in (32, 500_000):
        run = _lplusc(
            "run",
            bench.thesis / "corrected/program4.l",
            f"-DCELLS={cells}",
            "--set=INTERIOR=50",
            "--steps=1e6",
        )
        _seconds(run)
        command = [sys.executable, "-c", PEAK_OF_CHILD, sys.executable, *map(str, run)]
        peaks.append(int(subprocess.run(command, capture_output=True, check=True).stdout))
    measured = f"{peaks[1] / 1e6:.0f} MB, and {peaks[0] / 1e6:.0f} MB at 32 cells"
    yield Result(
        "Memory, 1,000,000 modules of Program 4",
        measured,
        (peaks[1] - peaks[0]) / 1e6,
        "bytes a module",
        64,
    )


def _model_of(productions: int) -> str:
    """Half are Gillespie rules and half ordinary, all with contexts and over ten kinds."""
    lines = [f"module M{kind}(int, float);" for kind in range(10)]
    lines += [
        "StartEach: { UseGroup(1 + StepNo() % 2); }",
        "derivation length: 2;",
        "axiom: M0(1, 1) M1(1, 1);",
    ]
    for group, body in (
        ("ggroup 1:", "propensity {n} * x + a produce M{kind}(n + 1, x * y);"),
        ("group 2:", "if (n > {n}) produce M{kind}(n - a, x + y);"),
    ):
        lines.append(group)
        for n in range(productions // 2):
            lines.append(
                f"M{n // 10 % 10}(a, y) < M{n % 10}(n, x): {{ {body.format(n=n, kind=n % 10)} }}"
            )
    return "\n".join(lines)


def compile_time(bench: Bench) -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        trials = {}
        for productions in (10, 50, 200):
            path = Path(folder) / f"rules{productions}.l"
            path.write_text(_model_of(productions))
            trials[f"{productions}:"] = functools.partial(_seconds, _lplusc("run", path), True)
        costs = bench.few.medians(trials, warm_up=False)
    few, some, many = costs.values()
    ratio = ((many - some) / 150) / ((some - few) / 40)
    unit = "x the time a production, from 50 to 200 against 10 to 50"
    yield Result(
        "Compile time for 10, 50 and 200 productions", listed(costs, "s"), ratio, unit, 1.25
    )


def _network_of(reactions: int, species: int = 100) -> str:
    """Mass action among the fields of one module, as a tool would write it."""
    pick = random.Random(1)
    lines = [
        f"struct Counts {{ int {', '.join(f's{n}' for n in range(species))}; }};",
        "module Vessel(Counts);",
        "Counts first;",
        f"Start: {{ UseGroup(1); {' '.join(f'first.s{n} = 100;' for n in range(species))} }}",
        "derivation length: 1000;",
        "axiom: Vessel(first);",
        "ggroup 1:",
        "Vessel(x): {",
    ]
    for _ in range(reactions):
        a, b, c = pick.sample(range(species), 3)
        lines.append(
            f"  {{ Counts y = x; y.s{a}--; y.s{b}--; y.s{c} += 2;"
            f" propensity {pick.random():.3f} * x.s{a} * x.s{b} produce Vessel(y); }}"
        )
    return "\n".join([*lines, "}"])


def _reactions_among_parameters(reactions: int, species: int = 20) -> str:
    pick, names = random.Random(1), [f"s{n}" for n in range(species)]
    lines = [
        f"module Vessel({', '.join(['int'] * species)});",
        "Start: { UseGroup(1); }",
        "derivation length: 1000;",
        f"axiom: Vessel({', '.join(['100'] * species)});",
        "ggroup 1:",
        f"Vessel({', '.join(names)}): {{",
    ]
    for _ in range(reactions):
        a, b, c = pick.sample(names, 3)
        after = (name + {a: " - 1", b: " - 1", c: " + 2"}.get(name, "") for name in names)
        rate = f"{pick.random():.3f} * {a} * {b}"
        lines.append(f"  propensity {rate} produce Vessel({', '.join(after)});")
    return "\n".join([*lines, "}"])


def large_networks(bench: Bench) -> Iterator[Result]:
    texts = {"a struct of 100": _network_of(500), "20 parameters": _reactions_among_parameters(500)}
    with tempfile.TemporaryDirectory() as folder:
        for form, text in texts.items():
            (path := Path(folder) / "network.l").write_text(text)
            trial = functools.partial(_seconds, _lplusc("run", path), True)
            seconds = bench.few.medians({"": trial}, False)[""]
            yield Result(f"500 reactions among {form}", "cold cache", seconds, "s", 15)
