"""The texts that lpfg and an environment program exchange."""

import re
from collections.abc import Iterator

import numpy as np

from lplusc.companions.environment import DIRECTIVE, EnvironmentSettings
from lplusc.engine.host.environment.questions import Answers, Questions, turtle_vector
from lplusc.engine.host.machine import Machine

FAREWELL = "Control: 9 0\nControl: 5 0\n"
_LAST_CHUNK = 4
_CONTROL = re.compile(r"Control:\s*([0-9]{1,9})")
_REPLY = re.compile(r"([0-9]{1,18})\s+E(?:\((.*)\))?")


class Nonsense(Exception):
    """Its text says what the program answered."""


def request(settings: EnvironmentSettings, machine: Machine, questions: Questions) -> str:
    """A module's ID, which the program only echoes, is its number from 1."""
    heads = [
        f"{number} E({_listed(values[:count])})"
        for number, (values, count) in enumerate(
            zip(questions["values"].tolist(), questions["count"].tolist(), strict=True), 1
        )
    ]
    if settings.sends_following:
        heads = [
            head + rest for head, rest in zip(heads, _following(machine, questions), strict=True)
        ]
    columns = [heads]
    for name, form in settings.formats.items():
        used = len(DIRECTIVE.findall(form.replace("%%", "")))
        columns.append(
            [form % tuple(row[:used]) for row in turtle_vector(questions, name).tolist()]
        )
    lines = (line for row in zip(*columns, strict=True) for line in row)
    return "".join(f"{line}\n" for line in lines) + "Control: 5 0\n"


def _listed(values: list[float]) -> str:
    return ",".join(f"{value:f}" for value in values)


def _following(machine: Machine, questions: Questions) -> Iterator[str]:
    """Its parameters' bytes as floats, whatever their types, and zeros where lpfg adds garbage."""
    model, string = machine.model, machine.string_in_place()
    names = {kind: name for name, kind in model.kinds.items()}
    for at in questions["following"].tolist():
        if not 0 <= at < len(string):
            yield ""
            continue
        name, values = names[string["kind"][at]], [0.0]
        if (member := model.member_name(name)) in (string.dtype.names or ()):
            data = string[member][at].tobytes()
            values = [*np.frombuffer(data + bytes(-len(data) % 4), np.float32).tolist(), 0.0, 0.0]
        yield f"{name}({_listed(values)})"


def no_answers(questions: Questions) -> Answers:
    return Answers(np.zeros_like(questions["values"]), np.zeros(len(questions), np.int64))


def take_replies(text: str, answers: Answers) -> bool:
    """Add one file's replies to `answers`, and say whether it was the last."""
    for line in filter(None, map(str.strip, text.splitlines())):
        if control := _CONTROL.match(line):
            return bool(int(control[1]) & _LAST_CHUNK)
        reply = _REPLY.fullmatch(line)
        try:
            if not reply or not 0 < int(reply[1]) <= len(answers.counts):
                raise ValueError
            values = (
                [float(word.strip() or 0) for word in reply[2].split(",")]
                if reply[2] is not None
                else []
            )
        except ValueError:
            raise Nonsense(repr(line[:80])) from None
        row, values = int(reply[1]) - 1, values[: answers.values.shape[1]]
        with np.errstate(over="ignore"):
            answers.values[row, : len(values)], answers.counts[row] = values, len(values)
    raise Nonsense("a file without its last line, Control:")
