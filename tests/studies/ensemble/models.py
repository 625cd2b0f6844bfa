"""Models that several folders of tests share, so that each is compiled once."""

import functools
import os
import time
from pathlib import Path

import pytest

import lplusc

ROOT = Path(__file__).parents[3]
DECAY = ROOT / "tests/studies/ensemble/decay.l"
TISSUE = ROOT / "tests/studies/results/tissue.l"
LOTKA, DIFFUSION = ROOT / "corpus/lotka.l", ROOT / "corpus/diffusion_decay.l"

model = functools.cache(lplusc.load)


def wait_until(condition, seconds=120):
    """The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return value


def children_of(pid):
    """Those that are lplusc's workers."""
    if not os.path.isdir("/proc/self"):
        pytest.skip("finds processes through /proc")
    found = []
    for folder in Path("/proc").glob("[0-9]*"):
        try:
            parent = int((folder / "stat").read_text().rpartition(")")[2].split()[1])
            if (
                parent == pid
                and b"lplusc.studies.ensemble.worker" in (folder / "cmdline").read_bytes()
            ):
                found.append(int(folder.name))
        except OSError:
            continue
    return found
