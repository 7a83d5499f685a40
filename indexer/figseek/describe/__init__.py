"""Figures and charts in plain English."""

from collections.abc import Iterator

from figseek.describe import comparisons, entries
from figseek.describe.english import counted, listed, quoted, sentence
from figseek.describe.layout import headline, layout_sentences, type_name
from figseek.describe.numbers import format_number
from figseek.describe.terms import Terms
from figseek.describe.trends import trend_sentence
from figseek.model import TRUSTED, Chart, Figure, Point, Series

__all__ = [
    "alt_text",
    "chart_alt_text",
    "chart_sentences",
    "describe_chart",
    "describe_figure",
    "format_number",
    "point_sentences",
]

_ALT_LENGTH = 250
_MOST_TRENDS = 6
_MOST_LABELS = 40
_MOST_ALT_LABELS = 6
_DOUBT = "The values were read with low confidence and should be checked against the figure."
_KINDS = {
    "chart": "a chart whose values could not be read",
    "photo": "a photograph",
    "diagram": "a diagram",
    "plot3d": "a plot on three axes",
    "other": "a figure",
}


def _messages(terms: Terms) -> Iterator[str]:
    """What a reader would take from the chart, the main thing first."""
    for axis in ("y", "y2"):
        group = [series for series in terms.series if series.axis == axis]
        trends = [trend_sentence(terms, series) for series in group] if len(group) <= _MOST_TRENDS else []
        extremes = list(comparisons.extreme_sentences(terms, group))
        if len(group) == 1:
            yield from filter(None, [*trends, *extremes])
        else:
            totals = comparisons.total_sentences(terms, group)
            yield from filter(None, [*totals, comparisons.leader_sentence(terms, group), *extremes, *trends])


def _sentences(chart: Chart, opening: str) -> list[str]:
    terms = Terms(chart)
    doubt = [_DOUBT] if chart.confidence < TRUSTED and terms.series else []
    return [
        sentence(opening + headline(chart)),
        *layout_sentences(terms),
        *doubt,
        *_messages(terms),
        *entries.entry_sentences(terms),
    ]


def chart_sentences(chart: Chart) -> list[str]:
    """Type, title and axes, then the message, then the values or their summary."""
    return _sentences(chart, "")


def point_sentences(chart: Chart) -> Iterator[tuple[Series, Point, str]]:
    """A sentence that stands alone for each point with a value."""
    terms = Terms(chart)
    for original, series in zip(terms.originals, terms.series, strict=True):
        for point in series.points:
            yield original, point, entries.point_sentence(terms, series, point)


def describe_chart(chart: Chart) -> str:
    return " ".join(chart_sentences(chart))


def _describe_unread(figure: Figure, most_labels: int) -> str:
    labels = dict.fromkeys(text.text for text in figure.texts if any(map(str.isalpha, text.text)))
    kind = _KINDS[figure.kind]
    if not labels:
        return "" if figure.kind == "other" else sentence(kind)
    return f"{sentence(kind)} {sentence('it is labelled ' + listed(map(quoted, labels), most_labels))}"


def describe_figure(figure: Figure) -> str:
    if len(figure.charts) < 2:
        return describe_chart(figure.charts[0]) if figure.charts else _describe_unread(figure, _MOST_LABELS)
    sentences = [sentence(f"a figure with {counted(len(figure.charts), 'chart')}")]
    for number, chart in enumerate(figure.charts, 1):
        sentences += _sentences(chart, f"panel {chart.panel or number} is ")
    return " ".join(sentences)


def chart_alt_text(chart: Chart) -> str:
    """The headline and as much of the message as fits. A doubtful chart gets no numbers."""
    text = sentence(headline(chart))
    for message in _messages(Terms(chart)) if chart.confidence >= TRUSTED else ():
        if len(text) + len(message) >= _ALT_LENGTH:
            break
        text += " " + message
    return text


def alt_text(figure: Figure) -> str:
    """Never empty, and at most 250 characters."""
    if len(figure.charts) == 1:
        text = chart_alt_text(figure.charts[0])
    elif figure.charts:
        opening = f"a figure with {counted(len(figure.charts), 'chart')}"
        text = sentence(f"{opening}: {'; '.join(dict.fromkeys(map(headline, figure.charts)))}")
        if len(text) > _ALT_LENGTH:
            text = sentence(f"{opening}, among them {listed(dict.fromkeys(map(type_name, figure.charts)))}")
    else:
        text = _describe_unread(figure, _MOST_ALT_LABELS) or figure.caption or "A figure."
    return text if len(text) <= _ALT_LENGTH else text[: _ALT_LENGTH - 1].rsplit(" ", 1)[0] + "…"
