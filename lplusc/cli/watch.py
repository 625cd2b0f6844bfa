"""`run --watch`: run again whenever one of the model's files is saved."""

import contextlib
import gc
import os
import sys
import time
from argparse import Namespace
from collections.abc import Iterable
from pathlib import Path

from lplusc.cli import run
from lplusc.cli.loading import load_model
from lplusc.cli.status import BROKEN_PIPE, INTERRUPTED, status_of
from lplusc.common import guard
from lplusc.common.errors import CompileError
from lplusc.companions.content import KINDS

_POLL_SECONDS = 0.1
_SOURCE_SUFFIXES = (".l", ".h", ".hpp", ".c", ".cpp", ".inc", ".s", *KINDS)

_Stamps = dict[Path, tuple[int, int, int] | None]


class _Saved(BaseException):
    """Abandons a run of what is now an old text."""


def watch(options: Namespace) -> int:
    run.check_options(options)
    files = _Files(options)
    while True:
        with contextlib.suppress(_Saved), guard.guarding():
            status = status_of(lambda: _run_once(options, files))
            if status in (*INTERRUPTED, BROKEN_PIPE):
                return status
            sys.stdout.flush()
            print("Watching for changes. Ctrl-C ends this.", file=sys.stderr, flush=True)
        gc.collect()  # The last run's memory and machine code.
        print(f"\n{files.await_change()} has changed.", file=sys.stderr, flush=True)


def _run_once(options: Namespace, files: "_Files") -> int:
    started = time.perf_counter()
    files.watch_whatever_may_be_read()
    try:
        model = load_model(options)
    except CompileError as error:
        files.add(Path(found.span.file.name) for found in error.diagnostics)
        raise
    files.watch_only(model.inputs)
    return run.run_model(model, options, started, files.abandon_if_changed)


def _stamps(paths: Iterable[Path]) -> _Stamps:
    stamps: _Stamps = dict.fromkeys(path.absolute() for path in paths)
    for path in stamps:
        with contextlib.suppress(OSError):
            status = path.stat()
            stamps[path] = status.st_mtime_ns, status.st_size, status.st_ino
    return stamps


class _Files:
    """Each is stamped before it is read, so that no save is missed."""

    def __init__(self, options: Namespace) -> None:
        self._named = [path for path in (options.model, *options.companions) if not path.is_dir()]
        own = options.model if options.model.is_dir() else options.model.parent
        self._folders = [own, *options.include_dirs]
        self._known: _Stamps = {}
        self._is_loaded, self._polled_at = False, 0.0

    def watch_whatever_may_be_read(self) -> None:
        """A model that does not load cannot say what its files are, and may lack one."""
        self._is_loaded = False
        self._known = _stamps([*self._known, *self._named, *self._sources_at_hand()])

    def add(self, paths: Iterable[Path]) -> None:
        self._known = _stamps(paths) | self._known

    def watch_only(self, inputs: Iterable[Path]) -> None:
        now = _stamps([*inputs, self._folders[0] / "specifications"])
        self._known = {path: self._known.get(path, stamp) for path, stamp in now.items()}
        self._is_loaded = True

    def abandon_if_changed(self) -> None:
        if time.monotonic() - self._polled_at > _POLL_SECONDS:
            self._polled_at = time.monotonic()
            if self._changed(self._now()):
                raise _Saved

    def await_change(self) -> str:
        """The name of a changed file, once all are at rest: an editor may save in several steps."""
        before = self._now()
        while True:
            time.sleep(_POLL_SECONDS / 2)
            now = self._now()
            if now == before and (changed := self._changed(now)):
                return changed.name
            before = now

    def _now(self) -> _Stamps:
        return _stamps([*self._known, *(() if self._is_loaded else self._sources_at_hand())])

    def _changed(self, now: _Stamps) -> Path | None:
        return next((path for path, stamp in now.items() if stamp != self._known.get(path)), None)

    def _sources_at_hand(self) -> list[Path]:
        paths = []
        for folder in self._folders:
            with contextlib.suppress(OSError):
                paths += [folder / name for name in os.listdir(folder) if _may_be_source(name)]
        return paths


def _may_be_source(name: str) -> bool:
    is_hidden = name.startswith(".")
    return name == "specifications" or (name.lower().endswith(_SOURCE_SUFFIXES) and not is_hidden)
