"""A generated module as the host sees it."""

import functools
import linecache
import types
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

import numpy as np

from lplusc.common.cache import digest
from lplusc.common.limits import deep_recursion
from lplusc.common.source.spans import SourceFile
from lplusc.companions.bundle import Companions, parse_companions
from lplusc.companions.content import CompanionFiles
from lplusc.engine import legacy
from lplusc.engine.host.interface import require_interface
from lplusc.engine.native.fingerprint import LINE_CONSTANT
from lplusc.engine.native.layout import dtype_of
from lplusc.engine.native.link import MachineCode
from lplusc.engine.runtime.schedule import sample_to_limit


@dataclass(frozen=True)
class Reach:
    """How far a set of rules looks, in modules, and the kinds that it may look past."""

    left: int
    width: int
    right: int
    leaves_branches: bool = False
    ignorable: Sequence[int] = ()


@dataclass(eq=False)
class ModelDescription:
    """What a generated module says of itself. Its machine code is made on first use."""

    namespace: dict[str, Any] = field(repr=False)
    version: str
    files: Sequence[tuple[str, int]]
    """The name and number of lines of each source file."""
    kinds: Mapping[str, int]
    interface: int = 1
    variables: Sequence[str] = ()
    """The fields of `Globals` that are the model's own variables, and not constants."""
    fixed: Sequence[str] = ()
    first_values: Mapping[str, int | float] = field(default_factory=dict)
    """Those that are plain numbers, as the derivation length may be, are in no machine code."""
    plain_length: int = 0
    enumerators: Mapping[str, int] = field(default_factory=dict)
    renamed: Mapping[str, str] = field(default_factory=dict)
    """The model's name for each field that could not keep it."""
    highest_group: int = 0
    gillespie: bool = False
    depends_on_step: bool = False
    verify_string: Sequence[str] | None = None
    trackers: Mapping[str, Reach] = field(default_factory=dict)
    companion_files: Mapping[str, Any] | None = field(default=None, repr=False)
    needs: Sequence[str] = ()
    """What the host must provide: "tables", "string files"."""
    extras: Sequence[str] = ()
    """What it was compiled with on request: see common/extras.py."""
    reads_clock: bool = False
    """Whether a rate or the choice of a group may change with time alone."""
    exact_because: Sequence[tuple[int, str, bool]] = ()
    """What keeps a ggroup from leaping: a line, what it does, and whether ticks would help."""
    firings: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """The name of each `propensity` statement's count of events, and its path in `Globals`."""
    scan_causes: Sequence[tuple[int, str, str]] = ()
    """What can make a step visit the whole string: a line, what happens there, and advice."""
    asking: Mapping[str, int] = field(default_factory=dict)
    """The modules that ask the environment, each with the line that first produces it."""
    folder: Path = field(default=Path(), repr=False)
    """Where an environment program is started."""
    sources: Sequence[SourceFile] = field(default=(), repr=False)
    """Those of `files`, if they are at hand for messages."""

    def __post_init__(self) -> None:
        if self.interface == 1:
            legacy.require_first_interface(self.version)
        require_interface(self.interface)
        self._code: list[MachineCode] = []
        """Once it is made. Those that were unpickled from one text share it."""
        # Read it now: the file may be replaced before the code is needed.
        given = self.namespace.get("__source__")
        self.text: str = given or Path(self.namespace["__file__"]).read_text(encoding="utf-8")

    @staticmethod
    def from_text(text: str) -> "ModelDescription":
        """Import a generated module that is in no file."""
        module = types.ModuleType(f"lplusc_model_{digest(text)[:12]}")
        name = f"<{module.__name__}>"
        linecache.cache[name] = (len(text), None, text.splitlines(keepends=True), name)
        vars(module)["__source__"] = text
        with deep_recursion():
            exec(compile(text, name, "exec"), vars(module))
        model: ModelDescription = module.model
        return model

    def __reduce__(self) -> tuple[Any, ...]:
        given = {"sources": self.sources, "folder": self.folder, "companions": self.companions}
        return described, (self.text,), given

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, _: object) -> Self:
        return self

    def prepare(self) -> MachineCode:
        """The machine code, which the first call makes or fetches."""
        if not self._code:
            names = ["begin", "advance", "finish", *["end_globals"] * self.ends_globals]
            entries = [self.namespace[name] for name in names]
            self._code.append(self.machine_code([*entries, sample_to_limit]))
        return self._code[0]

    def machine_code(self, entries: Sequence[Any]) -> MachineCode:
        return MachineCode(entries, self.namespace, self.text)

    def line_of(self, number: int) -> int:
        """The line for which compiled code has this number. Lines run on through the includes."""
        return number if self.interface == 1 else self._lines.get(number, 0)

    @functools.cached_property
    def _lines(self) -> dict[int, int]:
        matches = filter(None, map(LINE_CONSTANT.fullmatch, self.namespace))
        return {self.namespace[match[0]]: int(match[1]) for match in matches}

    @functools.cached_property
    def companions(self) -> Companions:
        if self.companion_files is None:
            return Companions()
        return parse_companions(CompanionFiles.unpacked(self.companion_files))

    @property
    def ends_globals(self) -> bool:
        """Whether it has global objects with destructors of the model's own."""
        return self.interface > 1 and "end_globals" in self.namespace

    def dtype(self, struct: str) -> np.dtype[Any]:
        """That of `State`, `Slot` or `Globals`."""
        return dtype_of(self.namespace[struct])

    def original_name(self, member: str) -> str:
        return self.renamed.get(member, member)

    def member_name(self, name: str) -> str:
        return next((member for member, original in self.renamed.items() if original == name), name)

    @functools.cached_property
    def parameters(self) -> dict[str, str]:
        """The globals that a run can be given a value for, and their fields."""
        members = self.dtype("Given").names if "Given" in self.namespace else ()
        return {self.original_name(member): member for member in members or ()}


def described(text: str) -> ModelDescription:
    """A description of one's own, for a module that this process imports and loads only once."""
    shared = _imported(text)
    own = object.__new__(type(shared))
    vars(own).update({name: own if each is shared else each for name, each in vars(shared).items()})
    return own


_imported = functools.lru_cache(maxsize=8)(ModelDescription.from_text)
