"""The pair of System V semaphores by which lpfg and an environment program take turns."""

import ctypes
import errno
import os
import secrets

_C = ctypes.CDLL(None, use_errno=True)
_CREATE_ANEW, _NO_WAIT = 0o3000, 0o4000


class Semaphores:
    def __init__(self) -> None:
        """Under a key of our own choosing, since one process may hold several runs.

        `guardian.py` removes them.
        """
        self.number = -1
        while self.number < 0:
            self.key = 4 * (1 + secrets.randbelow(1 << 28))
            self.number = _C.semget(self.key, 2, _CREATE_ANEW | 0o600)
            if self.number < 0 and ctypes.get_errno() != errno.EEXIST:
                raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))

    def change(self, which: int, by: int) -> bool:
        """False where that would have to wait. A change by 0 waits for the value 0."""
        return bool(_C.semop(self.number, (ctypes.c_short * 3)(which, by, _NO_WAIT), 1) == 0)
