"""The numbers that lpfg gives modules: in `.strb` files, and as `NAME_id` in a model."""

from collections.abc import Iterable

_PREDEFINED = """SB EB F f Left Right Down Up RollL RollR IncColor DecColor SetColor SetWidth Label
    TurnAround Cut GetPos GetHead GetLeft GetUp Circle MoveTo Sphere SetHead Sphere0 Circle0 Line2f
    Line2d Line3f Line3d LineTo2f LineTo2d LineTo3f LineTo3d LineRel2f LineRel2d LineRel3f LineRel3d
    Surface RollToVert SetElasticity IncElasticity DecElasticity CurrentContour StartGC PointGC
    EndGC Mesh E1 MoveTo2f MoveTo2d MoveTo3f MoveTo3d E2 SP EP PP Rhombus Triangle MouseIns
    BlendedContour CurrentTexture TextureVCoeff Orient ScaleContour Elasticity DSurface G g
    MouseInsPos Surface3 ContourSides InitSurface SurfacePoint DrawSurface Propensity CircleFront
    CircleFront0 SetUPrecision SetVPrecision LineTo BSurface MoveRel2f MoveRel2d MoveRel3f MoveRel3d
    DBSurfaceS DBSurfaceM Camera EA20 Rotate RotateHLU RotateXYZ Terrain PovRayStart SetHead3f
    SetTropismDirection3f CircleB CircleFrontB SetCoordinateSystem Mesh3 ContourNormal""".split()


def module_ids(declared: Iterable[str]) -> dict[str, int]:
    """`declared` has the model's own in their order, and may have predefined ones too."""
    return {name: number for number, name in enumerate(dict.fromkeys([*_PREDEFINED, *declared]))}
