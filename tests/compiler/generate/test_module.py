"""The generated module as a product: it stands alone, repeats exactly, and holds no model's text as code."""

import ast
import importlib.util
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import lplusc

ROOT = Path(__file__).parents[3]
ROW = ROOT / "corpus/diffusion_decay.l"


def test_import_script_and_command_agree(cli, tmp_path):
    assert cli("compile", ROW, "-o", "row.py").returncode == 0
    options = ["--steps", "2000", "--set", "SUPPLY=7", "--string", "-"]
    expected = cli("run", ROW, *options).stdout
    assert expected.startswith("Cell(7) Wall(0) Cell(")

    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    script = subprocess.run(
        [sys.executable, tmp_path / "row.py", *options],
        capture_output=True,
        text=True,
        env=environment,
    )
    assert script.stdout == expected

    spec = importlib.util.spec_from_file_location("row", tmp_path / "row.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    assert f"{module.model.run(steps=2000, set={'SUPPLY': 7}).string}\n" == expected


def test_the_same_input_gives_the_same_bytes(cli, tmp_path):
    text = (ROOT / "tests/conformance/gillespie/globals_change_between_steps.l").read_text()
    modules = set()
    for hash_seed, folder in enumerate(("here", "else where")):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "m.l").write_text(text)
        modules.add(
            cli(
                "compile",
                tmp_path / folder / "m.l",
                "-o",
                "-",
                env={"PYTHONHASHSEED": str(hash_seed)},
            ).stdout
        )
    [module] = modules
    assert "def pace(" in module


@pytest.mark.parametrize(
    "name", ['"""\nimport evil\n""".l', "a\rimport evil #.l", "{{ evil }}\\.l", "coding: utf-7.l"]
)
def test_no_text_becomes_code(name, tmp_path):
    attack = r"\"\"\"\nimport evil\n\'\'\' {{ evil }} {% evil %} \\"
    header = tmp_path / "x'); import evil #.h"
    header.write_text('int twice(int n) { return 2 * n; } // """ import evil\n')
    text = f"""#include "{header.name}"
    module A(const char *); derivation length: 1; axiom: A("{attack}");
    A(/* \"\"\"
import evil */ s): {{ printf("{attack.replace("%", "%%")} %d", twice(1)); }}"""
    tree = ast.parse(lplusc.loads(text, name=name, include_dirs=[tmp_path]).source.encode())
    identifiers = [
        getattr(node, "id", None) or getattr(node, "name", None) for node in ast.walk(tree)
    ]
    assert "twice" in identifiers
    assert "evil" not in identifiers


@pytest.mark.parametrize(
    "case",
    [
        "gillespie/alternating_sweeps",
        "gillespie/decomposition_after_step",
        "gillespie/branches",
        "rewriting/position_queries",
    ],
)
def test_a_model_may_use_the_generated_codes_own_names(case, capfd):
    path = ROOT / f"tests/conformance/{case}.l"
    text = path.read_text()
    used = {
        node.id
        for node in ast.walk(ast.parse(lplusc.loads(text).source))
        if isinstance(node, ast.Name)
    }
    taken = {*re.findall(r"\w+", text), "bool", "float", "int", "new", "inline", "fabs", "abs"}
    names = sorted((used | {"len", "slice", "__debug__"}) - taken)
    functions = "".join(f"int {name}(int {name}) {{ return {name}; }}\n" for name in names)
    calls = (
        " + ".join(f"{name}(1)" for name in names[:100])
        + ", "
        + " + ".join(["0", *(f"{name}(1)" for name in names[100:])])
    )
    outcome = lplusc.loads(f"{text}\n{functions}int called[] = {{{calls}}};").run()
    assert sum(outcome.globals["called"]) == len(names)
    assert capfd.readouterr().out == path.with_suffix(".out").read_text()


def test_a_long_axiom_is_built_whole():
    modules = " ".join(f"A({n})" for n in range(70))
    assert (
        str(lplusc.loads(f"module A(int); derivation length: 0; axiom: {modules};").run().string)
        == modules
    )


def test_nesting_that_python_cannot_hold_is_refused():
    chain = " else ".join(f"if (n++ == {n}) produce;" for n in range(150))
    with pytest.raises(lplusc.CompileError, match="model.l:2:1: error: this nests too deeply"):
        lplusc.loads(
            f"module A(int); derivation length: 0; axiom: A(0);\nA(n): {{ {chain} }}"
        ).run()
