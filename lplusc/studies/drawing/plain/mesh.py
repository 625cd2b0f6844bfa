"""OBJ and glTF through trimesh."""

from pathlib import Path

import numpy as np
import trimesh
from trimesh.exchange import obj
from trimesh.visual import TextureVisuals
from trimesh.visual.material import PBRMaterial

from lplusc.studies.drawing.mesh_files import label_comment, linear, save_gltf
from lplusc.studies.drawing.palette import Palette
from lplusc.studies.drawing.plain.scene import Scene
from lplusc.studies.drawing.plain.solids import pieces


def write_obj(scene: Scene, palette: Palette, thin: bool, path: Path) -> None:
    """Piece by piece, since the text of a whole mesh is many times its size."""
    with open(path, "w", encoding="utf-8", newline="\n") as file:
        for position, text in zip(scene.labels.position, scene.labels.texts, strict=True):
            file.write(label_comment(position, text))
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
    labels = list(zip(scene.labels.position.tolist(), scene.labels.texts, strict=True))
    save_gltf(whole, labels, path, binary, normals=False)


def _material(colour: int, palette: Palette) -> PBRMaterial:
    factor = [*linear(palette[colour] / 255), 1.0]
    return PBRMaterial(
        f"colour{colour}", baseColorFactor=factor, metallicFactor=0.0, doubleSided=True
    )
