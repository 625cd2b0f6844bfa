"""A checked model: the centre of the public API."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lplusc.api.running import Runnable
from lplusc.common.companions import Companions, read_companions
from lplusc.common.decode import read_source, source_from_text
from lplusc.common.errors import UsageError
from lplusc.common.files import PathLike, explaining
from lplusc.common.source.spans import SourceFile
from lplusc.compiler.analyse.plan import Engine
from lplusc.compiler.ir.types import Number
from lplusc.compiler.pipeline import Options, analyse

if TYPE_CHECKING:
    from lplusc.engine.host.description import ModelDescription
    from lplusc.engine.host.parameters import Setting
    from lplusc.studies.petri.net import PetriNet


def load(
    path: PathLike,
    *,
    defines: Mapping[str, object] | None = None,
    include_dirs: Sequence[PathLike] = (),
    engine: Engine = "auto",
    companions: Sequence[PathLike] = (),
) -> Model:
    """Read and check the model in a file. `defines` are macros, as with `-D`.

    `companions` are files that go with the model, known by suffix: `.map` and `.vset`.
    """
    with explaining("read", path):
        source = read_source(Path(path))
    options = _options(defines, include_dirs, engine, Path(path).parent)
    return Model(source, options, read_companions(companions))


def loads(
    text: str,
    *,
    name: str = "model.l",
    defines: Mapping[str, object] | None = None,
    include_dirs: Sequence[PathLike] = (),
    engine: Engine = "auto",
) -> Model:
    """Check the model in `text`. Messages call it `name`."""
    options = _options(defines, include_dirs, engine, None)
    return Model(source_from_text(text, name), options, Companions())


def _options(
    defines: Mapping[str, object] | None,
    include_dirs: Sequence[PathLike],
    engine: Engine,
    folder: Path | None,
) -> Options:
    if engine not in ("auto", "direct"):
        raise UsageError(f"the engine is auto or direct, not {engine!r}")
    macros = {
        name: str(int(value) if isinstance(value, bool) else value)
        for name, value in (defines or {}).items()
    }
    return Options(macros, tuple(map(Path, include_dirs)), engine, folder)


def restore(origin: Mapping[str, Any]) -> Model:
    """The model of which `Model._origin` gave this account. It reads no file."""
    options = _options(origin["defines"], (), origin["engine"], None)
    source = source_from_text(origin["model_text"], origin["model_name"])
    options = dataclasses.replace(options, includes=origin["includes"])
    return Model(source, options, Companions(origin["companion_values"]))


class Model(Runnable):
    """Made by `load` or `loads`. It is compiled once, when it first runs."""

    def __init__(self, source: SourceFile, options: Options, companions: Companions) -> None:
        super().__init__()
        options = dataclasses.replace(options, companions=companions)
        with self._timing("translate"):
            self._analysis = analyse(source, options)
        self._source, self._companions = source, companions
        self.colour_map = companions.colour_map
        """That of the companion files, for `draw` and `animate`."""
        self._options = dataclasses.replace(options, includes=self._analysis.source.includes)
        self._variants: dict[tuple[tuple[str, int | float], ...], Model] = {}
        self._compiled: ModelDescription | None = None

    def __repr__(self) -> str:
        return f"<lplusc.Model {self.name}>"

    @property
    def name(self) -> str:
        return self._source.name

    @property
    def text(self) -> str:
        """The L+C program."""
        return self._source.text

    @property
    def source(self) -> str:
        """The generated Python module."""
        return self._analysis.formatted_module

    @property
    def warnings(self) -> tuple[str, ...]:
        return (*self._companions.warnings, *(w.render() for w in self._analysis.warnings))

    def explain(self) -> str:
        """Which path each group takes, and which line decided it."""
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
        self, settings: Mapping[str, Setting]
    ) -> tuple[ModelDescription, dict[str, Setting]]:
        model, rest = self._specialised(settings)
        return model._compile(), rest

    def _origin(self) -> dict[str, Any]:
        options = self._options
        return {
            "model_name": self.name,
            "model_text": self.text,
            "includes": dict(options.includes or {}),
            "defines": dict(options.defines),
            "companion_values": dict(options.companions.values),
            "engine": options.engine,
            "parameters": dict(options.fixed),
        }

    def _compile(self) -> ModelDescription:
        from lplusc.engine.host.description import ModelDescription

        if self._compiled is None:
            self._compiled = ModelDescription.from_text(self._analysis.module)
            self._compiled.sources = self._analysis.source.files
        return self._compiled

    def _specialised(self, settings: Mapping[str, Setting]) -> tuple[Model, dict[str, Setting]]:
        """The model with those settings that compilation needs built in, and the other settings."""
        from lplusc.engine.host.parameters import as_number, fitted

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
            self._variants[key] = Model(self._source, options, self._companions)
        return self._variants[key]._specialised(rest)
