"""What a question gets back. The JSON of these classes is a contract: add, never rename."""

from pydantic import BaseModel

Scalar = bool | int | float | str
Value = Scalar | list[Scalar]


class UsedPoint(BaseModel):
    """A point that an answer rests on. `position` is in the coordinates of the figure's `bbox`."""

    series: str | None = None
    x: str | float
    y: float
    position: tuple[float, float] | None = None


class Evidence(BaseModel):
    """Where an answer comes from: points of one chart, or one sentence."""

    document_id: str | None = None
    source: str | None = None
    title: str | None = None  # the document's
    page: int | None = None
    figure_id: str | None = None
    figure_number: str | None = None
    chart: int | None = None  # the index in the figure's `charts`
    panel: str | None = None  # its printed letter, or else its place from 1 among several
    confidence: float | None = None  # the chart's
    points: list[UsedPoint] = []
    sentence: str | None = None


class Finding(BaseModel):
    """One source's answer."""

    answer: Value | None = None
    unit: str | None = None
    text: str
    query: str | None = None
    evidence: list[Evidence] = []
    warnings: list[str] = []  # low confidence, a close call, words taken on trust


class Answer(Finding):
    """The best finding. `answer` is None when the data does not say; `reason` then tells why."""

    alternatives: list[Finding] = []  # other sources that answer differently
    reason: str | None = None
    suggestions: list[str] = []  # questions that can be answered instead
