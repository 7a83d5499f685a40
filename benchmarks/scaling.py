"""Whether ten times the pages or the marks costs ten times the time, and no more memory than it must.

Each file is read by a fresh process, which reports its CPU time, without imports, and its peak memory.
"""

import multiprocessing
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.generated_pdfs import book, scatter_plot

CASES = (("pages", book, 1000), ("marks", scatter_plot, 200_000))


def measure(path: Path) -> tuple[float, float, int, int]:
    from figseek.pipeline import read_document
    from figseek.settings import Settings

    start = time.process_time()
    figures = read_document(path, Settings()).document.figures
    seconds = time.process_time() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    charts = [chart for figure in figures for chart in figure.charts]
    return seconds, peak, len(figures), sum(len(series.points) for c in charts for series in c.series)


def main() -> None:
    context = multiprocessing.get_context("spawn")
    with TemporaryDirectory() as folder, ProcessPoolExecutor(1, context, max_tasks_per_child=1) as pool:
        for unit, make, most in CASES:
            times = []
            for size in (most // 10, most):
                path = pool.submit(make, Path(folder, "made.pdf"), size).result()
                seconds, peak, figures, points = pool.submit(measure, path).result()
                times.append(seconds)
                found = f"{figures} figures, {points:,} points"
                print(f"{size:>8,} {unit}: {seconds:5.1f} CPU-seconds, {peak:5.0f} MB, {found}", flush=True)
            print(f"ten times the {unit} take {times[1] / times[0]:.1f} times as long")


if __name__ == "__main__":
    main()
