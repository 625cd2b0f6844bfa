"""From marked functions to object files, with as much as can be taken from the cache.

Each function's unoptimised code is kept on its own. The runtime's functions that are never inlined
are kept as finished objects, so that only what depends on a model is optimised for it.
"""

import gc
import importlib
import json
from collections.abc import Mapping, Sequence
from typing import Any

import llvmlite.binding as llvm

from lplusc.common.cache import cached, digest
from lplusc.engine.native.fingerprint import Fingerprint
from lplusc.engine.native.functions import Linkage, Native
from lplusc.engine.native.literals import list_literals, number_literals
from lplusc.engine.native.processor import target_machine
from lplusc.engine.native.toolchain import identity, toolchain


def objects_for(
    entries: Sequence[Native], namespace: Mapping[str, Any], fingerprint: Fingerprint
) -> list[bytes]:
    # Numba makes millions of objects, and the collector would search them over and over.
    collecting = gc.isenabled()
    gc.disable()
    try:
        pending, own = _assemble(entries, namespace, fingerprint)
        objects, done = [own], {entry.symbol for entry in entries}
        while pending:
            if (symbol := pending.pop()) not in done:
                done.add(symbol)
                needed, code = _finished(_of_library(symbol))
                objects.append(code)
                pending += needed
        return objects
    finally:
        if collecting:
            gc.enable()


def _finished(native: Native) -> tuple[list[str], bytes]:
    def build() -> bytes:
        needed, code = _assemble([native], {}, Fingerprint("", {}))
        return json.dumps(needed).encode() + b"\n" + code

    entry = cached("runtime", digest(toolchain(), identity(native), "finished"), build)
    needed, _, code = entry.partition(b"\n")
    return json.loads(needed), code


def _assemble(
    entries: Sequence[Native], namespace: Mapping[str, Any], fingerprint: Fingerprint
) -> tuple[list[str], bytes]:
    """The runtime's functions that the object leaves undefined, and the object."""
    whole = optimised(entries, namespace, fingerprint)
    if namespace:
        list_literals(whole)
    needed = [f.name for f in whole.functions if f.is_declaration and f.name.startswith("lplusc.")]
    return needed, bytes(target_machine().emit_object(whole))


def optimised(
    entries: Sequence[Native], namespace: Mapping[str, Any], fingerprint: Fingerprint
) -> Any:
    """One LLVM module of `entries` and all that may be inlined into them."""
    own_names = {steady: name for name, steady in fingerprint.steady_names.items()}
    modules: dict[str, Any] = {}
    pending = [(entry.symbol, entry) for entry in entries]
    while pending:
        symbol, native = pending.pop()
        if symbol in modules:
            continue
        module = modules[symbol] = llvm.parse_bitcode(_bitcode(native, fingerprint))
        for function in module.functions:
            owner, _, name = function.name.rpartition(".")
            if owner == "model":
                pending.append((function.name, namespace[own_names.get(name, name)]))
            elif owner.startswith("lplusc."):
                callee = _of_library(function.name)
                if callee.linkage not in (Linkage.OUT_OF_LINE, Linkage.RARE, Linkage.OBSERVER):
                    pending.append((function.name, callee))
    whole = _merged(list(modules.values()))
    for symbol in modules.keys() - {entry.symbol for entry in entries}:
        whole.get_function(symbol).linkage = "internal"
    number_literals(whole)
    whole.verify()
    options = llvm.create_pipeline_tuning_options(speed_level=2)
    options.loop_vectorization = options.slp_vectorization = True
    passes = llvm.create_pass_builder(target_machine(), options)
    passes.getModulePassManager().run(whole, passes)
    return whole


def _of_library(symbol: str) -> Native:
    owner, _, name = symbol.rpartition(".")
    native: Native = getattr(importlib.import_module(owner), name)
    return native


def _bitcode(native: Native, fingerprint: Fingerprint) -> bytes:
    def build() -> bytes:
        from lplusc.engine.native.translate import translate

        module = llvm.parse_assembly(translate(native))
        for function in module.functions:
            owner, _, name = function.name.rpartition(".")
            if owner == "model":
                function.name = f"model.{fingerprint.steady_names.get(name, name)}"
        return bytes(module.as_bitcode())

    if native.in_library:
        return cached("runtime", digest(toolchain(), identity(native)), build)
    key = fingerprint.functions.get(native.function.__name__)
    return cached("functions", digest(toolchain(), key), build) if key else build()


def _merged(modules: Sequence[Any]) -> Any:
    """By halves, since each merge goes through the whole of the module that it adds to."""
    if len(modules) == 1:
        return modules[0]
    whole = _merged(modules[: len(modules) // 2])
    whole.link_in(_merged(modules[len(modules) // 2 :]))
    return whole
