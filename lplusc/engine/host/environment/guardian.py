"""Clears away an environment program once the run lets go of it, even if the run was killed.

    python guardian.py SEMAPHORES FILE...

It reads the program's process group from standard input, and acts when that closes. It is run by
path and imports nothing of lplusc, so that it starts at once.
"""

import contextlib
import ctypes
import os
import signal
import sys

_REMOVE = 0


def main(semaphores: str, *files: str) -> None:
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.SIG_IGN)
    group = sys.stdin.read()
    with contextlib.suppress(OSError, ValueError):
        os.killpg(int(group), signal.SIGKILL)
    ctypes.CDLL(None).semctl(int(semaphores), 0, _REMOVE)
    for name in files:
        with contextlib.suppress(OSError):
            os.unlink(name)


if __name__ == "__main__":
    main(*sys.argv[1:])
