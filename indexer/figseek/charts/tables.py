"""Positions become values: a panel's tracks as a Chart."""

from collections.abc import Iterator

from figseek.charts.axes.abscissa import Abscissa
from figseek.charts.axes.panels import Panel
from figseek.charts.axes.rulers import Ruler
from figseek.charts.axes.scales import Scale
from figseek.charts.labelling.naming import track_color
from figseek.charts.labelling.numbers import shortest
from figseek.charts.styles import hex_color, main_color
from figseek.charts.tracks import Plotted, Spot, Track, place
from figseek.model import Axis, Chart, Point, Quartiles, ScaleKind, Series, Tick


def value_ruler(panel: Panel, plotted: Plotted, track: Track) -> Ruler | None:
    return panel.second if track.on_second else panel.rulers[plotted.value_axis]


def spot_value(spot: Spot, scale: Scale, axis: int) -> float:
    return scale.value(spot.at[axis]) - (0 if spot.base is None else scale.value(spot.base))


def precision(ruler: Ruler, grain: float) -> float:
    """How far off a position may be, given the picture's grain and how well the ticks fit."""
    return grain if grain >= 0.5 else max(grain, min(2 * ruler.misfit, 0.2))


def build_chart(panel: Panel, plotted: Plotted, abscissa: Abscissa, grain: float) -> Chart:
    axis = plotted.value_axis

    def series(tracks: list[Track]) -> Iterator[Series]:
        for track in tracks:
            ruler = value_ruler(panel, plotted, track)
            if ruler and ruler.scale:
                slack = precision(ruler, grain) * (0.3 if grain >= 0.5 else 1)
                yield Series(
                    name=track.name,
                    color=hex_color(track_color(track)),
                    points=[_point(spot, track, ruler.scale, axis, abscissa, slack) for spot in track.spots],
                    axis="y2" if track.on_second else "y",
                    type=track.type if track.type != plotted.type else None,
                    marker=track.marker.shape if track.marker else None,
                    dashed=bool(track.line and track.line.dash),
                )

    return Chart(
        type=plotted.type,
        bbox=panel.box.rounded(),
        horizontal=axis == 0,
        stacked=plotted.stacked,
        x_axis=_axis(panel.rulers[1 - axis], panel, grain, abscissa.kind),
        y_axis=_axis(panel.rulers[axis], panel, grain),
        y2_axis=_axis(panel.second, panel, grain) if panel.second else None,
        series=list(series(plotted.tracks)),
        guides=list(series(plotted.guides)),
    )


def _point(spot: Spot, track: Track, scale: Scale, axis: int, abscissa: Abscissa, slack: float) -> Point:
    def value(position: float) -> float:
        return shortest(scale.value(position), scale.slack(position, slack))

    measured = shortest(spot_value(spot, scale, axis), scale.slack(spot.at[axis], slack))
    point = Point(x=abscissa.at(spot), y=measured, position=(round(spot.at[0], 2), round(spot.at[1], 2)))
    # Only what it has is set, since a point remembers that, and there may be very many.
    if spot.printed:
        point.y, point.printed = spot.printed.value, True
    if spot.label is not None:
        point.label = spot.label
    if spot.style:
        point.color = hex_color(main_color(spot.style))
    if error := spot.errors[axis]:
        below = 0 if spot.base is None else value(spot.base)
        low, high = sorted(map(value, error))
        point.error = (low - below, high - below)
    if error := spot.errors[1 - axis]:
        point.x_error = abscissa.between(error)
    if spot.quartiles:
        low, q1, q3, high = sorted(map(value, spot.quartiles))
        point.quartiles = Quartiles(low=low, q1=q1, q3=q3, high=high)
    if track.type == "histogram" and spot.box:
        point.bin = abscissa.between(spot.box.span(1 - axis))
    return point


def _axis(ruler: Ruler | None, panel: Panel, grain: float, kind: ScaleKind | None = None) -> Axis:
    if not ruler:
        return Axis(scale=kind)
    scale = ruler.scale if kind != "category" and not ruler.date_name else None
    line = panel.plot.span(1 - ruler.axis)[ruler.inward < 0]
    ticks = [
        Tick(
            label=tick.label.text,
            value=tick.value if scale else None,
            position=place(ruler.axis, round(tick.at, 2), round(line, 2)),
        )
        for tick in ruler.ticks
        if not ruler.inferred
    ]
    return Axis(
        title=ruler.title,
        unit=ruler.unit,
        scale=kind or ("log" if scale and scale.log else "linear"),
        ticks=ticks,
        resolution=float(f"{abs(scale.slope) * precision(ruler, grain):.2g}") if scale else None,
    )
