"""How much memory this process can have."""

import contextlib
import os
import resource
from collections.abc import Iterator
from pathlib import Path

from lplusc.common.errors import UsageError

_MOST_MIB = 1 << 24
_GROUPS = Path("/sys/fs/cgroup")


def given_mebibytes(variable: str) -> int | None:
    """The value of an environment variable, in bytes."""
    if (given := os.environ.get(variable)) is None:
        return None
    is_number = given.isascii() and given.isdecimal() and len(given) < 10
    if not (is_number and 0 < int(given) <= _MOST_MIB):
        raise UsageError(f"{variable} is a number of MiB from 1 to {_MOST_MIB:,}, not {given!r}")
    return int(given) << 20


def most_memory() -> int:
    """The machine's, or less under the limit of a batch job, a container or `ulimit -v`."""
    physical = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    limits = [physical, resource.getrlimit(resource.RLIMIT_AS)[0], *_limits_of_groups()]
    return given_mebibytes("LPLUSC_MAX_MEMORY") or min(limit for limit in limits if limit > 0)


def _limits_of_groups() -> Iterator[int]:
    lines = []
    with contextlib.suppress(OSError):
        lines = Path("/proc/self/cgroup").read_text().splitlines()
    for _, controller, group in (line.split(":", 2) for line in lines):
        if name := {"": "memory.max", "memory": "memory.limit_in_bytes"}.get(controller):
            own = Path(group.lstrip("/"))
            for folder in (own, *own.parents):
                with contextlib.suppress(OSError, ValueError):
                    yield int((_GROUPS / controller / folder / name).read_text())
