"""The ways to run a model: whole, in pieces, or many times.

The imports wait until a model runs, since checking one needs neither NumPy nor LLVM.
"""

from __future__ import annotations

import abc
import contextlib
import dataclasses
import secrets
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from time import perf_counter
from typing import IO, TYPE_CHECKING, Any

from lplusc.api.unfinished import IncompleteWarning, Interrupted
from lplusc.common.errors import RunError, UsageError
from lplusc.common.extras import NO_EXTRAS, Extras, extras_for_fields
from lplusc.common.signals import number_of
from lplusc.engine.host.method import Method
from lplusc.engine.host.surroundings import Surroundings

if TYPE_CHECKING:
    from lplusc.common.files import PathLike
    from lplusc.engine.host.description import ModelDescription
    from lplusc.engine.host.parameters import Setting
    from lplusc.engine.host.simulation import Outcome, Simulation
    from lplusc.studies.checkpoints.checkpoint import Checkpoint
    from lplusc.studies.ensemble.result import Ensemble
    from lplusc.studies.results.recorder import Recording

Progress = Callable[[float, str], None]
"""Takes the fraction that is done, and a few words on it."""


class Runnable(abc.ABC):
    """What `Model` and `Precompiled` share."""

    def __init__(self) -> None:
        self.seconds = {"translate": 0.0, "jit": 0.0}
        """Spent so far on making Python, and on making or fetching machine code."""

    @abc.abstractmethod
    def _variant(
        self, settings: Mapping[str, Setting], extras: Extras
    ) -> tuple[ModelDescription, dict[str, Setting]]:
        """The code for these settings, and those of them that are left for the run."""

    @abc.abstractmethod
    def _origin(self) -> dict[str, Any]:
        """What a result records of the model."""

    @property
    def inputs(self) -> tuple[Path, ...]:
        """The files that it was read from, the model's own first."""
        return ()

    @property
    def fields(self) -> dict[str, str]:
        """The name of all that can be recorded, with its module, which is empty for a global."""
        from lplusc.studies.results.fields import fields_of

        return {field.name: field.module for field in fields_of(self.compiled_model())}

    def compiled_model(
        self, *, set: Mapping[str, Setting] | None = None, record: Iterable[str] = ()
    ) -> ModelDescription:
        """What would run with these settings. Looking at it needs no machine code."""
        return self._translated(set or {}, extras_for_fields(record))[0]

    def derivation_length(self, *, set: Mapping[str, Setting] | None = None) -> int:
        """The steps of a run that has no other limit."""
        from lplusc.engine.host.simulation import Simulation
        from lplusc.studies.ensemble.capture import Capture

        model, settings = self._translated(set or {})
        self._prepare(model)
        unasked = Surroundings.unasked(bool(model.asking))
        simulation = Simulation(model, settings=settings, output=Capture(), surroundings=unasked)
        return simulation.derivation_length

    def start(
        self,
        *,
        set: Mapping[str, Setting] | None = None,
        seed: int | None = None,
        run: int = 0,
        every: float | None = None,
        every_steps: int | None = None,
        at: Iterable[float] | None = None,
        record: Iterable[str] | None = None,
        output: IO[Any] | None = None,
        environment: Callable[..., Any] | None = None,
        allow_exec: bool = False,
        method: str = "exact",
        epsilon: float | None = None,
        tick: float | None = None,
    ) -> Simulation:
        """A run that has built its axiom, and can be advanced in pieces."""
        recording = _recording(every, every_steps, at, record)
        return self._start(
            set or {},
            recording,
            None,
            None,
            seed=seed,
            run=run,
            output=output,
            surroundings=Surroundings(environment, allow_exec),
            method=Method(method, epsilon, tick),
        )

    def run(
        self,
        *,
        steps: int | None = None,
        time: float | None = None,
        set: Mapping[str, Setting] | None = None,
        seed: int | None = None,
        run: int = 0,
        every: float | None = None,
        every_steps: int | None = None,
        at: Iterable[float] | None = None,
        record: Iterable[str] | None = None,
        output: IO[Any] | None = None,
        progress: Progress | None = None,
        driver: Callable[[Simulation], Outcome] | None = None,
        environment: Callable[..., Any] | None = None,
        allow_exec: bool = False,
        method: str = "exact",
        epsilon: float | None = None,
        tick: float | None = None,
        checkpoint: PathLike | Checkpoint | None = None,
        checkpoint_every: float | None = None,
    ) -> Outcome:
        """A whole run: to the derivation length, unless `steps` or `time` says otherwise.

        With an ensemble's `seed`, `run` repeats that run of it. A `driver` takes the started
        simulation to its end in place of `complete`, so that it can look at it on the way.
        """
        recording = _recording(every, every_steps, at, record)
        time = recording.time_limit(steps, time)
        surroundings = Surroundings(environment, allow_exec)
        with _holding(checkpoint, checkpoint_every, surroundings, output) as held:
            simulation = self._start(
                set or {},
                recording,
                steps,
                time,
                held,
                seed=seed,
                run=run,
                output=output,
                surroundings=surroundings,
                method=Method(method, epsilon, tick),
                on_poll=(
                    (lambda so_far: progress(*_describe(so_far, steps, time))) if progress else None
                ),
            )
            try:
                return driver(simulation) if driver else simulation.complete(steps=steps, time=time)
            except KeyboardInterrupt as interruption:
                if simulation.is_whole:
                    raise Interrupted(simulation.outcome(), number_of(interruption)) from None
                raise
            except RunError as error:
                for warning in simulation.warnings():
                    error.add_note(warning)
                raise

    def ensemble(
        self,
        runs: int | None = None,
        *,
        sweep: Mapping[str, Iterable[Setting]] | None = None,
        steps: int | None = None,
        time: float | None = None,
        set: Mapping[str, Setting] | None = None,
        seed: int | None = None,
        every: float | None = None,
        every_steps: int | None = None,
        at: Iterable[float] | None = None,
        record: Iterable[str] | None = None,
        keep_samples: bool = True,
        keep_endings: bool = False,
        jobs: int | None = None,
        scheduler: Any = None,
        progress: Progress | None = None,
        environment: Callable[..., Any] | None = None,
        allow_exec: bool = False,
        method: str = "exact",
        epsilon: float | None = None,
        tick: float | None = None,
        checkpoint: PathLike | Checkpoint | None = None,
        checkpoint_every: float | None = None,
    ) -> Ensemble:
        """`runs` runs at each point of the grid that `sweep` spans.

        `scheduler` is the address of a Dask scheduler, or a client. Without `keep_samples` only
        the statistics are kept, whose memory does not grow with the number of runs.
        """
        from lplusc.engine.host.arguments import most_modules
        from lplusc.engine.host.batch import batch_code
        from lplusc.studies.ensemble import study
        from lplusc.studies.ensemble.conduct import carry_out
        from lplusc.studies.ensemble.jobs import BATCH_SECONDS, Job
        from lplusc.studies.ensemble.result import Ensemble, points_of

        study.check_size(runs, bool(sweep), jobs, scheduler)
        settings, recording = set or {}, _recording(every, every_steps, at, record)
        time = recording.time_limit(steps, time)
        surroundings, how = Surroundings(environment, allow_exec), Method(method, epsilon, tick)
        model = self._checked(settings, recording, steps, time, seed, 0, surroundings, how)[0]
        jobs = study.jobs_for_environment(model, surroundings, jobs, scheduler)
        values = study.sweep_values(sweep or {}, settings, model)
        models, work = {}, []
        for point in points_of(values):
            variant, rest = self._translated({**settings, **point}, how.extras | recording.extras)
            models[variant.text] = variant
            most = most_modules(variant)
            work.append(
                Job(
                    variant.text,
                    variant.sources,
                    rest,
                    seed,
                    steps,
                    time,
                    recording,
                    most,
                    surroundings,
                    variant.folder.absolute(),
                    method=how,
                )
            )
        facts = self._facts(model, settings, recording, surroundings) | how.facts
        facts |= {"seed": seed, "runs": runs or 1, "sweep": values}
        facts |= {"step_limit": steps, "time_limit": time}
        kept = {"keep_samples": bool(keep_samples), "keep_endings": bool(keep_endings)}
        planned = (runs or 1) * len(work)
        with _holding(checkpoint, checkpoint_every, surroundings) as held:
            if seed is None and runs is not None:
                facts["seed"] = held.automatic_seed(_any_seed()) if held else _any_seed()
            patience = max(held.every / 2, BATCH_SECONDS) if held else None
            work = [
                dataclasses.replace(j, seed=facts["seed"], suspend_after=patience) for j in work
            ]
            with self._timing("jit"):
                study.require_memory(work, models, planned, *kept.values())
                if scheduler is None:
                    for variant in models.values():
                        variant.prepare()
                    batch_code()
            if held:
                held.claim(facts | kept, models)
            ensemble = Ensemble(
                model, recording, facts, **kept, streams=held.streams if held else None
            )
            pool = study.open_pool(jobs, scheduler, planned, models)
            obstacle = carry_out(pool, work, ensemble, progress, held)
        if isinstance(obstacle, KeyboardInterrupt):
            raise Interrupted(ensemble, number_of(obstacle))
        if obstacle and not ensemble.finished:
            raise obstacle
        ensemble.obstacle = obstacle or ensemble.obstacle
        if ensemble.partial:
            reason = ensemble.error or ensemble.failures[0]
            missing = f"{ensemble.planned - ensemble.finished:,} of {ensemble.planned:,}"
            warnings.warn(f"{missing} runs are missing: {reason}", IncompleteWarning, stacklevel=2)
        return ensemble

    def _start(
        self,
        settings: Mapping[str, Setting],
        recording: Recording,
        steps: int | None,
        time: float | None,
        checkpoint: Checkpoint | None = None,
        **options: Any,
    ) -> Simulation:
        from lplusc.engine.host.simulation import Simulation
        from lplusc.studies.results import size
        from lplusc.studies.results.single import RunRecord

        model, rest = self._checked(
            settings,
            recording,
            steps,
            time,
            options["seed"],
            options["run"],
            options["surroundings"],
            options["method"],
        )
        self._prepare(model)
        size.require_memory_for_run(size.size_of_a_run(model, rest, recording, steps, time, 1))
        facts = self._facts(model, settings, recording, options["surroundings"])
        facts |= options["method"].facts
        kept = RunRecord(model, recording, facts)
        options |= {"settings": rest, "sampling": kept.recorder.sampling, "freeze": kept.freeze}
        if checkpoint is None:
            return Simulation(model, **options)
        from lplusc.studies.checkpoints.single import CheckpointedRun

        stream = {"seed": options["seed"], "run_number": options["run"]}
        checkpoint.claim(facts | stream | {"step_limit": steps, "time_limit": time}, [model.text])
        return CheckpointedRun(checkpoint, kept.recorder, model, **options)

    def _checked(
        self,
        settings: Mapping[str, Setting],
        recording: Recording,
        steps: int | None,
        time: float | None,
        seed: int | None,
        run: int,
        surroundings: Surroundings,
        method: Method,
    ) -> tuple[ModelDescription, dict[str, Setting]]:
        """Refuse wrong arguments before the wait for machine code."""
        from lplusc.engine.host.arguments import check_limits, check_stream
        from lplusc.engine.host.setup import environment_of

        model, rest = self._translated(settings, method.extras | recording.extras)
        check_limits(model, steps, time)
        method.check(model)
        check_stream(seed, run)
        recording.check(model, steps, time)
        environment_of(model, surroundings)
        return model, rest

    def _translated(
        self, settings: Mapping[str, Setting], extras: Extras = NO_EXTRAS
    ) -> tuple[ModelDescription, dict[str, Setting]]:
        from lplusc.engine.host.parameters import resolve

        with self._timing("translate"):
            model, rest = self._variant(settings, extras)
        resolve(model, rest)
        return model, rest

    def _prepare(self, model: ModelDescription) -> None:
        with self._timing("jit"):
            model.prepare()

    def _facts(
        self,
        model: ModelDescription,
        settings: Mapping[str, Setting],
        recording: Recording,
        surroundings: Surroundings,
    ) -> dict[str, Any]:
        from lplusc.engine.host.parameters import as_number

        facts: dict[str, Any] = self._origin() | dataclasses.asdict(recording)
        facts["gillespie"] = model.gillespie
        if function := surroundings.environment:
            facts["environment_function"] = getattr(function, "__name__", type(function).__name__)
        given = {
            name: as_number(name, value, model.enumerators) for name, value in settings.items()
        }
        return facts | {"parameters": facts.get("parameters", {}) | given}

    @contextlib.contextmanager
    def _timing(self, phase: str) -> Iterator[None]:
        started = perf_counter()
        yield
        self.seconds[phase] += perf_counter() - started


@contextlib.contextmanager
def _holding(
    given: PathLike | Checkpoint | None,
    every: float | None,
    surroundings: Surroundings,
    output: IO[Any] | None = None,
) -> Iterator[Checkpoint | None]:
    """The command line gives a `Checkpoint` of its own, to hear what becomes of it."""
    if given is None:
        if every is not None:
            raise UsageError("checkpoint_every needs a checkpoint")
        yield None
        return
    from lplusc.studies.checkpoints.checkpoint import Checkpoint

    checkpoint = given if isinstance(given, Checkpoint) else Checkpoint(given, every)
    with checkpoint.held(surroundings, output):
        yield checkpoint


def _any_seed() -> int:
    return secrets.randbits(48)


def _recording(
    every: float | None,
    every_steps: int | None,
    at: Iterable[float] | None,
    record: Iterable[str] | None,
) -> Recording:
    from lplusc.studies.results.recorder import Recording, sample_times

    names = [record] if isinstance(record, str) else record
    times = None if at is None else sample_times(at)
    return Recording(every, every_steps, None if names is None else tuple(map(str, names)), times)


def _describe(simulation: Simulation, steps: int | None, time: float | None) -> tuple[float, str]:
    steps = steps or (None if time else simulation.derivation_length)
    fraction = max(
        simulation.steps / steps if steps else 0.0, simulation.time / time if time else 0
    )
    clock = f"time {simulation.time:.6g}, " if simulation.model.gillespie else ""
    text = f"step {simulation.steps:,}, {clock}{simulation.module_count:,} modules"
    return min(fraction, 1.0), text
