"""Where a command's outputs go: a file, or for the name `-`, standard output."""

import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from lplusc.common import files
from lplusc.common.errors import UsageError


def require_outputs(names: Iterable[str | Path | None], inputs: Sequence[Path]) -> None:
    """Refuse, before any work, files that cannot be written or would destroy one another."""
    taken = {path.resolve(): "one of the model's files" for path in inputs[1:]}
    taken |= {path.resolve(): "the model itself" for path in inputs[:1]}
    for name in names:
        if name is not None and name != "-":
            path = Path(name)
            files.require_writable(path)
            if path.resolve() in taken and not path.is_char_device():
                raise UsageError(f"cannot write {name}: it is {taken[path.resolve()]}")
            taken[path.resolve()] = "also named for another output"


def send(name: str, text: str) -> None:
    if name == "-":
        sys.stdout.write(text)
        sys.stdout.flush()
    else:
        files.write_text(Path(name), text)
