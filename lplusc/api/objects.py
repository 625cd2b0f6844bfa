"""Telling the model from its companions, on a command line or in a vlab object's folder."""

import dataclasses
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from lplusc.api.companion_files import found_as
from lplusc.common.decode import read_source
from lplusc.common.errors import UsageError
from lplusc.common.files import explaining
from lplusc.common.source.diagnostics import Diagnostic
from lplusc.companions.content import ADDITIVE_KINDS, KINDS
from lplusc.companions.lines import Line, lines_of

_LPFG_COMMAND = re.compile(r"(?:^|[;&|]\s*)(?:\S*/)?lpfg(?:\.exe)?\s+([^;&|<>]*)")
_PANEL = re.compile(r"^\s*(panel name|type):", re.MULTILINE)


@dataclass(frozen=True)
class ModelFiles:
    model: Path
    companions: list[Path]
    warnings: list[str] = field(default_factory=list)
    cleans_ea20: bool = False


def model_files(paths: Sequence[Path]) -> ModelFiles:
    """The model is the folder or the `.l` file among them, or else the first."""
    folders = [path for path in paths if path.is_dir()]
    if len(folders) > 1:
        raise UsageError(f"{folders[1]} is a second folder: name one")
    model = next(
        (path for path in (*folders, *paths) if path in folders or _is_model(path)), paths[0]
    )
    if KINDS.get(model.suffix.lower()) and not folders:
        raise UsageError(f"{model} is a companion file: name the model too, which ends in .l")
    others = [path for path in paths if path is not model]
    if not folders:
        return ModelFiles(found_as(Path(), str(model)) or model, others)
    with explaining("read", model):
        own = _specified(model) or _evident(model)
    return dataclasses.replace(own, companions=own.companions + others)


def _is_model(path: Path) -> bool:
    return path.suffix.lower() == ".l"


def _specified(folder: Path) -> ModelFiles | None:
    """From the first lpfg command of the object's menu. It is read, and never executed."""
    if (path := found_as(folder, "specifications")) is None:
        return None
    commands = [
        (line, [word.strip("\"'") for word in command[1].split()])
        for line in lines_of(read_source(path))
        if (command := _LPFG_COMMAND.search(line.text)) and not line.text.startswith("#")
    ]
    commands = [(line, words) for line, words in commands if any(map(_is_model, map(Path, words)))]
    if not commands:
        return None
    line, words = commands[0]
    name = next(word for word in words if _is_model(Path(word)))
    if (model := found_as(folder, name)) is None:
        raise line.refusal(f"cannot find the model {name}")
    companions, warnings = [], []
    for word in words:
        if Path(word).suffix.lower() in KINDS:
            if found := found_as(folder, word):
                companions.append(found)
            else:
                warnings.append(
                    _warning(line, f"cannot find {word}, which was left out, as in lpfg")
                )
    if any(
        {w for w in other if "." in w} != {w for w in words if "." in w} for _, other in commands
    ):
        advice = "for another, name its files in place of the folder"
        warnings.append(
            _warning(line, "of this object's lpfg commands, this first one was used", advice)
        )
    return ModelFiles(model, companions, warnings, cleans_ea20="-cleanEA20" in words)


def _warning(line: Line, message: str, advice: str | None = None) -> str:
    return Diagnostic("warning", line.span, message, advice=advice).render()


def _evident(folder: Path) -> ModelFiles:
    """All the folder's files of known kinds, if that leaves no choice to make."""
    paths = sorted(path for path in folder.iterdir() if path.is_file() and path.name[0] != ".")
    by_kind: dict[str, list[Path]] = {"model": []}
    for path in paths:
        if _is_model(path):
            # vlab's control panels end in .l too.
            if not _PANEL.search(read_source(path).text):
                by_kind["model"].append(path)
        elif kind := KINDS.get(path.suffix.lower()):
            by_kind.setdefault(kind, []).append(path)
    if not by_kind["model"]:
        raise UsageError(f"{folder} holds no model: that is a file whose name ends in .l")
    for kind, alike in by_kind.items():
        if len(alike) > 1 and kind not in ADDITIVE_KINDS:
            raise UsageError(
                f"{folder} has no lpfg command in a file named specifications, and could mean "
                f"{' or '.join(path.name for path in alike)}: name the files in place of the folder"
            )
    [model] = by_kind.pop("model")
    return ModelFiles(model, [path for alike in by_kind.values() for path in alike])
