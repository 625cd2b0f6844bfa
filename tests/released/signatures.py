"""The interface of generated modules as text, so that a change to it shows."""

import inspect

from lplusc import runtime


def spelled(layout):
    if isinstance(layout, type):
        return layout.__name__
    inner = getattr(layout, "target", None) or getattr(layout, "element", None)
    kind = getattr(layout, "name", type(layout).__name__)
    return f"{kind}[{spelled(inner)}]" if inner else kind


def signature(name):
    """A function's parameter and result types. Of anything else, only that it exists."""
    function = getattr(getattr(runtime, name), "function", None)
    if function is None or getattr(runtime, name).linkage.name == "PRIMITIVE":
        return name
    return f"{name}: {' '.join(map(spelled, inspect.get_annotations(function).values()))}"
