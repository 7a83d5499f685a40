"""A tally as one HTML file that needs no other."""

from importlib.resources import files
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from figseek.errors import FigseekError
from figseek.export.markup import clean, data_url
from figseek.export.overlay.drawing import draw_overlay
from figseek.export.svg import chart_svg
from figseek.model import Axis, Chart, Point, Series
from figseek.truth.evaluate.case import Case
from figseek.truth.evaluate.measures import MEASURES
from figseek.truth.evaluate.summary import Grid, confusion_grid, sweep_grid, swept_measures
from figseek.truth.evaluate.tables import Column, read_table, true_table
from figseek.truth.evaluate.tally import Tally

_MOST_POINTS, _MOST_SERIES = 12, 8  # listed for a case


def write_report(path: Path, title: str, tally: Tally, sweeps: dict[str, dict[float, Tally]]) -> None:
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    template = environment.from_string(files(__package__).joinpath("report.html").read_text("utf-8"))
    measures = swept_measures(tally)
    page = template.render(
        title=title,
        tally=tally,
        meanings=MEASURES,
        tags=_tag_grid(tally),
        confusions={name: confusion_grid(pairs) for name, pairs in tally.confusions.items()},
        sweeps={
            name: (chart_svg(_sweep_chart(name, tallies, measures)), sweep_grid(name, tallies, measures))
            for name, tallies in sweeps.items()
        },
        worst=[(case, _pictures(case), _tables(case)) for case in tally.worst],
    )
    try:
        path.write_text(clean(page), "utf-8")
    except OSError as error:
        raise FigseekError(f"cannot write {path}: {error.strerror}") from error


def _tag_grid(tally: Tally) -> Grid:
    measures = [tally.by, *(name for name in tally.means if name in MEASURES and name != tally.by)]
    counts = {tag: str(mean.count) for tag, mean in tally.ranked_tags()}
    grid = [["tag", "count", *measures]]
    for tag in [*counts, *sorted(tally.by_tag.keys() - counts.keys())]:
        means = tally.by_tag[tag]
        grid.append(
            [tag, counts.get(tag, ""), *(f"{means[m].value:.3f}" if m in means else "" for m in measures)]
        )
    return grid


def _sweep_chart(name: str, tallies: dict[float, Tally], measures: list[str]) -> Chart:
    series = [
        Series(
            name=measure,
            marker="circle",
            points=[
                Point(x=level, y=t.means[measure].value)
                for level, t in sorted(tallies.items())
                if measure in t.means
            ],
        )
        for measure in measures
    ]
    return Chart(
        type="line",
        x_axis=Axis(title=name, scale="linear"),
        y_axis=Axis(title="score", scale="linear"),
        series=series,
    )


def _pictures(case: Case) -> dict[str, str]:
    if not (case.figure and case.picture):
        return {}
    pictures = {"The figure": case.picture, "What was read": draw_overlay(case.figure, case.picture)}
    return {name: data_url(content) for name, content in pictures.items()}


def _tables(case: Case) -> dict[str, list[str]]:
    tables = {"True": true_table(case.record), "Read": read_table(case.chart)}
    return {name: [*map(_listed, table[:_MOST_SERIES])] for name, table in tables.items() if table}


def _listed(column: Column) -> str:
    points = [
        f"{f'{x:.5g}' if isinstance(x, float) else x}: {y:.5g}" for x, y in column.points[:_MOST_POINTS]
    ]
    more = f", … ({len(column.points)} points)" if len(column.points) > _MOST_POINTS else ""
    return f"{column.name or '(no name)'} — {', '.join(points)}{more}"
