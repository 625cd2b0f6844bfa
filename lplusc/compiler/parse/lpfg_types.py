"""The names of the types that `lpfgall.h` declares."""

LPFG_TYPES = (
    """V2t V3t V2f V2d V3f V3d V2tf V2td V3tf V3td EA20Array MouseStatus TabletStatus CameraPosition
    SurfaceObj BsurfaceObjS BsurfaceObjM""".split()
)
