"""Typing and LLVM code for calls of marked functions, in the form of `operations.py`.

A call names its callee's symbol and nothing more, as in C. So every function is compiled once, on
its own, and recursion needs no care.
"""

import functools
import inspect
from typing import Any, NoReturn

from llvmlite import ir
from numba.core import cgutils, types

from lplusc.engine.native.functions import Linkage, Native
from lplusc.engine.native.layout import layout_of
from lplusc.engine.native.operations import Typed
from lplusc.engine.native.values import INT32, INT64, Address, CheckedAddress, value_type

FAULT = INT32(1)


def never_returns(native: Native) -> bool:
    return inspect.get_annotations(native.function)["return"] is NoReturn


def calling_convention(native: Native) -> str:
    """A rare callee saves the registers itself."""
    return "preserve_mostcc" if native.linkage is Linkage.RARE else ""


@functools.cache
def signature_of(native: Native) -> Any:
    annotations = dict(inspect.get_annotations(native.function))
    result = annotations.pop("return")
    parameters = [value_type(layout_of(annotation)) for annotation in annotations.values()]
    return value_type(None if result is NoReturn else layout_of(result))(*parameters)


def _passes_for(given: Any, wanted: Any) -> bool:
    """Whether one kind of address may stand for another."""
    if type(given) is not type(wanted):
        return False
    both_structs = isinstance(given.target, type) and isinstance(wanted.target, type)
    if both_structs:
        return issubclass(given.target, wanted.target)
    return wanted.target in (None, given.target)


def call(native: Native, *arguments: Any) -> Typed:
    declared = signature_of(native)
    accepted = []
    for given, wanted in zip(arguments, declared.args, strict=True):
        is_address = isinstance(wanted, Address | CheckedAddress)
        if is_address and not _passes_for(given, wanted):
            raise TypeError(f"{native.symbol} takes {wanted}, not {given}")
        accepted.append(given if is_address else wanted)
    emit = _call_c if native.linkage in (Linkage.C_LIBRARY, Linkage.C_MATHS) else _call_compiled
    if native.linkage is Linkage.OBSERVER:
        emit = _call_observer
    return declared.return_type(*accepted), functools.partial(emit, native)


def _call_c(native: Native, context: Any, builder: Any, values: Any) -> Any:
    result = context.get_value_type(signature_of(native).return_type)
    signature = ir.FunctionType(result, [value.type for value in values])
    callee = cgutils.get_or_insert_function(builder.module, signature, native.symbol)
    callee.attributes.add("nounwind")
    if native.linkage is Linkage.C_MATHS:
        callee.attributes.add("readnone")
        # So that a call with the same arguments throughout a loop leaves it, even from a branch.
        set.add(callee.attributes, "speculatable willreturn")
    return builder.call(callee, values)


def entry(function: Any) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> Any:
        return builder.ptrtoint(_declared(function.subject, context, builder), INT64)

    return types.int64(function), emit


def _declared(native: Native, context: Any, builder: Any) -> Any:
    declared = signature_of(native)
    signature = context.call_conv.get_function_type(declared.return_type, declared.args)
    callee = cgutils.get_or_insert_function(builder.module, signature, native.symbol)
    callee.calling_convention = calling_convention(native)
    return callee


def _call_observer(native: Native, context: Any, builder: Any, values: Any) -> Any:
    declared = signature_of(native)
    signature = context.call_conv.get_function_type(declared.return_type, declared.args)
    callee = cgutils.get_or_insert_function(builder.module, signature, native.symbol)
    set.add(callee.attributes, "nounwind willreturn memory(inaccessiblemem: readwrite)")
    if not hasattr(builder.function, "unread_result"):  # One place serves all the calls.
        builder.function.unread_result = cgutils.alloca_once(builder, INT64)
    unread = builder.bitcast(builder.function.unread_result, signature.args[0])
    builder.call(callee, [unread, *values])
    return context.cast(builder, values[1], declared.args[1], declared.return_type)


def _call_compiled(native: Native, context: Any, builder: Any, values: Any) -> Any:
    declared, convention = signature_of(native), context.call_conv
    callee = _declared(native, context, builder)
    if declared.return_type == types.none:
        packed = context.get_arg_packer(declared.args).as_arguments(builder, values)
        code, result = builder.call(callee, [callee.args[0].type(None), *packed]), None
    else:
        status, result = convention.call_function(
            builder, callee, declared.return_type, declared.args, values
        )
        code = status.code
    faulted = cgutils.true_bit if never_returns(native) else cgutils.is_not_null(builder, code)
    with builder.if_then(faulted, likely=False):
        builder.ret(FAULT)
    return result
