"""What a chart is about, from its titles and its figure's caption."""

import re
from dataclasses import dataclass

from figseek_qa.language.labels import LabelIndex
from figseek_qa.language.words import SCALES, content_keys, split_words
from figseek_qa.query.table import Table, unit_of

_LOWER_IS_BETTER = re.compile(
    r"error|loss|latenc|\btime\b|runtime|cost|perplex|overhead|delay|residual|regret|\b(r?mse|mae|wer|fid)\b"
    r"|mortality|fatalit|deaths|↓|lower is better"
)
_ASIDE = re.compile(r"\([^()]*\)|\bby\b.*")  # the unit, and "by country"
_DURATION = re.compile(r"time\b|latenc|duration|delay|(?<![/\w])(?<!per )([mµμn]?s|sec\w*|min\w*|hours?)\b")


@dataclass(frozen=True)
class Context:
    """The words around a chart."""

    caption: str = ""  # and whatever else is printed in the figure
    paper: str = ""  # the title and the sentences that mention the figure


class Subject:
    def __init__(self, table: Table, context: Context) -> None:
        chart = table.chart
        self.table = table
        self.index = LabelIndex(table)
        value_titles = [axis.title or "" for axis in (chart.y_axis, chart.y2_axis) if axis]
        self.quantity = " ".join(value_titles).strip()
        self.heading = f"{chart.title or ''} {context.caption}".strip()
        self.titles = [text for text in (*value_titles, chart.title) if text]
        self.caption = context.caption
        self.x_keys = set(content_keys(chart.x_axis.title)) | set(content_keys(table.x_unit))
        self.x_unit_keys = set(content_keys(table.x_unit))
        self.y_unit_keys = set(content_keys(unit_of(chart.y_axis)))
        self.y_keys = set(content_keys(self.quantity)) | self.y_unit_keys
        self.title_keys = self.y_keys | set(content_keys(chart.title))
        self.heading_keys = self.title_keys | set(content_keys(context.caption))
        self.label_keys = {key for name in self.index.names for key in name.content}
        self.own_keys = self.heading_keys | self.x_keys | self.label_keys
        self.keys = self.own_keys | set(content_keys(context.paper))
        self.quantity_keys = set(content_keys(_ASIDE.sub("", self.quantity or chart.title or "")))

    def polarity(self, sense: str) -> int:
        """Whether "best" or "fastest" is the highest value (1) or the lowest (-1)."""
        printed = (self.quantity or self.table.chart.title or "").casefold()
        reversed_ = (_LOWER_IS_BETTER if sense in ("best", "worst") else _DURATION).search(printed)
        if "lower is better" in self.heading.casefold() and sense in ("best", "worst"):
            return -1 if sense == "best" else 1
        return (1 if sense in ("best", "fastest") else -1) * (-1 if reversed_ else 1)

    @property
    def scale(self) -> float | None:
        """A million, where the axis says "in millions"."""
        words = split_words(f"{self.quantity} {self.table.chart.y_axis.unit or ''}")
        return next((SCALES[word.key] for word in words if word.key in SCALES and word.key != "k"), None)
