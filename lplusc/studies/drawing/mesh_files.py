"""What the mesh files of both looks share. Labels stay text: nodes in glTF, comments in OBJ."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import trimesh
from numpy.typing import NDArray
from trimesh.exchange import gltf

from lplusc.common.errors import UsageError

Label = tuple[Sequence[float], str]
"""Its place and its text."""


def linear(shown: NDArray[Any]) -> NDArray[Any]:
    """Colours are given in sRGB, and glTF wants linear light."""
    return np.asarray(np.where(shown <= 0.04045, shown / 12.92, ((shown + 0.055) / 1.055) ** 2.4))


def save_gltf(
    whole: trimesh.Scene, labels: Sequence[Label], path: Path, binary: bool, normals: bool
) -> None:
    if not whole.geometry and not labels:
        raise UsageError("the turtle drew nothing, and a glTF file cannot be empty")

    def add_labels(tree: dict[str, Any]) -> None:
        nodes = tree.setdefault("nodes", [])
        for position, text in labels:
            tree["scenes"][0].setdefault("nodes", []).append(len(nodes))
            nodes.append({"name": text, "translation": position})

    if binary:
        path.write_bytes(
            gltf.export_glb(whole, include_normals=normals, tree_postprocessor=add_labels)
        )
    else:
        files = gltf.export_gltf(
            whole,
            include_normals=normals,
            merge_buffers=True,
            embed_buffers=True,
            tree_postprocessor=add_labels,
        )
        path.write_bytes(files["model.gltf"])


def label_comment(position: Sequence[float], text: str) -> str:
    x, y, z = position
    return f"# label {x:g} {y:g} {z:g} {json.dumps(text, ensure_ascii=False)}\n"
