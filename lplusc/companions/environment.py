"""The environment file, and the parameter files of the two programs that are built in."""

import re
from dataclasses import dataclass
from pathlib import PurePosixPath

from lplusc.common.decode import refusal_of
from lplusc.common.source.diagnostics import Report
from lplusc.common.source.spans import SourceFile
from lplusc.companions.content import CompanionFiles
from lplusc.companions.lines import Line, commands_of, lines_of, skipping_faults

TURTLE_VECTORS = ("position", "heading", "left", "up")
DIRECTIVE = re.compile(r"%[-+ #0]*[0-9]{0,2}(?:\.[0-9]{0,2})?l?[fFeEgG]")
BUILT_IN = ("honda81", "ecosystem")
_KEYWORDS = frozenset(
    [f"turtle {name}" for name in (*TURTLE_VECTORS, "line width", "scale factor")]
    + ["executable", "communication type", "following module", "interpreted modules", "verbose"]
)
_PARAMETERS = frozenset(["radius", "3d case", "vigor", "verbose", "grid size"])


@dataclass(frozen=True)
class Competition:
    """The parameters of honda81 or ecosystem."""

    program: str
    radius: float = 0.0
    in_3d: bool = False
    by_vigour: bool = False


@dataclass(frozen=True)
class EnvironmentSettings:
    executable: Line
    formats: dict[str, str]
    """Of each of TURTLE_VECTORS that is sent, in that order."""
    communication: Line | None
    sends_following: bool
    built_in: Competition | None

    @property
    def command(self) -> list[str]:
        return self.executable.value.split()


def parameter_file(executable: Line) -> str | None:
    """That of a program that is built in. A path to a program means that very program."""
    program, *arguments = executable.value.split() or [""]
    if "-e" in arguments:
        del arguments[arguments.index("-e") : arguments.index("-e") + 2]
    is_built_in = program.removesuffix(".exe") in BUILT_IN and len(arguments) == 1
    return arguments[0] if is_built_in else None


def executable_of(source: SourceFile) -> Line | None:
    lines = [line for line in lines_of(source) if line.keyword == "executable" and line.value]
    return lines[-1] if lines else None


def read_environment(
    source: SourceFile, files: CompanionFiles, report: Report
) -> EnvironmentSettings:
    commands = {line.keyword: line for line in commands_of(source, _KEYWORDS, report)}
    executable = commands.get("executable")
    if executable is None or not executable.value:
        raise refusal_of(source.name, "this file names no program", "add: executable: PROGRAM ...")
    formats = {"position": "%f %f %f"}
    for name in TURTLE_VECTORS:
        if line := commands.get(f"turtle {name}"):
            formats[name] = _format(line)
    sends_following = False
    if line := commands.get("following module"):
        with skipping_faults(report):
            sends_following = line.switch()
    communication = commands.get("communication type")
    built_in = _competition(executable, files, report)
    return EnvironmentSettings(executable, formats, communication, sends_following, built_in)


def _format(line: Line) -> str:
    """All that follows the colon, blanks too."""
    text = line.span.source_line.partition(":")[2]
    rest, count = DIRECTIVE.subn("", text.replace("%%", ""))
    if "%" in rest or count > 3:
        raise line.refusal("a vector's format has up to three of %f, %e and %g, and no other")
    return text


def _competition(executable: Line, files: CompanionFiles, report: Report) -> Competition | None:
    if (name := parameter_file(executable)) is None:
        return None
    if (file := files.find(name)) is None:
        raise executable.refusal(f"cannot find the parameter file {name}")
    given = {line.keyword: line for line in commands_of(file.source(), _PARAMETERS, report)}
    radius = 0.0
    if line := given.get("radius"):
        [radius] = line.numbers(line.value, (1,), "one number")
    in_3d, by_vigour = (key in given and given[key].switch() for key in ("3d case", "vigor"))
    return Competition(PurePosixPath(executable.value.split()[0]).stem, radius, in_3d, by_vigour)
