"""A store of compiled artefacts, named by the hash of everything that went into them.

The cache only ever saves time: a missing, damaged or unwritable one is not an error.
"""

import contextlib
import functools
import hashlib
import os
import tempfile
from collections.abc import Callable
from pathlib import Path

import platformdirs

from lplusc.common.folders import PACKAGE, TEMPLATES

_SOURCE_SUFFIXES = (".py", ".h", ".inc", ".json", ".j2")
_CHECKSUM_BYTES = hashlib.sha256().digest_size


def cache_folder() -> Path:
    return Path(os.environ.get("LPLUSC_CACHE") or platformdirs.user_cache_dir("lplusc"))


def digest(*parts: str | bytes) -> str:
    total = hashlib.sha256()
    for part in parts:
        data = part.encode(errors="surrogatepass") if isinstance(part, str) else part
        total.update(hashlib.sha256(data).digest())
    return total.hexdigest()[:40]


@functools.cache
def folder_digest(folder: Path) -> str:
    """A hash of the Python files in one of our own folders."""
    return digest(*(path.read_bytes() for path in sorted(folder.rglob("*.py"))))


@functools.cache
def own_digest() -> str:
    """A hash of all the source that takes part in making a module."""
    folders = [TEMPLATES, *(PACKAGE / name for name in ("common", "companions", "compiler"))]
    paths = (path for folder in folders for path in folder.rglob("*"))
    return digest(*(path.read_bytes() for path in sorted(paths) if path.suffix in _SOURCE_SUFFIXES))


def fetched(kind: str, key: str) -> bytes | None:
    """The entry `key` among those of its `kind`, if it is there whole."""
    with contextlib.suppress(OSError):
        entry = (cache_folder() / kind / key).read_bytes()
        checksum, content = entry[:_CHECKSUM_BYTES], entry[_CHECKSUM_BYTES:]
        if hashlib.sha256(content).digest() == checksum:
            return content
    return None


def keep(kind: str, key: str, content: bytes) -> None:
    with contextlib.suppress(OSError):
        _store(cache_folder() / kind / key, hashlib.sha256(content).digest() + content)


def cached(kind: str, key: str, build: Callable[[], bytes]) -> bytes:
    """The entry, built and stored if it is not there."""
    content = fetched(kind, key)
    if content is None:
        keep(kind, key, content := build())
    return content


def _store(path: Path, entry: bytes) -> None:
    # Renaming is atomic, so processes that share a cold cache need no lock.
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    handle, temporary = tempfile.mkstemp(dir=path.parent)
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(entry)
        os.replace(temporary, path)
    finally:
        Path(temporary).unlink(missing_ok=True)
