"""The choice of a command, and `check`, `compile` and `petri`."""

from __future__ import annotations

import sys
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from lplusc.cli.destinations import require_outputs, send
from lplusc.cli.loading import inputs_of, load_model, method_of
from lplusc.common.errors import UsageError
from lplusc.common.extras import FIRED, extras_for_fields

if TYPE_CHECKING:
    from lplusc.api.model import Model
    from lplusc.engine.host.description import ModelDescription

_GENERATED_MARK = b", compiled by lplusc "


def perform(options: Namespace, compiled: ModelDescription | None) -> int:
    if options.command == "run" and compiled is None and options.watch:
        from lplusc.cli.watch import watch

        return watch(options)
    if options.command == "run":
        from lplusc.cli.run import run

        return run(options, compiled)
    model = load_model(options)
    if options.set:
        model = model.specialise(dict(options.set))
    if options.command == "compile":
        _compile(model, options)
    elif options.command == "petri":
        _petri(model, options)
    elif not options.explain:
        print(f"{model.name}: no errors", file=sys.stderr)
    return 0


def _petri(model: Model, options: Namespace) -> None:
    target = options.output or str(model.inputs[0].with_suffix(".svg"))
    require_outputs([target], inputs_of(options, model))
    net = model.petri_net()
    if target == "-":
        send(target, net.dot())
    else:
        net.save(target)
        counts = f"places: {len(net.places)}, transitions: {len(net.transitions)}"
        print(f"{model.name}: wrote {target} ({counts})", file=sys.stderr)


def _compile(model: Model, options: Namespace) -> None:
    target = options.output or str(model.inputs[0].with_suffix(".py"))
    require_outputs([target], inputs_of(options, model))
    if options.output is None and Path(target).is_file():
        with open(target, "rb") as existing:
            if _GENERATED_MARK not in existing.readline(1000):
                raise UsageError(
                    f"{target} exists and lplusc did not write it: name a file with -o"
                )
    extras = method_of(options).extras | extras_for_fields([FIRED] * options.count_firings)
    send(target, model.source_with(extras))
    if target != "-":
        print(f"{model.name}: wrote {target}", file=sys.stderr)
