"""A tally as lines for a terminal."""

from collections import Counter
from collections.abc import Iterator, Sequence

from figseek.truth.evaluate.measures import MEASURES
from figseek.truth.evaluate.tally import NOTHING, Tally

Grid = list[list[str]]  # with its headings in the first row and column


def confusion_grid(pairs: Counter[tuple[str, str]]) -> Grid:
    rows = sorted({true for true, _ in pairs})
    columns = rows + sorted({read for _, read in pairs} - set(rows), key=lambda read: (read == NOTHING, read))
    return [
        ["true \\ read", *columns],
        *([true, *(str(pairs[true, read] or "") for read in columns)] for true in rows),
    ]


def sweep_grid(name: str, tallies: dict[float, Tally], measures: Sequence[str]) -> Grid:
    rows = [
        [f"{level:g}", *(f"{tally.means[m].value:.3f}" if m in tally.means else "" for m in measures)]
        for level, tally in tallies.items()
    ]
    return [[name, *measures], *rows]


def swept_measures(tally: Tally) -> list[str]:
    telling = dict.fromkeys([tally.by, "data", "words", "roles", "kind", "type", "trusted", "trusted_right"])
    return [measure for measure in telling if measure in tally.means]


def aligned(grid: Grid) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
    for first, *others in grid:
        yield "  ".join([first.ljust(widths[0]), *map(str.rjust, others, widths[1:])]).rstrip()


def summary_lines(tally: Tally) -> Iterator[str]:
    if tags := tally.ranked_tags():
        yield from aligned(
            [["tag", tally.by, "count"], *([t, f"{m.value:.3f}", str(m.count)] for t, m in tags)]
        )
        yield ""
    for name, pairs in tally.confusions.items():
        yield name
        yield from aligned(confusion_grid(pairs))
        yield ""
    if tally.worst:
        yield from aligned(
            [["worst", tally.by], *([c.record.id, f"{c.mean(tally.by):.3f}"] for c in tally.worst)]
        )
        yield ""
    means = tally.means
    lines = aligned(
        [["measure", "mean", "count"], *([n, f"{m.value:.3f}", str(m.count)] for n, m in means.items())]
    )
    for line, name in zip(lines, ["", *means], strict=True):
        yield f"{line}  {MEASURES.get(name, '')}".rstrip()
