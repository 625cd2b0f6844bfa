"""A checked model: the centre of the public API."""

from __future__ import annotations

import copy
import dataclasses
import functools
import pickle
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from lplusc.api.companion_files import read_companion_files
from lplusc.api.objects import model_files
from lplusc.api.running import Runnable
from lplusc.common.decode import read_source, source_from_text
from lplusc.common.errors import UsageError
from lplusc.common.extras import NO_EXTRAS, Extras
from lplusc.common.files import PathLike, explaining
from lplusc.common.source.spans import SourceFile
from lplusc.companions.bundle import parse_companions
from lplusc.companions.content import CompanionFiles, File
from lplusc.compiler.analyse.plan import Engine
from lplusc.compiler.analyse.program_facts import DRAW_FOR_LOSERS
from lplusc.compiler.ir.types import Number
from lplusc.compiler.pipeline import Options, analyse

if TYPE_CHECKING:
    from lplusc.engine.host.description import ModelDescription
    from lplusc.engine.host.parameters import Setting
    from lplusc.studies.petri.net import PetriNet


@dataclasses.dataclass(frozen=True)
class OnDisk:
    """The model's file and then its companions, and the warnings from choosing them."""

    paths: tuple[Path, ...] = ()
    warnings: tuple[str, ...] = ()


def load(
    path: PathLike,
    *,
    defines: Mapping[str, object] | None = None,
    include_dirs: Sequence[PathLike] = (),
    engine: Engine = "auto",
    companions: Sequence[PathLike] = (),
    clean_ea20: bool = False,
) -> Model:
    """Read and check the model in a file. `defines` are macros, as with `-D`.

    `path` may also be the folder of a vlab object. `companions` are the other files of lpfg's
    command line, and `clean_ea20` is its option -cleanEA20.
    """
    chosen = model_files([Path(path), *map(Path, companions)])
    with explaining("read", chosen.model):
        source = read_source(chosen.model)
    files, paths, notes = read_companion_files(chosen.companions)
    files = dataclasses.replace(files, cleans_ea20=clean_ea20 or chosen.cleans_ea20)
    options = _options(defines, include_dirs, engine, chosen.model.parent, files)
    return Model(source, options, OnDisk((chosen.model, *paths), (*chosen.warnings, *notes)))


def loads(
    text: str,
    *,
    name: str = "model.l",
    defines: Mapping[str, object] | None = None,
    include_dirs: Sequence[PathLike] = (),
    engine: Engine = "auto",
) -> Model:
    """Check the model in `text`. Messages call it `name`."""
    options = _options(defines, include_dirs, engine, None, CompanionFiles())
    return Model(source_from_text(text, name), options, OnDisk())


def _options(
    defines: Mapping[str, object] | None,
    include_dirs: Sequence[PathLike],
    engine: Engine,
    folder: Path | None,
    files: CompanionFiles,
) -> Options:
    if engine not in ("auto", "direct"):
        raise UsageError(f"the engine is auto or direct, not {engine!r}")
    macros = {
        name: str(int(value) if isinstance(value, bool) else value)
        for name, value in (defines or {}).items()
    }
    return Options(
        macros, tuple(map(Path, include_dirs)), engine, folder, companions=parse_companions(files)
    )


def restore(origin: Mapping[str, Any]) -> Model:
    """The model of which `Model._origin` gave this account. It reads no file."""
    if "companions" in origin:
        files = CompanionFiles.unpacked(origin["companions"])
    else:  # lplusc 0.2 recorded only the values.
        lines = (
            f"#define {name} {value!r}\n" for name, value in origin["companion_values"].items()
        )
        values = "".join(lines).encode()
        files = CompanionFiles((File("values.vset", values),) if values else ())
    defines = origin["defines"]
    if origin.get("lplusc_version", "").startswith("0.2."):
        defines = {**defines, DRAW_FOR_LOSERS: 1}
    options = _options(defines, (), origin["engine"], None, files)
    source = source_from_text(origin["model_text"], origin["model_name"])
    options = dataclasses.replace(options, includes=origin["includes"])
    return Model(source, options, OnDisk())


class Model(Runnable):
    """Made by `load` or `loads`. It is compiled once, when it first runs."""

    def __init__(self, source: SourceFile, options: Options, on_disk: OnDisk) -> None:
        super().__init__()
        with self._timing("translate"):
            self._analysis = analyse(source, options)
        self._source, self._on_disk = source, on_disk
        self.colour_map = options.companions.colour_map
        """That of the companion files."""
        self._options = dataclasses.replace(options, includes=self._analysis.source.includes)
        self._variants: dict[tuple[tuple[str, int | float], ...], Model] = {}
        self._compiled: dict[Extras, ModelDescription] = {}

    def __repr__(self) -> str:
        return f"<lplusc.Model {self.name}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (self._recipe,)

    @functools.cached_property
    def _recipe(self) -> bytes:
        """It holds the text of every file. Pickling twice need not give the same bytes."""
        return pickle.dumps((self._source, self._options, self._on_disk))

    def __copy__(self) -> Self:
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), seconds=dict(self.seconds))
        return twin

    def __deepcopy__(self, _: object) -> Self:
        """Nothing else in it can be changed."""
        return copy.copy(self)

    @property
    def name(self) -> str:
        return self._source.name

    @property
    def text(self) -> str:
        """The L+C program."""
        return self._source.text

    @property
    def inputs(self) -> tuple[Path, ...]:
        paths = self._on_disk.paths
        included = (Path(file.name) for file in self._analysis.source.files[1:] if paths)
        return (*paths, *included)

    @property
    def source(self) -> str:
        """The generated Python module."""
        return self.source_with(NO_EXTRAS)

    def source_with(self, extras: Extras) -> str:
        return self._analysis.formatted_module(extras)

    @property
    def warnings(self) -> tuple[str, ...]:
        of_companions = (warning.render() for warning in self._options.companions.warnings)
        return (*self._on_disk.warnings, *of_companions, *self._analysis.warnings)

    def explain(self) -> str:
        """Which path each group takes, which candidates can leap, and which lines decided that."""
        return self._analysis.explain()

    def specialise(self, set: Mapping[str, Setting]) -> Model:
        """The model with other values for constants that compilation needs, such as array sizes."""
        model, rest = self._specialised(set)
        if rest:
            from lplusc.engine.host.parameters import resolve

            resolve(model._compile(), rest)
            raise UsageError(f"compilation does not need {', '.join(rest)}: give --set to the run")
        return model

    def petri_net(self) -> PetriNet:
        """The stochastic Petri net of the Gillespie groups."""
        from lplusc.studies.petri.derive import derive

        return derive(self._analysis.facts, self.name)

    def _variant(
        self, settings: Mapping[str, Setting], extras: Extras
    ) -> tuple[ModelDescription, dict[str, Setting]]:
        model, rest = self._specialised(settings)
        return model._compile(extras), rest

    def _origin(self) -> dict[str, Any]:
        options = self._options
        return {
            "model_name": self.name,
            "model_text": self.text,
            "includes": dict(options.includes or {}),
            "defines": dict(options.defines),
            "companions": options.companions.files.packed() if options.companions.files else None,
            "companion_values": dict(options.companions.values),
            "engine": options.engine,
            "parameters": dict(options.fixed),
        }

    def _compile(self, extras: Extras = NO_EXTRAS) -> ModelDescription:
        from lplusc.engine.host.description import ModelDescription

        if extras not in self._compiled:
            compiled = ModelDescription.from_text(self._analysis.module_with(extras))
            compiled.sources = self._analysis.source.files
            compiled.companions = self._options.companions
            environments = (p for p in self._on_disk.paths if p.suffix.lower() == ".e")
            compiled.folder = next(environments, Path()).parent.absolute()
            self._compiled[extras] = compiled
        return self._compiled[extras]

    def _specialised(self, settings: Mapping[str, Setting]) -> tuple[Model, dict[str, Setting]]:
        """The model with those settings that compilation needs built in, and the other settings."""
        from lplusc.engine.host.parameters import as_number, fitted

        if not settings:
            return self, {}
        program, rest = self._analysis.facts.program, dict(settings)
        named = {
            item.variable.name: item.variable for item in program.globals if not item.static_local
        }
        for name in settings:
            if name not in named and name in self._analysis.source.macros:
                raise UsageError(f"{name} is a macro: use -D {name}=VALUE, or defines in Python")
        fixed = {}
        for name, variable in named.items():
            if name in rest and variable in program.fixed and isinstance(variable.type, Number):
                number = as_number(name, rest.pop(name), program.enumerators)
                fixed[name] = fitted(name, number, variable.type.machine_name)
        if not fixed:
            return self, rest
        key = tuple(fixed.items())
        if key not in self._variants:
            options = dataclasses.replace(self._options, fixed={**self._options.fixed, **fixed})
            self._variants[key] = Model(self._source, options, self._on_disk)
        return self._variants[key]._specialised(rest)


def _unpickled(recipe: bytes) -> Model:
    return copy.copy(_made_from(recipe))


@functools.lru_cache(maxsize=8)
def _made_from(recipe: bytes) -> Model:
    """A pool sends the model with every task, and its worker should compile it once."""
    return Model(*pickle.loads(recipe))
