"""A chart redrawn from its data."""

from figseek.describe import chart_alt_text
from figseek.export.plot import layers
from figseek.export.svg.canvas import LINE, WIDTH, Canvas, write
from figseek.export.svg.cartesian import draw_cartesian
from figseek.export.svg.heatmap import draw_heatmap
from figseek.export.svg.pie import draw_pie
from figseek.model import Chart

_DRAWERS = {"pie": draw_pie, "heatmap": draw_heatmap}


def chart_svg(chart: Chart) -> str:
    """Fit for a file or for inlining in HTML: no styles, ids or background, and text in `currentColor`.

    Each mark has `data-series` and `data-point`, its indices in the chart.
    """
    canvas = Canvas(chart_alt_text(chart))
    canvas.title(chart.title)
    drawn = layers(chart)
    if any(layer.entries for layer in drawn):
        _DRAWERS.get(chart.type, draw_cartesian)(canvas, chart, drawn)
    else:
        write(canvas.root, "No values", WIDTH / 2, canvas.y + LINE)
        canvas.y += 2 * LINE
    return canvas.finish()
