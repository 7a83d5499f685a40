"""figseek search"""

import json
import os
import sys
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from figseek.counting import counted
from figseek_cli.options import DEFAULT_LIBRARY, JsonOption, LibraryOption
from figseek_cli.terminal import printable, show, tell

if TYPE_CHECKING:
    from figseek.library import Highlight, Hit, Results

CAPTION_LENGTH = 160  # of a caption that did not match
OTHER_FIELDS = 1  # shown besides the caption


def command(
    query: Annotated[
        list[str],
        typer.Argument(
            metavar="QUERY",
            help='Words, "phrases", OR, NOT, caption:word, type:bar, year:2010..2015, y:accuracy value:>90.',
        ),
    ],
    library: LibraryOption = DEFAULT_LIBRARY,
    limit: Annotated[int, typer.Option("--limit", "-n", min=0, help="The most hits to print.")] = 10,
    offset: Annotated[int, typer.Option(min=0, help="Hits to pass over first.")] = 0,
    any_term: Annotated[bool, typer.Option("--any", help="One of the terms is enough.")] = False,
    fields: Annotated[
        list[str] | None, typer.Option("--field", metavar="NAME", help="Search only here; may be repeated.")
    ] = None,
    model: Annotated[str | None, typer.Option(metavar="NAME", help="The retrieval model.")] = None,
    facets: Annotated[
        bool, typer.Option("--facets", help="Count the hits by kind, type, year, author.")
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Find figures by their own words, their data, or their papers."""
    from figseek.library import open_library

    with open_library(library, read_only=True) as opened:
        results = opened.search(
            " ".join(query),
            fields=fields,
            match="any" if any_term else "all",
            model=model,
            facets=facets,
            offset=offset,
            limit=limit,
        )
    for word, others in results.respelled.items():
        tell(f"The library lacks {word!r}; searched for {', '.join(others)}.")
    for rank, hit in enumerate(results.hits, start=offset + 1):
        if as_json:
            print(json.dumps(asdict(hit)))
        else:
            _show_hit(rank, hit)
    for name, values in results.facets.items():
        if values:
            listed = ", ".join(f"{each.value} ({each.figures})" for each in values)
            (tell if as_json else show)(f"{name}: {listed}")
    if not as_json:
        tell(_summed_up(results, offset))


def _show_hit(rank: int, hit: "Hit") -> None:
    what = f"{', '.join(hit.chart_types)} chart" if hit.chart_types else hit.kind
    figure = f"figure {hit.number}, " if hit.number else ""
    paper = " ".join(filter(None, [hit.title, f"({hit.year})" if hit.year else None]))
    print(_bold(_line(f"{rank}. {hit.source}, {figure}page {hit.page}")), _line(f" {what}  id {hit.id}"))
    if "title" in hit.highlights:
        print("   " + _marked(hit.highlights["title"]) + (f" ({hit.year})" if hit.year else ""))
    elif paper:
        print("   " + _line(paper))
    if "caption" in hit.highlights:
        print("   " + _marked(hit.highlights["caption"]))
    elif text := hit.caption or hit.description:
        print("   " + _line(text if len(text) <= CAPTION_LENGTH else text[:CAPTION_LENGTH].rstrip() + "…"))
    for field in [field for field in hit.highlights if field not in ("title", "caption")][:OTHER_FIELDS]:
        print(f"   {field}: {_marked(hit.highlights[field])}")
    print()


def _line(text: str) -> str:
    return printable(text).replace("\n", " ")


def _bold(text: str) -> str:
    return typer.style(text, bold=True) if sys.stdout.isatty() and not os.environ.get("NO_COLOR") else text


def _marked(highlight: "Highlight") -> str:
    text, parts, at = _line(highlight.text), [], 0
    for start, end in highlight.spans:
        parts += [text[at:start], _bold(text[start:end])]
        at = end
    return "".join(parts) + text[at:]


def _summed_up(results: "Results", offset: int) -> str:
    if not results.total:
        return "No figure matches."
    if len(results.hits) in (0, results.total):
        return f"{counted(results.total, 'figure')}."
    return f"{offset + 1} to {offset + len(results.hits)} of {counted(results.total, 'figure')}."
