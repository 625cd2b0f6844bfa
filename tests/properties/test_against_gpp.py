"""Random C++ must print the same under lplusc as under g++."""

import os
import shutil
import subprocess

import pytest

import lplusc
from tests.properties.random_cpp import random_program

PROGRAMS = int(os.environ.get("LPLUSC_PROPERTY_CASES", 6))


@pytest.mark.skipif(shutil.which("g++") is None, reason="needs g++ as the oracle")
@pytest.mark.parametrize("seed", range(PROGRAMS))
def test_prints_what_gpp_prints(seed, tmp_path, capfd):
    program = random_program(seed)
    source, binary = tmp_path / "oracle.cpp", tmp_path / "oracle"
    source.write_text(f"#include <cmath>\n#include <cstdio>\n{program}int main() {{ report(); }}\n")
    flags = ["-std=c++11", "-w", "-fwrapv", "-fsigned-char", "-ffp-contract=off"]
    subprocess.run(["g++", *flags, source, "-o", binary], check=True)
    expected = subprocess.run([binary], check=True, capture_output=True, text=True).stdout

    lplusc.loads(
        f"{program}module A;\naxiom: A;\nderivation length: 0;\nEnd: {{ report(); }}\n"
    ).run()
    # C++ leaves the sign of a NaN open.
    assert capfd.readouterr().out.replace("-nan", "nan") == expected.replace("-nan", "nan")
