"""Numba's types for our layouts, and loads and stores of them."""

from typing import Any

from llvmlite import ir
from numba.core import types
from numba.extending import models, register_model

from lplusc.engine.native.layout import Array, Layout, PointerTo, Scalar, SpanOf, size_of
from lplusc.engine.native.long_double import LONG_DOUBLE

BYTE, INT32, INT64 = ir.IntType(8), ir.IntType(32), ir.IntType(64)
RAW = BYTE.as_pointer()
SPAN = ir.LiteralStructType([RAW, INT32, INT32])
MODEL_DATA = "model data"


class _Targeted(types.Type):  # type: ignore[misc]
    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"{type(self).__name__}({target})")

    @property
    def key(self) -> object:
        return self.target


class Address(_Targeted):
    """A bare pointer; also how a struct or an array is held."""


class CheckedAddress(_Targeted):
    """A `Span`."""


class FieldAddresses(_Targeted):
    """The result of `address(struct)`."""


@register_model(Address)
@register_model(FieldAddresses)
class _AddressModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, RAW)


@register_model(CheckedAddress)
class _SpanModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, SPAN)


def value_type(layout: Layout | None) -> Any:
    """The Numba type of what reading a `layout` yields."""
    match layout:
        case None:
            return types.none
        case Scalar("longdouble"):
            return LONG_DOUBLE
        case Scalar(name):
            return types.boolean if name == "bool" else getattr(types, name)
        case Array(target) | PointerTo(target):
            return Address(target)
        case SpanOf(target):
            return CheckedAddress(target)
    return Address(layout)


def held_by_address(layout: Layout) -> bool:
    return not isinstance(layout, Scalar | PointerTo | SpanOf)


def displace(builder: Any, pointer: Any, count: Any, layout: Layout) -> Any:
    """`pointer + count` for elements of `layout`."""
    element = ir.ArrayType(BYTE, size_of(layout)).as_pointer()
    return builder.bitcast(builder.gep(builder.bitcast(pointer, element), [count], True), RAW)


def load(context: Any, builder: Any, pointer: Any, layout: Layout, region: str) -> Any:
    if held_by_address(layout):
        return pointer
    model = context.data_model_manager[value_type(layout)]
    loaded = builder.load(builder.bitcast(pointer, model.get_data_type().as_pointer()))
    loaded.align = _alignment(layout)
    return model.from_data(builder, in_region(builder, loaded, _part_of(region, layout)))


def store(context: Any, builder: Any, pointer: Any, layout: Layout, region: str, new: Any) -> None:
    data = context.data_model_manager[value_type(layout)].as_data(builder, new)
    place = builder.bitcast(pointer, data.type.as_pointer())
    in_region(builder, builder.store(data, place, _alignment(layout)), _part_of(region, layout))


def _part_of(region: str, layout: Layout) -> str:
    """No store of a number changes a model's pointer, so a container's can stay in a register."""
    return "model pointers" if region == MODEL_DATA and isinstance(layout, SpanOf) else region


def _alignment(layout: Layout) -> int | None:
    """Nothing of ours is aligned to more than 8 bytes, and LLVM would assume 16 for this type."""
    return 8 if layout == Scalar("longdouble") else None


def in_region(builder: Any, access: Any, region: str) -> Any:
    """Tell LLVM that `access` overlaps none in a region of another name."""
    describe = builder.module.add_metadata
    kind = describe([region, describe(["lplusc"]), INT64(0)])
    access.set_metadata("tbaa", describe([kind, kind, INT64(0)]))
    return access
