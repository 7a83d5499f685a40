"""A page's paths, glyphs and images, as a Drawing."""

import math
import re
from functools import lru_cache

import pymupdf

from figseek.drawing import Color, Drawing, Glyph, Outline, PackedOutline, Path
from figseek.geometry import XY, Box
from figseek.pdf.gradients import gradient_fills
from figseek.pdf.streaming import Record, stream_paths

Matrix = tuple[float, ...]

_CURVE_STEPS = 6
_BEZIER_WEIGHTS = [
    ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3)
    for t in (step / _CURVE_STEPS for step in range(1, _CURVE_STEPS + 1))
]
_MOST_UNPACKED = 20_000  # paths
_ROUNDING = 0.02
_TINY_CURVE = 2.5  # points
_USUAL_ADVANCE = 0.6  # font sizes
_STROKED_TEXT, _INVISIBLE_TEXT = 1, 3


def read_paint(page: pymupdf.Page, boxes: list[Box] | None = None, *, has_images: bool = True) -> Drawing:
    """With `boxes`, the text that lies outside them all is left out. Gradients count as images."""
    turn: Matrix | None = _entries(page.rotation_matrix) if page.rotation else None
    page_box = Box(0, 0, page.rect.width, page.rect.height)
    log = page.get_bboxlog() if has_images else []
    images = [
        (order, _box(rect, turn))
        for order, (kind, rect) in enumerate(log)
        if kind in ("fill-image", "fill-imgmask", "fill-shade")
    ]
    paths, clips = _paths(page, turn, page_box)
    paths += gradient_fills(
        page, clips, [(order, box) for order, box in images if log[order][0] == "fill-shade"]
    )
    paths.sort(key=lambda path: path.order)
    pictures = [box.intersection(page_box) for order, box in images if log[order][0] != "fill-shade"]
    near = [box.grown(3) for box in boxes or [page_box]]
    spans = [span for span in page.get_texttrace() if any(map(_box(span["bbox"], turn).touches, near))]
    return Drawing(page_box, paths, _glyphs(spans, turn), pictures)


def _entries(matrix: pymupdf.Matrix) -> Matrix:
    return matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f


def _paths(page: pymupdf.Page, turn: Matrix | None, page_box: Box) -> tuple[list[Path], list[Path]]:
    """The painted paths, and the clips within which no path is painted."""
    paths: list[Path] = []
    idle_clips: dict[int, Path] = {}
    scopes: list[tuple[Path | None, float]] = []  # the clip and the opacity at each level

    def take(record: Record) -> None:
        del scopes[record["level"] :]
        clip, opacity = scopes[-1] if scopes else (None, 1.0)
        if record["type"] == "group":
            scopes.append((clip, opacity * record.get("opacity", 1.0)))
            return
        outlines = _outlines(record, turn)
        window = clip.box if clip else page_box
        if record["type"] == "clip":
            box = _box(record["scissor"], turn).intersection(window)
            inner = Path(outlines, box, None, None, 0, (), 1, clip, paths[-1].order if paths else 0)
            scopes.append((inner, opacity))
            idle_clips.pop(id(clip), None)
            idle_clips[id(inner)] = inner
        elif outlines and (path := _painted(record, outlines, clip, window, opacity)):
            idle_clips.pop(id(clip), None)
            if len(paths) >= _MOST_UNPACKED and len(outlines) == 1:
                path.outlines = PackedOutline(outlines[0])
            paths.append(path)

    stream_paths(page, take)
    return paths, list(idle_clips.values())


def _painted(
    record: Record, outlines: list[Outline], clip: Path | None, window: Box, opacity: float
) -> Path | None:
    fill_opacity, stroke_opacity = record.get("fill_opacity", 0), record.get("stroke_opacity", 0)
    fill = _color(record.get("fill")) if fill_opacity else None
    stroke = _color(record.get("color")) if stroke_opacity else None
    width = record.get("width") or 0
    whole = Box.around([point for outline in outlines for point in outline.points])
    if not (fill or stroke) or not all(map(math.isfinite, whole)):
        return None
    opacity *= fill_opacity if fill else stroke_opacity
    box = whole.intersection(window.grown(_ROUNDING))
    return Path(
        outlines, box, fill, stroke, width, _dash(record.get("dashes") or ""), opacity, clip, record["seqno"]
    )


@lru_cache(maxsize=64)
def _dash(pattern: str) -> tuple[float, ...]:
    return tuple(map(float, re.findall(r"[\d.]+", pattern.partition("]")[0])))


def _outlines(record: Record, turn: Matrix | None) -> list[Outline]:
    parts: list[tuple[list[XY], bool]] = []
    for kind, *where in record["items"]:
        if kind == "re":
            corners = Box(*where[0]).corners
            parts.append(([*corners, corners[0]], False))
        elif kind == "qu":
            first, second, third, fourth = where[0]
            parts.append(([first, second, fourth, third, first], False))
        else:
            if not parts or parts[-1][0][-1] != where[0]:
                parts.append(([where[0]], False))
            points = parts[-1][0]
            if kind == "l":
                points.append(where[1])
            else:
                points += _flattened(*where)
                parts[-1] = (points, True)
    if parts and record.get("closePath") and parts[-1][0][0] != parts[-1][0][-1]:
        parts[-1][0].append(parts[-1][0][0])
    return [
        Outline(
            [_turned(point, turn) for point in points] if turn else points,
            len(points) > 3 and math.dist(points[0], points[-1]) < 1e-3,
            curved,
        )
        for points, curved in parts
    ]


def _flattened(p: XY, q: XY, r: XY, s: XY) -> list[XY]:
    tiny = abs(s[0] - p[0]) + abs(s[1] - p[1]) < _TINY_CURVE
    return [
        (a * p[0] + b * q[0] + c * r[0] + d * s[0], a * p[1] + b * q[1] + c * r[1] + d * s[1])
        for a, b, c, d in (_BEZIER_WEIGHTS[2::3] if tiny else _BEZIER_WEIGHTS)
    ]


def _glyphs(spans: list[Record], turn: Matrix | None) -> list[Glyph]:
    glyphs: list[Glyph] = []
    for span in spans:
        if span["type"] == _INVISIBLE_TEXT or not span["opacity"] or not span["size"] > 0:
            continue
        dx, dy = span["dir"]
        shown_dx, shown_dy = _turned((dx, dy), turn and (*turn[:4], 0, 0))
        angle = round(math.degrees(math.atan2(-shown_dy, shown_dx)), 1)
        size, font, color = span["size"], span["font"], _color(span["color"]) or (0, 0, 0)
        hollow = span["type"] == _STROKED_TEXT
        for code, glyph_id, origin, (x0, y0, x1, y1) in span["chars"]:
            # The box is upright round a turned one of the advance by the size.
            across = (
                (x1 - x0 - size * abs(dy), abs(dx))
                if abs(dx) > abs(dy)
                else (y1 - y0 - size * abs(dx), abs(dy))
            )
            advance = max(across[0] / (across[1] or 1), 0)
            char = chr(code) if 0 < code < 0xD800 or 0xDFFF < code <= 0x10FFFF else "\ufffd"
            if not advance and char.isalnum():  # the font gives no widths
                advance = _USUAL_ADVANCE * size
            if glyph_id < 0 and glyphs:  # a later letter of a ligature
                glyphs[-1].char += char
            else:
                at = _turned(origin, turn)
                glyphs.append(Glyph(char, at, advance, size, angle, font, color, span["seqno"], hollow))
    return glyphs


def _turned(point: XY, turn: Matrix | None) -> XY:
    if not turn:
        return point
    a, b, c, d, e, f = turn
    return a * point[0] + c * point[1] + e, b * point[0] + d * point[1] + f


def _box(rect: tuple[float, ...], turn: Matrix | None) -> Box:
    box = Box(*rect)
    return Box.around(_turned(corner, turn) for corner in box.corners) if turn else box


@lru_cache(maxsize=256)
def _color(levels: tuple[float, ...] | None) -> Color | None:
    if not levels:
        return None
    red, green, blue = (round(255 * level) for level in (levels if len(levels) == 3 else levels[:1] * 3))
    return red, green, blue
