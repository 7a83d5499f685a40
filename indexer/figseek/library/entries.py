"""Derives what search knows from documents and figures."""

import math
import re
import statistics
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from figseek.library import codec
from figseek.library.fields import DOUBT_MARK, DOUBTFUL, GAP
from figseek.library.results import Paper, Trend
from figseek.library.spelling import is_spelled
from figseek.library.store import Card, Entry, Measure, PaperEntry
from figseek.library.words import stem, tokens, words
from figseek.model import Axis, Chart, Document, Figure, Paragraph, Point, Series

MOST_LABELS = 2000  # of one figure
STEADY = 0.6  # the correlation with x from which a series rises or falls
FLAT = 0.03  # the spread, relative to its size, up to which a series is flat
# Years, quarters, months, ages and doses: categories that are in an order.
_ORDERED = re.compile(r"\d|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?$", re.IGNORECASE)
_YEAR = re.compile(r"(1[5-9]|20)\d\d\*?")


def paper_of(document: Document) -> Paper:
    metadata = document.model_dump(include=set(Paper.__dataclass_fields__))
    return Paper(**metadata, figure_ids=[figure.id for figure in document.figures])


def paper_entry(paper: Paper, body: list[Paragraph]) -> PaperEntry:
    fields: dict[str, Sequence[str | None]] = {
        "title": [paper.title],
        "authors": paper.authors,
        "abstract": [paper.abstract],
        "keywords": paper.keywords,
        "venue": [paper.venue],
    }
    pages: dict[int, list[str]] = defaultdict(list)
    for paragraph in body:
        pages[paragraph.page] += tokens(paragraph.text)
    return PaperEntry(
        paper=paper,
        tokens={name: _joined(texts) for name, texts in fields.items()},
        pages=[(page, " ".join(found)) for page, found in sorted(pages.items())],
        vocabulary=dict.fromkeys(_spelled(chain(*fields.values())), True),
    )


def stored_paper_entry(paper: Paper, packed_body: bytes) -> PaperEntry:
    return paper_entry(paper, [Paragraph.model_validate(each) for each in codec.unpack(packed_body)])


def prose_of(about: PaperEntry) -> set[str]:
    return {token for text in (*about.tokens.values(), *dict(about.pages).values()) for token in text.split()}


def figure_entry(figure: Figure, ordinal: int, prose: set[str], *, corrected: bool) -> Entry:
    card = _card(figure, corrected)
    printed = " ".join(text.text for text in figure.texts)  # a label may run over several lines
    fields = {
        "text": [printed],
        "caption": [figure.caption],
        "description": [figure.description],
        "labels": card["labels"],
        "mentions": figure.mentions,
        "x": card["x"],
        "y": card["y"],
    }
    found = {name: _joined(texts) for name, texts in fields.items()}
    drawn = {stem(word) for word in _spelled([printed])}
    captioned = set(found["caption"].split())
    doubtful = drawn - prose - captioned - set(found["mentions"].split())
    found[DOUBTFUL] = " ".join(DOUBT_MARK + token for token in sorted(doubtful))
    return Entry(
        id=figure.id,
        ordinal=ordinal,
        card=card,
        tokens=found,
        measures=list(dict.fromkeys(measure for chart in figure.charts for measure in _measures(chart))),
        vocabulary={
            word: stem(word) in prose or stem(word) in captioned for word in _spelled(chain(*fields.values()))
        },
    )


def _joined(texts: Iterable[str | None]) -> str:
    return f" {GAP} ".join(filter(None, (" ".join(tokens(text)) for text in texts if text)))


def _spelled(texts: Iterable[str | None]) -> set[str]:
    return set(filter(is_spelled, {word for text in texts if text for word in words(text)}))


def _distinct(texts: Iterable[str | None]) -> list[str]:
    return [text for text in dict.fromkeys(texts) if text]


def _card(figure: Figure, corrected: bool) -> Card:
    charts = figure.charts
    types = (kind for chart in charts for kind in (chart.type, *(series.type for series in chart.series)))
    return {
        **figure.model_dump(include={"id", "page", "number", "caption", "description", "kind", "bbox"}),
        "chart_types": _distinct(types),
        "confidence": min((chart.confidence for chart in charts), default=None),
        "corrected": corrected,
        "mentions": figure.mentions,
        "texts": [[text.text, *text.bbox, text.angle] for text in figure.texts],
        "labels": _distinct(label for chart in charts for label in _labels(chart))[:MOST_LABELS],
        "x": _distinct(_title(chart.x_axis) for chart in charts),
        "y": _distinct(_value_title(chart, series) for chart in charts for series in chart.series),
    }


def _labels(chart: Chart) -> Iterator[str | None]:
    yield chart.title
    for series in chart.series:
        yield series.name
        yield from (point.x for point in series.points if isinstance(point.x, str))


def _title(axis: Axis) -> str:
    title = axis.title or ""
    return title if not axis.unit or axis.unit in title else f"{title} {axis.unit}".strip()


def _value_title(chart: Chart, series: Series) -> str:
    axis = chart.y2_axis if series.axis == "y2" and chart.y2_axis else chart.y_axis
    return _title(axis) if axis.title else f"{chart.title or ''} {axis.unit or ''}".strip()


def _measures(chart: Chart) -> Iterator[Measure]:
    x = " ".join(tokens(_title(chart.x_axis)))
    for series in chart.series:
        points = [point for point in series.points if point.y is not None and math.isfinite(point.y)]
        if values := [point.y for point in points if point.y is not None]:
            y = " ".join(tokens(_value_title(chart, series)))
            yield Measure(x, y, min(values), max(values), _trend(_places(chart, points), values))


def _places(chart: Chart, points: list[Point]) -> list[float] | None:
    """Where the points lie along x. None where x has no order: sorted countries are no trend."""
    if chart.type in ("pie", "heatmap", "histogram"):
        return None
    labels = [point.x for point in points if isinstance(point.x, str)]
    if not labels:
        return [float(point.x) for point in points]
    if len(labels) == len(points) and all(map(_YEAR.fullmatch, labels)):
        return [float(label[:4]) for label in labels]  # bars often run from the latest year down
    ordered = (
        chart.type in ("line", "area") or chart.x_axis.scale == "time" or all(map(_ORDERED.search, labels))
    )
    return list(range(len(points))) if ordered else None


def _trend(places: list[float] | None, values: list[float]) -> Trend | None:
    if places is None or len(set(places)) < 2:
        return None
    if max(values) - min(values) <= FLAT * max(map(abs, values)):
        return "flat"
    # By rank, so that a curve that saturates or explodes still counts as steady.
    correlation = statistics.correlation(_ranks(places), _ranks(values))
    return "rising" if correlation >= STEADY else "falling" if correlation <= -STEADY else None


def _ranks(values: list[float]) -> list[int]:
    rank = {value: place for place, value in enumerate(sorted(set(values)))}
    return [rank.get(value, 0) for value in values]
