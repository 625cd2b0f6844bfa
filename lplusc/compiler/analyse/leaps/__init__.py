"""Which candidates can leap, and why the others cannot.

A run finds what each candidate changes by rehearsing it (`engine/runtime/leaps/`). This proves
that the change is the same whatever the counts, and that the steps between events repeat.
"""
