"""A generated module in, a run out. Nothing here knows the compiler."""
