import codecs
import os
from pathlib import Path

import pytest

from lplusc.common.decode import read_source
from lplusc.common.errors import CompileError
from lplusc.common.limits import MAX_SOURCE_BYTES

TEXT = "// café “quoted”\nint n = 1;\n"


def read(tmp_path: Path, data: bytes) -> str:
    path = tmp_path / "modèle 1.l"
    path.write_bytes(data)
    return read_source(path).text


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_with_or_without_a_mark(tmp_path: Path, encoding: str, mark: str) -> None:
    assert read(tmp_path, (mark + TEXT).encode(encoding)) == TEXT


@pytest.mark.parametrize("encoding", ["cp1252", "mac-roman"])
def test_legacy_code_pages(tmp_path: Path, encoding: str) -> None:
    assert read(tmp_path, TEXT.encode(encoding)) == TEXT


@pytest.mark.parametrize("data", [b"a\r\nb\r\n", b"a\rb\r", b"a\nb", b"a\r\nb\r\n\x1a"])
def test_line_ends(tmp_path: Path, data: bytes) -> None:
    assert read(tmp_path, data) == "a\nb\n"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"\x7fELF\2\1\1" + bytes(100), "binary file"),
        (codecs.BOM_UTF16_LE + bytes(8), "binary file"),
        (b"{\\rtf1\\ansi int n;}", "rich-text"),
        (b"%PDF-1.4", "PDF document"),
    ],
)
def test_other_files_are_refused(tmp_path: Path, data: bytes, message: str) -> None:
    with pytest.raises(CompileError, match=f"1.l:1:1: error: .*{message}"):
        read(tmp_path, data)


def test_size_limit(tmp_path: Path) -> None:
    with pytest.raises(CompileError, match="larger than the limit of 2,000,000 bytes"):
        read(tmp_path, b" " * (MAX_SOURCE_BYTES + 1))


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_refused_without_waiting(tmp_path: Path) -> None:
    os.mkfifo(tmp_path / "pipe.l")
    with pytest.raises(CompileError, match="a device or a pipe"):
        read_source(tmp_path / "pipe.l")


def test_system_errors_pass_through(tmp_path: Path) -> None:
    with pytest.raises(FileNotFoundError):
        read_source(tmp_path / "absent.l")
    with pytest.raises(OSError):
        read_source(tmp_path)
