"""Time and memory of drawing a branching figure, at two sizes and in each look.

    python benchmarks/drawing.py [--segments 100000 1000000] [--formats png glb] [--looks plain]

Each measurement has a process of its own, in which a small drawing first pays for compilation and
imports. Its memory is the peak of the whole process. Pictures are 1,000 pixels wide. The colours
alternate in depth, which is the slow case for a vector file.
"""

import argparse
import multiprocessing
import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path

import lplusc
from lplusc.studies.drawing import draw

MODEL = """
#include <lpfgall.h>
int segments = 1;
module Tree(int, float);
derivation length: 0;
axiom: Tree(segments, 1);
interpretation:
maximum depth: 64;
Tree(n, size): {
  if (n == 0) produce;
  produce SetColor(2 + n % 3) SetWidth(size / 10) F(size) RollL(80)
    SB Left(30) Tree(n / 2, 0.75 * size) EB Right(25) Tree(n - 1 - n / 2, 0.75 * size);
}
"""
FORMATS = ("str", "png", "svg", "pdf", "obj", "gltf", "glb")
LOOKS = {
    "plain": None,
    "pixel": "z buffer: on",
    "cylinder": "z buffer: on\nline style: cylinder\nrender mode: shaded",
    "shadows": "line style: cylinder\nrender mode: shadows\nlight: V: 1 1 1",
}
"""Each with its view file."""


def peak_megabytes() -> float:
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def save(model: lplusc.Model, segments: int, path: Path) -> None:
    simulation = model.start(set={"segments": segments})
    simulation.complete()
    if path.suffix == ".str":
        path.write_text(draw(simulation).commands)
    else:
        draw(simulation).save(path, size=1000)


def measure(segments: int, suffix: str, look: str) -> tuple[float, float, float]:
    """CPU seconds, megabytes of memory, and megabytes of file."""
    with tempfile.TemporaryDirectory() as folder:
        source, view, materials = (Path(folder, f"tree.{kind}") for kind in ("l", "v", "mat"))
        source.write_text(MODEL)
        view.write_text(f"{LOOKS[look]}\n")
        materials.write_bytes(bytes(15))
        model = lplusc.load(source, companions=[view, materials] if LOOKS[look] else [])
        path = Path(folder, f"tree.{suffix}")
        save(model, 10, path)
        started = time.process_time()
        save(model, segments, path)
        return time.process_time() - started, peak_megabytes(), path.stat().st_size / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--segments", type=int, nargs="+", default=[100_000, 1_000_000])
    parser.add_argument("--formats", choices=FORMATS, nargs="+", default=["png"])
    parser.add_argument("--looks", choices=LOOKS, nargs="+", default=LOOKS)
    options = parser.parse_args()
    print(
        "| Look | Format | Segments | CPU seconds | Memory, MB | File, MB |\n" + "| --- " * 6 + "|"
    )
    with ProcessPoolExecutor(
        1, multiprocessing.get_context("spawn"), max_tasks_per_child=1
    ) as pool:
        for look, suffix, count in product(options.looks, options.formats, options.segments):
            seconds, memory, size = pool.submit(measure, count, suffix, look).result()
            figures = f"{seconds:.1f} | {memory:.0f} | {size:.1f}"
            print(f"| {look} | {suffix} | {count:,} | {figures} |", flush=True)


if __name__ == "__main__":
    main()
