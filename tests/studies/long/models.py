"""The models of these tests, and a command that runs beside a test."""

import os
import subprocess
import sys
from pathlib import Path

from tests.studies.ensemble.models import ROOT

COLONY, DOSE, FILES = (Path(__file__).with_name(f"{n}.l") for n in ("colony", "dose", "files"))


def started(folder, *arguments, **options):
    """`lplusc run` as a process of its own, which prints to `printed.txt`."""
    with open(folder / "printed.txt", "wb") as printed:
        return subprocess.Popen(
            [sys.executable, "-m", "lplusc", "run", *map(str, arguments)],
            **{"stdout": printed, "stderr": subprocess.PIPE, "text": True, **options},
            cwd=folder,
            env={**os.environ, "PYTHONPATH": str(ROOT)},
        )


def ended(process):
    """Its status, and what it told."""
    told = process.communicate(timeout=300)[1]
    return process.returncode, told
