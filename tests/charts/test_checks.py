"""Evidence against a table that is otherwise in order."""

import numpy as np
import pytest
from matplotlib.patches import Patch, Rectangle

from figseek import TRUSTED
from figseek.charts.checks import check_names
from figseek.charts.doubts import Doubts
from figseek.charts.labelling.legends import Entry
from figseek.charts.tracks import Plotted, Track
from figseek.geometry import Box
from figseek.scene import Key, Label
from tests.charts.plotting import FRUIT, canvas, read


@pytest.mark.parametrize(("key", "trusted"), [("orange", True), ("navy", False)])
def test_a_key_of_another_colour_than_its_bars_is_reported(tmp_path, key, trusted):
    figure, axes = canvas()
    axes.bar(np.arange(4) - 0.2, [12, 31, 24, 8], 0.4, color="green")
    axes.bar(np.arange(4) + 0.2, [19, 14, 27, 22], 0.4, color="orange")
    axes.set(xticks=range(4), xticklabels=FRUIT, ylim=(0, 45))
    axes.legend(handles=[Patch(color="green", label="North"), Patch(color=key, label="South")])
    chart = read(figure, tmp_path / "chart.pdf")
    assert (chart.confidence >= TRUSTED) is trusted
    assert any("South" in warning for warning in chart.warnings) is not trusted


def test_a_category_beyond_the_frame_is_reported(tmp_path):
    figure, axes = canvas()
    axes.barh(FRUIT, [12, 31, 24, 8], 0.5)
    axes.set(ylim=(-0.5, 3.5))
    beside = {"textcoords": "offset points", "ha": "right", "va": "center", "annotation_clip": False}
    axes.annotate("Quince", (0, -1), (-7, 0), **beside)
    chart = read(figure, tmp_path / "chart.pdf")
    assert chart.confidence < TRUSTED
    assert chart.warnings == ["The label Quince lies past the end of the plot that was read."]


def test_the_rectangles_of_an_inset_do_not_displace_the_curves(tmp_path):
    figure, axes = canvas()
    xs = np.linspace(0, 10, 50)
    axes.plot(xs, 9 - 0.08 * xs**2, label="Theory")
    axes.plot(xs, 7 - 0.6 * xs, label="Trial")
    for left in (7.2, 8.8):
        axes.add_patch(Rectangle((left, 7.5), 1.1, 2, color="black"))
    axes.legend(loc="lower left")
    chart = read(figure, tmp_path / "chart.png")
    assert chart.type == "line"
    assert {"Theory", "Trial"} <= {series.name for series in chart.series}


def test_translucent_areas_that_overlap_are_not_trusted_as_a_stack(tmp_path):
    figure, axes = canvas()
    axes.fill_between(range(5), [30, 22, 25, 14, 10], color="blue", alpha=0.5, label="Delta")
    axes.fill_between(range(5), [60, 48, 52, 35, 30], color="red", alpha=0.5, label="Estuary")
    axes.set(ylim=(0, 80))
    axes.legend()
    chart = read(figure, tmp_path / "chart.png")
    assert chart.confidence < TRUSTED


@pytest.mark.parametrize(
    ("second_key", "trusted"), [(Box(40, 0, 60, 10), False), (Box(110, 0, 130, 10), True)]
)
def test_two_names_may_not_share_a_key(second_key, trusted):
    entries = [
        Entry(Key(Box(40, 0, 60, 10)), [Label("North", Box(0, 0, 35, 10), 10)], "right"),
        Entry(Key(second_key), [Label("South", Box(70, 0, 105, 10), 10)], "left"),
    ]
    plotted, doubts = Plotted([Track("bar", [], name=entry.name) for entry in entries]), Doubts()
    check_names(plotted, entries, entries, True, doubts)
    assert (doubts.confidence >= TRUSTED) is trusted
