"""What the turtle of interface 1 leaves behind, and its commands in lpfg's .str format."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.engine.legacy.turtle_marks import Command
from lplusc.engine.native.layout import uint8
from lplusc.engine.runtime.marks import Mark

BUFFERS: dict[str, Any] = {"commands": Command, "marks": Mark, "labels": uint8}
_CHUNK = 1 << 16
_VECTOR_SUFFIX = re.compile(r"(?<=^Line)[23][fd]|(?:(?<=To)|(?<=Rel))[23][fd]")
_RENAMED = {
    "SP": "StartPolygon",
    "PP": "PolygonPoint",
    "EP": "EndPolygon",
    "TurnAround": "Left(180.000000)",
}
_FOLLOWED_BY = {
    **dict.fromkeys(("G", "Line", "LineTo", "LineRel"), "F"),
    "g": "f",
    "Circle0": "Circle",
    "CircleFront0": "CircleFront",
    "Sphere0": "Sphere",
}


def kinds_of(commands: NDArray[Any]) -> Any:
    return _field(commands, np.dtype(np.int16), 0)


def listing(model: Any, commands: NDArray[Any], labels: bytes) -> Iterator[str]:
    """The text, in pieces of whole lines."""
    names = {kind: name for name, kind in model.kinds.items()}
    for start in range(0, len(commands), _CHUNK):
        chunk = commands[start : start + _CHUNK]
        kinds, lines = kinds_of(chunk), np.empty(len(chunk), object)
        for kind in np.unique(kinds).tolist():
            lines[kinds == kind] = _lines(model, names[kind], chunk[kinds == kind], labels)
        yield "".join(lines.tolist())


def _lines(model: Any, module: str, commands: NDArray[Any], labels: bytes) -> list[str]:
    if module == "Label":
        texts = (
            labels[at : labels.index(0, at)].decode(errors="replace")
            for at in map(int, commands["detail"])
        )
        return ["Label({})\n".format(" ".join(text.splitlines())) for text in texts]
    name = _RENAMED.get(module) or _VECTOR_SUFFIX.sub("", module)
    columns = list(_parameters(model, module, commands))
    formats = ", ".join("%f" if column.dtype.kind == "f" else "%d" for column in columns)
    template = f"{name}({formats})\n" if columns else f"{name}\n"
    if name in _FOLLOWED_BY:
        template += f"{_FOLLOWED_BY[name]}(%f)\n"
        columns.append(commands["detail"])
    if not columns:
        return [template] * len(commands)
    # lpfg's turtle takes every number in single precision.
    with np.errstate(over="ignore"):
        values = [(c.astype(np.float32) if c.dtype.kind == "f" else c).tolist() for c in columns]
    return [template % row for row in zip(*values, strict=True)]


def _parameters(model: Any, module: str, commands: NDArray[Any]) -> Iterator[Any]:
    """One column for each number, and three for each vector."""
    fields: Any = model.dtype("Slot").fields
    if (member := model.member_name(module)) in fields:
        parameters = _field(commands, *fields[member])
        for name in parameters.dtype.names:
            values = parameters[name]
            if axes := values.dtype.names:
                yield from [*(values[axis] for axis in axes), np.zeros(len(values))][:3]
            else:
                yield values


def _field(commands: NDArray[Any], dtype: np.dtype[Any], offset: int) -> Any:
    raw = np.ascontiguousarray(commands["slot"][:, offset : offset + dtype.itemsize])
    return raw.view(dtype)[:, 0]


def left_out(model: Any, commands: NDArray[Any]) -> list[str]:
    """The modules among `commands` that the turtle could not obey."""
    met = np.unique(kinds_of(commands))
    return [n for n in model.namespace.get("LEFT_OUT_OF_PICTURES", ()) if model.kinds[n] in met]
