"""Write the daisies' textures and materials beside this file."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

Field = NDArray[Any]
FOLDER = Path(__file__).parent
MATERIALS = [  # Ambient, diffuse, emission and specular colours, and shininess.
    ("000000 000000 f6f4ec 000000", 0),  # The background.
    ("344c18 5f8a30 000000 181818", 20),  # Stem.
    ("828278 c0c0b8 000000 1c201c", 30),  # Blade.
    ("7e7882 8c8884 000000 101010", 10),  # Ray.
    ("60480a 987c10 000000 202010", 20),  # Young floret.
    ("905c04 c8a010 000000 303020", 20),  # Old floret.
    ("82806f 6c6b64 000000 000000", 0),  # Ground.
]


def grid(width: int, height: int) -> tuple[Field, Field]:
    """Across the organ from -1 to 1, and along it from its base at the top of the image."""
    across, along = np.meshgrid(np.linspace(-1, 1, width), np.linspace(0, 1, height))
    return across, along


def mixed(first: Any, second: Any, share: Field) -> Field:
    weight = share.clip(0, 1)[..., None]
    return np.asarray((1 - weight) * first + weight * second)


def save(name: str, colours: Field, is_inside: Field) -> None:
    rgba = np.dstack([colours, 255 * is_inside]).astype(np.uint8)
    Image.fromarray(rgba).save(FOLDER / name, optimize=True)


def leaf() -> None:
    across, along = grid(128, 320)
    side = np.abs(across)
    ribs = (9 * along - 1.7 * side**0.8) % 1
    outline = np.sin(np.pi * along**1.25).clip(0) ** 0.9 * (0.82 + 0.18 * ribs)
    veins = np.maximum(np.exp(-((side / 0.05) ** 2)), 0.5 * np.exp(-(((ribs - 0.9) / 0.06) ** 2)))
    blade = mixed((46, 104, 44), (98, 150, 56), 0.5 * side + 0.3 * along + 0.2 * ribs)
    save(
        "leaf.png",
        mixed(blade, (178, 206, 122), veins),
        side < np.maximum(outline, 0.08 - along / 12),
    )


def petal() -> None:
    across, along = grid(64, 192)
    tip = 0.95 + 0.04 * np.cos(9 * across) - 0.2 * across**4
    is_inside = (np.abs(across) < 0.35 + 0.65 * np.sin(np.pi * along / 1.35)) & (along < tip)
    ray = mixed((150, 20, 96), (255, 150, 200), 2.6 * along - 0.25)
    ray = mixed(ray, (255, 226, 238), 1.5 * along - 0.65)
    save("petal.png", mixed(ray, (206, 70, 146), 0.3 * np.cos(4.7 * across) ** 8), is_inside)


def materials() -> None:
    records = (
        bytes([number, 0, *bytes.fromhex(colours), shininess])
        for number, (colours, shininess) in enumerate(MATERIALS)
    )
    (FOLDER / "materials.mat").write_bytes(b"".join(records))


if __name__ == "__main__":
    leaf()
    petal()
    materials()
