"""The model that a command line names."""

from __future__ import annotations

import dataclasses
import sys
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from lplusc.common.errors import UsageError
from lplusc.engine.host.method import Method

if TYPE_CHECKING:
    from lplusc.api.model import Model
    from lplusc.api.running import Runnable
    from lplusc.engine.host.description import ModelDescription


def method_of(options: Namespace) -> Method:
    return (
        Method(options.method, options.epsilon, options.tick) if "method" in options else Method()
    )


def load_model(options: Namespace) -> Model:
    from lplusc.api.model import load

    model = load(
        options.model,
        defines=dict(options.defines),
        include_dirs=options.include_dirs,
        engine=options.engine,
        companions=options.companions,
        clean_ea20=options.clean_ea20,
    )
    for warning in model.warnings:
        print(warning, end="\n\n", file=sys.stderr)
    if options.explain:
        print(model.explain(), file=sys.stdout if options.command == "check" else sys.stderr)
    return model


def inputs_of(options: Namespace, model: Runnable) -> list[Path]:
    """All that the command reads or is given, the model's own file first."""
    from lplusc.api.companion_files import found_as

    paths = [*model.inputs, *options.companions]
    folders = [path for path in (getattr(options, "model", None), *paths) if path and path.is_dir()]
    return [*paths, *filter(None, (found_as(folder, "specifications") for folder in folders))]


def restyle(compiled: ModelDescription, paths: Sequence[Path]) -> None:
    """A generated module holds its companions, and can be given only other colours and frames."""
    from lplusc.api.companion_files import read_companion_files
    from lplusc.companions.bundle import parse_companions
    from lplusc.companions.content import KINDS

    usable = [p for p in paths if KINDS.get(p.suffix.lower()) in ("colours", "animation", None)]
    for path in (path for path in paths if path not in usable):
        if path.suffix.lower() == ".vset":
            raise UsageError("give the .vset file to lplusc compile, or other values with --set")
        print(f"{path}: warning: this file was ignored: give it to lplusc compile", file=sys.stderr)
    files, _, warnings = read_companion_files(usable)
    given, own = parse_companions(files), compiled.companions
    for warning in (*warnings, *(found.render() for found in given.warnings)):
        print(warning, file=sys.stderr)
    compiled.companions = dataclasses.replace(
        own, colours=given.colours or own.colours, animation=given.animation or own.animation
    )
