"""Where a command's outputs go: a file, or for the name `-`, standard output."""

import contextlib
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import IO

from lplusc.cli.status import tell
from lplusc.common import files, guard


def protect_inputs(inputs: Sequence[Path]) -> None:
    """The model's own file comes first."""
    for place, path in enumerate(inputs):
        guard.protect(path, "one of the model's files" if place else "the model itself")


def require_outputs(names: Iterable[str | Path | None], inputs: Sequence[Path]) -> None:
    """Refuse, before any work, files that cannot be written or would destroy another."""
    protect_inputs(inputs)
    if os.path.isfile("/dev/stdin"):
        guard.protect("/dev/stdin", "the standard input")
    for name in names:
        if name is not None and name != "-":
            files.require_writable(Path(name))
            guard.claim(name)


@contextlib.contextmanager
def standard_output() -> Iterator[IO[str]]:
    with files.explaining("write", "standard output"):
        yield sys.stdout
        sys.stdout.flush()


def send(name: str, text: str) -> None:
    if name == "-":
        with standard_output() as output:
            output.write(text)
    else:
        files.write_text(Path(name), text)


def announce(name: str | Path, remark: str = "") -> None:
    if name != "-":
        tell(f"wrote {name}{remark}")
