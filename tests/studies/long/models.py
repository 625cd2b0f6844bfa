"""The models of these tests, and a command that runs beside a test."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import lplusc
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


def resumed_often(call, **options):
    """The result of calls that are each interrupted at their second sign of progress."""
    for breaks in range(1000):
        polls = []

        def interrupt(*_, polls=polls):
            polls.append(None)
            if len(polls) == 2:
                signal.raise_signal(signal.SIGTERM)

        try:
            return call(progress=interrupt, **options), breaks
        except lplusc.Interrupted as interruption:
            assert interruption.signal == signal.SIGTERM
    pytest.fail("it never ends")
