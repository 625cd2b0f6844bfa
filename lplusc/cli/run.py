"""The command `run`."""

import sys
from argparse import Namespace
from time import perf_counter

from lplusc.cli import summary
from lplusc.cli.commands import load_model, require_outputs, send
from lplusc.cli.progress import Progress
from lplusc.simulate import CompiledModel
from lplusc.simulate.simulation import Outcome, Simulation, check_limits


def run(options: Namespace, compiled: CompiledModel | None) -> int:
    started, settings = perf_counter(), dict(options.set)
    require_outputs([options.string, options.summary], getattr(options, "model", None))
    if compiled is None:
        model, settings = load_model(options)._specialised(settings)
        compiled = model._compile()
    check_limits(compiled, options.steps, options.time)
    compiled.check_settings(settings)
    translated = perf_counter()
    compiled.prepare()
    ready = perf_counter()

    def report(outcome: Outcome) -> None:
        seconds = {
            "translate": translated - started,
            "jit": ready - translated,
            "run": perf_counter() - ready,
        }
        if options.string:
            send(options.string, f"{outcome.string}\n")
        if options.summary:
            send(options.summary, summary.as_json(outcome, seconds))
        unlimited = options.steps is None and options.time is None
        print(summary.as_text(compiled, outcome, seconds, unlimited), file=sys.stderr)

    with Progress() as progress:

        def show(simulation: Simulation) -> None:
            progress.update(lambda: _describe(simulation, options))

        simulation = Simulation(compiled, settings=settings, seed=options.seed, on_poll=show)
        try:
            outcome = simulation.complete(steps=options.steps, time=options.time)
        except KeyboardInterrupt:
            progress.clear()
            if simulation.is_whole:
                report(simulation.outcome())
            raise
        except Exception:
            progress.clear()
            for warning in simulation.warnings():
                print(warning, end="\n\n", file=sys.stderr)
            raise
    report(outcome)
    return 0


def _describe(simulation: Simulation, options: Namespace) -> tuple[float, str]:
    steps = options.steps or (None if options.time else simulation.derivation_length)
    fractions = (
        simulation.steps / steps if steps else 0.0,
        simulation.time / (options.time or float("inf")),
    )
    clock = f"time {simulation.time:.6g}, " if simulation.model.gillespie else ""
    return (
        min(max(fractions), 1.0),
        f"step {simulation.steps:,}, {clock}{simulation.module_count:,} modules",
    )
