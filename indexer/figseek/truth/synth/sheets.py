"""Contact sheets: generated pictures with their truth drawn on, for checking by eye."""

import math
from pathlib import Path

from PIL import Image, ImageDraw

from figseek.geometry import XY
from figseek.truth.synth.truth import TrueArc, Truth

COLUMNS, ROWS = 4, 3
_CELL = (500, 400)
_ROLE_COLORS = {"title": "purple", "legend": "darkorange", "data": "green", "x": "red", "y": "blue"}
_VECTOR_COLOR, _POINT_COLOR = "magenta", "cyan"


def write_sheets(folder: Path, count: int) -> None:
    """Up to so many sheets, of the folder's first pictures."""
    truths, per_sheet = sorted((folder / "truth").glob("*.json")), COLUMNS * ROWS
    for number in range(min(count, math.ceil(len(truths) / per_sheet))):
        sheet = Image.new("RGB", (COLUMNS * _CELL[0], ROWS * _CELL[1]), "slategray")
        for place, path in enumerate(truths[number * per_sheet : (number + 1) * per_sheet]):
            cell = _cell(folder, Truth.model_validate_json(path.read_bytes()))
            sheet.paste(cell, (place % COLUMNS * _CELL[0] + 2, place // COLUMNS * _CELL[1] + 2))
        sheet.save(folder / f"sheet-{number + 1}.png")


def _cell(folder: Path, truth: Truth) -> Image.Image:
    x0, y0, x1, y1 = truth.bbox
    scale = min((_CELL[0] - 4) / (x1 - x0), (_CELL[1] - 4) / (y1 - y0))
    with Image.open(folder / (truth.clean if truth.file.endswith(".pdf") else truth.file)) as picture:
        source = tuple(edge * truth.clean_scale for edge in truth.bbox)
        size = round((x1 - x0) * scale), round((y1 - y0) * scale)
        cell = picture.convert("RGB").transform(
            size, Image.Transform.EXTENT, source, Image.Resampling.BICUBIC
        )
    pen = ImageDraw.Draw(cell)

    def at(point: XY) -> XY:
        return (point[0] - x0) * scale, (point[1] - y0) * scale

    for component in truth.components:
        for line in component.lines:
            pen.line([at(line.start), at(line.end)], _VECTOR_COLOR)
        for arc in component.arcs:
            pen.line([at(point) for point in _along(arc)], _VECTOR_COLOR)
    for text in truth.texts:
        pen.polygon(
            [at(corner) for corner in text.quad], outline=_ROLE_COLORS.get(text.role.split("_")[0], "gray")
        )
    for point in (point for chart in truth.charts for series in chart.series for point in series.points):
        if point.position:
            pen.circle(at(point.position), 1.5, _POINT_COLOR)
    pen.text((2, 0), truth.id, "black", stroke_width=1, stroke_fill="white")
    return cell


def _along(arc: TrueArc) -> list[XY]:
    cos, sin = math.cos(math.radians(arc.angle)), math.sin(math.radians(arc.angle))
    (cx, cy), (long, short) = arc.center, (max(radius, 0.01) for radius in arc.radii)

    def phase(point: XY) -> float:
        dx, dy = point[0] - cx, point[1] - cy
        return math.atan2((dx * sin + dy * cos) / short, (dx * cos - dy * sin) / long)

    start = phase(arc.start)
    sweep = 2 * math.remainder(phase(arc.middle) - start, math.tau)
    turned = [(long * math.cos(t), short * math.sin(t)) for t in (start + sweep * i / 40 for i in range(41))]
    return [(cx + u * cos + v * sin, cy - u * sin + v * cos) for u, v in turned]
