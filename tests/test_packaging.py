"""The wheel holds all that a compilation needs."""

import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_the_wheel_runs_a_model_with_no_checkout_and_no_cpp_compiler(tmp_path, cli):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
    )
    [wheel] = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
        assert "lplusc/templates/module.py.j2" in archive.namelist()
    (tmp_path / "m.l").write_text(
        "module A(V2f); derivation length: 2; axiom: A(V2f(1, 2)); A(v): { produce A(v * 2); }"
    )
    result = cli(
        "run", "m.l", "--string", "-", env={"PYTHONPATH": str(tmp_path / "site"), "PATH": ""}
    )
    assert result.stdout == "A({4,8})\n", result.stderr
