"""From marked functions to machine code: link, optimise, cache and load."""

import ctypes
import functools
import gc
import importlib
import importlib.metadata
import sys
import threading
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import llvmlite.binding as llvm

from lplusc.common.cache import cached, digest, folder_digest
from lplusc.common.limits import deep_recursion
from lplusc.engine.native.functions import Native
from lplusc.engine.native.processor import description, target_machine

_ENGINE = Path(__file__).parent.parent
_ENTRY = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_void_p)
_LLVM_LOCK = threading.Lock()


class MachineCode:
    """The loaded code of some functions that take one address and return nothing."""

    def __init__(self, entries: Sequence[Any], namespace: Mapping[str, Any], source: str) -> None:
        """`namespace` is the module that defines `entries`, and `source` its text."""
        key = digest(_toolchain(), source, *map(_identity, entries))
        with _LLVM_LOCK, deep_recursion():
            code = cached("machine-code", key, lambda: _assemble(entries, namespace))
            self._engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), target_machine())
            self._engine.add_object_file(llvm.ObjectFileRef.from_data(code))
            self._engine.finalize_object()
        self.addresses: dict[str, int] = {
            entry.function.__name__: self._engine.get_function_address(entry.symbol)
            for entry in entries
        }
        self._entries = {name: _ENTRY(address) for name, address in self.addresses.items()}

    def call(self, name: str, address: int) -> bool:
        """Whether the function came to its end without a fault."""
        return not self._entries[name](None, address)


@functools.cache
def _toolchain() -> str:
    """A hash of everything besides a function's own text that shapes its machine code."""
    versions = (importlib.metadata.version(name) for name in ("numba", "llvmlite", "numpy"))
    own_code = (folder_digest(_ENGINE / folder) for folder in ("native", "runtime", "legacy"))
    return digest(sys.version, *description(), *versions, *own_code)


def _identity(native: Native) -> str:
    """Code of ours outside the engine may call what is in its own folder, and in the engine."""
    folder = Path(native.function.__code__.co_filename).parent
    is_elsewhere = native.in_library and not folder.is_relative_to(_ENGINE)
    return native.symbol + (folder_digest(folder) if is_elsewhere else "")


def _bitcode(native: Native) -> bytes:
    def build() -> bytes:
        from lplusc.engine.native.translate import translate

        return bytes(llvm.parse_assembly(translate(native)).as_bitcode())

    if native.in_library:
        return cached("runtime", digest(_toolchain(), _identity(native)), build)
    return build()


def _merged(modules: Sequence[Any]) -> Any:
    """By halves, since each merge goes through the whole of the module that it adds to."""
    if len(modules) == 1:
        return modules[0]
    whole = _merged(modules[: len(modules) // 2])
    whole.link_in(_merged(modules[len(modules) // 2 :]))
    return whole


def link(entries: Sequence[Native], namespace: Mapping[str, Any]) -> Any:
    """One optimised LLVM module of `entries` and all that they call."""
    modules: dict[str, Any] = {}
    pending = list(entries)
    while pending:
        native = pending.pop()
        if native.symbol in modules:
            continue
        module = modules[native.symbol] = llvm.parse_bitcode(_bitcode(native))
        for function in module.functions:
            owner, _, name = function.name.rpartition(".")
            if owner == "model":
                pending.append(namespace[name])
            elif owner.startswith("lplusc."):
                pending.append(getattr(importlib.import_module(owner), name))
    whole = _merged(list(modules.values()))
    for symbol in modules.keys() - {entry.symbol for entry in entries}:
        whole.get_function(symbol).linkage = "internal"
    whole.verify()
    options = llvm.create_pipeline_tuning_options(speed_level=2)
    options.loop_vectorization = options.slp_vectorization = True
    passes = llvm.create_pass_builder(target_machine(), options)
    passes.getModulePassManager().run(whole, passes)
    return whole


def _assemble(entries: Sequence[Native], namespace: Mapping[str, Any]) -> bytes:
    # Numba makes millions of objects, and the collector would search them over and over.
    collecting = gc.isenabled()
    gc.disable()
    try:
        return bytes(target_machine().emit_object(link(entries, namespace)))
    finally:
        if collecting:
            gc.enable()
