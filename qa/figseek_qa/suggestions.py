"""Questions that a chart can answer, in its own words."""

from collections.abc import Iterator
from itertools import islice

from figseek.model import Chart
from figseek_qa import phrasing
from figseek_qa.answer import Evidence
from figseek_qa.charts import answer_from_chart
from figseek_qa.language.subject import Context
from figseek_qa.query.table import Table
from figseek_qa.refusals import NoAnswer

_LONGEST_NAME = 40


def suggest(chart: Chart, *, limit: int = 5) -> list[str]:
    """Each has been tried, and gets an answer from this chart."""
    return list(islice((q for q in _questions(Table(chart)) if _is_answered(q, chart)), max(limit, 0)))


def _is_answered(question: str, chart: Chart) -> bool:
    try:
        return answer_from_chart(question, chart, Context(), Evidence()).finding.answer != []
    except NoAnswer:
        return False


def _questions(table: Table) -> Iterator[str]:
    if len(table.entries) < 2:
        return
    chart, timed = table.chart, "x" in table.times
    quantity = phrasing.quantity(table)
    thing = phrasing.in_sentence(chart.x_axis.title, "year" if timed and table.numeric else "category")
    series = [name for name, one in table.series.items() if name and one.name and len(name) <= _LONGEST_NAME]
    of = f" of {series[0]}" if len(table.series) > 1 and series else ""
    labels = [
        label for label in table.labels["x"] if len(label) <= min(_LONGEST_NAME, 6 if table.numeric else 99)
    ]
    at = "in" if timed else "at" if table.numeric else "for"
    if timed:
        yield f"When is the {quantity}{of} highest?"
    elif table.numeric:
        yield f"At which {phrasing.in_sentence(chart.x_axis.title, 'x')} is the {quantity}{of} highest?"
    else:
        yield f"Which {thing} has the highest {quantity}{of}?"
    if labels and chart.type not in ("scatter", "histogram"):
        yield f"What is the {quantity}{of} {at} {labels[len(labels) // 2]}?"
    if len(series) > 1 and chart.y2_axis is None:
        yield f"Which series has the highest average {quantity}?"
    if (timed or chart.type in ("line", "area")) and chart.type != "pie":
        yield f"What is the trend{of}?"
        yield f"When is the largest drop in the {quantity}{of}?"
    if len(series) > 1 and chart.type == "line" and chart.y2_axis is None:
        yield f"Where do {series[0]} and {series[1]} cross?"
    if len(labels) > 1 and chart.type not in ("scatter", "histogram"):
        yield f"What is the difference{of.replace(' of ', ' in ', 1)} between {labels[0]} and {labels[-1]}?"
    yield f"What is the average {quantity}{of}?"
    yield f"What is the lowest {quantity}{of}?"
