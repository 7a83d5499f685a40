"""The ways in which programs paint the same chart."""

from functools import partial

import matplotlib
import numpy as np
import pymupdf
import pytest
from matplotlib.colors import to_rgba_array
from matplotlib.patches import Polygon
from matplotlib.patheffects import Normal
from matplotlib.transforms import IdentityTransform, TransformedPath

from figseek.drawing import Drawing, Glyph
from figseek.geometry import Box
from figseek.pdf.paint import read_paint
from figseek.pdf.streaming import stream_paths
from figseek.raster.text import read_labels
from figseek.scene import Label
from figseek.vector.labels import read_glyphs
from figseek.vector.outlined import has_unreadable_text, is_readable
from tests.charts.plotting import FRUIT, assert_table, canvas, column, figure_in, read, saved

XS, YS = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0], [4, 9, 7, 15, 12, 18]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "chart.pdf"


def bars():
    figure, axes = canvas()
    axes.bar(FRUIT, [12, 31, 24, 8])
    axes.set(ylabel="Yield", title="Harvest")
    return figure, axes


def test_lines_on_a_log_scale_with_error_bars_and_a_second_axis(path):
    figure, axes = canvas()
    loss = [900, 200, 40, 11, 3, 2]
    axes.errorbar(XS, loss, yerr=np.multiply(loss, 0.3), marker="o", label="Loss")
    axes.set(yscale="log", ylabel="Loss", xlabel="Epoch")
    second = axes.twinx()
    second.plot(XS, YS, "s--", color="tab:red", label="Accuracy")
    second.set_ylabel("Accuracy (%)")
    figure.legend(loc="outside upper center", ncols=2)
    chart = read(figure, path)
    first, other = chart.series
    assert (chart.y_axis.scale, first.name, other.name, other.axis) == ("log", "Loss", "Accuracy", "y2")
    assert [point.y for point in first.points] == pytest.approx(loss, rel=0.005)
    assert [point.y for point in other.points] == pytest.approx(YS, abs=0.02)
    assert first.points[1].error == pytest.approx((140, 260), rel=0.005)


def test_a_square_box_among_oblong_ones_is_no_marker(path):
    figure, axes = canvas()
    axes.set(xlim=(0, 36), ylim=(0, 24), aspect=1)
    medians, heights = [8, 12, 15, 10], [4, 2, 6, 2]
    stats = [
        {"med": m, "q1": m - h / 2, "q3": m + h / 2, "whislo": m - 5, "whishi": m + 5, "label": name}
        for m, h, name in zip(medians, heights, FRUIT, strict=True)
    ]
    axes.bxp(stats, [6, 14, 22, 30], widths=2, patch_artist=True, showfliers=False)
    axes.set(xlim=(0, 36))
    assert_table(read(figure, path), {None: column(FRUIT, medians)}, 0.02)


def test_gradient_fills_are_told_apart_by_their_colours(path):
    figure, axes = canvas()
    values = {"North": [12, 31, 24, 8], "South": [19, 14, 27, 22]}
    shades = {"North": ("#207020", "#90d090"), "South": ("#902020", "#f09090")}
    for shift, name in ((-0.2, "North"), (0.2, "South")):
        axes.bar(np.arange(4) + shift, values[name], 0.4, label=name)
    axes.set(xticks=range(4), xticklabels=FRUIT, ylim=(0, 45))
    keys = axes.legend().legend_handles
    for name, bars, key in zip(values, axes.containers, keys, strict=True):
        for patch in (*bars, key):
            patch.draw = partial(draw_gradient, patch, shades[name])
    chart = read(figure, path)
    assert_table(chart, {name: column(FRUIT, each) for name, each in values.items()}, 0.02)
    red, green, _ = bytes.fromhex(chart.series[0].color[1:])
    assert green > red + 50


def draw_gradient(patch, shades, renderer):
    corners = patch.get_window_extent().corners()
    colors = to_rgba_array([shades[0], shades[1]] * 2)
    context = renderer.new_gc()
    context.set_clip_path(TransformedPath(patch.get_path(), patch.get_transform()))
    triangles = [[0, 1, 2], [1, 2, 3]]
    renderer.draw_gouraud_triangles(context, corners[triangles], colors[triangles], IdentityTransform())


@pytest.mark.parametrize(("title", "needs_ocr"), [("Recogni\ufffdon", True), ("Recognition \ufffd 5", False)])
def test_a_word_with_an_unmapped_ligature_is_left_to_ocr(title, needs_ocr):
    box = Box(0, 0, 100, 10)
    labels = [Label(text, box, 10) for text in (title, "Correct answers in each trial of the study" * 2)]
    assert has_unreadable_text(Drawing(box, [], [], []), labels) is needs_ocr
    assert is_readable(labels[0]) is not needs_ocr


def test_a_reversed_axis(path):
    figure, axes = canvas()
    axes.scatter(XS, YS)
    axes.invert_yaxis()
    assert_table(read(figure, path), {None: column(XS, YS)}, 0.02)


def test_each_part_of_a_broken_axis_has_its_own_scale(path):
    figure, axes = canvas()
    axes.bar(FRUIT, [12, 65, 24, 8])
    axes.set(yticks=[0, 10, 20, 30, 40, 50, 60, 70], yticklabels=[0, 10, 20, 30, 500, 600, 700, 800])
    chart = read(figure, path)
    assert_table(chart, {None: column(FRUIT, [12, 750, 24, 8])}, 0.5)
    assert any("break" in warning for warning in chart.warnings)


def test_an_asterisk_painted_as_a_plus_and_a_cross_is_one_marker(path):
    figure, axes = canvas()
    for marker in "+x":
        axes.plot(XS, YS, marker, color="black")
    assert_table(read(figure, path), {None: column(XS, YS)}, 0.02)


def test_a_line_painted_as_a_thin_polygon(path):
    figure, axes = canvas()
    upper, lower = ([(x, y + shift) for x, y in zip(XS, YS, strict=True)] for shift in (0.08, -0.08))
    axes.add_patch(Polygon(upper + lower[::-1], linewidth=0))
    axes.set(xlim=(0, 7), ylim=(0, 20))
    chart = read(figure, path)
    assert chart.type == "line"
    assert_table(chart, {None: column(XS, YS)}, 0.1)


def test_text_turned_into_outlines_is_read_by_ocr_and_the_marks_stay_exact(path):
    figure, axes = bars()
    for text in (axes.title, axes.yaxis.label, *axes.get_xticklabels(), *axes.get_yticklabels()):
        text.set_path_effects([Normal()])
    chart = read(figure, path)
    assert "Apples" not in pymupdf.open(path)[0].get_text()
    assert_table(chart, {None: column(FRUIT, [12, 31, 24, 8])}, 0.03)


def test_marks_in_an_image_under_vector_labels(path):
    figure, axes = bars()
    axes.set_rasterization_zorder(1.2)
    chart = read(figure, path)
    assert pymupdf.open(path)[0].get_images()
    assert_table(chart, {None: column(FRUIT, [12, 31, 24, 8])}, 0.4)


@pytest.mark.parametrize("turn", [90, 180, 270])
def test_a_turned_page_gives_the_same_chart_in_its_own_place(path, turn):
    with pymupdf.open(saved(bars()[0], path)) as document:
        document[0].set_rotation(turn)
        document.save(turned := path.with_name("turned.pdf"))
    figure = figure_in(turned)
    (chart,) = figure.charts
    assert not chart.horizontal
    assert_table(chart, {None: column(FRUIT, [12, 31, 24, 8])}, 0.03)
    assert all(pymupdf.Rect(figure.bbox).contains(point.position) for point in chart.series[0].points)


def test_ligatures_stay_in_their_words(path):
    with matplotlib.rc_context({"pdf.fonttype": 42}):
        figure, axes = bars()
        axes.set_ylabel("Chicks fledged per puffin")
        assert read(figure, path).y_axis.title == "Chicks fledged per puffin"


def test_a_word_painted_from_its_last_letter():
    glyphs = [Glyph(char, (6.0 * i, 20), 6, 10, 0, "Sans", (0, 0, 0), -i) for i, char in enumerate("Week")]
    labels, _ = read_glyphs(glyphs[::-1])
    assert [label.text for label in labels] == ["Week"]


def test_a_table_in_a_frame_is_no_chart(path):
    figure, axes = canvas()
    axes.axis("off")
    rows = [[name, 10 * rank, 5 * rank] for rank, name in enumerate(FRUIT)]
    axes.table(rows, colLabels=["Fruit", "Sown", "Sold"], loc="center").scale(1, 2)
    assert not figure_in(saved(figure, path)).charts


def test_only_the_text_that_the_pdf_does_not_spell_goes_to_ocr(path, monkeypatch):
    figure, axes = bars()
    for text in axes.get_xticklabels():
        text.set_path_effects([Normal()])
    recognised = []

    def watched(pixels, settings):
        recognised.extend(labels := read_labels(pixels, settings))
        return labels

    monkeypatch.setattr("figseek.raster.text.read_labels", watched)
    assert_table(read(figure, path), {None: column(FRUIT, [12, 31, 24, 8])}, 0.03)
    assert {label.text for label in recognised} - {"Yield"} == set(FRUIT)


def test_convex_markers_of_many_shapes_are_no_lettering(path):
    figure, axes = canvas()
    for sides in range(7, 13):
        axes.plot(XS, np.add(YS, 3 * sides), marker=(sides, 0), markeredgewidth=0, linestyle="none")
    with pymupdf.open(saved(figure, path)) as document:
        drawing = read_paint(document[0])
    assert not has_unreadable_text(drawing, read_glyphs(drawing.glyphs)[0])


def test_paths_come_one_by_one_as_they_would_all_together(path):
    figure, axes = canvas()
    axes.bar(FRUIT, [12, 31, 24, 8], edgecolor="black", hatch="/")
    axes.plot([3, 9, 4, 7], "o-")
    records = []
    with pymupdf.open(saved(figure, path)) as document:
        stream_paths(document[0], records.append)
        assert records == document[0].get_cdrawings(extended=True)
        with pytest.raises(KeyError, match="missing"):
            stream_paths(document[0], lambda record: record["missing"])


def test_packed_paths_give_the_same_chart(path, monkeypatch):
    figure, axes = bars()
    axes.plot([3, 9, 4, 7], "o-", color="red")
    chart = read(figure, path)
    monkeypatch.setattr("figseek.pdf.paint._MOST_UNPACKED", 0)
    assert figure_in(path).charts == [chart]


def test_a_picture_of_bars_is_not_turned_for_its_upright_categories(path):
    """OCR is spared the level labels that the PDF spells, but they still show which way is up."""
    names, values = ["Spain", "Japan", "Poland", "Mexico", "Sweden", "Austria"], [69, 52, 23, 41, 11, 87]
    figure, axes = canvas()
    axes.bar(names, values, rasterized=True)
    axes.tick_params(axis="x", labelrotation=90)
    chart = read(figure, path)
    assert not chart.horizontal
    assert_table(chart, {None: column(names, values)}, 1)
