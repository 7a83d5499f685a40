"""Series from several figures, brought into one chart."""

import re
from dataclasses import dataclass
from typing import Annotated

from pydantic import BaseModel, Field

from figseek.describe.terms import value_axis
from figseek.export.csv import csv_text
from figseek.export.plot import PALETTE
from figseek.export.table import axis_title, column_name
from figseek.library import Library, NotFound, Paper
from figseek.model import TRUSTED, Axis, Chart, ChartType, Figure, Point, Series
from figseek_web.wording import paper_name

MOST_SERIES = len(PALETTE)  # so that each has a colour of its own
COLUMNS = ("paper", "year", "figure", "figure_id", "series", "x", "y", "x_title", "y_title", "confidence")
_NUMERAL = re.compile(r"-?\d{1,15}(\.\d+)?")

Key = Annotated[str, Field(pattern=r"^[^ ]+:[0-9]{1,6}:[0-9]{1,6}$")]


class Selection(BaseModel):
    series: list[Key] = Field(
        [], max_length=MOST_SERIES, description="A figure's id, a chart's index and a series', as in id:0:1."
    )


@dataclass(frozen=True)
class Pick:
    key: str
    paper: Paper
    figure: Figure
    chart: Chart
    series: Series
    name: str
    color: str

    @property
    def axis(self) -> Axis:
        return value_axis(self.chart, self.series)


@dataclass(frozen=True)
class Comparison:
    picks: list[Pick]
    missing: list[str]  # keys of series that are no longer there

    def chart(self) -> Chart:
        numeric = all(_as_number(p.x) is not None for pick in self.picks for p in pick.series.points)
        series = [
            Series(
                name=name,
                color=pick.color,
                type=_type_on_numbers(pick) if numeric else None,
                points=[_placed(point, numeric) for point in pick.series.points],
            )
            for pick, name in zip(self.picks, self.names(), strict=True)
        ]
        x_axis = _shared([pick.chart.x_axis for pick in self.picks])
        return Chart(
            type="line" if numeric else "bar",
            confidence=min((pick.chart.confidence for pick in self.picks), default=1),
            warnings=self.warnings(),
            x_axis=x_axis if numeric else x_axis.model_copy(update={"scale": "category"}),
            y_axis=_shared([pick.axis for pick in self.picks]),
            series=series,
        )

    def warnings(self) -> list[str]:
        warnings = []
        for side, axes in ("x", [p.chart.x_axis for p in self.picks]), ("y", [p.axis for p in self.picks]):
            if len(titles := _titles(axes)) > 1:
                named = ", ".join(f"“{title}”" if title else "untitled" for title in titles)
                warnings.append(f"The {side} axes differ ({named}). No value has been converted.")
        if doubtful := [pick.name for pick in self.picks if pick.chart.confidence < TRUSTED]:
            warnings.append(f"Read with low confidence: {', '.join(doubtful)}.")
        return warnings

    def csv(self) -> str:
        rows = (
            [
                *(paper_name(pick.paper), pick.paper.year, pick.figure.number, pick.figure.id, pick.name),
                *(
                    point.x,
                    point.y,
                    axis_title(pick.chart.x_axis),
                    axis_title(pick.axis),
                    pick.chart.confidence,
                ),
            ]
            for pick in self.picks
            for point in pick.series.points
        )
        return csv_text([COLUMNS, *rows])

    def names(self) -> list[str]:
        """Each series' own. Where two have the same, their places in the list tell them apart."""
        names = [pick.name for pick in self.picks]
        return [name if names.count(name) == 1 else f"{name} ({n})" for n, name in enumerate(names, 1)]


def compare(library: Library, keys: list[str]) -> Comparison:
    comparison = Comparison([], [])
    for key in dict.fromkeys(keys):
        figure_id, chart_index, series_index = key.rsplit(":", 2)
        try:
            paper, figure = library.paper_of(figure_id), library.figure(figure_id)
            chart = figure.charts[int(chart_index)]
            series = chart.series[int(series_index)]
        except (NotFound, IndexError):
            comparison.missing.append(key)
            continue
        name = series.name or value_axis(chart, series).title or column_name(chart, int(series_index))
        color = PALETTE[len(comparison.picks)]
        comparison.picks.append(Pick(key, paper, figure, chart, series, name, color))
    return comparison


def _as_number(x: str | float) -> float | None:
    """Years under bars are categories there, and numbers here."""
    if isinstance(x, str):
        return float(x) if _NUMERAL.fullmatch(x) else None
    return x


def _placed(point: Point, numeric: bool) -> Point:
    x = float(point.x) if numeric else point.x
    return Point(x=x, y=point.y, printed=point.printed, error=point.error)


def _type_on_numbers(pick: Pick) -> ChartType | None:
    return "scatter" if (pick.series.type or pick.chart.type) == "scatter" else None


def _titles(axes: list[Axis]) -> list[str | None]:
    return list({(title or "").casefold(): title for title in map(axis_title, axes)}.values())


def _shared(axes: list[Axis]) -> Axis:
    titles = _titles(axes)
    log = bool(axes) and all(axis.scale == "log" for axis in axes)
    return Axis(title=titles[0] if len(titles) == 1 else None, scale="log" if log else "linear")
