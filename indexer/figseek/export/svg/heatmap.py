"""Heat maps: a row per series, and stronger colour for more."""

from figseek.describe.numbers import format_number
from figseek.export.plot import PALETTE, Layer, categories
from figseek.export.svg.canvas import FONT, LINE, WIDTH, Canvas, text_width, write
from figseek.export.svg.frame import Side, draw_frame
from figseek.export.svg.marks import draw_mark
from figseek.export.svg.scales import Scale, category_scale
from figseek.export.table import axis_title, y_text
from figseek.model import Chart

_FAINTEST = 0.06


def draw_heatmap(canvas: Canvas, chart: Chart, layers: list[Layer]) -> None:
    values = [entry.value for layer in layers for entry in layer.entries]
    low, high = min(values), max(values)
    columns = category_scale(categories(chart))
    ticks = [((layer.index + 0.5) / len(layers), layer.name) for layer in layers]
    rows = Scale(0, 1, ticks, slots={str(layer.index): layer.index for layer in layers})
    sides = Side(columns, axis_title(chart.x_axis)), Side(rows, axis_title(chart.y_axis))
    area = draw_frame(canvas, *sides, None, upright_grid=False)
    width, height = area.width / len(columns.slots), area.height / len(layers)
    for layer in layers:
        for entry in layer.entries:
            x, y = area.x0 + columns.slots[str(entry.x)] * width, area.y0 + layer.index * height
            strength = _FAINTEST + (1 - _FAINTEST) * (entry.value - low) / (high - low or 1)
            cell = {"x": x, "y": y, "width": width * 0.98, "height": height * 0.98}
            draw_mark(
                canvas.root, chart, layer, entry, "rect", fill=PALETTE[0], fill_opacity=strength, **cell
            )
            value = y_text(chart, layer.series, entry.point)
            if text_width(value) < width and height > FONT:
                write(canvas.root, value, x + width / 2, y + height / 2).set("pointer-events", "none")
    key = f"From {format_number(low, digits=4)} (faint) to {format_number(high, digits=4)} (strong)"
    write(canvas.root, key, WIDTH / 2, canvas.y + LINE / 2)
    canvas.y += LINE
