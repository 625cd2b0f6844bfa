"""Writing samples and statistics to files."""

from __future__ import annotations

import io
import json
import os
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

from lplusc.common import files
from lplusc.common.errors import UsageError
from lplusc.common.guard import is_same_file

if TYPE_CHECKING:
    import xarray as xr

SUFFIXES = (".csv", ".nc")
_PARTIAL = "This result is partial"
_WORTH_COMPRESSING = 4096


def save(data: xr.Dataset, target: files.PathLike | IO[str]) -> None:
    """Write samples, statistics or endings as `.csv` or `.nc`, or as CSV to an open file."""
    from lplusc.studies.results import endings, tables

    if not hasattr(data, "data_vars"):
        raise UsageError("save takes a Dataset: the samples or the stats of a result")
    write_csv = endings.write_csv if endings.holds_endings(data) else tables.write_csv
    if not isinstance(target, str | os.PathLike):
        write_csv(data, target)
        return
    path = Path(target)
    suffix = files.require_suffix(path, SUFFIXES)
    files.require_writable(path)
    for name in json.loads(data.attrs.get("files_read", "{}")):
        if is_same_file(path, name):
            raise UsageError(f"cannot write {path}: it is a file that the model reads")
    with files.replacing(path) as temporary:
        if suffix == ".csv":
            with temporary.open("w", encoding="utf-8", newline="") as file:
                write_csv(data, file)
        else:
            encoding = {
                name: {"zlib": True, "complevel": 1}
                for name, variable in data.data_vars.items()
                if variable.size >= _WORTH_COMPRESSING
            }
            # HDF5 crashes the process when a write fails, so it is given no file.
            content: Any = io.BytesIO()
            data.to_netcdf(content, engine="h5netcdf", encoding=encoding)
            temporary.write_bytes(content.getbuffer())
    if suffix == ".csv":
        _mark(data, path.with_name(f"{path.name}.partial"))


def _mark(data: xr.Dataset, note: Path) -> None:
    """CSV has no place for a remark, so a note beside the file says that it is partial."""
    if data.attrs.get("partial"):
        finished = data.attrs.get("runs_finished")
        detail = "the run was interrupted" if finished is None else f"{finished} runs finished"
        files.write_text(note, f"{_PARTIAL}: {detail}.\n")
    elif os.path.isfile(note) and note.read_bytes().startswith(_PARTIAL.encode()):
        note.unlink()
