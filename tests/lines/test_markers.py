import numpy as np
import pytest
from scipy.spatial import KDTree

from benchmarks.overlapping_markers import score_plot
from tests.lines.drawn import new_axes, render

SYMBOLS = {"circle": "o", "square": "s", "triangle-up": "^", "cross": "x"}


def scattered(seed, groups, count):
    """Places that do not touch."""
    random = np.random.default_rng(seed)
    cells = np.array(np.divmod(random.choice(144, groups * count, replace=False), 12)).T
    return (cells + random.uniform(-0.15, 0.15, cells.shape)).reshape(groups, count, 2)


def assert_at(markers, places, within=1.5):
    assert len(markers) == len(places)
    assert KDTree([marker.at for marker in markers]).query(places)[0].max() < within


@pytest.mark.parametrize("fill", ["black", "none"])
@pytest.mark.parametrize("keyed", [False, True])
def test_series_told_apart_by_shape_alone(fill, keyed):
    axes, groups = new_axes(dpi=110), scattered(1, 4, 10)
    for symbol, group in zip(SYMBOLS.values(), groups, strict=True):
        axes.plot(*group.T, "k" + symbol, mfc=fill, ms=7, label="Series")
    if keyed:
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1))
    drawn = render(axes)
    marks = drawn.trace()
    assert not marks.curves
    for shape, group in zip(SYMBOLS, groups, strict=True):
        assert_at([marker for marker in marks.markers if marker.shape == shape], drawn.places(*group.T))


@pytest.mark.parametrize("jpeg", [None, 70])
def test_series_told_apart_by_colour_alone(jpeg):
    axes, groups = new_axes(), scattered(2, 3, 12)
    for group in groups:
        axes.scatter(*group.T, s=25)
    drawn = render(axes, jpeg)
    markers = drawn.trace().markers
    for group in groups:
        places = drawn.places(*group.T)
        style = min(markers, key=lambda marker: np.hypot(*(marker.at - places[0]))).style
        assert_at([marker for marker in markers if marker.style == style], places)


def test_overlapping_markers_are_resolved():
    right, reported = np.sum([score_plot(seed) for seed in range(1000, 1012)], axis=0)
    assert right >= 0.95 * 60
    assert right >= 0.9 * reported
