"""What indexing real files costs: the first run, the same folder again, and each library's share.

PAPERS names a folder to read in place of copies of the examples.
"""

import argparse
import os
import resource
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.libraries import add_server_option, cost_on, in_folder, megabytes, on_server
from figseek.library import open_library
from figseek.migrating import migrate

EXAMPLES = Path(__file__).parents[1] / "examples"
COPIES = 50


def copies(folder: Path) -> Path:
    folder.mkdir()
    for paper in EXAMPLES.glob("*.pdf"):
        for copy in range(COPIES):
            (folder / f"{copy}-{paper.name}").write_bytes(paper.read_bytes() + f"\n%{copy}\n".encode())
    return folder


def indexing_seconds(papers: Path, library: Path) -> float:
    """CPU seconds of the command and its workers."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    figseek = Path(sys.executable).with_name("figseek")
    subprocess.run([figseek, "index", papers, "--library", library], check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--keep", type=Path, metavar="DIR", help="make the library here, and leave it")
    add_server_option(parser)
    options = parser.parse_args()
    with TemporaryDirectory() as scratch:
        papers = Path(os.environ.get("PAPERS") or EXAMPLES)
        papers = copies(Path(scratch, "papers")) if papers.resolve() == EXAMPLES.resolve() else papers
        location = options.keep or Path(scratch, "library")
        first, again = indexing_seconds(papers, location), indexing_seconds(papers, location)
        print(f"first run   {first:.1f} s of CPU")
        print(f"second run  {again:.2f} s, {again / first:.1%} of the first (aim: 2% at most)", flush=True)
        with open_library(location) as library:
            held = library.counts()
            count, figures = held.documents, held.figures
            print(f"a paper     {first / count:.2f} s, {figures / count:.1f} figures")
            for name, opening in {"SQLite": in_folder(), "Elasticsearch": on_server(options.server)}.items():
                with opening as copy:
                    with cost_on(copy) as cost:
                        migrate(library, copy)
                        copy.counts()
                    print(
                        f"storing it in {name}: {1000 * cost.own / count:.0f} ms of CPU, "
                        f"{1000 * cost.server / count:.0f} ms in the server, {megabytes(copy) / count:.2f} MB"
                    )


if __name__ == "__main__":
    main()
