"""The programs in `programs/` are plain C++, so g++ can say what they print."""

import shutil
import subprocess
from pathlib import Path

import pytest

import lplusc

PROGRAMS = sorted((Path(__file__).parent / "programs").glob("*.l"))
HEADERS = "".join(
    f"#include <{name}>\n"
    for name in """algorithm array cassert cfloat cmath cstdarg cstdio cstdlib cstring ctime deque fstream functional
    iomanip iostream iterator limits list map memory numeric queue random set sstream stack
    stdexcept string tuple vector""".split()
)


@pytest.mark.skipif(shutil.which("g++") is None, reason="needs g++ as the oracle")
@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.stem)
def test_prints_what_gpp_prints(path, tmp_path, capfd, monkeypatch):
    monkeypatch.chdir(tmp_path)
    program = HEADERS + path.read_text(encoding="utf-8")
    (tmp_path / "oracle.cpp").write_text(f"{program}int main() {{ report(); }}\n", encoding="utf-8")
    subprocess.run(
        ["g++", "-std=c++11", "-w", "oracle.cpp", "-o", "oracle"], check=True, cwd=tmp_path
    )
    expected = subprocess.run(
        [tmp_path / "oracle"], check=True, cwd=tmp_path, capture_output=True, text=True
    )

    lplusc.loads(
        f"{program}module A;\naxiom: A;\nderivation length: 0;\nEnd: {{ report(); }}\n"
    ).run()
    assert capfd.readouterr().out == expected.stdout
