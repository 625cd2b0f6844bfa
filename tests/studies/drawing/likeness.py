"""How far two pictures differ to the eye, when only one of them is anti-aliased."""

import numpy as np
from PIL import Image, ImageFilter


def pixels(picture):
    return np.asarray(picture.convert("RGB")).astype(int)


def unlikeness(ours: Image.Image, theirs: Image.Image, blur=1.5):
    """The share of what either draws whose colour differs by over an eighth, once both are blurred."""
    assert ours.size == theirs.size
    a, b = (pixels(p.convert("RGB").filter(ImageFilter.GaussianBlur(blur))) for p in (ours, theirs))
    is_drawn = (np.maximum(np.abs(a - b[0, 0]), np.abs(b - b[0, 0])) > 8).any(axis=2)
    return (np.abs(a - b).max(axis=2) > 32).sum() / max(is_drawn.sum(), 1)
