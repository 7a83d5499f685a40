from tests.corrections.figures import bars, edited, table


def test_mending_a_label_renames_its_category():
    figure = edited(bars(), {"op": "set_text", "index": 0, "text": "Rye"})
    assert table(figure)[1] == ("Rye", 70)
    assert figure.charts[0].x_axis.ticks[1].label == "Rye"
    assert "Rye" in figure.description


def test_mending_a_legend_entry_renames_its_series():
    assert edited(bars(), {"op": "set_text", "index": 1, "text": "Yield"}).charts[0].series[0].name == "Yield"


def test_a_text_fills_the_field_of_its_role_and_leaves_it_again():
    figure = edited(bars(), {"op": "set_text", "index": 2, "role": "title"})
    assert figure.charts[0].title == "Harvest"
    figure = edited(figure, {"op": "set_text", "index": 2, "role": "y_title"})
    assert (figure.charts[0].title, figure.charts[0].y_axis.title) == (None, "Harvest")
    assert edited(figure, {"op": "delete_text", "index": 2}).charts[0].y_axis.title is None


def test_the_title_below_horizontal_bars_names_the_values():
    figure = edited(
        bars(),
        {"op": "set_chart", "horizontal": True},
        {"op": "add_text", "text": "Tonnes", "bbox": [180, 240, 120, 230], "role": "x_title"},
    )
    assert figure.charts[0].y_axis.title == "Tonnes"
    assert figure.texts[-1].bbox == (120, 230, 180, 240)


def test_an_edit_changes_only_the_fields_that_it_gives():
    figure = edited(bars(), {"op": "set_chart", "title": "Harvest"}, {"op": "set_chart", "type": "line"})
    assert (figure.charts[0].title, figure.charts[0].type) == ("Harvest", "line")
    chart = edited(figure, {"op": "set_chart", "title": None, "type": None}).charts[0]
    assert (chart.title, chart.type) == (None, "line")


def test_only_confirming_makes_a_table_trusted():
    figure = edited(bars(), {"op": "set_point", "series": 0, "point": 0, "y": 41})
    assert figure.charts[0].confidence == 0.5
    chart = edited(figure, {"op": "confirm_chart"}).charts[0]
    assert (chart.confidence, chart.warnings) == (1, [])


def test_a_diagram_has_no_table_but_keeps_its_text():
    figure = edited(bars(), {"op": "set_figure", "kind": "diagram"})
    assert (figure.charts, len(figure.texts)) == ([], 3)
