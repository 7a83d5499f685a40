"""What a chart's sentences call its quantities, series, places and values."""

import math
import re
from functools import cached_property

from figseek.describe.english import listed, quoted
from figseek.describe.numbers import format_number, with_unit
from figseek.model import Axis, Chart, ChartType, Point, Series

_SPOKEN_DIGITS = 4
_MOST_PLACES = 4
_PERIOD = re.compile(
    r"(?:(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?|q[1-4])[ -]?'?\d{0,4}"
    r"|(?:1[5-9]|2[01])\d\d(?:s|[-–/]\d{2,4}|[ -]?q[1-4])?",
    re.IGNORECASE,
)
_COUNTED = re.compile(
    r"(?i:number of |no\.? of |# ?(?:of )?)?(?P<things>(?:[^\W\d]+ )?[^\W\d]{2,}[^\Wasuio\d]s)"
)
_PHRASE = re.compile(
    r"(?:in|on|at|for|with|without|from|to|by|after|before|under|over|no|not) ", re.IGNORECASE
)
_DAY = re.compile(r"\d{4}-\d\d-\d\d")


def quantity(axis: Axis) -> str | None:
    """The axis' title without its unit."""
    title = axis.title or ""
    if axis.unit:
        unit = re.escape(axis.unit)
        title = re.sub(rf"(?:[(\[]\s*(?:in )?{unit}\s*[)\]]|(?:[,/]| in|^)\s*{unit})\s*$", "", title)
    return title.strip() or None


def value_axis(chart: Chart, series: Series) -> Axis:
    return (chart.y2_axis or Axis()) if series.axis == "y2" else chart.y_axis


def series_name(chart: Chart, index: int) -> str | None:
    """A series that has one of two value axes to itself goes by that axis."""
    series = chart.series[index]
    if series.name or len(chart.series) != 2 or chart.series[0].axis == chart.series[1].axis:
        return series.name
    return quantity(value_axis(chart, series))


def height(point: Point) -> float:
    """The value of a point that is known to have one."""
    assert point.y is not None
    return point.y


def _amount(title: str, numbers: str) -> str:
    """As in "300 Charge cycles", "Dose 3" and "Hour of the day = 15"."""
    if counted := _COUNTED.fullmatch(title):
        return f"{numbers} {counted['things']}"
    return f"{title} {numbers}" if title.isalpha() and len(title) > 2 else f"{title} = {numbers}"


def _is_known(point: Point) -> bool:
    return point.y is not None and math.isfinite(point.y) and point.x == point.x


class Terms:
    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        self.originals: list[Series] = []  # those with values
        self.series: list[Series] = []  # the same, without their gaps
        self._names: dict[int, str] = {}
        for number, original in enumerate(chart.series):
            if points := list(filter(_is_known, original.points)):
                self.originals.append(original)
                self.series.append(original.model_copy(update={"points": points}))
                self._names[id(self.series[-1])] = series_name(chart, number) or f"series {number + 1}"
        self.variable = quantity(chart.x_axis) or "x"
        self.point_count = sum(len(series.points) for series in self.series)

    def type_of(self, series: Series) -> ChartType:
        return series.type or self.chart.type

    def name(self, series: Series) -> str:
        """In quotes where it would read as a part of the sentence."""
        name = self._names[id(series)]
        return quoted(name) if _PHRASE.match(name) else name

    def measure(self, series: Series, noun: str = "value") -> str:
        """As in "value of Yield", or the bare noun."""
        noun = "median" if noun == "value" and self.type_of(series) == "box" else noun
        named = quantity(value_axis(self.chart, series))
        return f"{noun} of {named}" if named else noun

    def subject(self, series: Series, noun: str = "value") -> str:
        """As in "value of Yield for Barley"."""
        named = len(self.series) > 1 or series.name
        redundant = quantity(value_axis(self.chart, series)) == self._names[id(series)]
        measure = self.measure(series, noun)
        return f"{measure} for {self.name(series)}" if named and not redundant else measure

    def number(self, series: Series, value: float, printed: bool = False) -> str:
        axis = value_axis(self.chart, series)
        digits = format_number(value) if printed else format_number(value, axis, digits=_SPOKEN_DIGITS)
        return with_unit(digits, axis.unit)

    def value(self, series: Series, point: Point) -> str:
        return self.number(series, height(point), point.printed)

    def x(self, x: str | float) -> str:
        if isinstance(x, str):
            return x or "an unlabelled entry"
        axis = self.chart.x_axis
        if self.timed:
            return format_number(round(x, 1))
        return with_unit(format_number(x, axis, digits=_SPOKEN_DIGITS), axis.unit)

    def label(self, point: Point) -> str:
        return " to ".join(map(self.x, point.bin)) if point.bin else self.x(point.x)

    def place(self, *points: Point) -> str:
        """As in "in 1984", "for Brass and Steel", "at 20 °C", "at Dose 3"."""
        labels = listed(dict.fromkeys(map(self.label, points)), _MOST_PLACES)
        if points[0].bin:
            return f"for {labels}"
        if self.timed:
            return f"on {labels}" if _DAY.match(labels) else f"in {labels}"
        axis = self.chart.x_axis
        if isinstance(points[0].x, str):
            bare = re.fullmatch(r"[-−]?[\d.,]+", points[0].x) and axis.title
            if not bare:
                return f"for {labels}"
            labels = with_unit(labels, axis.unit)
        return f"at {labels}" if axis.unit or not axis.title else f"at {_amount(axis.title, labels)}"

    @cached_property
    def timed(self) -> bool:
        """Whether x is a year, a month or a date."""
        xs = {point.x for series in self.series for point in series.points}
        if all(isinstance(x, str) for x in xs):
            return self.chart.x_axis.scale == "time" or all(_PERIOD.fullmatch(str(x)) for x in xs)
        dated = re.search(r"\b(year|date)\b", self.chart.x_axis.title or "year", re.IGNORECASE)
        plausible = all(not isinstance(x, str) and 1500 <= x <= 2200 for x in xs)
        return plausible and bool(dated or self.chart.x_axis.scale == "time")

    def in_order(self, series: Series) -> list[Point] | None:
        """The points by rising x, if x has an order and each x one value."""
        points = series.points
        if len({point.x for point in points}) < len(points):
            return None
        if not any(isinstance(point.x, str) for point in points):
            return sorted(points, key=lambda point: point.x)
        if self.timed and all(re.match(r"\d{4}", str(point.x)) for point in points):
            return sorted(points, key=lambda point: str(point.x))
        return points if self.timed or self.type_of(series) in ("line", "area") else None
