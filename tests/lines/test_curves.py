import numpy as np
import pytest

from figseek.geometry import Box
from figseek.raster.lines import trace
from figseek.scene import Search
from tests.lines.drawn import distances_to, new_axes, render

XS = np.linspace(0, 10, 200)


def gap(curve, line):
    """The farthest that either strays from the other."""
    return max(distances_to(curve.points, line).max(), distances_to(line, curve.points).max())


def assert_traced(drawn, courses, within=3.0, xs=XS):
    curves = drawn.trace().curves
    assert len(curves) == len(courses)
    for ys in courses:
        assert min(gap(curve, drawn.places(xs, ys)) for curve in curves) < within


@pytest.mark.parametrize(("dpi", "jpeg"), [(70, None), (100, 70), (250, None)])
def test_coloured_curves_that_cross(dpi, jpeg):
    axes = new_axes(dpi=dpi)
    courses = [np.sin(XS), np.cos(XS), XS / 5 - 1]
    for ys in courses:
        axes.plot(XS, ys)
    assert_traced(render(axes, jpeg), courses, 3 * max(1, dpi / 100))


def test_curves_of_one_colour_go_straight_through_a_crossing():
    axes = new_axes()
    courses = [np.sin(XS / 2), -0.8 * np.sin(XS / 2 + 0.7)]
    for ys in courses:
        axes.plot(XS, ys, "k")
    assert_traced(render(axes), courses)


def test_dashed_and_dotted_curves_have_the_styles_of_their_keys():
    axes = new_axes(dpi=120)
    courses = [np.sin(XS / 2), np.cos(XS / 2), XS / 6 - 0.9]
    for ys, dashes in zip(courses, ("-", "--", ":"), strict=True):
        axes.plot(XS, ys, "k" + dashes, label="Series")
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1))
    drawn = render(axes)
    curves = {curve.style: curve for curve in drawn.trace().curves}
    assert len(curves) == 3
    for key, ys in zip(drawn.keys(), courses, strict=True):
        assert gap(curves[key.line], drawn.places(XS, ys)) < 6


@pytest.mark.parametrize("grid", [{"color": "0.8"}, {"color": "black", "ls": ":"}, {"color": "black"}])
def test_grid_and_frame_are_not_curves(grid):
    axes = new_axes()
    axes.grid(**grid)
    axes.plot(XS, 0.87 * np.tanh(XS - 5), "k")
    axes.set_ylim(-1, 1)
    assert_traced(render(axes), [0.87 * np.tanh(XS - 5)], within=5)


def test_curve_along_a_grid_line():
    axes = new_axes()
    axes.grid(color="0.8")
    axes.plot(XS, np.tanh(XS - 5), "k")
    assert_traced(render(axes), [np.tanh(XS - 5)])


def test_corners_are_kept():
    axes = new_axes()
    xs, ys = np.arange(7), [1, 8, 2, 3, 9, 1, 4]
    axes.plot(xs, ys)
    drawn = render(axes)
    (curve,) = drawn.trace().curves
    assert len(curve.points) <= 9
    assert max(np.hypot(*(curve.points - corner).T).min() for corner in drawn.places(xs, ys)) < 2


def test_light_curve_on_dark_paper():
    axes = new_axes(facecolor="0.08")
    axes.plot(XS, np.sin(XS), color="yellow")
    assert_traced(render(axes), [np.sin(XS)])


def test_text_in_the_plot_is_not_traced():
    axes = new_axes()
    axes.plot(XS, XS**2, "k")
    axes.text(0.5, 80, "Doses of 100 mg or more")
    drawn = render(axes)
    assert_traced(drawn, [XS**2])
    assert not drawn.trace().markers


def test_error_bars_are_rules():
    axes = new_axes()
    xs, ys = np.arange(5), np.array([1, 3, 4, 6, 5])
    axes.errorbar(xs, ys, 0.7, fmt="o-", capsize=3)
    drawn = render(axes)
    marks = drawn.trace()
    stems = sorted(rule.box for rule in marks.rules if rule.box.height)
    assert np.abs(stems - np.hstack([drawn.places(xs, ys + 0.7), drawn.places(xs, ys - 0.7)])).max() < 2.5
    assert (len(marks.curves), len(marks.markers)) == (1, 5)


@pytest.mark.parametrize(
    "plot", [Box(0, 0, 60, 60), Box(10, 10, 12, 50), Box(-40, 30, 500, 500), Box(70, 0, 90, 50)]
)
def test_blank_or_misplaced_plot_has_no_marks(plot):
    marks = trace(np.full((60, 60, 3), 255, np.uint8), Search(plot, plot, {}), [])
    assert not (marks.curves or marks.markers or marks.rules)
