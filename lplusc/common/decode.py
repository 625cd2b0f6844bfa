"""The one place where bytes, as people save them, become source text."""

import codecs
import errno
import os
import stat
from pathlib import Path

from lplusc.common.errors import CompileError
from lplusc.common.limits import MAX_SOURCE_BYTES
from lplusc.common.source.diagnostics import Diagnostic
from lplusc.common.source.spans import SourceFile, Span

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LIKELY_IN_PROSE = frozenset("áàâäãåçéèêëíïñóôöõøúùüßÄÉÖÜµ°±×©“”‘’–—…\N{NO-BREAK SPACE}")
_DOCUMENTS = {"%PDF-": "a PDF document", "{\\rtf": "a rich-text (RTF) document"}
_SAVE_AS_TEXT = "it must be a plain text file; save it as such, preferably in UTF-8"
_SOURCE = "L+C source"


def read_source(path: Path) -> SourceFile:
    """Read and decode a file. Raises OSError if unreadable, and CompileError if not a text."""
    return source_from_bytes(read_bytes(path, MAX_SOURCE_BYTES), str(path))


def read_bytes(path: Path, limit: int) -> bytes:
    """Raises OSError if unreadable, and CompileError if too large or no ordinary file."""
    name = str(path)
    # Without O_NONBLOCK, merely opening a pipe waits for a writer.
    flags = os.O_RDONLY | getattr(os, "O_NONBLOCK", 0) | getattr(os, "O_BINARY", 0)
    descriptor = os.open(path, flags)
    try:
        mode = os.fstat(descriptor).st_mode
        if stat.S_ISDIR(mode):
            raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR), name)
        if not stat.S_ISREG(mode):
            raise refusal_of(name, "this is a device or a pipe, not a file", _SAVE_AS_TEXT)
        with open(descriptor, "rb", closefd=False) as file:
            data = file.read(limit + 1)
    finally:
        os.close(descriptor)
    if len(data) > limit:
        raise _too_large(name, limit)
    return data


def source_from_bytes(data: bytes, name: str, expected: str = _SOURCE) -> SourceFile:
    return source_from_text(_decode(data), name, expected)


def source_from_text(text: str, name: str, expected: str = _SOURCE) -> SourceFile:
    """`text` without a byte-order mark, and with every line ended by "\\n"."""
    if len(text) > MAX_SOURCE_BYTES:
        raise _too_large(name, MAX_SOURCE_BYTES)
    # DOS editors end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a")
    for opening, document in _DOCUMENTS.items():
        if text.startswith(opening):
            raise refusal_of(name, f"this is {document}, not {expected}", _SAVE_AS_TEXT)
    if "\0" in text:
        raise refusal_of(name, f"this is a binary file, not {expected}", _SAVE_AS_TEXT)
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return SourceFile(name, text if text.endswith("\n") else text + "\n")


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data[len(mark) :].decode(encoding, errors="replace")
    if wide := _unmarked_wide_encoding(data):
        return data.decode(wide, errors="replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        # The code page decides only how comments and strings read: all else is ASCII.
        readings = (data.decode("cp1252", errors="replace"), data.decode("mac-roman"))
        return max(readings, key=lambda text: sum(map(text.count, _LIKELY_IN_PROSE)))


def _unmarked_wide_encoding(data: bytes) -> str | None:
    """Source is mostly ASCII, so the places of the zero bytes give UTF-16 and UTF-32 away."""
    if b"\0" not in data:
        return None
    mostly_zero = tuple(2 * data[place::4].count(0) > len(data[place::4]) for place in range(4))
    layouts: dict[tuple[bool, ...], str] = {
        (False, True, True, True): "utf-32-le",
        (True, True, True, False): "utf-32-be",
        (False, True, False, True): "utf-16-le",
        (True, False, True, False): "utf-16-be",
    }
    return layouts.get(mostly_zero)


def _too_large(name: str, limit: int) -> CompileError:
    return refusal_of(name, f"the file is larger than the limit of {limit:,} bytes")


def refusal_of(name: str, message: str, advice: str | None = None) -> CompileError:
    """For a fault in a file as a whole."""
    start = Span(SourceFile(name, ""), 1, 1)
    return CompileError([Diagnostic("error", start, message, advice=advice)])
