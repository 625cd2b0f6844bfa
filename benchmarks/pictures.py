"""Seconds from model to PNG, beside lpfg's, for each case of a folder of examples.

    python benchmarks/pictures.py LPFG EXAMPLES [--only vlab/] [--repeats 3]

EXAMPLES has a cases.json, which lists each model's `folder` and `files`. The two programs take
turns in a copy of the folder, after a run that warms lplusc's cache. The best time of each counts.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SIZE = "800"


def seconds(command: list[str], folder: Path) -> float:
    started = time.perf_counter()
    subprocess.run(command, cwd=folder, capture_output=True, check=True)
    return time.perf_counter() - started


def compare(lpfg: Path, folder: Path, files: list[str], repeats: int) -> tuple[float, float]:
    """lpfg's time, and ours."""
    model_first = sorted(files, key=lambda name: not name.endswith(".l"))
    ours = [sys.executable, "-m", "lplusc", "run", *model_first, "--draw", "ours.png"]
    commands = [str(lpfg), "-w", SIZE, SIZE, "-out", "theirs.png", *files], [*ours, "--size", SIZE]
    with tempfile.TemporaryDirectory() as scratch:
        copy = shutil.copytree(folder, Path(scratch, "copy"), copy_function=shutil.copyfile)
        copy.chmod(0o755)
        seconds(commands[1], copy)
        times = [[seconds(command, copy) for command in commands] for _ in range(repeats)]
    return min(pair[0] for pair in times), min(pair[1] for pair in times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("lpfg", type=Path)
    parser.add_argument("examples", type=Path)
    parser.add_argument("--only", default="vlab/", help="a part of the folders' names")
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    print("| Example | lpfg, s | lplusc, s |\n" + "| --- " * 3 + "|")
    for case in json.loads((options.examples / "cases.json").read_text()):
        if options.only in case["folder"]:
            folder = options.examples / case["folder"]
            theirs, ours = compare(options.lpfg.resolve(), folder, case["files"], options.repeats)
            print(f"| {folder.name} | {theirs:.1f} | {ours:.1f} |", flush=True)


if __name__ == "__main__":
    main()
