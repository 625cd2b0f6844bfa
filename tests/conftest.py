"""Fixtures that all tests share."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session", autouse=True)
def _own_cache():
    """One cache for all workers and all runs of the tests, apart from the user's."""
    os.environ.setdefault("LPLUSC_CACHE", str(ROOT / ".pytest_cache" / "lplusc"))
    # Or each of the many subprocesses would compile all of lplusc again.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


@pytest.fixture(scope="session", autouse=True)
def _interruptible():
    """A shell starts a background job with Ctrl-C ignored, and its tests would wait for ever."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(params=["auto", "direct"])
def engine(request):
    return request.param


@pytest.fixture(scope="session")
def shared():
    """Other people's programs, listings and tables, which the project may not copy."""
    folder = ROOT.parent / "shared"
    if not (folder / "thesis").is_dir():
        absent = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        absent("needs lpfg, or other people's models and tables, in ../shared")
    return folder


@pytest.fixture
def cli(tmp_path):
    """Run `lplusc` as a user does, in `tmp_path`."""

    def run(*arguments, env=None, **options):
        return subprocess.run(
            [sys.executable, "-m", "lplusc", *map(str, arguments)],
            **{"cwd": tmp_path, "capture_output": True, "text": True, "timeout": 300, **options},
            env={**os.environ, "PYTHONPATH": str(ROOT), **(env or {})},
        )

    return run
