"""The edits that a person can make. Their JSON is part of the REST API.

Charts, series, points and texts are named by their index, from 0. Positions and boxes are in the
figure's coordinates. A `set_*` edit changes only the fields that it gives.
"""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from figseek.model import ChartType, Kind, Role

LARGEST_VALUE = 1e100  # leaves room for sums and squares

Index = Annotated[int, Field(ge=0)]
Number = Annotated[float, Field(ge=-LARGEST_VALUE, le=LARGEST_VALUE, allow_inf_nan=False)]
Words = Annotated[str, Field(max_length=2000)]
Color = Annotated[str, Field(pattern="^#[0-9a-fA-F]{6}$")]
Position = tuple[Number, Number]
Corners = tuple[Number, Number, Number, Number]
AxisName = Literal["x", "y", "y2"]

_ADDRESS = {"op", "chart", "series", "point", "index"}


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class _Edit(_Strict):
    def changes(self, *, clearable: tuple[str, ...] = ()) -> dict[str, Any]:
        """The fields that were given. Null empties a clearable field and leaves any other alone."""
        given = {name: getattr(self, name) for name in self.model_fields_set - _ADDRESS}
        return {name: value for name, value in given.items() if value is not None or name in clearable}


class ChartEdit(_Edit):
    chart: Index = 0


class SeriesEdit(ChartEdit):
    series: Index


class PointEdit(SeriesEdit):
    point: Index


class SetFigure(_Edit):
    """A figure that is no longer a chart loses its tables."""

    op: Literal["set_figure"]
    kind: Kind | None = None
    caption: Annotated[str, Field(max_length=20_000)] | None = None


class AddChart(_Edit):
    """A new panel with one empty series."""

    op: Literal["add_chart"]
    type: ChartType


class SetChart(ChartEdit):
    op: Literal["set_chart"]
    type: ChartType | None = None
    title: Words | None = None
    horizontal: bool | None = None
    stacked: bool | None = None


class ConfirmChart(ChartEdit):
    """The table was checked against the picture: confidence becomes 1 and the warnings go."""

    op: Literal["confirm_chart"]


class DeleteChart(ChartEdit):
    op: Literal["delete_chart"]


class SetAxis(ChartEdit):
    op: Literal["set_axis"]
    axis: AxisName
    title: Words | None = None
    unit: Words | None = None


class KnownTick(_Strict):
    position: Position
    value: Number


class CalibrateAxis(ChartEdit):
    """Sets the scale from two ticks, and measures every value again that is not printed or typed."""

    op: Literal["calibrate_axis"]
    axis: AxisName
    scale: Literal["linear", "log"] = "linear"
    ticks: tuple[KnownTick, KnownTick]


class AddSeries(ChartEdit):
    op: Literal["add_series"]
    name: Words | None = None
    color: Color | None = None


class SetSeries(SeriesEdit):
    op: Literal["set_series"]
    name: Words | None = None
    color: Color | None = None
    axis: Literal["y", "y2"] | None = None


class DeleteSeries(SeriesEdit):
    op: Literal["delete_series"]


class AddPoint(SeriesEdit):
    """What `x` and `y` leave open is measured at `position`."""

    op: Literal["add_point"]
    position: Position | None = None
    x: Number | Words | None = None
    y: Number | None = None


class SetPoint(PointEdit):
    """A typed value counts as printed: it is not rounded, and calibration leaves it alone."""

    op: Literal["set_point"]
    x: Number | Words | None = None
    y: Number | None = None


class MovePoint(PointEdit):
    op: Literal["move_point"]
    position: Position


class DeletePoint(PointEdit):
    op: Literal["delete_point"]


class AddText(_Edit):
    op: Literal["add_text"]
    text: Words
    bbox: Corners
    role: Role = "other"


class SetText(_Edit):
    """The title, category or series name that came from this text follows it."""

    op: Literal["set_text"]
    index: Index
    text: Words | None = None
    bbox: Corners | None = None
    role: Role | None = None


class DeleteText(_Edit):
    op: Literal["delete_text"]
    index: Index


Edit = Annotated[
    SetFigure
    | AddChart
    | SetChart
    | ConfirmChart
    | DeleteChart
    | SetAxis
    | CalibrateAxis
    | AddSeries
    | SetSeries
    | DeleteSeries
    | AddPoint
    | SetPoint
    | MovePoint
    | DeletePoint
    | AddText
    | SetText
    | DeleteText,
    Field(discriminator="op"),
]
