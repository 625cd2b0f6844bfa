"""Files that the user names: plain words for a failure, and writes that are whole or absent."""

import contextlib
import errno
import glob
import os
import secrets
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Literal

from lplusc.common import guard
from lplusc.common.errors import LpluscError, UsageError

PathLike = str | os.PathLike[str]
NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def _is_device(path: Path) -> bool:
    return path.exists() and not path.is_file() and not path.is_dir()


def _sibling(target: Path) -> Path:
    return target.with_name(f".{target.stem[:100]}.{secrets.token_hex(4)}{target.suffix}")


def remove_leftovers(path: Path) -> None:
    """Those of writes that were killed. No other process may be writing this file."""
    target = Path(os.path.realpath(path))
    pattern = f".{glob.escape(target.stem[:100])}.{'[0-9a-f]' * 8}{glob.escape(target.suffix)}"
    for leftover in target.parent.glob(pattern):
        with contextlib.suppress(OSError):
            leftover.unlink()


@contextlib.contextmanager
def explaining(
    action: Literal["read", "write"], path: PathLike, kind: type[UsageError] = UsageError
) -> Iterator[None]:
    """Turn the system's refusal into a UsageError."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise kind(f"cannot {action} {path}: {error.strerror or error}") from None
    except LpluscError:
        raise
    except Exception as error:
        # A library may stumble as it clears up after the failure, as matplotlib does for a PDF.
        cause = error.__context__
        while cause and not (isinstance(cause, OSError) and cause.errno in NO_ROOM):
            cause = cause.__context__
        if not isinstance(cause, OSError):
            raise
        raise kind(f"cannot {action} {path}: {cause.strerror}") from None


def require_suffix(path: Path, suffixes: Sequence[str]) -> str:
    """The suffix that chooses the file's format."""
    if path.suffix.lower() not in suffixes:
        choices = f"{', '.join(suffixes[:-1])} or {suffixes[-1]}"
        raise UsageError(f"cannot write {path}: its name must end in {choices}")
    return path.suffix.lower()


def require_writable(path: Path) -> None:
    """Refuse now what could not be written after a long run."""
    with explaining("write", path):
        if path.is_dir():
            raise UsageError(f"cannot write {path}: it is a folder")
        if path.exists() and not os.access(path, os.W_OK):
            raise UsageError(f"cannot write {path}: Permission denied")
        if not _is_device(path):
            probe = _sibling(Path(os.path.realpath(path)))
            probe.touch(exist_ok=False)
            probe.unlink()


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A path to write to, with the same suffix, which becomes `path` if all goes well."""
    guard.require_free(path)
    with explaining("write", path):
        if _is_device(path):
            yield path
            return
        target = Path(os.path.realpath(path))
        temporary = _sibling(target)
        try:
            yield temporary
            sync(temporary)
            os.replace(temporary, target)
        finally:
            temporary.unlink(missing_ok=True)


def sync(path: PathLike) -> None:
    """Wait until it is on the disk. A network's file system may only then say that it is full."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOTSUP):
            raise
    finally:
        os.close(descriptor)


def write_text(path: Path, text: str) -> None:
    with replacing(path) as temporary:
        temporary.write_text(text, encoding="utf-8", newline="\n")
