"""Compares the retrieval models by nDCG@5 on known-item queries, and the two libraries by their top hits.

PAPERS names a folder to read in place of the examples, which are too few to tell the models apart.
"""

import argparse
import math
import os
import random
from collections import Counter
from pathlib import Path
from statistics import fmean, stdev
from typing import Literal, NamedTuple

from benchmarks.libraries import add_server_option, in_folder, on_server
from figseek.indexing import index
from figseek.library import Library, open_library
from figseek.library.words import STOP_WORDS, words
from figseek.model import Document, Extraction, Figure

EXAMPLES = Path(__file__).parents[1] / "examples"
DEPTH = 5
MENTION_WORDS = 12


class Query(NamedTuple):
    kind: str
    text: str
    match: Literal["all", "any"]
    figure: str


def content_words(text: str) -> list[str]:
    plain = (word for word in words(text) if word.isalpha() and len(word) > 3)
    return [word for word in plain if word not in STOP_WORDS and not word.startswith("fig")]


def remembered(rng: random.Random, figure: Figure) -> list[Query]:
    """Words of the caption and the picture, each as likely as it is frequent there."""
    pool = content_words(" ".join([figure.caption or "", *(text.text for text in figure.texts)]))
    rng.shuffle(pool)
    if len(chosen := list(dict.fromkeys(pool))[:6]) < 6:
        return []
    longest = max(chosen[3:], key=len)
    at = rng.randrange(1, len(longest))
    mistyped = " ".join(longest[:at] + longest[at + 1 :] if word == longest else word for word in chosen[3:])
    return [
        Query("3 words", " ".join(chosen[:3]), "all", figure.id),
        Query("mistyped", mistyped, "all", figure.id),
    ]


def held_out(document: Document) -> list[Query]:
    """A sentence in which the authors cite one figure. It is taken out of the document."""
    uses = Counter(mention for figure in document.figures for mention in figure.mentions)
    queries = []
    for figure in document.figures:
        for mention in [each for each in figure.mentions if uses[each] == 1 and len(content_words(each)) > 3][
            :1
        ]:
            figure.mentions.remove(mention)
            for paragraph in document.body:
                paragraph.text = paragraph.text.replace(mention, "")
            queries.append(
                Query("mention", " ".join(content_words(mention)[:MENTION_WORDS]), "any", figure.id)
            )
    return queries


def stock(read: Library, *libraries: Library) -> list[Query]:
    rng, queries = random.Random(1), []
    for paper in sorted(read.papers(limit=1000).papers, key=lambda paper: paper.id):
        document = read.document(paper.id, body=True)
        queries += [query for figure in document.figures for query in remembered(rng, figure)]
        queries += held_out(document)
        for library in libraries:
            library.add(Extraction(document=document))
    return queries


def ranking(library: Library, query: Query, model: str) -> list[str]:
    return [hit.id for hit in library.search(query.text, match=query.match, model=model, limit=DEPTH).hits]


def gain(query: Query, ranked: list[str]) -> float:
    """nDCG where one item is relevant."""
    return 1 / math.log2(ranked.index(query.figure) + 2) if query.figure in ranked else 0


def by_kind(queries: list[Query], values: list[float]) -> str:
    kinds = sorted({query.kind for query in queries})
    means = [
        fmean(v for query, v in zip(queries, values, strict=True) if query.kind == kind) for kind in kinds
    ]
    return "  ".join(
        f"{kind} {mean:.3f}" for kind, mean in zip([*kinds, "all"], [*means, fmean(values)], strict=True)
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--library", help="take the documents from this library, in place of reading PAPERS")
    add_server_option(parser)
    options = parser.parse_args()
    source = open_library(options.library, read_only=True) if options.library else in_folder()
    with source as read, in_folder() as folder, on_server(options.server) as server:
        if not options.library:
            index(os.environ.get("PAPERS") or EXAMPLES, read)
        queries = stock(read, folder, server)
        print(f"{len(queries)} queries; {server.counts()}")
        runs = {model: [ranking(server, query, model) for query in queries] for model in server.models}
        runs["SQLite"] = [ranking(folder, query, folder.models[0]) for query in queries]
        default = runs[server.models[0]]
    for name, rankings in runs.items():
        gains = list(map(gain, queries, rankings))
        leads = [own - other for own, other in zip(gains, map(gain, queries, default), strict=True)]
        margin = 1.96 * stdev(leads) / math.sqrt(len(leads))
        print(
            f"{name:15} {by_kind(queries, gains)}  ({fmean(leads):+.3f} ± {margin:.3f} against the default)"
        )
    agreed = [float(ours[:1] == theirs[:1]) for ours, theirs in zip(runs["SQLite"], default, strict=True)]
    print(f"{'same top hit':15} {by_kind(queries, agreed)}  (aim: 0.9)")


if __name__ == "__main__":
    main()
