"""Sentences on what a chart is: its type, title, axes and series."""

from collections.abc import Iterator

from figseek.describe.english import counted, listed, quoted, sentence
from figseek.describe.terms import Terms, quantity
from figseek.model import Axis, Chart

_MOST_NAMES = 12
_NOUNS = {"scatter": "scatter plot", "box": "box plot", "histogram": "histogram", "heatmap": "heat map"}


def type_name(chart: Chart) -> str:
    """With its article: "a stacked horizontal bar chart"."""
    bars = sum((series.type or chart.type) == "bar" for series in chart.series)
    types = dict.fromkeys([chart.type, *(series.type for series in chart.series if series.type)])
    if len(types) > 1:
        noun = f"combined {listed(types)} chart"
    else:
        noun = (
            "doughnut chart" if chart.variant == "doughnut" else _NOUNS.get(chart.type, f"{chart.type} chart")
        )
    words = [
        "3-D" if chart.variant == "3d" else "",
        "stacked" if chart.stacked else "grouped" if bars > 1 else "",
        "horizontal" if chart.horizontal else "",
        noun,
    ]
    name = " ".join(filter(None, words))
    return f"an {name}" if name.startswith("area") else f"a {name}"


def headline(chart: Chart) -> str:
    """As in "a bar chart titled “Harvest”, showing Yield by Year"."""
    x, y = quantity(chart.x_axis), quantity(chart.y_axis)
    if y and (second := chart.y2_axis and quantity(chart.y2_axis)):
        y = f"{y} and {second}"
    if chart.type == "histogram":
        topic = x
    else:
        link = "by" if chart.x_axis.scale in ("category", "time", None) else "against"
        topic = f"{y} {link} {x}" if x and y else y or (x and f"values {link} {x}")
    if not chart.title:
        return f"{type_name(chart)} of {topic}" if topic else type_name(chart)
    titled = f"{type_name(chart)} titled {quoted(chart.title)}"
    return f"{titled}, showing {topic}" if topic and topic.lower() not in chart.title.lower() else titled


def _axis_sentence(side: str, axis: Axis, extent: str = "") -> Iterator[str]:
    facts = []
    if named := quantity(axis):
        facts.append(f"shows {named}" + (f" in {axis.unit.removeprefix('in ')}" if axis.unit else ""))
    elif axis.unit:
        facts.append(f"is in {axis.unit.removeprefix('in ')}")
    if axis.scale == "log":
        facts.append("has a logarithmic scale")
    if extent:
        facts.append(extent)
    if facts:
        yield sentence(f"the {side} axis {listed(facts)}")


def _x_extent(terms: Terms) -> str:
    xs = list(dict.fromkeys(point.x for series in terms.series for point in series.points))
    fullest = max(terms.series, key=lambda series: len(series.points), default=None)
    if (
        fullest
        and terms.timed
        and len(fullest.points) == len(xs) > 1
        and (periods := terms.in_order(fullest))
    ):
        return f"runs from {terms.label(periods[0])} to {terms.label(periods[-1])}"
    if len(xs) > 1 and terms.chart.x_axis.scale == "category":
        return f"has {counted(len(xs), 'category', 'categories')}"
    return ""


def layout_sentences(terms: Terms) -> Iterator[str]:
    chart = terms.chart
    if chart.type != "pie":
        across, up = ("vertical", "horizontal") if chart.horizontal else ("horizontal", "vertical")
        yield from _axis_sentence(across, chart.x_axis, _x_extent(terms))
        if chart.type != "heatmap":
            yield from _axis_sentence(up, chart.y_axis)
        if chart.y2_axis:
            yield from _axis_sentence(f"second {up}", chart.y2_axis)
    if len(terms.series) > 1:
        noun = ("row", "rows") if chart.type == "heatmap" else ("series", "series")
        names = listed(map(terms.name, terms.series), _MOST_NAMES)
        named = any(series.name for series in terms.series)
        yield sentence(f"it has {counted(len(terms.series), *noun)}" + (f": {names}" if named else ""))
