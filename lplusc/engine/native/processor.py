"""The processor that we compile for, which is this one."""

import functools
from typing import Any

import llvmlite.binding as llvm


@functools.cache
def description() -> tuple[str, str, str]:
    """LLVM's triple, name and features."""
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    features = llvm.get_host_cpu_features().flatten()
    # A gather is no quicker than the loads that it replaces.
    tuning = ",+prefer-no-gather" if "+avx2" in features else ""
    return llvm.get_process_triple(), llvm.get_host_cpu_name(), features + tuning


def target_machine() -> Any:
    """Without AVX-512, whose masks make scalar code slower."""
    triple, name, features = description()
    features += ",-avx512f" * ("+avx512f" in features)
    return llvm.Target.from_triple(triple).create_target_machine(name, features, opt=3, jit=True)


def vector_attributes() -> str:
    """For a function that may use AVX-512, short of the registers that slow the processor down."""
    features = description()[2]
    return (
        f'"target-features"="{features}" "min-legal-vector-width"="0" "prefer-vector-width"="256"'
    )
