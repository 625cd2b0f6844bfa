"""The commands and their options."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from lplusc.version import __version__


def parse(arguments: Sequence[str] | None, for_module: bool) -> argparse.Namespace:
    """A generated module takes the options of `run`, less those of compilation."""
    if for_module:
        parser = argparse.ArgumentParser(
            description="Run this compiled L+C model.", allow_abbrev=False
        )
        parser.set_defaults(command="run")
        _add_settings(parser)
        _add_running(parser)
        return parser.parse_args(arguments)

    parser = argparse.ArgumentParser("lplusc", description="Compile and run L+C models.")
    parser.add_argument("--version", action="version", version=f"lplusc {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, purpose: str) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        _add_compilation(added)
        _add_settings(added)
        return added

    command("check", "report a model's faults")
    command("compile", "write a model as a Python module").add_argument(
        "-o", dest="output", metavar="FILE", help="where to write it, or - (default: MODEL.py)"
    )
    _add_running(command("run", "compile a model and run it"))
    return parser.parse_args(arguments)


def _add_compilation(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("model", type=Path, metavar="MODEL", help="an L+C program")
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
    add("--explain", action="store_true", help="say which path each group takes, and why")


def _add_settings(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        type=assignment,
        metavar="NAME=VALUE",
        help="replace the initialiser of a global or a constant",
    )


def _add_running(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--steps", type=whole_number, metavar="N", help="replace the derivation length")
    add("--time", type=float, metavar="T", help="run to Gillespie time T")
    add(
        "--seed",
        type=whole_number,
        metavar="S",
        help="use a modern generator with this seed, in place of lpfg's",
    )
    add("--string", metavar="FILE", help="write the final string here, or to -")
    add("--summary", metavar="FILE", help="write a JSON summary here, or to -")


def whole_number(text: str) -> int:
    """Also in the form 1e6."""
    try:
        number = int(text) if text.isdecimal() else float(text)
        if number >= 0 and number == int(number):
            return int(number)
    except (ValueError, OverflowError):
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 0 up")


def assignment(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} is not of the form NAME=VALUE")
    return name.strip(), value


def _macro(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    return name, value if equals else "1"
