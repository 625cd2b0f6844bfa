"""The faults that caches of compiled code are known for."""

import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import lplusc
from lplusc.common.cache import cache_folder, cached

PACKAGE = Path(lplusc.__file__).parent
RECURSIVE = """#include "base.h"
int fibonacci(int n) { return n < 2 ? BASE : fibonacci(n - 1) + fibonacci(n - 2); }
module A(int, double); derivation length: 0; axiom: A(fibonacci(10), ran(1));
"""
FIRST_DRAW = 0.17082803610628972


@pytest.fixture
def run(cli, tmp_path):
    (tmp_path / "m.l").write_text(RECURSIVE)
    (tmp_path / "base.h").write_text("#define BASE 1\n")

    def run_model(**environment):
        result = cli("run", "m.l", "--string", "-", env=environment)
        assert result.returncode == 0, result.stderr
        return result.stdout.strip()

    return run_model


def test_a_warm_cache_needs_no_numba_and_sees_an_edited_include(run, cli, tmp_path):
    assert run() == f"A(89,{FIRST_DRAW})"
    warm = cli("run", "m.l", "--string", "-", env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert warm.stdout.strip() == f"A(89,{FIRST_DRAW})"
    assert " llvmlite" in warm.stderr
    assert " numba" not in warm.stderr
    (tmp_path / "base.h").write_text("#define BASE 2\n")
    assert run() == f"A(178,{FIRST_DRAW})"


def test_an_edited_runtime_is_compiled_afresh(run, tmp_path):
    copy = tmp_path / "copy"
    shutil.copytree(PACKAGE, copy / "lplusc")
    shutil.copytree(PACKAGE.parent / "templates", copy / "templates")
    assert run(PYTHONPATH=str(copy)) == f"A(89,{FIRST_DRAW})"
    random = copy / "lplusc/engine/runtime/random.py"
    random.write_text(random.read_text().replace(" * limit", " * limit * 2"))
    assert run(PYTHONPATH=str(copy)) == f"A(89,{2 * FIRST_DRAW})"


def test_no_writable_cache_folder(run, tmp_path):
    assert run(LPLUSC_CACHE=str(tmp_path / "m.l" / "below a file")) == f"A(89,{FIRST_DRAW})"


def test_processes_share_a_cold_cache(run, tmp_path):
    cold = str(tmp_path / "cold")
    with ThreadPoolExecutor() as pool:
        results = list(pool.map(lambda _: run(LPLUSC_CACHE=cold), range(3)))
    assert {*results, run(LPLUSC_CACHE=cold)} == {f"A(89,{FIRST_DRAW})"}
    assert len(os.listdir(tmp_path / "cold/machine-code")) == 1


def test_a_damaged_entry_is_rebuilt(tmp_path, monkeypatch):
    monkeypatch.setenv("LPLUSC_CACHE", str(tmp_path))
    assert cached("kind", "key", lambda: b"first") == b"first"
    assert cached("kind", "key", lambda: b"second") == b"first"
    entry = cache_folder() / "kind/key"
    entry.write_bytes(entry.read_bytes()[:-1])
    assert cached("kind", "key", lambda: b"third") == b"third"
