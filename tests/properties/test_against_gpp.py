"""Random C++ must print the same under lplusc as under g++."""

import os
import shutil
import subprocess

import pytest

import lplusc
from tests.properties.random_cpp import random_program
from tests.properties.random_objects import HEADERS, random_objects

PROGRAMS = int(os.environ.get("LPLUSC_PROPERTY_CASES", 6))
pytestmark = pytest.mark.skipif(shutil.which("g++") is None, reason="needs g++ as the oracle")


@pytest.mark.parametrize("seed", range(PROGRAMS))
def test_prints_what_gpp_prints(seed, tmp_path, capfd):
    compare(random_program(seed), ["cmath", "cstdio"], tmp_path, capfd)


@pytest.mark.parametrize("seed", range(max(PROGRAMS // 2, 1)))
def test_objects_begin_and_end_as_with_gpp(seed, tmp_path, capfd):
    compare(random_objects(seed), HEADERS, tmp_path, capfd)


def compare(program, headers, tmp_path, capfd):
    includes = "".join(f"#include <{header}>\n" for header in headers)
    source, binary = tmp_path / "oracle.cpp", tmp_path / "oracle"
    source.write_text(f"{includes}{program}int main() {{ report(); }}\n")
    flags = ["-std=c++11", "-w", "-fwrapv", "-fsigned-char", "-ffp-contract=off"]
    subprocess.run(["g++", *flags, source, "-o", binary], check=True)
    expected = subprocess.run([binary], check=True, capture_output=True, text=True).stdout

    lplusc.loads(
        f"{program}module A;\naxiom: A;\nderivation length: 0;\nEnd: {{ report(); }}\n"
    ).run()
    # C++ leaves the sign of a NaN open.
    assert capfd.readouterr().out.replace("-nan", "nan") == expected.replace("-nan", "nan")
