"""What the turtle does for each predefined module, as the templates need it."""

from dataclasses import dataclass

from lplusc.compiler.analyse.program_facts import ASKING, QueryPass
from lplusc.compiler.generate.symbols import Symbols
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Emit, Module, walk
from lplusc.compiler.ir.program import QUERIES

_VECTORS = ("", "2f", "2d", "3f", "3d")
_TO_POINTS = {
    "MoveTo": ("MOVE_TO", "move_to(stance, {all})"),
    "MoveRel": ("MOVE_REL", "move_by(stance, {all})"),
    "LineTo": ("LINE_TO", "line_to(run, t, {all})"),
    "LineRel": ("LINE_REL", "line_by(run, t, {all})"),
    "Line": ("LINE_BETWEEN", "line_between(run, t, {all})"),
}
_MOVES: dict[str, tuple[str | None, str]] = {
    "SB": (None, "start_branch(run, t)"),
    "EB": (None, "end_branch(run, t, {line})"),
    "F": (None, "forward(run, t, turtle.LINE, {0}, True)"),
    "f": (None, "forward(run, t, turtle.MOVE, {0}, True)"),
    "G": ("G", "forward(run, t, turtle.LINE, {0}, False)"),
    "g": ("G_MOVE", "forward(run, t, turtle.MOVE, {0}, False)"),
    **{name + vector: move for name, move in _TO_POINTS.items() for vector in _VECTORS},
    "SetCoordinateSystem": (None, "set_coordinate_system(stance, {0})"),
    "Left": ("LEFT", "turn_left(frame, {0})"),
    "Right": ("RIGHT", "turn_left(frame, -{0})"),
    "Up": ("UP", "pitch_up(run, frame, {0})"),
    "Down": ("DOWN", "pitch_up(run, frame, -{0})"),
    "RollL": ("ROLL_L", "roll_right(run, frame, -{0})"),
    "RollR": ("ROLL_R", "roll_right(run, frame, {0})"),
    "TurnAround": (None, "turn_around(run, t)"),
    "RollToVert": ("ROLL_TO_VERT", "roll_to_vertical(frame)"),
    "SetHead": ("SET_HEAD", "set_head(run, stance, {all}, {line})"),
    "SetHead3f": ("SET_HEAD_ONLY", "head_towards(run, t, {all}, {line})"),
    **dict.fromkeys(("Rotate", "RotateXYZ"), ("ROTATE_XYZ", "rotate_about(frame, {all}, False)")),
    "RotateHLU": ("ROTATE_HLU", "rotate_about(frame, {all}, True)"),
    "SetElasticity": ("SET_ELASTICITY", "set_elasticity(run, t, {all}, {line})"),
    "IncElasticity": ("INC_ELASTICITY", "step_elasticity(run, t, {0}, 1.0, {line})"),
    "DecElasticity": ("DEC_ELASTICITY", "step_elasticity(run, t, {0}, -1.0, {line})"),
    "Elasticity": ("ELASTICITY", "set_simple_elasticity(stance, {0})"),
    "SetTropismDirection3f": ("TROPISM_DIRECTION", "set_simple_tropism(stance, {all})"),
    "SetWidth": ("SET_WIDTH", "set_width(stance, {0})"),
    "ScaleContour": ("SCALE_CONTOUR", "set_width(stance, {0})"),
    "Circle0": ("CIRCLE0", "note_as_wide(run, t, turtle.CIRCLE)"),
    "CircleFront0": ("CIRCLE_FRONT0", "note_as_wide(run, t, turtle.CIRCLE_FRONT)"),
    "Sphere0": ("SPHERE0", "note_as_wide(run, t, turtle.SPHERE)"),
    "Label": (None, "label(run, t, {0}, {line})"),
}
"""Each module's command in the trace, and the call that follows it.

{0}, {1}... and {all} are the module's parameters, with each vector as three coordinates.
"""
_ONLY_TRACED = {
    name: command
    for name, _, command in (
        entry.partition(":")
        for entry in """SetColor:SET_COLOR IncColor:INC_COLOR DecColor:DEC_COLOR Circle:CIRCLE
        CircleFront:CIRCLE_FRONT CircleB:CIRCLE_B CircleFrontB:CIRCLE_FRONT_B Sphere:SPHERE
        Rhombus:RHOMBUS Triangle:TRIANGLE Orient:ORIENT Camera:CAMERA SP:SP PP:PP EP:EP
        StartGC:START_GC PointGC:POINT_GC EndGC:END_GC CurrentContour:CURRENT_CONTOUR
        BlendedContour:BLENDED_CONTOUR ContourSides:CONTOUR_SIDES ContourNormal:CONTOUR_NORMAL
        Surface:SURFACE Surface3:SURFACE BSurface:BSURFACE Mesh:MESH Mesh3:MESH
        InitSurface:INIT_SURFACE SurfacePoint:SURFACE_POINT DrawSurface:DRAW_SURFACE
        SetUPrecision:SET_U_PRECISION SetVPrecision:SET_V_PRECISION
        CurrentTexture:CURRENT_TEXTURE TextureVCoeff:TEXTURE_V_COEFF""".split()
    )
}
_SCALED_EVENLY = ("Surface", "BSurface", "Mesh")
_ATTACHED = {
    "DSurface": "DSURFACE",
    "DBSurfaceS": "DBSURFACE_S",
    "DBSurfaceM": "DBSURFACE_M",
    "Terrain": "TERRAIN",
    "EA20": "EA20",
}
"""Their one parameter is too large for a command."""


@dataclass(frozen=True)
class TurtleCode:
    statements: dict[str, str]
    """For each kind of module."""
    draws: bool
    has_views: bool
    queries: QueryPass | None
    asking: dict[str, int]
    """The modules that ask the environment, each with the line that first produces it."""


def turtle_code(symbols: Symbols) -> TurtleCode | None:
    """None for a model that neither draws nor is interpreted before its steps."""
    facts, lines = symbols.facts, _first_lines(symbols)
    predefined = {module: lines.get(module, 0) for module in symbols.modules if module.predefined}
    written = {module: _statement(symbols, module, line) for module, line in predefined.items()}
    draws = any(text and module.name not in ("SB", "EB") for module, text in written.items())
    if not (draws or facts.query_pass):
        return None
    view = facts.companions.view
    has_windows = view is not None and len(view.windows) > 1
    views = {rule.view for rule in facts.program.rules if rule.kind == "interpretation"}
    return TurtleCode(
        {symbols.modules[module].kind: text for module, text in written.items() if text},
        draws,
        has_views=bool(views) and (has_windows or views != {0}),
        queries=facts.query_pass,
        asking={module.name: line for module, line in predefined.items() if module.name in ASKING},
    )


def _statement(symbols: Symbols, module: Module, line: int) -> str:
    name, names = module.name, symbols.modules[module]
    whole = f"here.{names.member}"
    if name in QUERIES:
        vector = f"{'stance.pose' if name == 'GetPos' else 'frame'}.{QUERIES[name]}"
        return f"turtle.answer(t, rt.view(float32, {whole}), {vector})"
    lines = []
    if name in _ATTACHED:
        size = types.size_of(module.parameters[0])
        lines.append(f"turtle.attach(run, t, turtle.{_ATTACHED[name]}, {whole}, {size})")
    elif name in _MOVES or name in _ONLY_TRACED or name in ASKING:
        command, move = _MOVES.get(name, (_ONLY_TRACED.get(name, name), ""))
        arguments = _arguments(symbols, module)
        if command:
            lines += _tracing(command, arguments + arguments[-1:] * 2 * (name in _SCALED_EVENLY))
        if move:
            values = [value for value, _ in arguments]
            lines.append(f"turtle.{move.format(*values, all=', '.join(values), line=line)}")
    if name in ASKING:
        lines.append(f"turtle.ask(run, t, here, {whole}, {ASKING[name]})")
    return "\n".join(lines)


def _tracing(command: str, arguments: list[tuple[str, bool]]) -> list[str]:
    match arguments:
        case []:
            return [f"turtle.note(run, t, turtle.{command})"]
        case [(value, False)]:
            return [f"turtle.note_one(run, t, turtle.{command}, {value})"]
    return [f"if turtle.note(run, t, turtle.{command}):"] + [
        f"    turtle.give{'_integer' * is_integer}(t, {place}, {value})"
        for place, (value, is_integer) in enumerate(arguments)
    ]


def _arguments(symbols: Symbols, module: Module) -> list[tuple[str, bool]]:
    """Each with whether it is an integer."""
    names, arguments = symbols.modules[module], []
    for parameter, type_ in zip(names.parameters, module.parameters, strict=True):
        value = f"here.{names.member}.{parameter.name}"
        if isinstance(type_, types.Struct):
            coordinates = [f"{value}.{symbols.member(axis)}" for axis in type_.fields]
            arguments += [(coordinate, False) for coordinate in [*coordinates, "0.0"][:3]]
        else:
            arguments.append((value, types.is_integer(type_)))
    return arguments


def _first_lines(symbols: Symbols) -> dict[Module, int]:
    """Where each module is first produced: the string does not record where one came from."""
    facts = symbols.facts
    bodies = [facts.program.axiom, *(rule.body for rule in facts.program.rules)]
    bodies += [function.body or () for function in facts.functions]
    lines: dict[Module, int] = {}
    for code in walk([statement for body in bodies for statement in body]):
        if isinstance(code, Emit):
            lines.setdefault(code.module, symbols.line(code.span))
    return lines
