"""What a tracer is told about a panel before it looks for marks."""

from figseek.charts.axes.abscissa import is_years
from figseek.charts.axes.panels import Panel
from figseek.charts.axes.rulers import Ruler
from figseek.charts.axes.structure import Structure
from figseek.charts.labelling.legends import Legend
from figseek.geometry import Box
from figseek.scene import Key, Search

# In font sizes.
_FRAME_GAP = 1.5
_FRAME_OVERHANG = 3
_SHADOW = 0.25


def search_of(
    panel: Panel, legends: list[Legend], keys: list[Key], borrowed: bool, structure: Structure
) -> Search:
    """`borrowed`: the keys are those of other panels."""
    mixed = any(key.line and not key.swatch for key in keys) and any(
        key.swatch and not key.line for key in keys
    )
    return Search(
        panel.plot,
        panel.reach,
        _floors(panel),
        keys,
        [_with_frame(legend, panel.plot, structure).grown(2) for legend in legends],
        wants_lines=(mixed and not borrowed) or panel.second is not None,
        ticks=tuple(tuple(tick.at for tick in ruler.ticks) if ruler else () for ruler in panel.rulers),
    )


def _floors(panel: Panel) -> dict[int, list[float]]:
    floors: dict[int, list[float]] = {}
    for axis, ruler in enumerate(panel.rulers):
        if not ruler or len(ruler.ticks) < 2:
            floors[axis] = []
        elif ruler.scale and not ruler.date_name and not _is_timeline(ruler, panel.rulers[1 - axis]):
            zero = ruler.scale.position(0)
            low, high = panel.plot.grown(ruler.size).span(axis)
            floors[axis] = [zero] if low <= zero <= high else [panel.plot.span(axis)[axis]]
    return floors


def _is_timeline(ruler: Ruler, other: Ruler | None) -> bool:
    """Values, too, may lie between 1400 and 2200."""
    return ruler.axis == 0 and is_years(ruler) and not (other and not other.scale)


def _with_frame(legend: Legend, plot: Box, structure: Structure) -> Box:
    box, size = legend.box, legend.entries[0].lines[0].size
    sides = [
        line
        for line in structure.rules(0)
        if 0 < -line.overlap(box, 1) < _FRAME_GAP * size
        and line.overlap(box, 0) > box.width - 1
        and max(box.x0 - line.x0, line.x1 - box.x1) < _FRAME_OVERHANG * size
        and line.width < 0.9 * plot.width
    ]
    if not sides:
        return box
    frame = Box.union([box, *sides])._replace(
        x0=max(line.x0 for line in sides), x1=min(line.x1 for line in sides)
    )
    return frame.grown(_SHADOW * size)
