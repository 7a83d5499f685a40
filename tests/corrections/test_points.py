import math

import pytest

from figseek.errors import UsageError
from tests.corrections.figures import bars, curve, edited, number_axis, stacked_bars, table


def calibration(axis, *ticks, scale="linear"):
    known = [{"value": value, "position": position} for value, position in ticks]
    return {"op": "calibrate_axis", "axis": axis, "scale": scale, "ticks": known}


def move(series, point, position):
    return {"op": "move_point", "series": series, "point": point, "position": position}


def test_a_clicked_point_is_measured_and_joins_its_curve_in_order():
    figure = edited(curve(), {"op": "add_point", "series": 0, "position": [100, 125]})
    assert table(figure) == [(0, 10), (2.5, 75), (10, 50)]


def test_a_clicked_bar_takes_the_nearest_category():
    figure = edited(
        bars(),
        {"op": "delete_point", "series": 0, "point": 0},
        {"op": "add_point", "series": 0, "position": [120, 155]},
    )
    assert table(figure) == [("Oats", 45), ("Ryc", 70)]


def test_a_bar_dragged_to_its_corner_keeps_its_category():
    assert table(edited(bars(), move(0, 0, [160, 150])))[0] == ("Oats", 50)


def test_horizontal_bars_are_measured_from_left_to_right():
    figure = bars()
    figure.charts[0].horizontal = True
    figure.charts[0].y_axis = number_axis((0, (50, 200)), (10, (250, 200)))
    assert table(edited(figure, move(0, 0, [150, 120])))[0] == ("Oats", 5)


def test_moving_a_stacked_segment_s_end_changes_the_segment_above_too():
    figure = edited(stacked_bars(), move(1, 0, [100, 150]))
    assert (table(figure, 1)[0], table(figure, 0)[0]) == (("Oats", 50), ("Oats", 20))


def test_a_skewed_scan_is_measured_along_its_own_axes():
    angle = math.radians(2)

    def turned(x, y):
        x, y = x - 50, y - 200
        return 50 + x * math.cos(angle) - y * math.sin(angle), 200 + x * math.sin(angle) + y * math.cos(angle)

    figure = curve()
    figure.charts[0].x_axis = number_axis((0, turned(50, 200)), (10, turned(250, 200)))
    figure.charts[0].y_axis = number_axis((0, turned(50, 200)), (100, turned(50, 100)))
    assert table(edited(figure, move(0, 1, turned(250, 120))))[1] == (10, 80)


def test_calibration_measures_points_and_error_bars_again():
    figure = edited(curve(), calibration("y", (0, [50, 200]), (1, [38, 100])))
    assert table(figure) == [(0, 0.1), (10, 0.5)]
    assert figure.charts[0].series[0].points[1].error == (0.4, 0.7)


def test_calibration_to_a_log_scale():
    figure = edited(curve(), calibration("x", (1, [50, 200]), (100, [150, 200]), scale="log"))
    assert table(figure) == [(1, 10), (10_000, 50)]


def test_calibration_keeps_typed_values_and_unstacks_segments():
    figure = edited(
        stacked_bars(),
        {"op": "set_point", "series": 1, "point": 1, "y": 7.25},
        calibration("y", (0, [50, 200]), (10, [50, 100])),
    )
    assert (table(figure, 0), table(figure, 1)) == ([("Oats", 3)], [("Oats", 4), ("Ryc", 7.25)])


def test_an_unread_figure_is_digitised_from_nothing():
    figure = edited(
        curve().model_copy(update={"charts": [], "kind": "other"}),
        {"op": "add_chart", "type": "scatter"},
        {"op": "add_point", "series": 0, "position": [150, 150]},
        calibration("x", (0, [50, 200]), (4, [250, 200])),
        calibration("y", (-1, [50, 200]), (3, [50, 100])),
    )
    assert (figure.kind, table(figure), figure.charts[0].confidence) == ("chart", [(2, 1)], 0)


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (calibration("y", (0, [50, 200]), (1, [250, 200])), "too close"),
        (calibration("y", (1, [50, 200]), (1, [50, 100])), "different values"),
        (calibration("y", (0, [50, 200]), (1, [50, 100]), scale="log"), "above zero"),
        (calibration("y", (1e-90, [50, 200]), (1e90, [50, 190]), scale="log"), "impossible value"),
        (move(0, 0, [900, 100]), "outside the figure"),
        (move(0, 7, [100, 100]), "no point 7"),
        ({"op": "set_point", "series": 0, "point": 0, "x": "ten"}, "not a number"),
        ({"op": "add_point", "series": 0, "y": 1}, "position or an x"),
    ],
)
def test_an_impossible_edit_says_why_and_changes_nothing(edit, cause):
    figure = curve()
    with pytest.raises(UsageError, match=cause):
        edited(figure, {"op": "set_chart", "title": "New"}, edit)
    assert figure == curve()
