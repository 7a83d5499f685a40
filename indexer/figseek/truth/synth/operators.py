"""Shapes and glyph outlines as the operators of a PDF content stream."""

import math
from collections.abc import Iterator

from figseek.drawing import Color
from figseek.geometry import XY, Box
from figseek.truth.synth.shapes import Arc, Paint, Shape
from figseek.truth.synth.words import SetGlyph, Words

_HATCH_STEP = 4.5
_HATCH_WIDTH = 0.6
_ROUND_JOINS = {"curve", "wedge", "wedge-side", "area", "facet", "region"}


def numbers(*values: float) -> str:
    return " ".join([f"{value:.3f}" for value in values])


def rgb(color: Color) -> str:
    return numbers(*(channel / 255 for channel in color))


def path(shape: Shape) -> str:
    if shape.closed and shape.outline == shape.box.corners:
        return f"{numbers(shape.box.x0, shape.box.y0, shape.box.width, shape.box.height)} re"
    steps: list[str] = []
    for part in shape.outline:
        x, y = part.at(part.start) if isinstance(part, Arc) else part
        steps.append(f"{x:.3f} {y:.3f} {'l' if steps else 'm'}")
        if isinstance(part, Arc):
            steps += _curves(part)
    return " ".join(steps) + (" h" if shape.closed else "")


def _curves(arc: Arc) -> Iterator[str]:
    count = math.ceil(abs(arc.sweep) / 90) or 1
    step = arc.sweep / count
    reach = 4 / 3 * math.tan(math.radians(step) / 4)

    def handle(angle: float, length: float) -> XY:
        (x, y), turn = arc.at(angle), math.radians(angle)
        return x + length * arc.rx * math.cos(turn), y + length * arc.ry * math.sin(turn)

    for index in range(count):
        start, end = arc.start + index * step, arc.start + (index + 1) * step
        yield f"{numbers(*handle(start, reach), *handle(end, -reach), *arc.at(end))} c"


def painted(shape: Shape, shading: str | None) -> str:
    """`shading` names the resource that fills a shape with a sheen."""
    paint, outline = shape.paint, path(shape)
    fill = f"{rgb(paint.fill)} rg " if paint.fill else ""
    stroke = _pen(paint, shape.part in _ROUND_JOINS)
    if not (paint.hatch or shading):
        return f"{fill}{stroke}{outline} {'B' if fill and stroke else 'f' if fill else 'S'}"
    inside = f"/{shading} sh" if shading else f"{fill}{outline} f" if fill else ""
    hatch = f"{rgb(paint.stroke or (0, 0, 0))} RG {_hatching(shape.box, paint.hatch)}" if paint.hatch else ""
    return f"q {outline} W n {inside} {hatch} Q" + (f" {stroke}{outline} S" if stroke else "")


def _pen(paint: Paint, round_joins: bool) -> str:
    if not paint.stroke:
        return ""
    return f"{rgb(paint.stroke)} RG {paint.width:.3f} w [{numbers(*paint.dash)}] 0 d {int(round_joins)} j "


def _hatching(box: Box, pattern: str) -> str:
    x0, y0, x1, y1 = box

    def steps(start: float, end: float) -> list[float]:
        return [i * _HATCH_STEP for i in range(math.floor(start / _HATCH_STEP), math.ceil(end / _HATCH_STEP))]

    lines = {
        "/": [(c - y0, y0, c - y1, y1) for c in steps(x0 + y0, x1 + y1)],
        "\\": [(c + y0, y0, c + y1, y1) for c in steps(x0 - y1, x1 - y0)],
        "|": [(x, y0, x, y1) for x in steps(x0, x1)],
        "-": [(x0, y, x1, y) for y in steps(y0, y1)],
    }
    pen = f"1.1 w 1 J [0 {_HATCH_STEP}] 0 d" if pattern == "." else f"{_HATCH_WIDTH} w"
    chosen = [line for mark in pattern.replace(".", "-") for line in lines[mark]]
    return f"{pen} " + " ".join(f"{numbers(*line[:2])} m {numbers(*line[2:])} l" for line in chosen) + " S"


def glyph_matrix(words: Words, placed: SetGlyph) -> str:
    turn = math.radians(words.angle)
    cos, sin = math.cos(turn) * placed.size, math.sin(turn) * placed.size
    return numbers(cos * words.stretch, -sin * words.stretch, -sin, -cos, *words.place(placed.x, placed.y))


def outlined(words: Words) -> str:
    inked = [placed for placed in words.glyphs if placed.glyph.ink]
    return " ".join(f"q {glyph_matrix(words, placed)} cm {placed.glyph.path} f Q" for placed in inked)
