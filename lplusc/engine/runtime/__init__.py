"""The library of compiled code. Numba compiles all of it; `lplusc.runtime` gathers it."""
