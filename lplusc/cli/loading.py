"""The model that a command line names."""

from __future__ import annotations

import sys
from argparse import Namespace
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lplusc.api.model import Model


def load_model(options: Namespace) -> Model:
    from lplusc.api.model import load

    model = load(
        options.model,
        defines=dict(options.defines),
        include_dirs=options.include_dirs,
        engine=options.engine,
        companions=options.companions,
    )
    for warning in model.warnings:
        print(warning, end="\n\n", file=sys.stderr)
    if options.explain:
        print(model.explain(), file=sys.stdout if options.command == "check" else sys.stderr)
    return model
