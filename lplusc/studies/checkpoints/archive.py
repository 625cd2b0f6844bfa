"""The format of a checkpoint: JSON and raw arrays under a checksum. Reading one runs no code.

A line with the format's version comes first, and then the sizes of the JSON and of the arrays.
"""

import hashlib
import json
import math
import re
import struct
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

FORMAT_VERSION = 1
MARK = b"lplusc checkpoint "
_FIRST_LINE = re.compile(re.escape(MARK) + rb"(\d{1,9})\n")
_SIZES = struct.Struct("<QQ")
_CHECKSUM_BYTES = hashlib.sha256().digest_size
_ALIGNMENT = 8
_ARRAY, _BYTES = "\0array", "\0bytes"
"""No name in a model or of a file can be mistaken for these keys."""
_PLAIN_TYPE = re.compile(r"[<|][biufU]\d+")


class Unreadable(Exception):
    """Its text says what is wrong with the file."""


def write(file: IO[bytes], tree: Any) -> None:
    """`tree` has what JSON can hold, and bytes and arrays of numbers or texts."""
    parts: list[Any] = []
    size = 0

    def set_aside(value: Any) -> Any:
        nonlocal size
        if isinstance(value, np.generic):
            return value.item()
        is_array = isinstance(value, np.ndarray)
        array = np.asarray(value, order="C") if is_array else np.frombuffer(value, np.uint8)
        entry = {_ARRAY if is_array else _BYTES: [size, array.dtype.str, array.shape]}
        parts.extend([array.reshape(-1).view(np.uint8).data, bytes(-array.nbytes % _ALIGNMENT)])
        size += array.nbytes + len(parts[-1])
        return entry

    text = json.dumps(tree, default=set_aside, separators=(",", ":")).encode()
    total = hashlib.sha256()
    for part in (MARK + b"%d\n" % FORMAT_VERSION, _SIZES.pack(len(text), size), text, *parts):
        total.update(part)
        file.write(part)
    file.write(total.digest())


def read(file: IO[bytes], end: int) -> Any:
    """The tree that begins where `file` stands. `end` is the file's size."""
    line = file.readline(len(MARK) + 10)
    if not (first := _FIRST_LINE.fullmatch(line)):
        is_ours = line.startswith(MARK) or MARK.startswith(line)
        raise Unreadable("it is damaged" if is_ours else "it is no checkpoint of lplusc")
    if int(first[1]) != FORMAT_VERSION:
        raise Unreadable(f"its format is version {int(first[1])}, which another lplusc wrote")
    head = file.read(_SIZES.size)
    sizes = _SIZES.unpack(head) if len(head) == _SIZES.size else (end, end)
    if file.tell() + sum(sizes) + _CHECKSUM_BYTES > end:
        raise Unreadable("it is damaged: it ends too soon")
    text, data = map(file.read, sizes)
    total = hashlib.sha256(line + head + text)
    total.update(data)
    if total.digest() != file.read(_CHECKSUM_BYTES):
        raise Unreadable("it is damaged: its checksum does not fit")

    def fetch(entry: dict[str, Any]) -> Any:
        if _ARRAY in entry:
            return _array(data, *entry[_ARRAY])
        return _array(data, *entry[_BYTES]).tobytes() if _BYTES in entry else entry

    try:
        return json.loads(text, object_hook=fetch)
    except (ValueError, TypeError, OverflowError, RecursionError):
        raise Unreadable("it is damaged") from None


def _array(data: bytes, offset: int, type_code: str, shape: list[int]) -> NDArray[Any]:
    if not _PLAIN_TYPE.fullmatch(type_code):
        raise ValueError(type_code)
    return np.frombuffer(data, type_code, math.prod(shape), offset).reshape(shape)
