"""The thesis's programs in lpfg and here: an event, and the wait after an edit."""

import functools
import itertools
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import lplusc
from benchmarks.events import ROW, whole_run
from benchmarks.measure import Bench, Result, Trial, listed, per_unit

_EVENTS = [
    ("Program 4, 32 cells", 4, 32, 100_000),
    ("Program 4, 1,000 cells", 4, 1000, 4000),
    ("Program 5", 5, None, 20_000),
]
"""With the number of steps that lpfg takes. We take a million, or ours could not be timed."""


def _lpfg(bench: Bench) -> Path | None:
    command = bench.thesis.parent / "lpfg" / "lpfg"
    if not command.exists():
        print(f"{command} is absent: skipped", file=sys.stderr)
    return command if command.exists() else None


def _seconds(folder: Path, text: str, *command: object) -> float:
    (folder / "m.l").write_text(text)
    started = time.perf_counter()
    subprocess.run([*map(str, command), "m.l"], cwd=folder, capture_output=True, check=True)
    return time.perf_counter() - started


def _program(bench: Bench, number: int, cells: int | None, steps: int) -> str:
    text = (bench.thesis / f"corrected/program{number}.l").read_text()
    text = re.sub(r"derivation length\s*:[^;]*;", f"derivation length: {steps};", text)
    if cells is None:
        return text
    for name, value in ROW.items():
        text, found = re.subn(rf"\b{name}\s*=[^;,]*", f"{name} = {value}", text, count=1)
        assert found, name
    return f"#define CELLS {cells}\n{text}"


def _lpfg_event(folder: Path, lpfg: Path, program: Callable[[int], str], steps: int) -> Trial:
    """Its start, compilation and first steps are timed on their own, and taken off."""
    events = lplusc.loads(program(steps)).run().events

    def trial() -> float:
        whole, start = (_seconds(folder, program(n), lpfg, "-b") for n in (steps, 2))
        return (whole - start) * 1e9 / events

    return trial


def events(bench: Bench) -> Iterator[Result]:
    if not (lpfg := _lpfg(bench)):
        return
    with tempfile.TemporaryDirectory() as folder:
        for work, number, cells, steps in _EVENTS:
            program = functools.partial(_program, bench, number, cells)
            model = lplusc.loads(program(1_000_000))
            trials = {
                "lplusc": per_unit(functools.partial(whole_run, model, 1_000_000, {})),
                "lpfg": _lpfg_event(Path(folder), lpfg, program, steps),
            }
            costs = bench.few.medians(trials)
            yield Result(work, listed(costs), costs.ratio("lpfg", "lplusc"), "x lpfg", 100, True)


def edits(bench: Bench) -> Iterator[Result]:
    if not (lpfg := _lpfg(bench)):
        return
    text, numbers = _program(bench, 5, None, 2), itertools.count(time.time_ns() % 10**6)
    kinds: dict[str, Callable[[int], str]] = {
        "a rule": lambda n: text.replace("propensity ", f"\n propensity 1.{n:07} * ", 1),
        "a comment and a constant": lambda n: f"// {n}\n" + text.replace("0.004", f"0.004{n}"),
    }
    with tempfile.TemporaryDirectory() as folder:
        for kind, edit in kinds.items():

            def after_an_edit(*command: object, edit: Callable[[int], str] = edit) -> Trial:
                return lambda: _seconds(Path(folder), edit(next(numbers)), *command)

            ours = after_an_edit(sys.executable, "-m", "lplusc", "run")
            costs = bench.medians({"lplusc": ours, "lpfg": after_an_edit(lpfg, "-b")})
            measured = ", ".join(f"{name} {seconds:.2f} s" for name, seconds in costs.items())
            work = f"Program 5, after an edit to {kind}"
            yield Result(work, measured, costs.ratio("lplusc", "lpfg"), "x lpfg's time", 2)
