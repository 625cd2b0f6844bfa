"""Numba's typing and target contexts, taught our types and spared the libraries we never call."""

import functools
import importlib
from collections.abc import Callable
from types import BuiltinFunctionType
from typing import Any

from numba.core import callconv, cpu, types, typing
from numba.core.typing import templates
from numba.extending import models, register_model

from lplusc.engine.native import calls, long_double, operations, pointers, primitives, selection
from lplusc.engine.native.functions import Linkage, Native
from lplusc.engine.native.layout import Array, PointerTo, Scalar, SpanOf, Struct, layout_of
from lplusc.engine.native.operations import Typed
from lplusc.engine.native.values import Address, CheckedAddress, FieldAddresses

_ADDRESSES = (Address, CheckedAddress, FieldAddresses)


class Operation(types.Callable, types.Opaque):  # type: ignore[misc]
    """The type of a function, operator or layout that we compile calls of.

    `implement` may decline a call with None, which leaves it to Numba's own `fallback`.
    """

    def __init__(
        self, subject: Any, implement: Callable[..., Typed | None], fallback: Any = None
    ) -> None:
        self.subject, self.implement, self.fallback = subject, implement, fallback
        self._signatures: dict[Any, Any] = {}
        super().__init__(f"Operation({subject})")

    @property
    def key(self) -> object:
        return self.subject

    def get_call_type(self, context: Any, arguments: Any, keywords: Any) -> Any:
        arguments = tuple(arguments)
        if arguments not in self._signatures:
            typed = self.implement(*arguments)
            # Each literal has a type of its own, for which Numba would search all its overloads.
            plain = tuple(map(types.unliteral, arguments))
            if typed:
                self._signatures[arguments] = typed[0]
            elif plain != arguments:
                self._signatures[arguments] = self.get_call_type(context, plain, {})
            else:
                self._signatures[arguments] = self.fallback.get_call_type(context, arguments, {})
        return self._signatures[arguments]

    def get_call_signatures(self) -> tuple[tuple[()], bool]:
        return (), True

    def get_impl_key(self, signature: Any) -> object:
        return self


register_model(Operation)(models.OpaqueModel)


def _operator(function: Any, first: Any, *others: Any) -> Typed | None:
    if first == long_double.LONG_DOUBLE:
        return long_double.apply(function, first, *others)
    on_address = isinstance(first, _ADDRESSES) and function in pointers.OPERATORS
    return pointers.apply(function, first, *others) if on_address else None


class TypingContext(typing.Context):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self._callables: dict[object, Any] = {}

    def load_additional_registries(self) -> None:
        """Those are NumPy's and the standard library's."""

    def install_registry(self, registry: Any) -> None:
        """We resolve all attributes ourselves. Numba's would load those libraries after all."""
        loader = self._registries.setdefault(registry, templates.RegistryLoader(registry))
        list(loader.new_registrations("attributes"))
        super().install_registry(registry)

    def resolve_value_type(self, value: Any) -> Any:
        if not isinstance(value, Native | type | BuiltinFunctionType):
            return self._value_type(value)
        if value not in self._callables:
            self._callables[value] = self._value_type(value)
        return self._callables[value]

    def _value_type(self, value: Any) -> Any:
        if value is min or value is max:
            return Operation(value, functools.partial(operations.extreme, "<>"[value is max]))
        if value is primitives.entry:
            return Operation(value, calls.entry)
        if isinstance(value, Native):
            if value.linkage is Linkage.PRIMITIVE:
                name = value.function.__name__
                return Operation(value, getattr(selection, name, None) or getattr(operations, name))
            return Operation(value, functools.partial(calls.call, value))
        if isinstance(value, type) and (issubclass(value, Struct) or value in (int, float, bool)):
            value = layout_of(value)
            return Operation(value, functools.partial(operations.convert, value))
        if isinstance(value, Scalar | Array | PointerTo | SpanOf):
            return Operation(value, functools.partial(operations.convert, value))
        known = super().resolve_value_type(value)
        if isinstance(known, types.Function) and value.__module__ == "_operator":
            return Operation(value, functools.partial(_operator, value), known)
        return known

    def resolve_function_type(self, function: Any, arguments: Any, keywords: Any) -> Any:
        if isinstance(function, BuiltinFunctionType):
            function = self.resolve_value_type(function)
        return super().resolve_function_type(function, arguments, keywords)

    def resolve_getattr(self, owner: Any, name: str) -> Any:
        if isinstance(owner, _ADDRESSES):
            return pointers.read_field(owner, name)[0].return_type
        if isinstance(owner, types.Module):
            value = getattr(owner.pymod, name)
            return types.maybe_literal(value) or self.resolve_value_type(value)
        return super().resolve_getattr(owner, name)

    def resolve_setattr(self, owner: Any, name: str, value: Any) -> Any:
        return pointers.write_field(owner, name)[0]


class _Convention(callconv.MinimalCallConv):  # type: ignore[misc]
    """`status = function(&result, arguments...)`, where a result of None needs no place."""

    def return_value(self, builder: Any, value: Any) -> None:
        if self.context.returns_nothing:
            builder.ret(callconv.RETCODE_OK)
        else:
            super().return_value(builder, value)


class TargetContext(cpu.CPUContext):  # type: ignore[misc]
    returns_nothing = False

    def load_additional_registries(self) -> None:
        for name in ("builtins", "iterators", "numbers", "rangeobj", "tupleobj"):
            importlib.import_module(f"numba.cpython.{name}")

    @property
    def call_conv(self) -> Any:
        return _Convention(self)

    def post_lowering(self, module: Any, library: Any) -> None:
        """Numba would link its reference counting here, and we hold nothing that is counted."""

    def get_function(self, function: Any, signature: Any, _firstcall: bool = True) -> Any:
        if isinstance(function, Operation):
            typed = function.implement(*signature.args)
            if typed:
                return self._implementation(typed)
            function = function.fallback
        return super().get_function(function, signature, _firstcall)

    def get_getattr(self, owner: Any, name: str) -> Any:
        if isinstance(owner, _ADDRESSES):
            emit = pointers.read_field(owner, name)[1]
            return lambda context, builder, _, value, name: emit(context, builder, [value])
        if isinstance(owner, types.Module):
            result, constant = self.typing_context.resolve_getattr(owner, name), owner.pymod
            if isinstance(result, Operation):
                return None
            return lambda context, builder, *_: context.get_constant(
                types.unliteral(result), getattr(constant, name)
            )
        return super().get_getattr(owner, name)

    def get_setattr(self, name: str, signature: Any) -> Any:
        return self._implementation(pointers.write_field(signature.args[0], name))

    def cast(self, builder: Any, value: Any, source: Any, target: Any) -> Any:
        # Each literal has a type of its own, for which Numba would search all its casts anew.
        if isinstance(source, types.IntegerLiteral) and source != target:
            source = source.literal_type
        return super().cast(builder, value, source, target)

    def get_constant_generic(self, builder: Any, kind: Any, value: Any) -> Any:
        if isinstance(kind, Operation | types.StringLiteral):
            return self.get_dummy_value()
        return super().get_constant_generic(builder, kind, value)

    def _implementation(self, typed: Typed) -> Callable[..., Any]:
        def emit(builder: Any, values: Any, location: Any = None) -> Any:
            result = typed[1](self, builder, values)
            return self.get_dummy_value() if result is None else result

        return emit
