"""Each chart is read from its drawing exactly, and from its pixels to about one of them."""

import numpy as np
import pytest

from tests.charts.plotting import FRUIT, YEARS, assert_table, canvas, column, figure_in, read, saved, table

NORTH, SOUTH = [12, 31, 24, 8], [19, 14, 27, 22]


@pytest.fixture(params=["pdf", "png"])
def path(request, tmp_path):
    return tmp_path / f"chart.{request.param}"


@pytest.fixture
def slack(path):
    """As a share of the axis."""
    return 0.001 if path.suffix == ".pdf" else 0.012


@pytest.mark.parametrize(
    "looks",
    [
        [{"color": "#1f77b4"}, {"color": "#ff7f0e"}],
        [{"color": "white", "edgecolor": "black"}, {"color": "0.4", "edgecolor": "black"}],
        [{"color": "white", "edgecolor": "black", "hatch": hatch} for hatch in ("///", "xxx")],
    ],
    ids=["coloured", "hollow", "hatched"],
)
def test_grouped_bars_with_a_grid_and_error_bars(path, slack, looks):
    figure, axes = canvas()
    for shift, name, values, look in zip((-0.2, 0.2), ("North", "South"), (NORTH, SOUTH), looks, strict=True):
        axes.bar(np.arange(4) + shift, values, 0.4, label=name, yerr=2, capsize=3, zorder=2, **look)
    axes.set(xticks=range(4), xticklabels=FRUIT, ylabel="Yield (t/ha)", ylim=(0, 42))
    axes.grid(axis="y")
    axes.legend(loc="upper right")
    chart = read(figure, path)
    assert_table(chart, {"North": column(FRUIT, NORTH), "South": column(FRUIT, SOUTH)}, 42 * slack)
    assert (chart.type, chart.y_axis.unit) == ("bar", "t/ha")
    assert chart.series[0].points[1].error[1] == pytest.approx(33, abs=42 * slack)
    assert chart.confidence >= 0.8


def test_horizontal_stacked_bars_give_each_segment_its_own_value(path, slack):
    figure, axes = canvas()
    axes.barh(FRUIT, NORTH, label="North")
    axes.barh(FRUIT, SOUTH, left=NORTH, label="South")
    figure.legend(loc="outside right upper")
    chart = read(figure, path)
    assert (chart.horizontal, chart.stacked) == (True, True)
    assert_table(chart, {"North": column(FRUIT, NORTH), "South": column(FRUIT, SOUTH)}, 55 * slack)


def test_negative_bars_with_an_offset_on_the_axis(path, slack):
    figure, axes = canvas()
    values = [3.2e6, -1.4e6, 5.1e6, -2.6e6]
    axes.bar(FRUIT, values)
    assert_table(read(figure, path), {None: column(FRUIT, values)}, 8e6 * slack)


def test_doses_stay_as_printed_though_they_begin_like_a_progression(path, slack):
    figure, axes = canvas()
    doses = ["0", "50", "100", "150", "300"]
    axes.bar(doses, [9, 7, 6, 4, 2], width=0.6)
    assert_table(read(figure, path), {None: column(doses, [9, 7, 6, 4, 2])}, 10 * slack)


def test_printed_values_stand_in_for_a_missing_axis(path):
    figure, axes = canvas()
    axes.bar_label(axes.barh(FRUIT, [41, 67, 23, 55], height=0.6), padding=4)
    axes.set(xticks=[], frame_on=False)
    axes.tick_params(length=0)
    chart = read(figure, path)
    assert_table(chart, {None: column(FRUIT, [41, 67, 23, 55])}, 0)
    assert all(point.printed for point in chart.series[0].points)


def test_bars_on_both_sides_of_a_line_keep_the_sign_that_is_printed(path):
    figure, axes = canvas()
    against, backing = [41, 67, 23, 55], [52, 30, 71, 38]
    axes.bar_label(axes.barh(FRUIT, [-v for v in against], 0.6, label="Against"), against, padding=4)
    axes.bar_label(axes.barh(FRUIT, backing, 0.6, label="For"), padding=4)
    axes.set(xticks=[], frame_on=False, xlim=(-80, 80))
    axes.tick_params(length=0)
    figure.legend(loc="outside upper center", ncols=2, frameon=False)
    assert_table(read(figure, path), {"Against": column(FRUIT, against), "For": column(FRUIT, backing)}, 0)


def test_histogram_bins_have_their_centres(path, slack):
    figure, axes = canvas()
    counts = [3, 9, 17, 26, 19, 11, 4]
    centres = [5.0 + 10 * index for index in range(7)]
    axes.bar(centres, counts, width=10, edgecolor="black")
    chart = read(figure, path)
    assert chart.type == "histogram"
    assert [point.x for point in chart.series[0].points] == pytest.approx(centres, abs=70 * slack)
    assert [point.y for point in chart.series[0].points] == pytest.approx(counts, abs=27 * slack)


def test_boxes_have_their_medians_and_quartiles(path, slack):
    figure, axes = canvas()
    stats = [
        {"label": label, "whislo": low, "q1": low + 6, "med": low + 11, "q3": low + 19, "whishi": low + 27}
        for label, low in zip(FRUIT, NORTH, strict=True)
    ]
    axes.bxp(stats, showfliers=False)
    chart = read(figure, path)
    assert chart.type == "box"
    assert_table(chart, {None: column(FRUIT, [low + 11 for low in NORTH])}, 55 * slack)
    assert chart.series[0].points[0].quartiles.model_dump() == pytest.approx(
        {"low": 12, "q1": 18, "q3": 31, "high": 39}, abs=55 * slack
    )


def test_stacked_areas(path, slack):
    figure, axes = canvas()
    coal, wind = [30, 26, 27, 20, 14], [5, 12, 14, 25, 36]
    axes.stackplot(YEARS, coal, wind, labels=["Coal", "Wind"])
    figure.legend(loc="outside right upper")
    chart = read(figure, path)
    assert chart.type == "area"
    years = list(map(float, YEARS))
    assert_table(chart, {"Coal": column(years, coal), "Wind": column(years, wind)}, 52 * slack)


def test_the_top_band_of_areas_that_add_up_to_a_whole(path, slack):
    figure, axes = canvas()
    lower = np.array([20, 45, 30, 60, 50])
    axes.stackplot(range(5), lower, 100 - lower, labels=["Land", "Sea"], colors=["#d62728", "#17becf"])
    axes.set(xticks=range(5), xlim=(-1, 4), ylim=(0, 100))
    figure.legend(loc="outside right upper")
    found = {name: list(values.values()) for name, values in table(read(figure, path)).items()}
    assert found["Land"] == pytest.approx(lower, abs=100 * slack)
    assert found["Sea"] == pytest.approx(100 - lower, abs=100 * slack)


def test_a_histogram_without_outlines_keeps_its_like_and_its_low_bins(tmp_path):
    figure, axes = canvas()
    counts = [320, 160, 55, 60, 20, 30, 3, 3]
    axes.hist(np.arange(8) * 50 + 25, bins=np.arange(9) * 50, weights=counts)
    chart = read(figure, tmp_path / "chart.png")
    points = [(point.x, point.y) for point in chart.series[0].points]
    assert np.allclose(points, list(zip(range(25, 400, 50), counts, strict=True)), atol=2)
    assert chart.confidence >= 0.8


def test_a_chart_whose_text_all_runs_upwards_is_not_turned(tmp_path):
    figure, axes = canvas()
    years, values = [str(year) for year in range(1981, 1989)], [41, 44, 71, 53, 65, 40, 64, 57]
    axes.bar(years, values, 0.9)
    axes.tick_params(labelrotation=90)
    axes.set_ylabel("Passengers")
    chart = read(figure, tmp_path / "chart.png")
    assert not chart.horizontal
    assert_table(chart, {None: column(years, values)}, 1)


def test_panels_share_the_labels_of_their_axis(path, slack):
    figure, (left, right) = canvas(1, 2, size=(7, 3), sharey=True)
    left.bar(FRUIT, NORTH)
    right.bar(FRUIT, SOUTH)
    left.set_title("(a) North")
    right.set_title("(b) South")
    charts = figure_in(saved(figure, path)).charts
    assert [(chart.panel, chart.title) for chart in charts] == [("a", "North"), ("b", "South")]
    assert_table(charts[1], {None: column(FRUIT, SOUTH)}, 33 * slack)


def test_points_without_a_value_scale_yield_no_table(path):
    figure, axes = canvas()
    axes.scatter([10, 20, 30, 40, 50], [3, 8, 4, 9, 5])
    axes.set(yticks=[], ylabel="Intensity", xlabel="Angle")
    found = figure_in(saved(figure, path))
    assert [(chart.type, chart.series, chart.confidence) for chart in found.charts] == [("scatter", [], 0)]
    assert "Intensity" in [text.text for text in found.texts]
    assert found.warnings
