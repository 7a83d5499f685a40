"""Writing, searching and asking on both kinds of library, beside a rank-bm25 scan of the same records."""

import argparse
import os
import random
import time
from collections.abc import Callable
from functools import partial
from statistics import fmean, median, quantiles

import psutil
from rank_bm25 import BM25Okapi

from benchmarks import generated_papers as generated
from benchmarks.libraries import add_server_option, cost_on, in_folder, megabytes, on_server
from figseek.library import Library, writing
from figseek.library.interface import store_of
from figseek.library.records import Holding
from figseek.library.words import tokens
from figseek_qa import ask

QUERIES = 100  # of each kind
QUESTIONS = 100
SCANS = 30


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
    held = library.counts()
    numbers = range(held.documents, figures // generated.FIGURES_PER_PAPER)
    with cost_on(library) as cost, store_of(library).patient():
        writing.add_all(store_of(library), (Holding(generated.paper(number)) for number in numbers))
        added = library.counts().figures - held.figures
    own, server = (1000 * seconds / added for seconds in (cost.own, cost.server))
    print(f"  writing        {own:.2f} ms of CPU a figure, and {server:.2f} in the server")
    memory = psutil.Process().memory_info().rss / 1e6
    print(f"  space          {megabytes(library):.0f} MB on disk, {memory:.0f} MB in this process")


def searches(library: Library, figures: int, kind: str, seed: int = 1) -> list[Callable[[], object]]:
    facets = kind == "with facets"
    return [partial(library.search, query, facets=facets) for query in queries(figures, kind, seed)]


def search(library: Library, figures: int) -> float:
    """Returns the mean CPU milliseconds of three words, the server's included."""
    for kind in generated.QUERY_KINDS:
        timed(searches(library, figures, kind, seed=0))  # warms the caches and the server's compiler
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
    return means["three words"]


def questions(library: Library, figures: int) -> None:
    rng = random.Random(2)
    cases = [generated.question(generated.some_figure(rng, figures)) for _ in range(QUESTIONS)]
    ask("Which year has the highest value?", library=library)
    right: list[bool] = []

    def put(question: str, answer: object) -> None:
        right.append(str(ask(question, library=library).answer) == answer)

    clock, cpu = timed([partial(put, *case) for case in cases])
    print(f"  questions      {spread(clock)} (aim: p95 300); own CPU {spread(cpu)}; {fmean(right):.0%} right")


def scan(figures: int) -> float:
    """The mean CPU milliseconds for three words. It only scores: no excerpts, no filters, no spelling."""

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
    asked = queries(figures, "three words")[:SCANS]
    return fmean(timed([partial(peer.get_top_n, tokens(query), ids, 10) for query in asked])[1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--figures", type=int, nargs="+", default=[10_000, 100_000])
    parser.add_argument("--only", choices=["sqlite", "elasticsearch"])
    add_server_option(parser)
    options = parser.parse_args()
    sizes, ours = sorted(options.figures), {}
    for name, opener in {"sqlite": in_folder, "elasticsearch": partial(on_server, options.server)}.items():
        if options.only in (None, name):
            with opener() as library:
                for figures in sizes:
                    print(f"{name}, {figures:,} figures", flush=True)
                    grow(library, figures)
                    ours[name, figures] = search(library, figures)
                    questions(library, figures)
                    print(f"  machine load   {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores", flush=True)
    for figures in sizes:
        theirs = scan(figures)
        ratios = (f"{theirs / ours[name, size]:.1f}× {name}" for name, size in ours if size == figures)
        print(f"rank-bm25, {figures:,} figures: {theirs:.0f} ms of CPU for three words, {', '.join(ratios)}")


if __name__ == "__main__":
    main()
