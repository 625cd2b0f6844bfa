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


def cached(kind: str, key: str, build: Callable[[], bytes]) -> bytes:
    """The entry `key` among those of its `kind`, built and stored if it is not there whole."""
    path = cache_folder() / kind / key
    with contextlib.suppress(OSError):
        entry = path.read_bytes()
        checksum, content = entry[:_CHECKSUM_BYTES], entry[_CHECKSUM_BYTES:]
        if hashlib.sha256(content).digest() == checksum:
            return content
    content = build()
    with contextlib.suppress(OSError):
        _store(path, hashlib.sha256(content).digest() + content)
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
