"""The charts of a figure that a reference leaves, each with the words around it."""

import re
from dataclasses import dataclass
from functools import cached_property
from string import ascii_lowercase

from figseek.model import Chart, Figure
from figseek_qa.answer import Evidence
from figseek_qa.language.subject import Context
from figseek_qa.language.words import content_keys
from figseek_qa.refusals import NoAnswer
from figseek_qa.sources.references import Reference
from figseek_qa.sources.scopes import Placed, panel_name

_LABEL = re.compile(r"^\W*fig(?:ure|\.)?\s*[A-Z]?\d+(?:\.\d+)*", re.IGNORECASE)
_PANEL_MARK = re.compile(r"(?<!\w)\(([a-zA-Z])\)")
_LONGEST_CONTEXT = 2000  # characters
_ORDER = {"first": 0, "second": 1, "third": 2, "last": -1}
# The side of a panel's box to sort by, and the end to take.
_PLACES = {
    "left": (0, 0),
    "right": (0, -1),
    "top": (1, 0),
    "upper": (1, 0),
    "bottom": (1, -1),
    "lower": (1, -1),
}


@dataclass(frozen=True)
class Candidate:
    chart: Chart
    context: Context
    place: Evidence

    @cached_property
    def _keys(self) -> set[str]:
        chart = self.chart
        names = [series.name for series in chart.series]
        labels = {point.x for series in chart.series for point in series.points if isinstance(point.x, str)}
        printed = [self.context.caption, chart.title, chart.x_axis.title, chart.y_axis.title, *names, *labels]
        return {key for text in printed for key in content_keys(text)}

    def shares(self, asked: set[str]) -> int:
        """How many of a question's keys are printed in or under the chart."""
        return len(self._keys & asked)


def candidates(one: Placed, reference: Reference) -> list[Candidate]:
    figure = one.figure
    if not figure.charts:
        raise NoAnswer(" ".join(["No table was read from the figure.", *figure.warnings[:1]]))
    about = " ".join([one.place.title or "", *figure.mentions])[:_LONGEST_CONTEXT]
    return [
        Candidate(
            figure.charts[index],
            Context(_own_caption(figure, index), about),
            one.place.model_copy(update={"chart": index, "panel": panel_name(figure, index)}),
        )
        for index in _narrowed(figure, reference)
    ]


def _letter(figure: Figure, index: int) -> str | None:
    """Panels without a printed letter count in reading order."""
    if any(chart.panel for chart in figure.charts):
        return (figure.charts[index].panel or "").casefold() or None
    return ascii_lowercase[index] if len(figure.charts) > 1 and index < len(ascii_lowercase) else None


def _own_caption(figure: Figure, index: int) -> str:
    """Without what it says of the other panels."""
    opening, *rest = _PANEL_MARK.split(_LABEL.sub("", figure.caption or "")[:_LONGEST_CONTEXT])
    parts = list(zip(rest[::2], rest[1::2], strict=True))
    own = [text for letter, text in parts if letter.casefold() == _letter(figure, index)]
    return " ".join([opening, *(own or [text for _, text in parts])])


def _narrowed(figure: Figure, reference: Reference) -> list[int]:
    indexes = list(range(len(figure.charts)))
    letters = [_letter(figure, index) for index in indexes]
    if reference.panel and reference.panel.isdigit() and reference.panel not in letters:
        letters = [str(index + 1) for index in indexes]
    if reference.panel and any(letters):
        if reference.panel not in letters:
            raise NoAnswer(f"No table was read from panel {reference.panel} of the figure.")
        return [index for index in indexes if letters[index] == reference.panel]
    hint = reference.hint.casefold().strip()
    if hint in _ORDER:
        return indexes[_ORDER[hint] :][:1] or indexes
    if hint in _PLACES or hint == "middle":
        return _by_place(figure, hint)
    if len(indexes) == 1 or not (wanted := set(content_keys(hint))):
        return indexes
    shared = [len(wanted & _printed_keys(figure, index)) for index in indexes]
    return [index for index in indexes if shared[index] == max(shared)]


def _by_place(figure: Figure, hint: str) -> list[int]:
    if hint == "middle":
        return [len(figure.charts) // 2]
    side, end = _PLACES[hint]
    boxes = [chart.bbox or (index, index, index + 1, index + 1) for index, chart in enumerate(figure.charts)]
    outermost = sorted(boxes, key=lambda box: box[side])[end]
    reach = (outermost[side + 2] - outermost[side]) / 2
    return [index for index, box in enumerate(boxes) if abs(box[side] - outermost[side]) <= reach]


def _printed_keys(figure: Figure, index: int) -> set[str]:
    chart = figure.charts[index]
    own_caption = _own_caption(figure, index)
    return set(
        content_keys(
            " ".join(filter(None, [chart.title, chart.y_axis.title, chart.x_axis.title, own_caption]))
        )
    )
