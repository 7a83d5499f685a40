"""Curves over a value axis without numbers, as in a spectrum: their heights are only relative."""

from figseek.charts.axes.panels import Panel
from figseek.charts.axes.rulers import Ruler, TickLabel
from figseek.charts.axes.scales import fit_scale
from figseek.charts.axes.structure import Structure
from figseek.charts.labelling.texts import Texts
from figseek.charts.labelling.titles import find_axis_titles
from figseek.scene import Label, Marks

UNIT = "a.u."
_LEAST_WIDTH = 0.5  # of the plot's, for a curve


def scale_by_height(panel: Panel, marks: Marks, texts: Texts, structure: Structure) -> bool:
    """Gives such a panel a scale from 0 at the foot of its axis line to 1 at the top."""
    across, plot = panel.rulers[0], panel.plot
    if panel.rulers[1] or not across or not across.scale or not across.anchored:
        return False
    wide = any(curve.box.width > _LEAST_WIDTH * plot.width for curve in marks.curves)
    if not wide or not structure.closes(plot, 0, at_end=False):
        return False
    edge = plot._replace(x1=plot.x0)
    ends = [TickLabel(Label("", edge, across.size), at, value) for at, value in ((plot.y0, 1), (plot.y1, 0))]
    ruler = panel.rulers[1] = Ruler(1, ends, fit_scale(plot.span(1), (1, 0), False), inferred=True)
    find_axis_titles([panel], texts)
    ruler.unit = UNIT
    return True
