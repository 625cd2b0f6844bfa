"""Numba's passes from one function's bytecode to unoptimised LLVM IR.

`numba.njit` would also optimise and assemble each function on its own, and again inside every
caller, which for a model's many small functions takes most of the time. We optimise once, after
linking.
"""

import functools
from types import SimpleNamespace
from typing import Any

from numba.core import analysis, bytecode, compiler, funcdesc, interpreter, lowering, types
from numba.core.callconv import create_error_model
from numba.core.compiler_lock import global_compiler_lock
from numba.core.targetconfig import ConfigStack
from numba.core.typed_passes import type_inference_stage

from lplusc.engine.native.calls import calling_convention, never_returns, signature_of
from lplusc.engine.native.contexts import TargetContext, TypingContext
from lplusc.engine.native.functions import Linkage, Native
from lplusc.engine.native.layout import has_containers, size_of
from lplusc.engine.native.processor import vector_attributes
from lplusc.engine.native.values import INT32


class _Interpreter(interpreter.Interpreter):  # type: ignore[misc]
    def post_process(self, peepholes: Any, code: Any) -> Any:
        """Of all that these rewrite, we have only the calls with very many arguments."""
        needed = any(step.opname == "CALL_FUNCTION_EX" for step in self.bytecode)
        return super().post_process(peepholes, code) if needed else code


class _Lower(lowering.Lower):  # type: ignore[misc]
    def lower_binop(self, result_type: Any, expression: Any, operator: Any) -> Any:
        """Without Numba's three searches for a version that needs a constant operand."""
        context, signature = self.context, self.fndesc.calltypes[expression]
        operands = [
            context.cast(self.builder, self.loadvar(given.name), self.typeof(given.name), wanted)
            for given, wanted in zip((expression.lhs, expression.rhs), signature.args, strict=True)
        ]
        operation = context.typing_context.resolve_value_type(operator)
        chosen = operation.get_call_type(context.typing_context, signature.args, {})
        result = context.get_function(operation, chosen)(self.builder, operands)
        return context.cast(self.builder, result, signature.return_type, result_type)


@functools.cache
def _contexts() -> tuple[Any, Any]:
    typing_context = TypingContext()
    target_context = TargetContext(typing_context)
    typing_context.refresh()
    target_context.refresh()
    target_context.enable_nrt = False
    target_context.error_model = create_error_model("numpy", target_context)
    return typing_context, target_context


def translate(native: Native) -> str:
    """An LLVM module that defines `native.symbol` and declares what it calls."""
    with global_compiler_lock, ConfigStack().enter(compiler.Flags()):
        typing_context, target_context = _contexts()
        signature = signature_of(native)
        identity = bytecode.FunctionIdentity.from_function(native.function)
        code = _Interpreter(identity).interpret(bytecode.ByteCode(identity))
        typed = type_inference_stage(
            typing_context, target_context, code, signature.args, signature.return_type
        )
        description = funcdesc.PythonFunctionDescriptor.from_specialized_function(
            code,
            typed.typemap,
            signature.return_type,
            typed.calltypes,
            mangler=lambda *_, **__: native.symbol,
            inline=False,
            noalias=False,
            abi_tags=(),
        )
        context = target_context.subtarget(returns_nothing=signature.return_type == types.none)
        library = SimpleNamespace(create_ir_module=context.create_module)
        lowerer = _Lower(context, library, description, code, metadata={})
        with context.push_code_library(library):
            lowerer.lower_normal_function(description)
    for attribute in ("nounwind", *_attributes(native)):
        lowerer.function.attributes.add(attribute)
    lowerer.function.calling_convention = calling_convention(native)
    is_vectorised = native.linkage is Linkage.VECTORISED
    if not native.in_library and (is_vectorised or has_containers(native.function.__globals__)):
        _vouch_for_state(lowerer.function, signature)
    if is_vectorised:
        set.add(lowerer.function.attributes, vector_attributes())  # llvmlite knows none of them.
        _interleave_loops(lowerer, code)
    return str(lowerer.module)


def _vouch_for_state(function: Any, signature: Any) -> None:
    """All of `run` exists, so a global that a loop reads in a branch may be loaded before it."""
    state: Any = getattr(signature.args[0], "target", None) if signature.args else None
    if getattr(state, "__name__", "") == "State":
        attributes = function.args[1].attributes  # The first is the place for the result.
        attributes.dereferenceable, attributes.align = size_of(state), 8


def _interleave_loops(lowerer: Any, code: Any) -> None:
    """Two vectors a turn, so that the processor need not wait for one."""
    describe = lowerer.module.add_metadata
    hint = describe(["llvm.loop.interleave.count", INT32(2)])
    for header in analysis.compute_cfg_from_blocks(code.blocks).loops():
        loop = describe([hint, describe([f"loop {header}"])])
        loop.operands = (loop, *loop.operands)  # LLVM knows a loop's node by its naming itself.
        for block in lowerer.function.blocks:
            if lowerer.blkmap[header] in block.terminator.operands:
                block.terminator.set_metadata("llvm.loop", loop)


def _attributes(native: Native) -> tuple[str, ...]:
    if never_returns(native) or native.linkage is Linkage.RARE:
        return ("cold", "noinline")
    by_linkage = {
        Linkage.INLINE: ("alwaysinline",),
        Linkage.OUT_OF_LINE: ("noinline",),
        Linkage.VECTORISED: ("noinline",),
    }
    # Unrolling and vectorising the library's short loops would only lengthen every compilation.
    plain = native.in_library and native.linkage in (Linkage.ORDINARY, Linkage.OUT_OF_LINE)
    return by_linkage.get(native.linkage, ()) + ("optsize",) * plain
