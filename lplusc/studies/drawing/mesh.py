"""OBJ and glTF through trimesh. Labels stay text: comments in one, named nodes in the other."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import trimesh
from trimesh.exchange import gltf, obj
from trimesh.visual import TextureVisuals
from trimesh.visual.material import PBRMaterial

from lplusc.common.errors import UsageError
from lplusc.studies.drawing.palette import Palette
from lplusc.studies.drawing.scene import Scene
from lplusc.studies.drawing.solids import pieces


def write_obj(scene: Scene, palette: Palette, thin: bool, path: Path) -> None:
    """Piece by piece, since the text of a whole mesh is many times its size."""
    with open(path, "w", encoding="utf-8", newline="\n") as file:
        for (x, y, z), text in zip(scene.labels.position, scene.labels.texts, strict=True):
            file.write(f"# label {x:g} {y:g} {z:g} {json.dumps(text, ensure_ascii=False)}\n")
        written = 0
        for piece in pieces(scene, thin):
            colours = np.tile(palette[piece.colour], (len(piece.vertices), 1))
            mesh = trimesh.Trimesh(
                piece.vertices, piece.faces + written, vertex_colors=colours, process=False
            )
            file.write(obj.export_obj(mesh, include_normals=False, header=None))
            written += len(piece.vertices)


def write_gltf(scene: Scene, palette: Palette, thin: bool, path: Path, binary: bool) -> None:
    whole = trimesh.Scene()
    for number, piece in enumerate(pieces(scene, thin)):
        visual = TextureVisuals(material=_material(piece.colour, palette))
        mesh = trimesh.Trimesh(piece.vertices, piece.faces, visual=visual, process=False)
        whole.add_geometry(mesh, geom_name=f"colour{piece.colour}.{number}")
    if not whole.geometry and not len(scene.labels):
        raise UsageError("the turtle drew nothing, and a glTF file cannot be empty")

    def add_labels(tree: dict[str, Any]) -> None:
        nodes = tree.setdefault("nodes", [])
        for position, text in zip(scene.labels.position.tolist(), scene.labels.texts, strict=True):
            tree["scenes"][0].setdefault("nodes", []).append(len(nodes))
            nodes.append({"name": text, "translation": position})

    if binary:
        path.write_bytes(
            gltf.export_glb(whole, include_normals=False, tree_postprocessor=add_labels)
        )
    else:
        files = gltf.export_gltf(
            whole,
            include_normals=False,
            merge_buffers=True,
            embed_buffers=True,
            tree_postprocessor=add_labels,
        )
        path.write_bytes(files["model.gltf"])


def _material(colour: int, palette: Palette) -> PBRMaterial:
    """A colour map is in sRGB, and glTF wants linear light."""
    shown = palette[colour] / 255
    linear = np.where(shown <= 0.04045, shown / 12.92, ((shown + 0.055) / 1.055) ** 2.4)
    return PBRMaterial(
        f"colour{colour}", baseColorFactor=[*linear, 1.0], metallicFactor=0.0, doubleSided=True
    )
