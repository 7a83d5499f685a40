"""Draws what was read over a figure's picture, so that a person can check it at a glance."""

import io
from functools import cache

from PIL import Image, ImageDraw, ImageFont

from figseek.export.overlay.notes import note_lines, series_color, verdict_color
from figseek.export.table import y_text
from figseek.geometry import XY, Box
from figseek.model import Axis, BBox, Chart, Figure, Role, Series
from figseek.pdf.write_font import visible_font

_LONG_SIDE = 1100
_MARGIN = 24
_LINE = 21
_FADE = 0.45
_MOST_VALUES_WRITTEN = 30
_ROLE_COLORS: dict[Role, str] = {
    "title": "#7b1fa2",
    "x_title": "#0d47a1",
    "x_label": "#039be5",
    "x_unit": "#00acc1",
    "y_title": "#1b5e20",
    "y_label": "#43b02a",
    "y_unit": "#9e9d24",
    "data_value": "#e53935",
    "data_label": "#ef8c00",
    "legend": "#e91ec4",
    "other": "#808080",
}


@cache
def _font(size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(io.BytesIO(visible_font()), size)


class _Sheet:
    """The enlarged and faded picture, with room for notes below it."""

    def __init__(self, figure: Figure, picture: Image.Image, lines: int) -> None:
        self._box = Box(*figure.bbox)
        zoom = _LONG_SIDE / max(picture.size)
        self._size = (max(round(picture.width * zoom), 1), max(round(picture.height * zoom), 1))
        faded = picture.convert("RGB").resize(self._size, Image.Resampling.LANCZOS)
        faded = Image.blend(faded, Image.new("RGB", self._size, "white"), _FADE)
        self.notes_top = self._size[1] + 2 * _MARGIN
        size = (_LONG_SIDE + 2 * _MARGIN, self.notes_top + (lines + 1) * _LINE + _MARGIN // 2)
        self.image = Image.new("RGB", size, "#f1f1f1")
        self.image.paste(faded, (_MARGIN, _MARGIN))
        self.pen = ImageDraw.Draw(self.image)

    def at(self, point: XY) -> XY:
        x = (point[0] - self._box.x0) / (self._box.width or 1) * self._size[0]
        y = (point[1] - self._box.y0) / (self._box.height or 1) * self._size[1]
        return _MARGIN + x, _MARGIN + y

    def outline(self, bbox: BBox, color: str, width: int) -> None:
        self.pen.rectangle(Box.around([self.at(bbox[:2]), self.at(bbox[2:])]).grown(2), None, color, width)

    def write(self, at: XY, text: str, color: str, anchor: str) -> None:
        self.pen.text(
            at, " ".join(text.split()), color, _font(14), anchor, stroke_width=2, stroke_fill="white"
        )


def _draw_ticks(sheet: _Sheet, axis: Axis, color: str) -> None:
    for x, y in (sheet.at(tick.position) for tick in axis.ticks if tick.position):
        sheet.pen.line([x - 7, y, x + 7, y], color, 3)
        sheet.pen.line([x, y - 7, x, y + 7], color, 3)


def _draw_series(sheet: _Sheet, chart: Chart, series: Series, color: str, with_values: bool) -> None:
    placed = [(sheet.at(point.position), point) for point in series.points if point.position]
    if (series.type or chart.type) in ("line", "area"):
        sheet.pen.line([at for at, _ in placed], color, 2)
    radius = 5 if len(placed) <= 60 else 2
    for (x, y), point in placed:
        sheet.pen.circle((x, y), radius, color, "white" if radius > 2 else None)
        if with_values:
            sheet.write(
                (x + 6, y + 3), y_text(chart, series, point) + ("*" if point.printed else ""), color, "la"
            )


def _draw_chart(sheet: _Sheet, chart: Chart, number: int) -> None:
    verdict = verdict_color(chart)
    across, up = (chart.y_axis, chart.x_axis) if chart.horizontal else (chart.x_axis, chart.y_axis)
    _draw_ticks(sheet, across, _ROLE_COLORS["x_title"])
    _draw_ticks(sheet, up, _ROLE_COLORS["y_title"])
    _draw_ticks(sheet, chart.y2_axis or Axis(), _ROLE_COLORS["y_unit"])
    few = sum(len(series.points) for series in chart.series) <= _MOST_VALUES_WRITTEN
    for index, series in enumerate(chart.series):
        _draw_series(sheet, chart, series, series_color(index), few)
    if chart.bbox:
        sheet.outline(chart.bbox, verdict, 1)
        x, y = sheet.at(chart.bbox[:2])
        sheet.write((x, y - 3), f"{number}: {chart.type} {chart.confidence:.2f}", verdict, "ld")


def _draw_key(sheet: _Sheet, figure: Figure) -> None:
    x: float = _MARGIN
    for role, color in _ROLE_COLORS.items():
        if count := sum(text.role == role for text in figure.texts):
            entry = f"{role} {count}"
            width = _font(14).getlength(entry)
            sheet.pen.rectangle([x, sheet.notes_top - 12, x + width + 8, sheet.notes_top + 8], None, color, 2)
            sheet.pen.text((x + 4, sheet.notes_top - 2), entry, color, _font(14), "lm")
            x += width + 16


def draw_overlay(figure: Figure, picture: bytes) -> bytes:
    """A PNG. Texts are boxed by role, ticks are crosses, and points are dots; * marks a printed value."""
    notes = note_lines(figure)
    sheet = _Sheet(figure, Image.open(io.BytesIO(picture)), len(notes))
    for text in figure.texts:
        sheet.outline(text.bbox, _ROLE_COLORS[text.role], 2)
    for number, chart in enumerate(figure.charts, 1):
        _draw_chart(sheet, chart, number)
    _draw_key(sheet, figure)
    for row, (line, color) in enumerate(notes, 1):
        sheet.pen.text((_MARGIN, sheet.notes_top + row * _LINE), line, color, _font(16))
    buffer = io.BytesIO()
    sheet.image.save(buffer, "PNG", compress_level=3)
    return buffer.getvalue()
