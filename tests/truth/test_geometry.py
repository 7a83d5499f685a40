"""The truth lies on the ink, however the picture is turned, sheared and scaled."""

import io
from dataclasses import replace

import cv2
import numpy as np
import pymupdf
import pytest
from PIL import Image

from figseek.truth.synth.recipe import Recipe
from figseek.truth.synth.sample import make_sample

POSES = [(0, 0, 1), (17, 0, 1), (0, 0.6, 1), (-125, -0.4, 1), (90, 1, 1), (180, 0.1, 0.7)]


def posed(type, rotation, shear, downscale, seed=3):
    levels = {"rotation": rotation, "shear": shear, "downscale": downscale}
    spans = {name: (level, level) for name, level in levels.items()}
    return Recipe(seed=seed, types=(type,), looks=("matplotlib",), degraded=1, spans=spans)


def pixels_of(sample):
    return np.asarray(Image.open(io.BytesIO(sample.content)).convert("RGB")).astype(int)


def with_only(monkeypatch, keep):
    """Draws only some of a figure's items, and leaves its size and the rest of the generator alone."""
    whole = Recipe.artwork

    def artwork(recipe, index):
        drawn = whole(recipe, index)
        drawn.canvas.items = keep(drawn.canvas)
        return drawn

    monkeypatch.setattr(Recipe, "artwork", artwork)


def black(shape):
    return replace(shape, paint=type(shape.paint)(stroke=(0, 0, 0), width=2))


@pytest.mark.parametrize("pose", POSES)
@pytest.mark.parametrize("type", ["bar", "line", "diagram"])
def test_text_boxes_hold_all_the_ink_and_fit_it(monkeypatch, type, pose):
    with_only(monkeypatch, lambda canvas: [replace(words, color=(0, 0, 0)) for words in canvas.words])
    sample = make_sample(posed(type, *pose), 0)
    ink = pixels_of(sample).min(axis=2) < 225
    covered = np.zeros(ink.shape, bool)
    assert len(sample.truth.texts) > 2
    for text in sample.truth.texts:
        inside = np.zeros(ink.shape, np.uint8)
        cv2.fillPoly(inside, [np.round((np.array(text.quad) - 0.5) * 16).astype(np.int32)], 1, shift=4)
        inside = cv2.dilate(inside, np.ones((5, 5))).astype(bool)
        covered |= inside
        rows, columns = np.nonzero(ink & inside)
        seen = np.array([columns.min(), rows.min(), columns.max() + 1, rows.max() + 1])
        # A box is drawn round the corners of its letters' boxes, which a slanted letter does not reach.
        slack = (
            2 if pose[0] % 90 == 0 and not pose[1] else 2 + 0.5 * np.linalg.norm(np.subtract(*text.quad[::3]))
        )
        assert abs(seen - text.bbox).max() <= slack, text.text
    assert not (ink & ~covered).any()


@pytest.mark.parametrize("pose", POSES)
@pytest.mark.parametrize("type", ["bar", "doughnut", "pie3d"])
def test_lines_and_arcs_run_along_the_ink(monkeypatch, type, pose):
    with_only(monkeypatch, lambda canvas: [black(shape) for shape in canvas.shapes])
    sample = make_sample(posed(type, *pose), 1)
    grey = pixels_of(sample).min(axis=2)
    lines = [line for component in sample.truth.components for line in component.lines]
    arcs = [arc for component in sample.truth.components for arc in component.arcs]
    points = [
        np.add(line.start, share * np.subtract(line.end, line.start))
        for line in lines
        for share in (0.3, 0.7)
    ]
    points += [arc.middle for arc in arcs]
    assert lines and bool(arcs) == (type != "bar")
    assert max(grey[int(y), int(x)] for x, y in points) < 128
    for arc in arcs:
        turn, (dx, dy) = np.radians(arc.angle), np.subtract(arc.middle, arc.center)
        along, across = dx * np.cos(turn) - dy * np.sin(turn), dx * np.sin(turn) + dy * np.cos(turn)
        assert np.hypot(along / arc.radii[0], across / arc.radii[1]) == pytest.approx(1, abs=0.01)


def test_text_angles_follow_the_rotation():
    upright, turned = (make_sample(posed("bar", angle, 0, 1), 0).truth.texts for angle in (0, 30))
    assert [text.angle for text in turned] == pytest.approx([text.angle + 30 for text in upright], abs=0.02)


@pytest.mark.parametrize("index", range(8))
def test_a_points_place_between_the_ticks_gives_its_value(index):
    for chart in make_sample(posed("scatter", 33, -0.3, 1), index).truth.charts:
        axes = chart.x_axis, chart.y_axis
        warps = [np.log10 if axis.scale == "log" else float for axis in axes]
        ends = [(axis.ticks[0], axis.ticks[-1]) for axis in axes]
        steps = [
            np.subtract(last.position, first.position) / (warp(last.value) - warp(first.value))
            for (first, last), warp in zip(ends, warps, strict=True)
        ]
        for point in (point for series in chart.series for point in series.points):
            for axis, value in enumerate((point.x, point.y)):
                first = ends[axis][0]
                moved = np.linalg.solve(np.column_stack(steps), np.subtract(point.position, first.position))
                error = moved[axis] - (warps[axis](value) - warps[axis](first.value))
                assert abs(error) * np.linalg.norm(steps[axis]) < 0.1


def test_a_pdf_holds_real_text_where_the_truth_says():
    sample = make_sample(Recipe(seed=3, types=("bar",), formats=("pdf",)), 0)
    assert "outlined-text" not in sample.truth.tags
    with pymupdf.open(stream=sample.content) as document:
        [page] = document
        for text in sample.truth.texts:
            assert "".join(text.text.replace("^", "").split()) in "".join(page.get_textbox(text.bbox).split())
        assert not page.get_images()
        assert sample.truth.caption in " ".join(page.get_text().split())
