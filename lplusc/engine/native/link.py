"""Loading machine code, from the cache if it is there."""

import ctypes
import functools
import marshal
import threading
from collections.abc import Mapping, Sequence
from typing import Any

import llvmlite.binding as llvm

from lplusc.common.cache import cached, digest
from lplusc.common.limits import deep_recursion
from lplusc.engine.native.assemble import objects_for
from lplusc.engine.native.fingerprint import Fingerprint
from lplusc.engine.native.literals import TABLE, read_literals
from lplusc.engine.native.processor import target_machine
from lplusc.engine.native.toolchain import identity, toolchain

_ENTRY = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_void_p)
_LLVM_LOCK = threading.Lock()


class MachineCode:
    """The loaded code of some functions that take one address and return nothing."""

    def __init__(self, entries: Sequence[Any], namespace: Mapping[str, Any], source: str) -> None:
        """`namespace` is the module that defines `entries`, and `source` its text."""
        with _LLVM_LOCK, deep_recursion():
            self._engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), target_machine())
            for code in _objects(entries, namespace, source):
                self._engine.add_object_file(llvm.ObjectFileRef.from_data(code))
            self._engine.finalize_object()
        self.addresses: dict[str, int] = {
            entry.function.__name__: self._engine.get_function_address(entry.symbol)
            for entry in entries
        }
        self._entries = {name: _ENTRY(address) for name, address in self.addresses.items()}

    @functools.cached_property
    def literals(self) -> dict[int, tuple[int, int]]:
        """The address and the size of each of the model's string literals, by its number."""
        with _LLVM_LOCK:
            return read_literals(self._engine.get_global_value_address(TABLE))

    def call(self, name: str, address: int) -> bool:
        """Whether the function came to its end without a fault."""
        return not self._entries[name](None, address)


def _objects(entries: Sequence[Any], namespace: Mapping[str, Any], source: str) -> list[bytes]:
    fingerprint = functools.cache(lambda: Fingerprint(source, namespace))
    # Parsing takes a while, so a text that has been seen leads straight to its fingerprint.
    whole = cached("texts", digest(toolchain(), source), lambda: fingerprint().whole.encode())
    objects: list[bytes] = marshal.loads(
        cached(
            "machine-code",
            digest(toolchain(), whole, *map(identity, entries)),
            lambda: marshal.dumps(objects_for(entries, namespace, fingerprint())),
        )
    )
    return objects
