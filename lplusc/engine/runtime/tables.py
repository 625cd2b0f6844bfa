"""`func`, `curveX`, `GetSurface` and their kin, from tables that the host makes of companion files.

The tables are one block that starts with a `Directory`. It holds offsets and no addresses, so that
a run can have a copy to change.
"""

from typing import Any

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import Pointer, Span, Struct, float32, float64, int64
from lplusc.engine.native.primitives import move, view
from lplusc.engine.runtime.requests import (
    NO_SUCH_CURVE,
    NO_SUCH_FUNCTION,
    NO_SUCH_POINT,
    NO_SUCH_SURFACE,
    NO_SUCH_VALUE,
    REBUILD_CURVE,
    ask_host,
    extend,
    warn,
)
from lplusc.engine.runtime.state import Engine
from lplusc.engine.runtime.vectors import Vector3, put


class Part(Struct):
    offset: int
    count: int


class Directory(Struct):
    functions: Part
    curves: Part
    surfaces: Part


class FunctionEntry(Struct):
    """Each sample has y, and the tangent's x and y. A value's entry has no samples."""

    samples: Part
    least: float32
    most: float32


class CurveEntry(Struct):
    control: Part
    points: Part
    normals: Part
    length: float32


@jit
def load_tables(run: Engine) -> None:
    extend(run, run.tables, run.stored_table_bytes)
    move(run.tables.data, run.stored_tables, run.stored_table_bytes)


@inline
def _directory(run: Engine) -> Directory:
    return view(Directory, run.tables.data)[0]


@inline
def _vectors(run: Engine, part: Part) -> Pointer[Vector3]:
    return view(Vector3, run.tables.data + part.offset)


@inline
def _function(run: Engine, number: int) -> FunctionEntry:
    """Entry 0 has no samples, and stands for every number that is no function's."""
    part = _directory(run).functions
    entries = view(FunctionEntry, run.tables.data + part.offset)
    return entries[number if 0 < number < part.count else 0]


@inline
def _clamped(x: float32) -> float32:
    """NaN becomes 0, where lpfg would read outside its table."""
    return min(x, float32(1)) if x > 0 else float32(0)


@jit
def _sample(run: Engine, entry: FunctionEntry, x: float32, column: int, line: int) -> float32:
    last = entry.samples.count - 1
    if last < 0:
        warn(run, NO_SUCH_FUNCTION, line)
        return float32(0)
    place = _clamped(x) * float32(last)
    row = int64(place)
    values = view(float32, _vectors(run, entry.samples) + row) + column
    if row == last:
        return values[0]
    return (float32(1) - place + float32(row)) * values[0] + (place - float32(row)) * values[3]


@inline
def func(run: Engine, number: int, x: float32, line: int) -> float32:
    return _sample(run, _function(run, number), x, 0, line)


@jit
def func_within_limits(run: Engine, number: int, x: float32, column: int, line: int) -> float32:
    entry = _function(run, number)
    return _sample(run, entry, (x - entry.least) / (entry.most - entry.least), column, line)


@jit
def pfunc(
    run: Engine, number: int, x: float32, least: float32, most: float32, line: int
) -> float32:
    """As in lpfg, the limits stay for later calls of `tfunc` and `funcTangent`."""
    entry = _function(run, number)
    entry.least, entry.most = least, most
    return func_within_limits(run, number, x, 0, line)


@inline
def no_such_value(run: Engine, line: int) -> float32:
    warn(run, NO_SUCH_VALUE, line)
    return float32(0)


@inline
def _curve(run: Engine, number: int) -> CurveEntry:
    return view(CurveEntry, run.tables.data + _directory(run).curves.offset)[number]


@jit
def _is_curve(run: Engine, number: int, line: int) -> bool:
    if 0 <= number < _directory(run).curves.count:
        return True
    warn(run, NO_SUCH_CURVE, line)
    return False


@jit
def _between(run: Engine, table: Part, place: float, axis: int) -> float32:
    row = int64(place)
    values, share = view(float32, _vectors(run, table) + row) + axis, float32(place - row)
    if row == table.count - 1:
        return values[0]
    return (float32(1) - share) * values[0] + share * values[3]


@jit
def curve_point(run: Engine, number: int, t: float32, axis: int, line: int) -> float32:
    if not _is_curve(run, number, line):
        return float32(0)
    table = _curve(run, number).points
    return _between(run, table, float64(_clamped(t)) * (table.count - 1), axis)


@jit
def curve_normal(run: Engine, number: int, t: float32, axis: int, line: int) -> float32:
    if not _is_curve(run, number, line):
        return float32(0)
    table = _curve(run, number).normals
    return _between(run, table, _clamped(t) * float32(table.count - 1), axis)


@jit
def curve_length(run: Engine, number: int, line: int) -> float32:
    return _curve(run, number).length if _is_curve(run, number, line) else float32(0)


@jit
def curve_recalculate(run: Engine, number: int, line: int) -> None:
    if _is_curve(run, number, line) and number > 0:
        ask_host(run, REBUILD_CURVE, number, 0)


@jit
def curve_scale(run: Engine, number: int, x: float32, y: float32, z: float32, line: int) -> None:
    if _is_curve(run, number, line):
        control = _curve(run, number).control
        for row in range(control.count):
            point = _vectors(run, control)[row]
            put(point, point.x * x, point.y * y, point.z * z)
        curve_recalculate(run, number, line)


@jit
def curve_set_point(
    run: Engine, number: int, row: int, x: float32, y: float32, z: float32, line: int
) -> None:
    if _is_curve(run, number, line):
        control = _curve(run, number).control
        if 0 <= row < control.count:
            put(_vectors(run, control)[row], x, y, z)
        else:
            warn(run, NO_SUCH_POINT, line)


@jit
def curve_reset(run: Engine, number: int, line: int) -> None:
    """As in lpfg, the table stays as it is until `curveRecalculate`."""
    if _is_curve(run, number, line):
        control = _curve(run, number).control
        move(
            _vectors(run, control), view(Vector3, run.stored_tables + control.offset), control.count
        )


@jit
def surface_point(run: Engine, number: int, row: int, axis: int, line: int) -> float32:
    surfaces = _directory(run).surfaces
    if not 0 <= number < surfaces.count:
        warn(run, NO_SUCH_SURFACE, line)
        return float32(0)
    points = view(Part, run.tables.data + surfaces.offset)[number]
    if not 0 <= row < points.count:
        warn(run, NO_SUCH_POINT, line)
        return float32(0)
    return view(float32, _vectors(run, points) + row)[axis]


@jit
def first_patch(run: Engine, target: Span[Any], number: int, line: int) -> None:
    coordinates = view(float32, target.base) + 48 * target.offset
    for place in range(48 if 0 <= number < _directory(run).surfaces.count else 1):
        coordinates[place] = surface_point(run, number, place // 3, place % 3, line)
