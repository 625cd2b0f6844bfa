"""Wall time and peak memory of a Lotka ensemble, with one job and with two.

    python benchmarks/ensemble.py [--runs N] [--time T] [--jobs N ...]

The defaults are those of Figure 5.6 of Cieslak (2006). Times are of the whole command, with the
machine code already in the cache.
"""

import argparse
import contextlib
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

MODEL = Path(__file__).parent.parent / "corpus" / "lotka.l"
POLL_SECONDS = 0.05


def peak_bytes(process: psutil.Process) -> int:
    """Linux keeps the high-water mark. Elsewhere the present size must do."""
    status = Path(f"/proc/{process.pid}/status")
    for line in status.read_text().splitlines() if status.exists() else ():
        if line.startswith("VmHWM:"):
            return int(line.split()[1]) * 1024
    return int(process.memory_info().rss)


def measure(runs: int, until: float, jobs: int, stats: Path) -> tuple[float, list[int]]:
    """Seconds, and the peak memory of the command's process and then of each worker."""
    options = f"--runs {runs} --time {until} --every 0.01 --seed 1 --jobs {jobs} --stats".split()
    started = time.perf_counter()
    peaks: dict[int, int] = {}
    command = psutil.Popen([sys.executable, "-m", "lplusc", "run", MODEL, *options, stats])
    while command.poll() is None:
        with contextlib.suppress(psutil.Error, OSError):
            for process in (command, *command.children()):
                # Until it has started its own program, a child counts its parent's pages.
                if process is command or "lplusc.studies.ensemble.worker" in process.cmdline():
                    peaks[process.pid] = max(peaks.get(process.pid, 0), peak_bytes(process))
        time.sleep(POLL_SECONDS)
    if command.returncode:
        raise subprocess.CalledProcessError(command.returncode, command.args)
    return time.perf_counter() - started, list(peaks.values())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--runs", type=int, default=10_000)
    parser.add_argument("--time", type=float, default=10)
    parser.add_argument("--jobs", type=int, nargs="+", default=[1, 2])
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder) / f"{jobs}.csv" for jobs in options.jobs]
        measure(1, 0, 1, files[0])
        results = [
            measure(options.runs, options.time, jobs, file)
            for jobs, file in zip(options.jobs, files, strict=True)
        ]
        if len({file.read_bytes() for file in files}) > 1:
            raise SystemExit("the statistics depend on the number of jobs")
    print("| Jobs | Seconds | Speed-up | Peak MB of each process |\n| --- | --- | --- | --- |")
    for jobs, (seconds, peaks) in zip(options.jobs, results, strict=True):
        memory = ", ".join(f"{peak / 1e6:.0f}" for peak in peaks)
        print(f"| {jobs} | {seconds:.1f} | {results[0][0] / seconds:.2f} | {memory} |")


if __name__ == "__main__":
    main()
