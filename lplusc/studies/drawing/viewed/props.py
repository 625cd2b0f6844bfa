"""The textures, surfaces and meshes that a view file names."""

import functools
import io
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from PIL import Image

from lplusc.common.errors import CompileError
from lplusc.common.source.diagnostics import Report
from lplusc.companions.content import CompanionFiles, File
from lplusc.companions.fields import fields_of
from lplusc.companions.lines import Line, number_of
from lplusc.companions.meshes import read_mesh, read_net
from lplusc.companions.splines import surface_points
from lplusc.companions.textures import read_texture
from lplusc.companions.view import View, first_word
from lplusc.studies.drawing.kernels.canvas import Texture
from lplusc.studies.drawing.kernels.facets import NO_TEXTURE, Vertex
from lplusc.studies.drawing.kernels.walk import DEFAULT_CELLS, FEWEST_CELLS, MOST_CELLS, Solid
from lplusc.studies.drawing.viewed.records import Array, rows_of, vectors

MOST_TEXTURES = 1024
_MOST_TEXELS = 1 << 27
_BLANK = np.full((1, 1, 4), 255, np.uint8)
_T = TypeVar("_T")


class Props:
    """One that cannot be read gets a warning and keeps its number."""

    def __init__(self, view: View, files: CompanionFiles, report: Report) -> None:
        self._files, self._report, self._arrays = files, report, list[Array]()
        textures, nets, meshes = (
            [line for line in view.commands if line.keyword == keyword]
            for keyword in ("texture", "bsurface", "mesh")
        )
        self.images: list[Array] = []
        """RGBA, from the bottom row up."""
        for line in textures[:MOST_TEXTURES]:
            image = self._read(line, "texture", self._texture)
            self.images.append(_BLANK if image is None else image)
        for line in textures[MOST_TEXTURES:][:1]:
            report.warning(line.span, f"textures beyond the first {MOST_TEXTURES:,} are left out")
        self.textures = rows_of(Texture, len(self.images))
        self.textures[:] = [(i.ctypes.data, i.shape[1], i.shape[0]) for i in self.images]

        self.solid_starts = np.cumsum([0, len(view.surfaces), len(nets), len(meshes)])
        self.solids = rows_of(Solid, self.solid_starts[-1])
        solids = iter(self.solids[:, None])
        for line, surface in view.surfaces:
            scale = self._options(line, solid := next(solids))
            with np.errstate(all="ignore"):
                self._set_patches(solid, scale * surface_points(surface).reshape(-1, 4, 4, 3))
        for line, solid in zip(nets, solids, strict=False):
            if (net := self._read(line, "B-spline surface", lambda f, _: read_net(f))) is not None:
                self._options(line, solid)
                self._set_patches(solid, net[None])
        for line, solid in zip(meshes, solids, strict=True):
            self._read(line, "mesh", functools.partial(self._set_mesh, solid))

    def png(self, texture: int) -> bytes:
        Image.fromarray(self.images[texture][::-1]).save(content := io.BytesIO(), "PNG")
        return content.getvalue()

    def _read(self, line: Line, kind: str, read: Callable[[File, Line], _T]) -> _T | None:
        name = first_word(line)
        if (file := self._files.find(name)) is None:
            self._report.warning(line.span, f"cannot find the {kind} {name}, so it is left out")
            return None
        try:
            return read(file, line)
        except CompileError as refusal:
            fault = refusal.diagnostics[0]
            place = line.span if not fault.span.file.lines[fault.span.line - 1 :] else fault.span
            self._report.warning(place, f"the {kind} {name} is left out: {fault.message}")
            return None

    def _texture(self, file: File, line: Line) -> Array:
        if sum(image.size for image in self.images) > 4 * _MOST_TEXELS:
            raise line.refusal(f"the textures before it have over {_MOST_TEXELS:,} pixels")
        return read_texture(file, line)

    def _options(self, line: Line, solid: Array) -> float:
        """Sets a surface's precision and texture, and gives its scale."""
        numbers: list[Any] = list(map(number_of, line.value.split()[1:5]))
        if None in numbers or len(numbers) == 2:
            message = "after its file, a surface has a scale, two precisions and a texture's number"
            self._report.warning(line.span, message)
            numbers = numbers[: numbers.index(None)] if None in numbers else numbers
        cells = numbers[1:3] if len(numbers) > 2 else DEFAULT_CELLS
        solid["cells"] = np.clip(cells, FEWEST_CELLS - 1, MOST_CELLS)
        solid["texture"] = self._texture_number(line, numbers[3] if numbers[3:] else NO_TEXTURE)
        return float(numbers[0]) if numbers else 1.0

    def _texture_number(self, line: Line, number: float) -> int:
        if NO_TEXTURE <= number < len(self.images):
            return int(number)
        self._report.warning(line.span, f"there is no texture {number:g}: they count from 0")
        return NO_TEXTURE

    def _set_patches(self, solid: Array, patches: Array) -> None:
        solid["count"], solid["rows"], solid["columns"] = patches.shape[:3]
        self._set_points(solid, patches.reshape(-1, 3))

    def _set_mesh(self, solid: Array, file: File, line: Line) -> None:
        _, fields = fields_of(line, line.value.removeprefix(file.name), {"S": 1, "C": 3, "T": 1})
        mesh = read_mesh(file)
        points = mesh.points * fields.get("S", 1) - fields.get("C", 0)
        vertices = self._set_points(solid, points)
        vectors(vertices["normal"])[:] = mesh.normals
        vertices["u"], vertices["v"] = mesh.texture_points.T
        self._arrays.append(mesh.triangles)
        solid["triangles"], solid["count"] = mesh.triangles.ctypes.data, len(mesh.triangles)
        solid["rows"] = len(vertices)
        solid["texture"] = self._texture_number(line, fields.get("T", [NO_TEXTURE])[0])

    @np.errstate(over="ignore")
    def _set_points(self, solid: Array, points: Array) -> Array:
        self._arrays.append(vertices := rows_of(Vertex, len(points)))
        vectors(vertices["position"])[:], solid["points"] = points, vertices.ctypes.data
        vectors(solid["lower"])[:], vectors(solid["upper"])[:] = points.min(0), points.max(0)
        return vertices
