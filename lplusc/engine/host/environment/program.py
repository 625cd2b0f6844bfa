"""An external environment program, started and spoken to as lpfg does."""

import contextlib
import os
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

from lplusc.common import guard
from lplusc.common.decode import read_bytes
from lplusc.common.errors import CompileError, RunError, UsageError
from lplusc.common.source.diagnostics import Diagnostic
from lplusc.companions.environment import EnvironmentSettings
from lplusc.engine.host.environment import protocol
from lplusc.engine.host.environment.questions import Answers, Questions
from lplusc.engine.host.environment.semaphores import Semaphores
from lplusc.engine.host.machine import Machine

_TO_PROGRAM, _FROM_PROGRAM = 0, 1
_IDLE_SECONDS, _BUSY_SECONDS = 20.0, 600.0
"""How long an answer may take while the program uses no processor, and while it does."""
_SECONDS_TO_EXIT = 1.0
_MOST_REPLY_BYTES = 1 << 28
_PATIENCE = "LPLUSC_ENVIRONMENT_SECONDS"
_STDERR = 2
_WITHOUT_DISPLAY = {"QT_QPA_PLATFORM": "offscreen"}
"""Or QuasiMC, which is built on Qt, would abort."""


def located(settings: EnvironmentSettings, folder: Path) -> str | None:
    """As a shell in `folder` would find it."""
    name = settings.command[0]
    found = shutil.which(os.path.join(folder, name) if "/" in name else name)
    return found and os.path.abspath(found)


def _fault(settings: EnvironmentSettings, message: str, advice: str | None = None) -> RunError:
    return RunError(Diagnostic("error", settings.executable.span, message, advice=advice).render())


class Program:
    """It is started at a run's first question, and ended with the run."""

    def __init__(self, settings: EnvironmentSettings, folder: Path, allowed: bool) -> None:
        if not allowed:
            message = f"the model wants to start a program: {' '.join(settings.command)}"
            advice = "if you trust it, add --allow-exec, or in Python allow_exec=True"
            raise _fault(settings, message, advice)
        if (path := located(settings, folder)) is None:
            advice = "put its folder on PATH, or give its path here"
            raise _fault(settings, f"cannot find the program {settings.command[0]}", advice)
        guard.protect(path, "the model's environment")
        self._settings, self._folder, self._path = settings, folder, path
        self._session: _Session | None = None
        self._run = -1

    def __call__(self, machine: Machine, questions: Questions) -> Answers:
        settings, stage = self._settings, f"in step {machine.state['step'] + 1:,}"
        try:
            # A machine may make several runs, and a program may remember.
            if self._session is None or self._run != machine.state["number"]:
                machine.held.close()
                self._run, self._session = int(machine.state["number"]), _Session(self._folder)
                machine.held.callback(self._session.close)
                self._session.start(self._path, self._arguments(machine), machine.poll)
            return self._session.ask(
                protocol.request(settings, machine, questions), questions, machine.poll
            )
        except OSError as error:
            problem, advice = f"could not be run: {error.strerror}", None
        except protocol.Nonsense as error:
            problem, advice = f"answered nonsense: {error}", None
        except _Silence as error:
            problem, advice = error.args
            if settings.communication and settings.communication.value != "files":
                advice = "write communication type: files, which is the only one that lpfg has"
        machine.held.close()
        self._session = None
        raise _fault(settings, f"the environment {settings.command[0]} {problem}, {stage}", advice)

    def _arguments(self, machine: Machine) -> list[str]:
        arguments, file = self._settings.command[1:], machine.model.companions.files.last(
            "environment"
        )
        return (
            arguments if "-e" in arguments or not file else ["-e", Path(file.name).name, *arguments]
        )


class _Silence(Exception):
    """What became of the program, and advice."""


class _Session:
    def __init__(self, folder: Path) -> None:
        self._folder, self._semaphores = folder, Semaphores()
        self._ending = f"{self._semaphores.key}.0"
        self._request, self._reply = (
            folder.absolute() / f".{way}_field{self._ending}" for way in ("to", "from")
        )
        self._process: subprocess.Popen[bytes] | None = None
        self._is_listening = False
        guardian = [str(Path(__file__).with_name("guardian.py")), str(self._semaphores.number)]
        self._guardian = subprocess.Popen(
            [sys.executable, "-I", "-S", *guardian, self._request, self._reply],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            bufsize=0,
            start_new_session=True,
        )

    def start(self, path: str, arguments: list[str], poll: Callable[[], object]) -> None:
        self._request.touch(exist_ok=False)
        self._semaphores.change(_FROM_PROGRAM, 1)
        self._process = subprocess.Popen(
            [path, "-k", str(self._semaphores.key), "-ext", self._ending, *arguments],
            cwd=self._folder,
            env=_WITHOUT_DISPLAY | dict(os.environ) if "DISPLAY" not in os.environ else None,
            stdin=subprocess.DEVNULL,
            stdout=_STDERR,  # Standard output is the model's.
            start_new_session=True,
        )
        assert self._guardian.stdin
        self._guardian.stdin.write(b"%d" % self._process.pid)
        self._wait(0, poll)

    def ask(self, request: str, questions: Questions, poll: Callable[[], object]) -> Answers:
        answers, self._is_listening = protocol.no_answers(questions), False
        self._request.write_text(request, encoding="utf-8")
        for _ in range(len(questions) + 100):
            self._reply.unlink(missing_ok=True)
            self._semaphores.change(_TO_PROGRAM, 1)
            self._wait(-1, poll)
            try:
                text = read_bytes(self._reply, _MOST_REPLY_BYTES).decode(errors="replace")
            except (FileNotFoundError, CompileError):
                raise protocol.Nonsense(f"no readable file {self._reply.name}") from None
            if protocol.take_replies(text, answers):
                self._is_listening = True
                return answers
        raise protocol.Nonsense("file after file, with none marked as the last")

    def _wait(self, change: int, poll: Callable[[], object]) -> None:
        assert self._process
        idle_limit, busy_limit = _patience()
        started = worked_at = looked_at = time.monotonic()
        work = None
        while not self._semaphores.change(_FROM_PROGRAM, change):
            if (status := self._process.poll()) is not None:
                if self._semaphores.change(_FROM_PROGRAM, change):
                    return
                how = f"status {status}" if status >= 0 else signal.strsignal(-status)
                raise _Silence(f"ended without an answer ({how})", None)
            now = time.monotonic()
            if now - looked_at > 1:
                earlier, work, looked_at = work, _processor_time(self._process.pid), now
                worked_at = worked_at if earlier in (None, work) else now
            if now - worked_at > idle_limit or now - started > busy_limit:
                advice = f"if it needs longer, set the environment variable {_PATIENCE}"
                raise _Silence(f"gave no answer in {now - started:.0f} s", advice)
            poll()
            time.sleep(min((now - started) / 8, 0.02))

    def close(self) -> None:
        if self._process and self._is_listening:
            with contextlib.suppress(OSError, subprocess.TimeoutExpired):
                self._request.write_text(protocol.FAREWELL)
                self._semaphores.change(_TO_PROGRAM, 1)
                self._process.wait(_SECONDS_TO_EXIT)
        self._guardian.communicate()
        if self._process:
            self._process.wait()


def _patience() -> tuple[float, float]:
    if (given := os.environ.get(_PATIENCE)) is None:
        return _IDLE_SECONDS, _BUSY_SECONDS
    if not given.replace(".", "", 1).isdecimal():
        raise UsageError(f"{_PATIENCE} must be a number of seconds, not {given!r}")
    return float(given), float(given)


def _processor_time(group: int) -> float:
    """That of a process group, in ticks. Where the system does not tell, a number that grows."""
    ticks: list[int] = []
    for path in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError, IndexError):
            fields = path.read_bytes().rpartition(b")")[2].split()
            if int(fields[2]) == group:
                ticks += map(int, fields[11:15])
    return sum(ticks) if ticks else time.monotonic()
