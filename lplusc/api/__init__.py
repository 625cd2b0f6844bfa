"""`load`, `Model` and `reproduce`: they join the compiler, the engine and the studies."""
