"""The command's start-up, its gain from a second core, and a worker's memory. Needs an idle machine.

PAPERS names a folder to read in place of copies of the examples.
"""

import os
import shutil
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import psutil
import pymupdf

EXAMPLES = Path(__file__).parents[1] / "examples"
FIGSEEK = str(Path(sys.executable).with_name("figseek"))
COPIES = 100
SCANS = 2  # of each example
STARTS = 15


def start_up(*command: str | Path) -> float:
    times = []
    for _ in range(STARTS):
        start = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        times.append(time.perf_counter() - start)
    return median(times)


def fill(folder: Path) -> Path:
    folder.mkdir()
    for paper in EXAMPLES.glob("*.pdf"):
        for copy in range(COPIES):
            shutil.copy(paper, folder / f"{copy}-{paper.name}")
        with pymupdf.open(paper) as pdf:
            for scan in range(SCANS):
                pdf[0].get_pixmap(dpi=200 + 100 * scan).save(folder / f"{scan}-{paper.stem}.png")
    return folder


def extraction(papers: Path, jobs: int) -> tuple[float, float]:
    """Seconds, and the most megabytes that a worker held."""
    start, peak = time.perf_counter(), 0
    process = psutil.Popen([FIGSEEK, "extract", str(papers), "--jobs", str(jobs)], stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max([peak, *(worker.memory_info().rss for worker in process.children())])
        time.sleep(0.2)
    if process.returncode:
        sys.exit("Some files could not be read, so the times would mislead.")
    return time.perf_counter() - start, peak / 2**20


def main() -> None:
    with TemporaryDirectory() as scratch:
        library = Path(scratch, "library")
        subprocess.run([FIGSEEK, "index", EXAMPLES, "--library", library], check=True, capture_output=True)
        floor = start_up(sys.executable, "-c", "import typer")
        print(f"python -c 'import typer'  {floor:.2f} s")
        for arguments in (["--help"], ["search", "kittiwake", "--library", str(library)]):
            seconds = start_up(FIGSEEK, *arguments)
            print(
                f"figseek {arguments[0]:17} {seconds:.2f} s, {seconds / floor:.1f}× that (aim: 0.4 s at most)"
            )
        papers = Path(os.environ.get("PAPERS") or EXAMPLES)
        papers = fill(Path(scratch, "papers")) if papers.resolve() == EXAMPLES.resolve() else papers
        (one, peak), (two, other_peak) = extraction(papers, 1), extraction(papers, 2)
    print(f"extract --jobs 1          {one:.1f} s")
    print(f"extract --jobs 2          {two:.1f} s, {one / two:.2f}× as fast (aim: 1.8× at least)")
    print(f"a worker's peak memory    {max(peak, other_peak):.0f} MB (aim: under 1024 MB)")


if __name__ == "__main__":
    main()
