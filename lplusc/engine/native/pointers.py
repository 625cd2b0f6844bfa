"""Typing and LLVM code for operators and fields on addresses, in the form of `operations.py`."""

import operator
from typing import Any

from numba.core import types

from lplusc.engine.native.layout import Layout, Record, fields_of, size_of
from lplusc.engine.native.operations import Typed
from lplusc.engine.native.values import (
    INT32,
    INT64,
    MODEL_DATA,
    Address,
    CheckedAddress,
    FieldAddresses,
    displace,
    load,
    store,
    value_type,
)

COMPARISONS = {
    operator.eq: "==",
    operator.ne: "!=",
    operator.lt: "<",
    operator.le: "<=",
    operator.gt: ">",
    operator.ge: ">=",
}
DISPLACEMENTS = {operator.add: 1, operator.iadd: 1, operator.sub: -1, operator.isub: -1}
OPERATORS = (operator.getitem, operator.setitem, *COMPARISONS, *DISPLACEMENTS)


def apply(function: Any, pointer: Any, other: Any, *rest: Any) -> Typed:
    """One of OPERATORS, with an address on its left."""
    if function is operator.getitem:
        return _read_element(pointer)
    if function is operator.setitem:
        return _write_element(pointer)
    if function in COMPARISONS:
        return _compare(COMPARISONS[function], pointer)
    if other == pointer:
        return _distance(pointer)
    return _displace(pointer, DISPLACEMENTS[function])


def _element(builder: Any, pointer: Any, value: Any, index: Any) -> Any:
    if isinstance(pointer, CheckedAddress):
        index = builder.add(index, builder.sext(builder.extract_value(value, 1), INT64))
        value = builder.extract_value(value, 0)
    return displace(builder, value, index, pointer.target)


def _read_element(pointer: Any) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> Any:
        element = _element(builder, pointer, *values)
        return load(context, builder, element, pointer.target, MODEL_DATA)

    return value_type(pointer.target)(pointer, types.int64), emit


def _write_element(pointer: Any) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> None:
        element = _element(builder, pointer, *values[:2])
        store(context, builder, element, pointer.target, MODEL_DATA, values[2])

    return types.none(pointer, types.int64, value_type(pointer.target)), emit


def _positions(builder: Any, pointer: Any, values: Any) -> list[Any]:
    return [builder.ptrtoint(_element(builder, pointer, v, INT64(0)), INT64) for v in values]


def _compare(comparison: str, pointer: Any) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> Any:
        return builder.icmp_unsigned(comparison, *_positions(builder, pointer, values))

    return types.boolean(pointer, pointer), emit


def _distance(pointer: Any) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> Any:
        size = builder.sub(*_positions(builder, pointer, values))
        return builder.sdiv(size, INT64(size_of(pointer.target)), flags=["exact"])

    return types.int64(pointer, pointer), emit


def _displace(pointer: Any, sign: int) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> Any:
        count = values[1] if sign > 0 else builder.neg(values[1])
        if isinstance(pointer, Address):
            return displace(builder, values[0], count, pointer.target)
        offset = builder.add(builder.extract_value(values[0], 1), builder.trunc(count, INT32))
        return builder.insert_value(values[0], offset, 1)

    return pointer(pointer, types.int64), emit


def _field(owner: Any, name: str) -> tuple[Layout, int, str]:
    layout, offset = fields_of(owner.target)[name]
    return layout, offset, f"field {name}" if issubclass(owner.target, Record) else MODEL_DATA


def read_field(owner: Any, name: str) -> Typed:
    if isinstance(owner, CheckedAddress):
        part = ("base", "offset", "length").index(name)
        result = types.int32 if part else Address(owner.target)
        return result(owner), lambda _, builder, values: builder.extract_value(values[0], part)
    layout, offset, region = _field(owner, name)
    by_address = isinstance(owner, FieldAddresses)

    def emit(context: Any, builder: Any, values: Any) -> Any:
        field = builder.gep(values[0], [INT64(offset)], inbounds=True)
        return field if by_address else load(context, builder, field, layout, region)

    return (Address(layout) if by_address else value_type(layout))(owner), emit


def write_field(owner: Any, name: str) -> Typed:
    layout, offset, region = _field(owner, name)

    def emit(context: Any, builder: Any, values: Any) -> None:
        field = builder.gep(values[0], [INT64(offset)], inbounds=True)
        store(context, builder, field, layout, region, values[1])

    return types.none(owner, value_type(layout)), emit
