"""Reading a model's companions from the disk, with the files that they name."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from lplusc.common import limits
from lplusc.common.decode import read_bytes
from lplusc.common.errors import UsageError
from lplusc.common.files import PathLike, explaining
from lplusc.common.source.excerpt import harmless
from lplusc.companions import environment, view
from lplusc.companions.content import (
    ADDITIVE_KINDS,
    KINDS,
    MAX_FILE_BYTES,
    MAX_TOTAL_BYTES,
    CompanionFiles,
    File,
)
from lplusc.companions.lines import Line


def found_as(folder: Path, name: str) -> Path | None:
    """The file that `name` means on Windows, where neither letter case nor the slant matters."""
    path = folder
    try:
        for part in Path(name.replace("\\", "/")).parts:
            if not (path / part).exists():
                alike = [other for other in path.iterdir() if other.name.lower() == part.lower()]
                if len(alike) != 1:
                    return None
                part = alike[0].name
            path /= part
        return path if path.is_file() else None
    except (OSError, ValueError):
        return None


def read_companion_files(paths: Iterable[PathLike]) -> tuple[CompanionFiles, list[Path], list[str]]:
    """Their content, every file that was read, and a warning for each that does not count."""
    chosen, warnings = _chosen([_existing(Path(path)) for path in paths])
    given, named, read = [], {}, list(chosen)
    for path in chosen:
        file = _read(path, str(path), limits.MAX_SOURCE_BYTES)
        if KINDS[file.suffix] == "view":
            from lplusc.compiler.preprocess.plain_text import expanded_text

            file = File(file.name, expanded_text(file.source(), path.parent).encode())
        given.append(file)
        for line, name in _names_in(file):
            if name not in named and (
                found := found_as(path.parent, name) or found_as(Path(), name)
            ):
                named[name] = _read(found, name, MAX_FILE_BYTES)
                read.append(found)
                if sum(len(each.data) for each in named.values()) > MAX_TOTAL_BYTES:
                    raise line.refusal(
                        f"the named files pass the limit of {MAX_TOTAL_BYTES:,} bytes"
                    )
    return CompanionFiles(tuple(given), tuple(named.values())), read, warnings


def _existing(path: Path) -> Path:
    if (found := found_as(Path(), str(path))) is None:
        raise UsageError(f"cannot read the companion file {path}: there is no such file")
    if found.suffix.lower() == ".l":
        raise UsageError(f"{path} is a second model: name one, and its companion files")
    return found


def _chosen(paths: list[Path]) -> tuple[list[Path], list[str]]:
    kinds = {path: KINDS.get(path.suffix.lower()) for path in paths}
    last = {kinds[path]: path for path in paths}
    chosen, warnings = [], []
    for path, kind in kinds.items():
        if kind is None:
            reason = f"a companion's name ends in one of {' '.join(KINDS)}"
            reason = "a view file must name a surface" if path.suffix.lower() == ".s" else reason
        elif kind not in ADDITIVE_KINDS and last[kind] != path:
            reason = f"as in lpfg, the later {last[kind].name} replaces it"
        else:
            chosen.append(path)
            continue
        warnings.append(harmless(f"{path}: warning: this file was ignored: {reason}"))
    return chosen, warnings


def _read(path: Path, name: str, limit: int) -> File:
    with explaining("read", path):
        return File(name, read_bytes(path, limit))


def _names_in(file: File) -> Iterator[tuple[Line, str]]:
    if KINDS[file.suffix] == "view":
        for line in view.file_commands(file.source()):
            # A view file may come from anyone, and what it names travels with the results.
            if Path(name := view.first_word(line)).suffix.lower() in view.NAMED_SUFFIXES:
                yield line, name
    elif KINDS[file.suffix] == "environment":
        program = environment.executable_of(file.source())
        if program and (parameters := environment.parameter_file(program)):
            if ".." not in Path(parameters).parts and not Path(parameters).is_absolute():
                yield program, parameters
