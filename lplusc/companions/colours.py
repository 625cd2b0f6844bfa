"""Colour maps and materials: `.map` and `.mat` files."""

from lplusc.common.decode import refusal_of
from lplusc.common.errors import UsageError
from lplusc.companions.content import File

COLOUR_MAP_BYTES = 768
MATERIAL_BYTES, MOST_MATERIALS = 15, 256


def require_colour_map(name: object, data: bytes) -> bytes:
    if len(data) != COLOUR_MAP_BYTES:
        raise UsageError(
            f"{name} is no colour map: that is a binary file of exactly {COLOUR_MAP_BYTES} bytes, "
            "the red, green and blue of 256 colours"
        )
    return data


def require_colours(file: File) -> None:
    if file.suffix == ".map":
        require_colour_map(file.name, file.data)
    elif len(file.data) % MATERIAL_BYTES or len(file.data) > MATERIAL_BYTES * MOST_MATERIALS:
        raise refusal_of(
            file.name,
            f"this is no material file, or it is cut short: that is a binary file of up to "
            f"{MOST_MATERIALS} records of {MATERIAL_BYTES} bytes, not {len(file.data):,} bytes",
        )
