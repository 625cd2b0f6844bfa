"""Published research models beside lpfg: whole processes, each in a copy of its folder."""

import contextlib
import json
import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks.measure import ROOT, Bench, Result, listed

_COLD_SECONDS = 30


@contextlib.contextmanager
def _copy_of(shared: Path, case: dict[str, Any]) -> Iterator[Path]:
    """With the case's steps as its derivation length, since lpfg has no option for that."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "model"
        shutil.copytree(shared / "examples" / case["folder"], folder, copy_function=shutil.copyfile)
        folder.chmod(0o755)
        if "steps" in case:
            model, length = folder / case["files"][0], b"derivation length: %d;" % case["steps"]
            model.write_bytes(re.sub(rb"derivation length\s*:[^;]*;", length, model.read_bytes()))
        yield folder


def _seconds(command: Sequence[str], folder: Path, **variables: str) -> float:
    """Of the processor, for the process and all that it starts, such as lpfg's compiler."""

    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before, environment = used(), {**os.environ, "PYTHONPATH": str(ROOT), **variables}
    subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
    return used() - before


def beside_lpfg(bench: Bench) -> Iterator[Result]:
    shared = bench.thesis.parent
    cases = json.loads((shared / "examples/cases.json").read_text())
    for case in (case for case in cases if case["folder"].startswith("research/")):
        name = f"{Path(case['folder']).name}, {case['files'][0]}"
        ours = [sys.executable, "-m", "lplusc", "run", *case["files"]]
        theirs = [str(shared / "lpfg/lpfg"), "-b", "-out", "names.txt", *case["files"]]
        with _copy_of(shared, case) as folder:
            run = partial(_seconds, ours, folder, LPLUSC_CACHE=str(folder.parent / "cache"))
            cold = run()
            trials = {"lplusc": run, "lpfg": partial(_seconds, theirs, folder, LPFG_SECONDS="900")}
            costs = bench.medians(trials, warm_up=False)
        speed, target = costs.ratio("lpfg", "lplusc"), 2 if "steps" in case else 1
        yield Result(name, listed(costs, "s"), speed, "times lpfg's speed", target, at_least=True)
        compiling = cold - costs["lplusc"]
        yield Result(
            f"{name}, cold", f"{cold:.1f} s in all", compiling, "s to compile", _COLD_SECONDS
        )
