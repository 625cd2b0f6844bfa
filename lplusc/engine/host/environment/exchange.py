"""Choosing a run's environment, and putting its answers into the string."""

import functools
import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from lplusc.common.errors import UsageError
from lplusc.companions.environment import TURTLE_VECTORS
from lplusc.engine.host.description import ModelDescription
from lplusc.engine.host.environment import competition, program
from lplusc.engine.host.environment.questions import Answerer, Answers, Questions, turtle_vector
from lplusc.engine.host.machine import Machine, contents
from lplusc.engine.host.surroundings import Surroundings
from lplusc.engine.native.layout import dtype_of
from lplusc.engine.runtime import requests
from lplusc.engine.runtime.turtle.queries import Question

_EA20 = 20


def answerer_for(model: ModelDescription, surroundings: Surroundings) -> Answerer | None:
    """Refuses what cannot be had, but starts nothing yet."""
    function, settings = surroundings.environment, model.companions.environment
    if function is not None:
        if not callable(function):
            raise UsageError(
                f"an environment is a function of values and positions, not {function!r}"
            )
        if not model.asking:
            raise UsageError("the model has no E1, E2 or EA20 module for the environment to answer")
        return functools.partial(_ask_function, function)
    if settings is None or not model.asking:
        return None
    is_at_hand = surroundings.allow_exec and program.located(settings, model.folder)
    if settings.built_in and not is_at_hand:
        return functools.partial(competition.answer, settings)
    return program.Program(settings, model.folder, surroundings.allow_exec)


def _ask_function(function: Callable[..., Any], _: Machine, questions: Questions) -> Answers:
    count, widest = len(questions), int(questions["count"].max())
    try:
        named = inspect.signature(function).parameters
    except ValueError:
        named = {}  # type: ignore[assignment]
    further = {f"{n}s": turtle_vector(questions, n) for n in TURTLE_VECTORS[1:] if f"{n}s" in named}
    values = questions["values"][:, :widest].copy()
    given = function(values, turtle_vector(questions, "position"), **further)
    try:
        answers = np.asarray(given, np.float32)
    except (TypeError, ValueError):
        answers = np.zeros((), np.float32)
    answers = answers[:, None] if answers.ndim == 1 else answers
    if answers.ndim != 2 or len(answers) != count or not 0 < answers.shape[1] <= widest:
        raise UsageError(
            f"the environment must give numbers of the shape ({count},) or ({count}, {widest}), "
            f"and it gave {np.shape(given) if answers.ndim else repr(given)[:80]}"
        )
    values[:, : answers.shape[1]] = answers
    return Answers(values, questions["count"])


def consult(answerer: Answerer, machine: Machine, _: int) -> int:
    """Gives whether the string has changed."""
    model, string, changed = machine.model, machine.string_in_place(), False
    questions = contents(machine.state["turtle"]["questions"], dtype_of(Question))
    answers = answerer(machine, questions)
    answered = (questions["slot"] >= 0) & (answers.counts > 0)
    kinds = string["kind"][questions["slot"]]
    for name, line in model.asking.items():
        rows = np.flatnonzero(answered & (kinds == model.kinds[name]))
        if not len(rows):
            continue
        size, counts = int(questions["count"][rows[0]]), answers.counts[rows]
        if size != _EA20:
            machine.warn(requests.ANSWER_DOES_NOT_FIT, line, int((counts != size).sum()))
            rows, counts = rows[counts == size], counts[counts == size]
        old = questions["values"][rows, :size]
        new = np.zeros_like(old) if model.companions.files.cleans_ea20 else old.copy()
        given = answers.values[rows, :size]
        width = given.shape[1]
        np.copyto(new[:, :width], given, where=np.arange(width) < counts[:, None])
        changed |= new.tobytes() != old.tobytes()
        parameters = string[model.member_name(name)]
        parameters[questions["slot"][rows]] = new.reshape(-1).view(parameters.dtype)
    return changed
