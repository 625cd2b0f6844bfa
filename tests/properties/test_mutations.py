"""However a valid program is damaged, lplusc either refuses it or generates valid Python."""

import os
import random
import re
from pathlib import Path

import pytest

import lplusc

ROUNDS = int(os.environ.get("LPLUSC_PROPERTY_CASES", 4))
PROGRAMS = sorted(
    p
    for p in (Path(__file__).parents[1] / "conformance").glob("*/*.l")
    if p.parent.name != "refused"
)
TOKEN = re.compile(r'"(?:\\.|[^"\\\n])*"|[\w.]+|\S|\n')
STRANGERS = "void auto const static & * [] {} () 0 -1 1e99 NULL this struct FILE V2f 'a' \"s\" SB sizeof ?".split()


def mutant(text, chooser):
    spans = [match.span() for match in TOKEN.finditer(text)]
    words = [text[a:b] for a, b in spans]
    start, end = chooser.choice(spans)
    old = text[start:end]
    # Swapping like for like gets past the parser, and so tests the checker.
    alike = [word for word in words if word[0].isalnum() == old[0].isalnum()]
    stranger = chooser.choice(STRANGERS)
    new = chooser.choice(["", stranger, f"{stranger} {old}", *chooser.choices(alike, k=4)])
    return f"{text[:start]} {new} {text[end:]}"


def mutants(seed):
    chooser = random.Random(seed)
    for path in PROGRAMS:
        text = path.read_text().partition("\n")[2]
        for _ in range(chooser.randint(1, 2)):
            text = mutant(text, chooser)
        yield text


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_a_mutant_is_refused_or_compiled(seed):
    verdicts = set()
    for text in mutants(seed):
        try:
            model = lplusc.loads(text)
        except lplusc.CompileError as refusal:
            assert re.search(r"^model\.l:\d+:\d+: error: ", str(refusal), re.MULTILINE), text
            verdicts.add("refused")
        else:
            assert model.explain()
            compile(model._analysis.module, "generated", "exec")
            verdicts.add("compiled")
    assert verdicts == {"refused", "compiled"}
