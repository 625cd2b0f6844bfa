"""The commands and their options."""

import argparse
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from lplusc.cli import drawing
from lplusc.cli.ranges import values_of
from lplusc.common.errors import UsageError
from lplusc.common.version import __version__
from lplusc.companions.content import KINDS as SUFFIXES
from lplusc.engine.host.method import DEFAULT_EPSILON, METHODS
from lplusc.studies.plots.kinds import KINDS

_RANGES = ", or lin:FIRST:LAST:COUNT, or log:FIRST:LAST:COUNT"


def parse(arguments: Sequence[str] | None, for_module: bool) -> argparse.Namespace:
    """A generated module takes the options of `run`, less those of compilation."""
    if for_module:
        parser = argparse.ArgumentParser(
            description="Run this compiled L+C model.", allow_abbrev=False
        )
        parser.set_defaults(command="run")
        _add_companions(parser)
        _add_settings(parser)
        _add_method(parser)
        _add_running(parser)
        return _parsed(parser, arguments)

    parser = argparse.ArgumentParser("lplusc", description="Compile and run L+C models.")
    parser.add_argument("--version", action="version", version=f"lplusc {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, purpose: str) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        _add_compilation(added)
        _add_settings(added)
        if name != "petri":
            _add_method(added)
        return added

    command("check", "report a model's faults")
    compiling = command("compile", "write a model as a Python module")
    compiling.add_argument(
        "--count-firings", action="store_true", help="let its runs take --record fired"
    )
    compiling.add_argument(
        "-o", dest="output", metavar="FILE", help="where to write it, or - (default: MODEL.py)"
    )
    running = command("run", "compile a model and run it")
    running.add_argument(
        "--watch", action="store_true", help="run again whenever one of the model's files is saved"
    )
    _add_running(running)
    command("petri", "draw the stochastic Petri net of a model's Gillespie groups").add_argument(
        "-o",
        dest="output",
        metavar="FILE",
        help=".svg, .png, .pdf or .dot, or - for DOT (default: MODEL.svg)",
    )
    return _parsed(parser, arguments)


def _parsed(parser: argparse.ArgumentParser, arguments: Sequence[str] | None) -> argparse.Namespace:
    """Files may also stand among the options, as on lpfg's command line."""
    options, rest = parser.parse_known_args(arguments)
    if unknown := [word for word in rest if word.startswith("-") or not Path(word).suffix]:
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    options.companions = [*options.companions, *map(Path, rest)]
    if "sweep" in options:
        options.sweep = [(name, values_of(values)) for name, values in options.sweep]
        options.at = [_time(value) for times in options.at for value in values_of(times)]
    return options


def _time(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise UsageError(f"--at takes times between commas, and {text!r} is none") from None


def _add_compilation(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("model", type=Path, metavar="MODEL", help="an L+C program, or the folder of a vlab object")
    _add_companions(parser)
    add(
        "-D",
        dest="defines",
        action="append",
        default=[],
        type=_macro,
        metavar="NAME[=VALUE]",
        help="define a macro",
    )
    add(
        "-I",
        dest="include_dirs",
        action="append",
        default=[],
        type=Path,
        metavar="DIR",
        help="look for includes here too",
    )
    add(
        "--engine",
        choices=("auto", "direct"),
        default="auto",
        help="direct scans the whole string in every step, as lpfg does",
    )
    add(
        "-cleanEA20",
        dest="clean_ea20",
        action="store_true",
        help="as in lpfg: zero the values of an EA20 that an answer leaves out",
    )
    add("--explain", action="store_true", help="say which path each group takes, and what can leap")


def _add_companions(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "companions",
        nargs="*",
        default=[],
        type=Path,
        metavar="COMPANION",
        help=f"the other files of lpfg's command line, in any order: {' '.join(SUFFIXES)}",
    )


def _add_settings(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        type=_assignment,
        metavar="NAME=VALUE",
        help="replace the initialiser of a global or a constant",
    )


def _add_method(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("method").add_argument
    add(
        "--method",
        choices=METHODS,
        default="exact",
        help="tau and hybrid leap over many events at once where counts are large",
    )
    add(
        "--epsilon",
        type=float,
        metavar="E",
        help=f"by what share a leap may change a rate (default: {DEFAULT_EPSILON})",
    )
    add("--tick", type=float, metavar="DT", help="let the model see the clock at least this often")


def _add_running(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--steps", type=_whole_number, metavar="N", help="replace the derivation length")
    add("--time", type=float, metavar="T", help="run to Gillespie time T")
    add(
        "--seed",
        type=_whole_number,
        metavar="S",
        help="use a modern generator with this seed, in place of lpfg's",
    )
    add(
        "--allow-exec",
        action="store_true",
        help="let the model start a program: its environment, or with system or popen",
    )
    add("--string", metavar="FILE", help="write the final string here, or to -")
    add("--summary", metavar="FILE", help="write a JSON summary here, or to -")
    add("--checkpoint", metavar="FILE", help="save the work here as it goes, and resume from it")
    add(
        "--checkpoint-every",
        type=float,
        metavar="SECONDS",
        help="how often to save it, besides at a signal (default: 300)",
    )
    _add_sampling(parser.add_argument_group("samples").add_argument)
    _add_ensembles(parser.add_argument_group("ensembles").add_argument)
    _add_plots(parser.add_argument_group("plots").add_argument)
    drawing.add_options(parser.add_argument_group("drawing").add_argument)


def _add_sampling(add: Callable[..., object]) -> None:
    add("--every", type=float, metavar="DT", help="sample at times 0, DT, 2 DT, ...")
    add("--every-steps", type=_whole_number, metavar="N", help="sample after 0, N, 2 N, ... steps")
    add(
        "--at", action="append", default=[], metavar="T,...", help=f"sample at these times{_RANGES}"
    )
    add(
        "--record",
        **_list_of(str, "FIELD"),
        help="keep only these modules, fields and globals; also counts, or fired",
    )
    add("--out", metavar="FILE", help="write the samples, or the final state: .csv, .nc or -")


def _add_ensembles(add: Callable[..., object]) -> None:
    add("--runs", type=_whole_number, metavar="N", help="make N independent runs")
    add(
        "--sweep",
        action="append",
        default=[],
        type=_assignment,
        metavar="NAME=A,B,C",
        help=f"repeat for each value{_RANGES}; several sweeps make a grid",
    )
    add("--stats", metavar="FILE", help="write means and variances: .csv, .nc or -")
    add("--endings", metavar="FILE", help="write when and why each run ended: .csv, .nc or -")
    add("--jobs", type=_whole_number, metavar="N", help="runs at a time (default: all cores)")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    add(
        "--replay",
        type=_whole_number,
        metavar="RUN",
        help="repeat one run of the --seed's ensemble",
    )


def _add_plots(add: Callable[..., object]) -> None:
    add("--plot", metavar="FILE", help="draw the samples: .png, .svg or .pdf")
    add("--plot-kind", choices=KINDS, metavar="KIND", help=", ".join(KINDS))
    add("--plot-field", **_list_of(str, "FIELD"), help="what to draw, such as Cell.A or Cell.A[3]")
    add("--plot-at", **_list_of(float, "T"), help="the times or steps to show (default: the last)")
    add("--plot-title", metavar="TEXT", help="replace the title")


def _list_of(read: Callable[[str], object], name: str) -> dict[str, Any]:
    """An option that takes values between commas, and may be repeated."""

    def list_of_values(text: str) -> list[object]:
        return [read(item.strip()) for item in text.split(",")]

    list_of_values.__name__ = "list"  # What argparse calls the type in its message.
    return {"action": "extend", "default": [], "type": list_of_values, "metavar": f"{name},..."}


def _whole_number(text: str) -> int:
    """Also in the form 1e6."""
    try:
        number = int(text) if text.isdecimal() else float(text)
        if number >= 0 and number == int(number):
            return int(number)
    except (ValueError, OverflowError):
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 0 up")


def _assignment(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} is not of the form NAME=VALUE")
    return name.strip(), value


def _macro(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    return name, value if equals else "1"
