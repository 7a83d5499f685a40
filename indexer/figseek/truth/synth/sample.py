"""One generated picture with its truth."""

import math
from dataclasses import dataclass

import numpy as np

from figseek.geometry import Box
from figseek.model import Figure, Text
from figseek.picture import Pixels
from figseek.truth.degrade import Affine, degrade
from figseek.truth.gold import Json, gold_records
from figseek.truth.synth.compose import move_chart
from figseek.truth.synth.page import add_page
from figseek.truth.synth.questions import invent_questions
from figseek.truth.synth.recipe import Recipe
from figseek.truth.synth.render import render_pdf, render_pixels
from figseek.truth.synth.truth import Placement, Truth

_DPI = (90, 100, 120, 150, 150, 200)
_PAGE_SCALE = 1.5  # pixels per point of a PDF's clean picture
_OUTLINED_CHANCE = 0.08


@dataclass(frozen=True)
class Sample:
    content: bytes
    clean: Pixels
    truth: Truth
    gold: list[Json]


def make_sample(recipe: Recipe, index: int) -> Sample:
    artwork, dice, (format, levels) = recipe.artwork(index), recipe.dice(index, "file"), recipe.finish(index)
    canvas, figure_box, name = artwork.canvas, artwork.canvas.extent, f"{index:06d}"
    number = caption = None
    if format == "pdf":
        page, number, caption = add_page(artwork, dice)
        outlined = dice.chance(_OUTLINED_CHANCE)
        content, suffix = render_pdf(canvas, page, outline_figure_text=outlined), "pdf"
        clean, matrix, size = (
            render_pixels(canvas, page, _PAGE_SCALE),
            _onto(page, 1),
            (page.width, page.height),
        )
        tags = ["outlined-text"] * outlined
    else:
        dpi = dice.choice(_DPI)
        page = whole_pixels(figure_box.grown(dice.uniform(2, 12)), dpi / 72)
        degraded = degrade(render_pixels(canvas, page, dpi / 72), levels, dice.arrays())
        content, suffix, clean = degraded.content, degraded.suffix, degraded.clean
        matrix, size = degraded.matrix @ np.vstack([_onto(page, dpi / 72), (0, 0, 1)]), clean.shape[1::-1]
        tags = [f"dpi:{dpi}", *(name for name in levels if name != "blur_angle")]
    place, file = Placement(matrix), f"files/{name}.{suffix}"
    for chart in artwork.charts:
        move_chart(chart, place.point)
    truth = Truth(
        id=name,
        file=file,
        clean=file if suffix == "png" and not levels else f"clean/{name}.png",
        clean_scale=_PAGE_SCALE if format == "pdf" else 1,
        size=size,
        bbox=place.box(figure_box.corners),
        kind=artwork.kind,
        number=number,
        caption=caption,
        tags=list(
            dict.fromkeys([*artwork.tags, format, *tags, "degraded" if recipe.degrades(index) else "clean"])
        ),
        degradations=levels,
        texts=[place.text(words) for words in canvas.words if words.role],
        components=[place.component(shape) for shape in canvas.shapes if shape.part != "blank"],
        charts=artwork.charts,
    )
    gold = gold_records(_figure(truth), file=file, tags=truth.tags)
    for record, chart, chart_tags in zip(gold, artwork.charts, artwork.chart_tags, strict=False):
        record["tags"] += dict.fromkeys(chart_tags)
        record["questions"] = invent_questions(chart, recipe.dice(index, "questions"))
    if caption:
        gold[0]["figures"] = [{name: gold[0][name] for name in ("page", "number", "caption", "bbox")}]
    return Sample(content, clean, truth, gold)


def whole_pixels(box: Box, scale: float) -> Box:
    return box._replace(
        x1=box.x0 + math.ceil(box.width * scale) / scale, y1=box.y0 + math.ceil(box.height * scale) / scale
    )


def _onto(page: Box, scale: float) -> Affine:
    return scale * np.array([[1, 0, -page.x0], [0, 1, -page.y0]])


def _figure(truth: Truth) -> Figure:
    return Figure(
        id=truth.id,
        page=1,
        number=truth.number,
        caption=truth.caption,
        bbox=truth.bbox,
        kind=truth.kind,
        texts=[
            Text(text=text.text, bbox=text.bbox, angle=text.angle, role=text.role) for text in truth.texts
        ],
        charts=truth.charts,
    )
