"""Time and memory of drawing a branching figure, at two sizes and in every format.

    python benchmarks/drawing.py [--segments 100000 1000000] [--formats png glb]

Each measurement has a process of its own. Its memory is the growth of the peak resident size over
that of a small drawing, which also pays for compilation and imports. The colours alternate in
depth, which is the slow case: lines of one colour and width are drawn many at a time.
"""

import argparse
import multiprocessing
import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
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


def peak_megabytes() -> float:
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def save(model: lplusc.Model, segments: int, path: Path) -> None:
    simulation = model.start(set={"segments": segments})
    simulation.complete()
    if path.suffix == ".str":
        path.write_text(draw(simulation).commands)
    else:
        draw(simulation).save(path)


def measure(segments: int, suffix: str) -> tuple[float, float, float]:
    """CPU seconds, megabytes of memory, and megabytes of file."""
    model = lplusc.loads(MODEL)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"tree.{suffix}")
        save(model, 10, path)
        before, started = peak_megabytes(), time.process_time()
        save(model, segments, path)
        return time.process_time() - started, peak_megabytes() - before, path.stat().st_size / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--segments", type=int, nargs="+", default=[100_000, 1_000_000])
    parser.add_argument("--formats", choices=FORMATS, nargs="+", default=FORMATS)
    options = parser.parse_args()
    print("| Format | Segments | CPU seconds | Memory, MB | File, MB |\n" + "| --- " * 5 + "|")
    with ProcessPoolExecutor(
        1, multiprocessing.get_context("spawn"), max_tasks_per_child=1
    ) as pool:
        for suffix in options.formats:
            for segments in options.segments:
                seconds, memory, size = pool.submit(measure, segments, suffix).result()
                row = f"| {suffix} | {segments:,} | {seconds:.1f} | {memory:.0f} | {size:.1f} |"
                print(row, flush=True)


if __name__ == "__main__":
    main()
