"""What the turtle does for each predefined module, as the templates need it."""

from dataclasses import dataclass

from lplusc.compiler.generate.symbols import Symbols
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Emit, Module, walk
from lplusc.compiler.ir.program import QUERIES

# {0}, {1}... are the module's parameters, with each vector as three coordinates.
_BRANCHES = {"SB": "rt.start_branch(run, turtle)", "EB": "rt.end_branch(run, turtle, {line})"}
_TO_POINTS = {
    "MoveTo": "rt.move_to(pose, {0}, {1}, {2})",
    "MoveRel": "rt.move_by(pose, {0}, {1}, {2})",
    "LineTo": "rt.line_to(run, turtle, {0}, {1}, {2})",
    "LineRel": "rt.line_by(run, turtle, {0}, {1}, {2})",
    "Line": "rt.move_to(pose, {0}, {1}, {2})\nrt.line_to(run, turtle, {3}, {4}, {5})",
}
_COMMANDS = {
    "F": "rt.go_forward(run, turtle, {0}, True, True)  # A line, and a vertex.",
    "G": "rt.go_forward(run, turtle, {0}, True, False)  # A line, and no vertex.",
    "f": "rt.go_forward(run, turtle, {0}, False, True)  # No line, but a vertex.",
    "g": "rt.go_forward(run, turtle, {0}, False, False)  # No line, and no vertex.",
    **{
        name + vector: action
        for name, action in _TO_POINTS.items()
        for vector in ("", "2f", "2d", "3f", "3d")
    },
    "SetCoordinateSystem": "rt.set_coordinate_system(pose, {0})",
    "Left": "rt.turn_left(frame, {0})",
    "Right": "rt.turn_left(frame, -{0})",
    "Up": "rt.pitch_up(frame, {0})",
    "Down": "rt.pitch_up(frame, -{0})",
    "RollL": "rt.roll_left(frame, {0})",
    "RollR": "rt.roll_left(frame, -{0})",
    "TurnAround": "rt.turn_left(frame, 180.0)",
    "RollToVert": "rt.roll_to_vertical(frame)",
    "SetHead": "rt.set_head(frame, {0}, {1}, {2}, {3}, {4}, {5})",
    "SetHead3f": "rt.head_towards(frame, {0}, {1}, {2})",
    **dict.fromkeys(("Rotate", "RotateXYZ"), "rt.rotate_about(frame, {0}, {1}, {2}, {3})"),
    "RotateHLU": "rt.rotate_about_own(frame, {0}, {1}, {2}, {3})",
    "SetColor": "pose.colour = {0}",
    "IncColor": "pose.colour += 1",
    "DecColor": "pose.colour -= 1",
    "SetWidth": "rt.set_width(pose, {0})",
    "Label": "rt.draw_label(run, turtle, {0}, {line})",
    "Circle": "rt.draw_round(run, turtle, rt.MARK_DISC, {0})",
    "CircleFront": "rt.draw_round(run, turtle, rt.MARK_FACING_DISC, {0})",
    "CircleB": "rt.draw_round(run, turtle, rt.MARK_RING, {0})",
    "CircleFrontB": "rt.draw_round(run, turtle, rt.MARK_FACING_RING, {0})",
    "Sphere": "rt.draw_round(run, turtle, rt.MARK_SPHERE, {0})",
    "Circle0": "rt.draw_round(run, turtle, rt.MARK_DISC, pose.width / 2)",
    "CircleFront0": "rt.draw_round(run, turtle, rt.MARK_FACING_DISC, pose.width / 2)",
    "Sphere0": "rt.draw_round(run, turtle, rt.MARK_SPHERE, pose.width / 2)",
    "Rhombus": "rt.draw_shape(run, turtle, rt.MARK_RHOMBUS, {0}, {1})",
    "Triangle": "rt.draw_shape(run, turtle, rt.MARK_TRIANGLE, {1}, {0})",
    "Orient": "rt.draw_shape(run, turtle, rt.MARK_AXES, 1.0, 1.0)",
    "SP": "rt.start_polygon(run, turtle)",
    "PP": "rt.add_vertex(run, turtle)",
    "EP": "rt.end_polygon(turtle)",
    "StartGC": "rt.start_tube(run, turtle)",
    "PointGC": "rt.add_tube_point(run, turtle)",
    "EndGC": "rt.end_tube(run, turtle)",
}


@dataclass(frozen=True)
class TurtleCode:
    """The statement for each kind of module."""

    silent: dict[str, str]
    """Branches and queries, which are not listed among the commands."""
    commands: dict[str, str]
    left_out: list[str]
    """The names of the modules that are listed, but that the turtle cannot obey."""
    has_queries: bool


def turtle_code(symbols: Symbols) -> TurtleCode | None:
    """None for a model that neither draws nor asks where the turtle is."""
    modules = {m: names for m, names in symbols.modules.items() if m.predefined and m.name != "Cut"}
    if all(module.name in _BRANCHES for module in modules):
        return None
    lines = _first_lines(symbols)
    silent, commands, left_out = {}, {}, []
    for module, names in modules.items():
        line = lines.get(module, 0)
        if module.name in QUERIES:
            first = f"rt.address(here.{names.member}).{names.parameters[0].name}"
            vector = f"{'pose' if module.name == 'GetPos' else 'frame'}.{QUERIES[module.name]}"
            silent[names.kind] = f"rt.answer_query(turtle, {first}, {vector})"
        elif module.name in _BRANCHES:
            silent[names.kind] = _BRANCHES[module.name].format(line=line)
        elif module.name in _COMMANDS:
            arguments = _arguments(symbols, module)
            commands[names.kind] = _COMMANDS[module.name].format(*arguments, line=line)
        else:
            commands[names.kind] = "pass  # Left out of the picture."
            left_out.append(module.name)
    return TurtleCode(silent, commands, left_out, symbols.facts.has_queries)


def _arguments(symbols: Symbols, module: Module) -> list[str]:
    names, arguments = symbols.modules[module], []
    for parameter, type_ in zip(names.parameters, module.parameters, strict=True):
        value = f"here.{names.member}.{parameter.name}"
        if isinstance(type_, types.Struct):
            coordinates = [f"{value}.{symbols.member(axis)}" for axis in type_.fields]
            arguments += [*coordinates, "0.0"][:3]
        else:
            arguments.append(value)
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
