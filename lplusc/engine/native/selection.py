"""LLVM code that picks among weights without a branch: the outcome is random, so the processor
would guess it wrong. In the form of `operations.py`."""

import functools
import itertools
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types

from lplusc.common.limits import MOST_SCALAR_WEIGHTS
from lplusc.engine.native.operations import Typed
from lplusc.engine.native.values import INT32, INT64, MODEL_DATA, displace, in_region, load

_DOUBLE = ir.DoubleType()


def _weights(context: Any, builder: Any, pointer: Any, value: Any, count: int) -> list[Any]:
    places = (displace(builder, value, INT64(place), pointer.target) for place in range(count))
    return [load(context, builder, place, pointer.target, MODEL_DATA) for place in places]


def _scalar_sums(builder: Any, weights: list[Any]) -> list[Any]:
    return list(itertools.accumulate((builder.fpext(w, _DOUBLE) for w in weights), builder.fadd))


def _as_vector(builder: Any, weights: list[Any]) -> Any:
    lanes = 1 << (len(weights) - 1).bit_length()
    vector = ir.VectorType(weights[0].type, lanes)(None)
    for lane, weight in enumerate(weights):
        vector = builder.insert_element(vector, weight, INT32(lane))
    return builder.fpext(vector, ir.VectorType(_DOUBLE, lanes))


def _shifted(builder: Any, vector: Any, by: int) -> Any:
    lanes = vector.type.count
    order = [lane - by if lane >= by else lanes for lane in range(lanes)]
    zeros = vector.type([-0.0] * lanes)
    return builder.shuffle_vector(vector, zeros, ir.VectorType(INT32, lanes)(order))


def _running_sums(builder: Any, vector: Any) -> Any:
    for level in range(vector.type.count.bit_length() - 1):
        vector = builder.fadd(vector, _shifted(builder, vector, 1 << level))
    return vector


def _first_to_reach(builder: Any, weights: Any, sums: Any, target: Any) -> Any:
    """These sums were rounded in different orders, so one may rise at a weight of zero."""
    lanes, zeros = weights.type.count, weights.type(None)

    def mask(condition: Any) -> Any:
        return builder.zext(builder.bitcast(condition, ir.IntType(lanes)), INT64)

    goal = builder.insert_element(zeros, target, INT32(0))
    goal = builder.shuffle_vector(goal, goal, ir.VectorType(INT32, lanes)(None))
    positive = mask(builder.fcmp_ordered(">", weights, zeros))
    reached = builder.and_(mask(builder.fcmp_ordered(">=", sums, goal)), positive)
    last = builder.lshr(INT64(-(1 << 63)), builder.ctlz(positive, cgutils.true_bit))
    return builder.cttz(builder.or_(reached, last), cgutils.true_bit)


def pick_of_eight(weights: Any, target: Any, before: Any) -> Typed:
    vector = ir.VectorType(_DOUBLE, 8).as_pointer()

    def emit(context: Any, builder: Any, values: Any) -> Any:
        loaded = builder.load(builder.bitcast(values[0], vector), align=8)
        sums = _running_sums(builder, in_region(builder, loaded, MODEL_DATA))
        builder.store(_shifted(builder, sums, 1), builder.bitcast(values[2], vector), align=8)
        return _first_to_reach(builder, loaded, sums, values[1])

    return types.int64(weights, types.float64, before), emit


def total_of(weights: Any, count: Any) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> Any:
        loaded = _weights(context, builder, weights, values[0], count.literal_value)
        if len(loaded) <= MOST_SCALAR_WEIGHTS:
            return _scalar_sums(builder, loaded)[-1]
        sums = _running_sums(builder, _as_vector(builder, loaded))
        return builder.extract_element(sums, INT32(sums.type.count - 1))

    return types.float64(weights, count), emit


def pick_of(weights: Any, count: Any, target: Any) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> Any:
        loaded = _weights(context, builder, weights, values[0], count.literal_value)
        if len(loaded) > MOST_SCALAR_WEIGHTS:
            vector = _as_vector(builder, loaded)
            return _first_to_reach(builder, vector, _running_sums(builder, vector), values[2])
        passed = INT64(0)
        for partial in _scalar_sums(builder, loaded)[:-1]:
            short = builder.fcmp_ordered("<", partial, values[2])
            passed = builder.add(passed, builder.zext(short, INT64))
        return passed

    return types.int64(weights, count, types.float64), emit


def none_negative(weights: Any, count: Any) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> Any:
        loaded = _weights(context, builder, weights, values[0], count.literal_value)
        if len(loaded) <= MOST_SCALAR_WEIGHTS:
            each = (builder.fcmp_ordered(">=", weight, weight.type(0)) for weight in loaded)
            return functools.reduce(builder.and_, each)
        vector = _as_vector(builder, loaded)
        lanes = builder.fcmp_ordered("<", vector, vector.type(None))
        return cgutils.is_null(builder, builder.bitcast(lanes, ir.IntType(vector.type.count)))

    return types.boolean(weights, count), emit
