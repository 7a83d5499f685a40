"""Reads the marks of one panel: boxes, bars, areas, lines and scatters, each taking what it explains."""

from statistics import median

from figseek.charts.axes.panels import Panel
from figseek.charts.series.areas import area_tracks
from figseek.charts.series.bar_series import bar_tracks, best_stand
from figseek.charts.series.bars import Stand
from figseek.charts.series.boxes import box_tracks, find_boxes
from figseek.charts.series.echoes import drop_echoes
from figseek.charts.series.error_bars import attach_errors
from figseek.charts.series.hidden_points import add_hidden_points
from figseek.charts.series.line_roles import add_lines
from figseek.charts.series.lines import line_tracks
from figseek.charts.series.sampling import align_years, resample
from figseek.charts.tracks import Plotted
from figseek.geometry import Box
from figseek.scene import Block, Key, Marks


def marks_within(marks: Marks, panel: Panel, covered: list[Box], tolerance: float) -> Marks:
    """The panel's marks, without legend keys and backgrounds."""
    room = panel.reach.grown(2 * tolerance)

    def open_to_view(box: Box) -> bool:
        return not any(cover.contains(box) for cover in covered)

    return Marks(
        rules=[r for r in marks.rules if room.touches(r.box) and open_to_view(r.box)],
        blocks=[
            b
            for b in marks.blocks
            if room.holds(b.box.center) and open_to_view(b.box) and not _is_backdrop(b, panel.plot, covered)
        ],
        markers=[m for m in marks.markers if room.holds(m.at) and open_to_view(m.box)],
        curves=[c for c in marks.curves if room.holds(c.box.center) and open_to_view(c.box)],
        patches=[p for p in marks.patches if room.holds(p.box.center) and open_to_view(p.box)],
        depth=marks.depth,
    )


def _is_backdrop(block: Block, plot: Box, covered: list[Box]) -> bool:
    box, style = block.box, block.style
    if box.intersection(plot).area > 0.85 * plot.area:
        return True
    if box.width > 0 and any(
        box.contains(cover)
        and (style.fill is None or min(style.fill) > 215)
        and not style.hatch
        and box.area < 60 * cover.area * len(covered)
        and box.width > 2 * cover.width
        for cover in covered
    ):
        return True  # the legend's frame
    stripe = any(box.overlap(plot, axis) > 0.98 * plot.length(axis) for axis in (0, 1))
    return stripe and not style.stroke and not style.hatch and min(style.fill or (255,)) > 215


def read_marks(panel: Panel, marks: Marks, keys: list[Key], grain: float, tolerance: float) -> Plotted:
    plotted = _read_boxes(panel, marks, keys, grain, tolerance)
    if plotted.tracks:
        return plotted
    plotted = _read_bars(panel, marks, keys, grain, tolerance)
    if not plotted.tracks:
        # Values run across only where categories run down, as in a dot plot.
        ruler = panel.rulers[1]
        plotted.value_axis = (
            0 if ruler and len(ruler.ticks) > 2 and (not ruler.scale or ruler.date_name) else 1
        )
        plotted.tracks = area_tracks(marks.patches, panel.plot, tolerance, exact=grain < 0.5)
    add_lines(plotted, *line_tracks(marks, panel.plot, keys, tolerance), keys, tolerance)
    if grain < 0.5:
        drop_echoes(plotted, tolerance)
    if plotted.value_axis == 1:
        if grain >= 0.5:
            align_years(plotted.tracks, panel.rulers[0], tolerance)
        add_hidden_points(plotted.tracks, panel.rulers[0], tolerance)
        for track in plotted.tracks:
            resample(track, panel.rulers[0], tolerance)
    plotted.stacked = any(spot.base is not None for track in plotted.tracks for spot in track.spots)
    attach_errors(plotted.tracks, marks.rules, panel.plot, plotted.value_axis, tolerance)
    return plotted


def _read_boxes(panel: Panel, marks: Marks, keys: list[Key], grain: float, tolerance: float) -> Plotted:
    for axis in (1, 0):
        ruler = panel.rulers[axis]
        if ruler and ruler.scale and (boxes := find_boxes(marks, axis, tolerance)):
            if unseen := sum(box.median is None for box in boxes):
                marks.doubts[f"No median shows in {unseen} of the boxes; the middle was taken."] = 0.7
            return Plotted(box_tracks(boxes, axis, panel.rulers[1 - axis], keys, grain), value_axis=axis)
    return Plotted()


def _read_bars(panel: Panel, marks: Marks, keys: list[Key], grain: float, tolerance: float) -> Plotted:
    stand = best_stand(panel, marks.blocks, tolerance)
    if not stand or not any(bar.block.box.length(stand.axis) > 3 * tolerance for bar in stand.bars):
        return Plotted()
    if _is_tiling(stand, tolerance):
        return Plotted()
    if len(stand.columns) == 1 and (marks.curves or len(marks.markers) > 2 or marks.patches):
        return Plotted()  # a shaded range or an inset
    return Plotted(
        bar_tracks(stand, panel.rulers[1 - stand.axis], keys, grain),
        value_axis=stand.axis,
        baseline=stand.baseline,
    )


def _is_tiling(stand: Stand, tolerance: float) -> bool:
    """The cells of a heat map or a table, and the bands of a colour bar, all have one length."""
    lengths = [bar.block.box.length(stand.axis) for bar in stand.bars]
    usual = median(lengths)
    return len(lengths) > 2 * len(stand.columns) and sum(
        abs(each - usual) < tolerance for each in lengths
    ) > 0.8 * len(lengths)
