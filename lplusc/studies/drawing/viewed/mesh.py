"""OBJ and glTF, with normals, materials and textures. The windows share one space."""

import io
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import trimesh
from PIL import Image
from trimesh.visual import TextureVisuals
from trimesh.visual.material import PBRMaterial

from lplusc.common import files
from lplusc.studies.drawing.kernels import facets
from lplusc.studies.drawing.kernels.canvas import LEAST_ALPHA
from lplusc.studies.drawing.mesh_files import Label, label_comment, linear, save_gltf
from lplusc.studies.drawing.viewed.layout import Pane
from lplusc.studies.drawing.viewed.records import Array, vectors
from lplusc.studies.drawing.viewed.stage import Stage
from lplusc.studies.drawing.viewed.walker import Batch, most_sides_in_a_file


class Finish(NamedTuple):
    colour: int
    texture: int

    @property
    def name(self) -> str:
        return f"colour{self.colour}" + f"_texture{self.texture}" * (self.texture >= 0)


class Part(NamedTuple):
    """The columns of `vertices` are a position, a unit normal, and u and v."""

    finish: Finish
    vertices: Array
    faces: Array


def write_obj(stage: Stage, panes: Sequence[Pane], target: Path, path: Path) -> None:
    """Its materials and textures go beside `path`."""
    stem, labels, written = re.sub(r"[\s#]", "_", path.stem), list[Label](), 1
    finishes: dict[Finish, None] = {}
    with open(target, "w", encoding="utf-8", errors="surrogateescape", newline="\n") as file:
        file.write(f"mtllib {stem}.mtl\n")
        for finish, vertices, faces in _parts(panes, labels):
            file.write(f"usemtl {finish.name}\n")
            file.write(_lines("v %.7g %.7g %.7g\nvn %.4f %.4f %.4f\nvt %.6g %.6g\n", vertices))
            file.write(
                _lines("f %d/%d/%d %d/%d/%d %d/%d/%d\n", (faces + written).repeat(3, axis=1))
            )
            finishes[finish], written = None, written + len(vertices)
        file.writelines(label_comment(*label) for label in labels)
    library = "".join(_mtl_entry(stage, finish, stem) for finish in finishes)
    files.write_text(path.with_name(f"{stem}.mtl"), library)
    for texture in {finish.texture for finish in finishes} - {facets.NO_TEXTURE}:
        with files.replacing(path.with_name(_texture_file(stem, texture))) as image:
            image.write_bytes(stage.props.png(texture))


def write_gltf(stage: Stage, panes: Sequence[Pane], target: Path, path: Path) -> None:
    labels, whole = list[Label](), trimesh.Scene()
    groups: dict[Finish, list[Part]] = defaultdict(list)
    for part in _parts(panes, labels):
        groups[part.finish].append(part)
    while groups:
        finish, parts = groups.popitem()
        starts = np.cumsum([0, *(len(part.vertices) for part in parts)])
        faces = np.concatenate([part.faces + at for part, at in zip(parts, starts, strict=False)])
        vertices = np.concatenate([part.vertices for part in parts])
        uv = vertices[:, 6:] if finish.texture >= 0 else None
        visual = TextureVisuals(uv, _pbr_material(stage, finish))
        mesh = trimesh.Trimesh(
            vertices[:, :3], faces, vertex_normals=vertices[:, 3:6], visual=visual, process=False
        )
        whole.add_geometry(mesh, geom_name=finish.name)
    save_gltf(whole, labels, target, path.suffix.lower() == ".glb", normals=True)


def _parts(panes: Sequence[Pane], labels: list[Label]) -> Iterator[Part]:
    """Adds to `labels` on the way."""
    for pane in panes:
        for batch in pane.batches(
            most_sides=most_sides_in_a_file(pane.take.trace),
            pixel_size=pane.camera.pixel_size(pane.rectangle.width),
            is_smooth=True,
            inherits_normals=False,
        ):
            labels += (label[:2] for label in pane.labels_in(batch))
            yield from _parts_of(batch)


def _parts_of(batch: Batch) -> Iterator[Part]:
    triangles = batch.facets[batch.facets["kind"] == facets.TRIANGLE]
    vertices, faces, is_sound = _mended(batch.vertices, triangles["corners"].astype(np.int64))
    colours, textures = batch.vertices["colour"][triangles["lead"]], triangles["texture"]
    for finish in np.unique(np.column_stack([colours, textures])[is_sound], axis=0).tolist():
        own = is_sound & (colours == finish[0]) & (textures == finish[1])
        used, renumbered = np.unique(faces[own], return_inverse=True)
        yield Part(Finish(*finish), vertices[used], renumbered.reshape(-1, 3))


@np.errstate(all="ignore")
def _mended(records: Array, faces: Array) -> tuple[Array, Array, Array]:
    """With unit normals, and faces that are wound about them. Also which faces have an area."""
    points, normals = (vectors(records[name]).astype(float) for name in ("position", "normal"))
    a, b, c = points[faces.T]
    areas, sums = np.cross(b - a, c - a), np.zeros_like(points)
    is_sound = np.isfinite(areas).all(axis=1) & areas.any(axis=1)
    np.add.at(sums, faces[is_sound], areas[is_sound, None])
    for fallback in (sums, np.eye(3)[2]):
        normals = np.where(np.linalg.norm(normals, axis=1, keepdims=True) > 0, normals, fallback)
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    is_reversed = (normals[faces].sum(axis=1) * areas).sum(axis=1) < 0
    faces[is_reversed] = faces[is_reversed, ::-1]
    vertices = np.column_stack([points, normals, records["u"], records["v"]])
    return np.nan_to_num(vertices.astype(np.float32)), faces, np.asarray(is_sound)


def _lines(form: str, rows: Array) -> str:
    return (form * len(rows)) % tuple(rows.ravel().tolist())


def _texture_file(stem: str, texture: int) -> str:
    return f"{stem}.texture{texture}.png"


def _colours(stage: Stage, colour: int) -> dict[str, Array]:
    """By their names in an MTL file. A colour of a map is taken as diffuse."""
    material = stage.materials[colour : colour + 1]
    names = {"Ka": "ambient", "Kd": "diffuse", "Ks": "specular", "Ke": "emission"}
    if not stage.is_lit:
        names |= {"Kd": "emission", "Ke": "diffuse"}
    return {key: vectors(material[name])[0].astype(float) for key, name in names.items()}


def _mtl_entry(stage: Stage, finish: Finish, stem: str) -> str:
    material, lines = stage.materials[finish.colour], [f"newmtl {finish.name}"]
    for key, (red, green, blue) in _colours(stage, finish.colour).items():
        lines.append(f"{key} {red:.4f} {green:.4f} {blue:.4f}")
    lines += [f"Ns {material['shininess']:g}", f"d {material['alpha']:.4f}"]
    if finish.texture >= 0:
        lines.append(f"map_Kd {_texture_file(stem, finish.texture)}")
    return "\n".join(lines) + "\n\n"


def _pbr_material(stage: Stage, finish: Finish) -> PBRMaterial:
    """Its base colour is what lpfg's default light makes of a face that looks at it."""
    material, colours = stage.materials[finish.colour], _colours(stage, finish.colour)
    alpha, base = float(material["alpha"]), np.minimum(colours["Kd"] + 1.2 * colours["Ka"], 1)
    image = Image.open(io.BytesIO(stage.props.png(finish.texture))) if finish.texture >= 0 else None
    is_cut_out = image is not None and stage.props.images[finish.texture][..., 3].min() < 255
    return PBRMaterial(
        finish.name,
        baseColorFactor=[*linear(base), alpha],
        baseColorTexture=image,
        emissiveFactor=linear(colours["Ke"]),
        metallicFactor=0.0,
        roughnessFactor=(2 / (material["shininess"] + 2)) ** 0.25 if colours["Ks"].any() else 1.0,
        alphaMode="BLEND" if alpha < 1 else "MASK" if is_cut_out else "OPAQUE",
        alphaCutoff=LEAST_ALPHA if alpha == 1 and is_cut_out else None,
        doubleSided=not stage.appearance.backface_culling,
    )
