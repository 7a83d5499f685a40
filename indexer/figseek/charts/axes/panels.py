"""Panels: each plot area with the rulers that measure it."""

from dataclasses import dataclass, field

from figseek.charts.axes.anchoring import anchor_ruler, face_plot, spines
from figseek.charts.axes.breaks import join_broken
from figseek.charts.axes.facets import facets_of
from figseek.charts.axes.plots import limit_of, plots_of
from figseek.charts.axes.progressions import find_rulers, is_even, support
from figseek.charts.axes.rows import continued, labels_beside
from figseek.charts.axes.rulers import Ruler
from figseek.charts.axes.structure import Structure, oriented
from figseek.charts.axes.tick_labels import claimed, row_ruler
from figseek.charts.labelling.texts import Texts
from figseek.geometry import Box
from figseek.scene import Scene


@dataclass(eq=False)
class Panel:
    plot: Box
    rulers: list[Ruler | None] = field(default_factory=lambda: [None, None])  # horizontal, vertical
    second: Ruler | None = None  # a second vertical one
    reach: Box = field(default=Box(0, 0, 0, 0))  # marks may pass the last tick of a plot without a frame

    @property
    def box(self) -> Box:
        own = [r.box for r in (*self.rulers, self.second) if r and r.box.distance(self.plot) < 4 * r.size]
        return Box.union([self.plot, *own])


def find_panels(scene: Scene, texts: Texts, structure: Structure) -> list[Panel]:
    rulers = find_rulers(texts.free, texts.size)
    for ruler in rulers:
        face_plot(ruler, structure)
        anchor_ruler(ruler, structure)
    rulers = join_broken([ruler for ruler in rulers if _is_credible(ruler, structure)], structure)
    panels: list[Panel] = []
    for ruler in sorted(rulers, key=_precedence):
        if not all(texts.is_free(tick.label) for tick in ruler.ticks[1:-1] or ruler.ticks):
            continue
        if host := _host(ruler, panels):
            host.second = claimed(ruler, texts)
            host.plot = _reaching(host.plot, ruler, structure)
            continue
        if any(_is_stray(ruler, panel.plot, structure) for panel in panels):
            continue
        others = [other for other in rulers if other is not ruler]
        plots = facets_of(list(plots_of(ruler, others, structure, scene.box)), ruler, texts.free, structure)
        taken = any(_shares_room(plots[0], panel.plot) for panel in panels)
        if taken or min(plots[0].width, plots[0].height) < 2 * ruler.size:
            continue
        claimed(ruler, texts)
        for plot in plots:
            if not any(_shares_room(plot, panel.plot) for panel in panels):
                limit = limit_of(ruler, others, structure, scene.box) if plot == plots[-1] else None
                panels.append(_panel(plot, ruler, texts, structure, limit))
    for panel in panels:
        _borrow(panel, panels)
        panel.reach = _reach(panel, panels, structure, scene.box)
    return panels


def _precedence(ruler: Ruler) -> tuple[bool, bool, float]:
    """Value axes on the left first. Short progressions last: they may be a few of the categories."""
    return (
        len(ruler.ticks) < 3,
        not (ruler.axis == 1 and ruler.inward > 0),
        -support(ruler) - 3 * ruler.anchored,
    )


def _is_credible(ruler: Ruler, structure: Structure) -> bool:
    agreeing = len(ruler.ticks) - len(ruler.outvoted)
    if agreeing == 2:
        return ruler.anchored and ruler.step > 1.5 * ruler.size
    return ruler.anchored or (
        is_even(ruler) and (agreeing > 3 or ruler.misfit < 0.2 * ruler.size or bool(spines(ruler, structure)))
    )


def _is_stray(ruler: Ruler, plot: Box, structure: Structure) -> bool:
    """Printed values, or the leftovers of a row of labels, in or at a plot that is already known."""
    if plot.grown(-0.3 * ruler.size).holds(ruler.box.center):
        return True
    near = ruler.box.distance(plot) < 3 * ruler.size
    return near and not spines(ruler, structure) and not (ruler.anchored and len(ruler.ticks) > 2)


def _shares_room(a: Box, b: Box) -> bool:
    return a.intersection(b).area > 0.4 * min(a.area, b.area)


def _host(ruler: Ruler, panels: list[Panel]) -> Panel | None:
    """The panel whose second vertical axis this is."""
    for panel in panels:
        first = panel.rulers[1]
        if ruler.axis == 0 or panel.second or not first or first.inward < 0:
            continue
        level = ruler.box.overlap(panel.plot, 1) > 0.7 * ruler.box.height
        gap = ruler.box.x0 - panel.plot.x1
        facing = ruler.inward < 0 or (not ruler.anchored and gap < 1.5 * ruler.size)
        if level and facing and -ruler.size < gap < 0.3 * panel.plot.width:
            return panel
    return None


def _reaching(plot: Box, second: Ruler, structure: Structure) -> Box:
    if second.inward < 0 and (lines := spines(second, structure)):
        return plot._replace(x1=lines[0].x0)
    return plot._replace(x1=max(min(plot.x1, second.box.x0), second.box.x0 - second.size))


def _panel(plot: Box, ruler: Ruler, texts: Texts, structure: Structure, limit: float | None) -> Panel:
    """`limit`: how far from the ruler a plot without a frame may run."""
    plot = _above_ruled_labels(plot, ruler, texts, structure)
    panel = Panel(plot)
    panel.rulers[ruler.axis] = ruler
    axis = 1 - ruler.axis
    usual = 1 if axis == 1 else -1
    reach = 3 * ruler.size + (0 if structure.closes(plot, ruler.axis, usual < 0) else ruler.step)
    sides = [(plot, usual, reach + (6 * ruler.size if axis == 1 else 0))]
    if (
        ruler.scale
        and ruler.span[0] + ruler.size < (zero := ruler.scale.position(0)) < ruler.span[1] - ruler.size
    ):
        far = plot.span(ruler.axis)[usual > 0]
        sides.append((oriented(axis, plot.span(axis), (zero, far)), usual, 1.5 * ruler.size))
    sides += [
        (plot, -usual, 1.5 * ruler.size),
        (plot, usual, 3 * ruler.size + 1.5 * ruler.step * (axis == 0)),
    ]
    rows = [(labels_beside(side, axis, inward, texts.free, gap), inward) for side, inward, gap in sides]
    if axis == 0:  # with only negative values, the labels hang from the top into the plot
        row = labels_beside(plot._replace(y1=plot.y0), axis, usual, texts.free, 1.5 * ruler.size)
        rows.append((row if len(row) > 3 else [], usual))
    row, inward = next((each for each in rows if len(each[0]) > 1), rows[0])
    framed = len(row) > 1 and structure.closes(plot, axis, ruler.inward > 0, 0.93)
    if row and limit is not None and not framed:
        row = continued(row, axis, inward, texts.free, (min(ruler.edge, limit), max(ruler.edge, limit)))
    if row:
        other = panel.rulers[axis] = row_ruler(row, axis, inward, texts, structure)
        low, high = plot.span(axis)
        margin = 0 if other.scale else other.step / 2
        low = low if low < other.span[0] + other.size else other.span[0] - margin
        high = high if high > other.span[1] - other.size else other.span[1] + margin
        panel.plot = oriented(axis, (low, high), plot.span(ruler.axis))
    return panel


def _above_ruled_labels(plot: Box, ruler: Ruler, texts: Texts, structure: Structure) -> Box:
    """The value axis runs on downwards where the categories stand in the cells of a table."""
    above = plot._replace(y1=ruler.span[1])
    if ruler.axis == 0 or plot.y1 - above.y1 < ruler.size or not structure.closes(above, 1, at_end=True):
        return plot
    row = [lines[0] for lines in labels_beside(above, 0, -1, texts.free, ruler.size)]
    walls = [
        line
        for line in structure.rules(1)
        if abs(line.y0 - above.y1) < 0.5 * ruler.size < line.height and plot.x0 + ruler.size < line.x0
    ]
    return above if len(row) > 1 and walls and all(label.box.y1 < plot.y1 for label in row) else plot


def _borrow(panel: Panel, panels: list[Panel]) -> None:
    """A panel without labels on one axis shares those of the nearest panel in line with it."""
    for axis in (0, 1):
        ruler = panel.rulers[axis]
        if ruler and len(ruler.ticks) > 1:
            continue
        lenders = [
            other
            for other in panels
            if (theirs := other.rulers[axis])
            and len(theirs.ticks) > 1
            and other.plot.overlap(panel.plot, axis)
            > 0.9 * max(other.plot.length(axis), panel.plot.length(axis))
        ]
        if lenders:
            panel.rulers[axis] = min(lenders, key=lambda other: other.plot.distance(panel.plot)).rulers[axis]


def _reach(panel: Panel, panels: list[Panel], structure: Structure, figure: Box) -> Box:
    edges = list(panel.plot)
    for axis, ruler in enumerate(panel.rulers):
        walled = [structure.closes(panel.plot, 1 - axis, at_end) for at_end in (False, True)]
        for at_end, way in ((False, -1), (True, 1)):
            if not ruler or (all(walled) and structure.closes(panel.plot, axis, at_end)):
                continue
            index = axis + 2 * at_end
            if _is_ruled_to_end(panel.plot, ruler, at_end, structure):
                continue
            limits = [
                figure[index],
                edges[index]
                + way
                * max(
                    ruler.step * (1.8 if ruler.scale and axis == 1 else 1 if ruler.scale else 0.6),
                    2 * ruler.size,
                ),
            ]
            blocking = [p.box for p in panels if p is not panel] + [
                r.box for r in (*panel.rulers, panel.second) if r and r.axis != axis
            ]
            limits += [
                box.span(axis)[not at_end]
                for box in blocking
                if box.overlap(panel.plot, 1 - axis) > 0 and way * (box.center[axis] - edges[index]) > 0
            ]
            edges[index] += way * max(0, min(way * (limit - edges[index]) for limit in limits))
    return Box(*edges)


def _is_ruled_to_end(plot: Box, ruler: Ruler, at_end: bool, structure: Structure) -> bool:
    """An axis or grid line that runs on past the last tick shows where the plot ends."""
    axis, edge = ruler.axis, plot.span(ruler.axis)[at_end]
    return abs(edge - ruler.span[at_end]) > 0.4 * ruler.size and any(
        abs(line.span(axis)[at_end] - edge) <= structure.tolerance
        and line.overlap(plot, axis) > 0.9 * plot.length(axis)
        and line.overlap(plot, 1 - axis) > -structure.tolerance
        for line in structure.lines(axis)
    )
