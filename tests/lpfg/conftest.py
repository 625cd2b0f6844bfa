"""The real lpfg, as a black box."""

import io
import os
import re
import subprocess

import pytest

import lplusc

NOTICES = re.compile(
    r"^\*{9}\ncorrected rotation(.*\n)*?\*{9}\n|^(SetHead|samples value|Some branches|Maximum decomposition|It looks like you are using).*\n|^\n",
    re.M,
)


class Comparison:
    """Runs one set of files, the first of them the model, in both."""

    def __init__(self, command, folder):
        self.command, self.folder = command, folder

    def write(self, files):
        for name, text in files.items():
            (self.folder / name).write_text(text)

    def by_lpfg(self, names, *options):
        result = subprocess.run(
            [self.command, "-b", *options, *names], cwd=self.folder, capture_output=True, text=True
        )
        assert "error" not in result.stderr, result.stderr
        return NOTICES.sub("", result.stdout).splitlines()

    def by_lplusc(self, names, engine="auto", clean_ea20=False, **options):
        model, *companions = (self.folder / name for name in names)
        loaded = lplusc.load(model, companions=companions, engine=engine, clean_ea20=clean_ea20)
        self.simulation = loaded.start(output=(printed := io.StringIO()), **options)
        self.simulation.complete()
        return list(filter(None, printed.getvalue().splitlines()))


@pytest.fixture
def both(shared, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Comparison(shared / "lpfg" / "lpfg", tmp_path)


@pytest.fixture
def stock_programs(shared, monkeypatch):
    """Puts honda81, ecosystem and QuasiMC on the PATH."""
    where = subprocess.check_output([shared / "lpfg" / "lpfg", "--where"], text=True).strip()
    monkeypatch.setenv("PATH", f"{where}{os.pathsep}{os.environ['PATH']}")
