"""Finding included files, on disk or among the texts that a compiled model carries."""

import posixpath
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from lplusc.common.decode import read_source, source_from_text
from lplusc.common.source.spans import SourceFile

_NUMBERED_ROOT = re.compile(r"<I([0-9]{1,6})>/")


class Location(NamedTuple):
    """A path below a root: 0 is the model's folder, and 1 onward are the include folders."""

    root: int
    path: str

    @property
    def key(self) -> str:
        """A name that is the same on every machine, such as "shapes.h" or "<I1>/shapes.h"."""
        return f"<I{self.root}>/{self.path}" if self.root else self.path


class IncludeFinder:
    """With `embedded`, the `texts` of an earlier search, the disk is never touched."""

    def __init__(
        self, folder: Path | None, include_dirs: Sequence[Path], embedded: Mapping[str, str] | None
    ) -> None:
        self._folders = (folder, *include_dirs)
        self._embedded = embedded
        self._roots = list(range(len(self._folders)))
        if embedded is not None:
            numbered = filter(None, map(_NUMBERED_ROOT.match, embedded))
            self._roots = sorted({0, *(int(match[1]) for match in numbered)})
        self.found: dict[str, SourceFile] = {}

    @property
    def texts(self) -> dict[str, str]:
        return {key: source.text for key, source in self.found.items()}

    def find(self, name: str, includer: Location) -> tuple[Location, SourceFile] | None:
        """Look beside `includer`, then below each root. Raises OSError for an unreadable file."""
        for location in self._candidates(name.replace("\\", "/"), includer):
            source = self.found.get(location.key) or self._read(location)
            if source is not None:
                self.found[location.key] = source
                return location, source
        return None

    def _candidates(self, name: str, includer: Location) -> Iterator[Location]:
        beside = posixpath.join(posixpath.dirname(includer.path), name)
        yield Location(includer.root, posixpath.normpath(beside))
        for root in self._roots:
            yield Location(root, posixpath.normpath(name))

    def _read(self, location: Location) -> SourceFile | None:
        if self._embedded is not None:
            text = self._embedded.get(location.key)
            return None if text is None else source_from_text(text, location.path)
        folder = self._folders[location.root]
        if folder is None:
            return None
        try:
            return read_source(folder / location.path)
        except (FileNotFoundError, NotADirectoryError, IsADirectoryError, ValueError):
            return None
