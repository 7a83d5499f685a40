"""Writing, searching and asking on both kinds of library, beside a rank-bm25 scan of the same records."""

import argparse
import os
import random
import time
from collections.abc import Callable, Generator
from contextlib import closing
from functools import partial
from itertools import product
from pathlib import Path
from statistics import fmean, median, quantiles

import psutil
from rank_bm25 import BM25Okapi

from benchmarks import generated_papers as generated
from benchmarks.libraries import add_server_option, cost_on, in_folder, megabytes, on_server, running
from figseek.library import Library, writing
from figseek.library.interface import store_of
from figseek.library.records import Holding
from figseek.library.words import tokens
from figseek_qa import ask

QUERIES = 100  # of each kind
QUESTIONS = 100
WRITING_RUNS = 5
WARMING_SEEDS = (2, 3, 4)  # other queries, which warm the caches and the server's compiler


def timed(calls: list[Callable[[], object]]) -> tuple[list[float], list[float]]:
    """Milliseconds by the clock, and of this process's CPU time."""
    clock, cpu = [], []
    for call in calls:
        started, used = time.perf_counter(), time.process_time()
        call()
        clock.append(1000 * (time.perf_counter() - started))
        cpu.append(1000 * (time.process_time() - used))
    return clock, cpu


def spread(times: list[float]) -> str:
    return f"median {median(times):5.1f}, p95 {quantiles(times, n=20)[-1]:5.1f} ms"


def queries(figures: int, kind: str, seed: int = 1) -> list[str]:
    rng = random.Random(f"{kind} {seed}")
    return [generated.query(rng, generated.some_figure(rng, figures), kind) for _ in range(QUERIES)]


def grow(library: Library, figures: int) -> None:
    """Writes what the library lacks in several runs, so that a cost that rises with its size shows."""
    papers = figures // generated.FIGURES_PER_PAPER
    step = max(papers // WRITING_RUNS, 1)
    for first in range(library.counts().documents, papers, step):
        numbers = range(first, min(first + step, papers))
        with cost_on(library) as cost, store_of(library).patient():
            writing.add_all(store_of(library), (Holding(generated.paper(number)) for number in numbers))
            store_of(library).compact(len(numbers))
            held = library.counts().figures
        added = len(numbers) * generated.FIGURES_PER_PAPER
        own, server = (1000 * seconds / added for seconds in (cost.own, cost.server))
        memory = psutil.Process().memory_info().rss / 1e6
        print(
            f"  writing to {held:7,}: {own:.2f} ms of CPU a figure, {server:.2f} in the server; "
            f"{memory:.0f} MB in this process",
            flush=True,
        )
    print(f"  on disk        {megabytes(library):.0f} MB")


def searches(library: Library, figures: int, kind: str, seed: int = 1) -> list[Callable[[], object]]:
    facets = kind == "with facets"
    return [partial(library.search, query, facets=facets) for query in queries(figures, kind, seed)]


def search(library: Library, figures: int) -> dict[str, float]:
    """Returns the mean CPU milliseconds of each kind, the server's included."""
    for seed, kind in product(WARMING_SEEDS, generated.QUERY_KINDS):
        timed(searches(library, figures, kind, seed))
    all_clock, all_cpu, means = [], [], {}
    for kind in generated.QUERY_KINDS:
        calls = searches(library, figures, kind)
        with cost_on(library) as cost:
            clock, cpu = timed(calls)
        all_clock += clock
        all_cpu += cpu
        means[kind] = 1000 * (cost.own + cost.server) / QUERIES
        print(f"  {kind:14} {spread(clock)}; mean CPU {means[kind]:5.1f} ms")
    print(f"  all searches   {spread(all_clock)} (aim: p95 50); own CPU {spread(all_cpu)}")
    return means


def questions(library: Library, figures: int) -> None:
    rng = random.Random(2)
    cases = [generated.question(generated.some_figure(rng, figures)) for _ in range(QUESTIONS)]
    ask("Which year has the highest value?", library=library)
    right: list[bool] = []

    def put(question: str, answer: object) -> None:
        right.append(str(ask(question, library=library).answer) == answer)

    clock, cpu = timed([partial(put, *case) for case in cases])
    print(f"  questions      {spread(clock)} (aim: p95 300); own CPU {spread(cpu)}; {fmean(right):.0%} right")


def scan(figures: int) -> dict[str, float]:
    """Mean CPU milliseconds by kind of query. It only scores: no excerpts, no filters, no spelling."""

    def records(number: int) -> list[list[str]]:
        document = generated.paper(number).document
        shared = tokens(" ".join([document.title or "", document.abstract or "", document.body[0].text]))
        return [
            shared
            + tokens(" ".join([each.caption or "", *each.mentions, *(text.text for text in each.texts)]))
            for each in document.figures
        ]

    peer = BM25Okapi(record for n in range(figures // generated.FIGURES_PER_PAPER) for record in records(n))
    ids = range(figures)
    return {
        kind: fmean(timed([partial(peer.get_top_n, tokens(q), ids, 10) for q in queries(figures, kind)])[1])
        for kind in ("one word", "three words")
    }


def libraries(options: argparse.Namespace) -> Generator[tuple[str, int, Library], None, None]:
    keep, sizes = options.keep, sorted(options.figures)
    if options.only != "elasticsearch":
        for figures in sizes:
            with in_folder(keep and keep / f"sqlite-{figures}") as library:
                yield "sqlite", figures, library
    if options.only != "sqlite":
        with running(options.server, keep and keep / "elasticsearch") as server:
            for figures in sizes:
                with on_server(server, keep and str(figures)) as library:
                    yield "elasticsearch", figures, library


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--figures", type=int, nargs="+", default=[10_000, 100_000])
    parser.add_argument("--only", choices=["sqlite", "elasticsearch"])
    parser.add_argument("--keep", type=Path, metavar="DIR", help="leave the libraries here for the next run")
    add_server_option(parser)
    options = parser.parse_args()
    sizes, ours = sorted(options.figures), {}
    with closing(libraries(options)) as opened:
        for name, figures, library in opened:
            print(f"{name}, {figures:,} figures", flush=True)
            grow(library, figures)
            ours[name, figures] = search(library, figures)
            questions(library, figures)
            print(f"  machine load   {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores", flush=True)
    for figures in sizes:
        print(f"rank-bm25, {figures:,} figures", flush=True)
        for kind, theirs in scan(figures).items():
            ratios = (f"{theirs / ours[name, n][kind]:.1f}× {name}" for name, n in ours if n == figures)
            print(f"  {kind:14} mean CPU {theirs:5.1f} ms: {', '.join(ratios)} (aim: 20×)", flush=True)


if __name__ == "__main__":
    main()
