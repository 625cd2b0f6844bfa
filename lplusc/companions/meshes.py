"""Meshes in OBJ files, and the control nets of B-spline surfaces."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.common.decode import refusal_of
from lplusc.companions.content import File
from lplusc.companions.lines import Reader, number_of

MOST_NET_SIDE = 256


@dataclass(frozen=True)
class Mesh:
    """`points`, `normals` and `texture_points` have a row for each vertex."""

    points: NDArray[Any]
    normals: NDArray[Any]
    texture_points: NDArray[Any]
    triangles: NDArray[Any]


def read_net(file: File) -> NDArray[Any]:
    """Rows by columns by x, y and z."""
    reader = Reader(file.source())
    heading = reader.take("the numbers of rows and columns")
    sizes = heading.numbers(heading.text, (3,), "the numbers of rows and columns, and then 3")
    rows, columns = (heading.whole(n, 4, MOST_NET_SIDE, "each size") for n in sizes[:2])
    numbers: list[float] = []
    while len(numbers) < 3 * rows * columns:
        line = reader.take("a control point")
        numbers += line.numbers(line.text, (len(line.text.split()),), "control points, as x y z")
    return np.array(numbers[: 3 * rows * columns]).reshape(rows, columns, 3)


def read_mesh(file: File) -> Mesh:
    """As in lpfg, only the first triangle of each face counts, and the file's normals do not."""
    rows: dict[str, list[list[float]]] = {"v": [], "vt": []}
    corners: list[tuple[int, int]] = []
    for number, line in enumerate(_text_of(file).splitlines(), 1):
        keyword, *words = line.partition("#")[0].split() or [""]
        try:
            if keyword in rows:
                rows[keyword].append(_coordinates(words, 3 if keyword == "v" else 2))
            elif keyword == "f":
                corners += [_corner(words[n], len(rows["v"]), len(rows["vt"])) for n in range(3)]
        except (ValueError, IndexError):
            wanted = "three vertices that precede it" if keyword == "f" else "its coordinates"
            raise refusal_of(file.name, f"on line {number:,}, {keyword} needs {wanted}") from None
    if not corners:
        raise refusal_of(file.name, "this is no OBJ file, or it has no faces")
    points, pairs = np.array(rows["v"]), np.array(corners)
    distinct, triangles = np.unique(pairs, axis=0, return_inverse=True)
    return Mesh(
        points[distinct[:, 0]],
        _normals(points, pairs[:, 0].reshape(-1, 3))[distinct[:, 0]],
        np.array([*rows["vt"], [0, 0]])[distinct[:, 1]],
        triangles.reshape(-1, 3).astype(np.int32),
    )


def _text_of(file: File) -> str:
    """A mesh may be far longer than a source file."""
    is_wide = file.data.startswith((b"\xff\xfe", b"\xfe\xff"))
    return file.data.decode("utf-16" if is_wide else "utf-8-sig", errors="replace")


def _coordinates(words: list[str], count: int) -> list[float]:
    numbers = [n for n in map(number_of, words[:count]) if n is not None]
    if len(numbers) < count:
        raise ValueError
    return numbers


def _corner(word: str, points: int, texture_points: int) -> tuple[int, int]:
    """Rows of the two lists, the second being -1 if there is none."""
    point, texture_point, *_ = *word.split("/"), ""
    has_texture = bool(texture_point and texture_points)
    return _row(point, points), _row(texture_point, texture_points) if has_texture else -1


def _row(word: str, count: int) -> int:
    if not 0 < abs(number := int(word)) <= count:
        raise IndexError
    return number - 1 if number > 0 else count + number


def _normals(points: NDArray[Any], triangles: NDArray[Any]) -> NDArray[Any]:
    """Each point's is the sum of its faces' unit normals."""
    a, b, c = points[triangles.T]
    faces = np.cross(b - a, c - a)
    faces /= np.linalg.norm(faces, axis=1, keepdims=True).clip(1e-300)
    normals = np.zeros_like(points)
    np.add.at(normals, triangles, faces[:, None])
    return normals
