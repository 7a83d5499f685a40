"""What to generate, and the choice of each picture's subject, format and degradations."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import cast

from figseek.errors import UsageError
from figseek.model import Chart, ChartType
from figseek.truth.degradations import DEGRADATIONS, Degradation, Levels, Span
from figseek.truth.synth.compose import Artwork, draw_charts
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.invent import invent_chart
from figseek.truth.synth.looks import LOOKS, random_look
from figseek.truth.synth.negatives import SUBJECTS, draw_negative
from figseek.truth.synth.table import Table
from figseek.truth.synth.table_charts import chart_from_table, fitting_types

CHART_TYPES = {
    "bar": 26,
    "bar3d": 3,
    "line": 22,
    "scatter": 13,
    "pie": 5,
    "pie3d": 2.5,
    "doughnut": 2.5,
    "area": 5,
    "histogram": 5,
    "box": 7,
    "heatmap": 2,
}
NEGATIVE_TYPES = {"diagram": 4, "plot3d": 1.5, "photo": 2, "table": 1.5, "text": 1.5, "map": 0.5}
FORMATS = ("png", "jpeg", "pdf")

_SHARES = CHART_TYPES | NEGATIVE_TYPES
_GROUPS = {"charts": list(CHART_TYPES), "negatives": list(NEGATIVE_TYPES)}
_PANEL_COUNTS = {1: 90, 2: 6, 3: 1.5, 4: 2, 6: 0.5}
# The wear of scans and web copies: the chance of each degradation, and its range.
_USUAL_WEAR: dict[Degradation, tuple[float, Span]] = {
    "rotation": (0.4, (-3, 3)),
    "shear": (0.15, (-0.08, 0.08)),
    "edge": (0.2, (1, 5)),
    "blur": (0.3, (0.3, 1.5)),
    "noise": (0.5, (2, 20)),
    "downscale": (0.3, (0.6, 0.9)),
    "jpeg": (0.5, (25, 80)),
    "threshold": (0.07, (160, 210)),
}


@dataclass(frozen=True, kw_only=True)
class Recipe:
    seed: int = 0
    types: tuple[str, ...] = ()  # none means all
    formats: tuple[str, ...] = ("png",)
    looks: tuple[str, ...] = ()
    table: Table | None = None
    degraded: float = 0  # the share of pictures
    spans: Mapping[Degradation, Span] = field(default_factory=dict)  # none means the usual wear

    def __post_init__(self) -> None:
        _check("type", self.types, (*_SHARES, *_GROUPS))
        _check("format", self.formats, FORMATS)
        _check("look", self.looks, LOOKS)
        if self.degraded and set(self.formats) == {"pdf"}:
            raise UsageError("a vector PDF cannot be degraded: add --format png or --format jpeg")
        if "blur_angle" in self.spans and "blur" not in self.spans:
            raise UsageError("--blur-angle needs --blur")
        self.type_shares()

    def type_shares(self) -> dict[str, float]:
        names = [name for given in self.types for name in _GROUPS.get(given, [given])]
        if self.table:
            names = fitting_types(self.table, () if self.types == ("charts",) else names)
        return {name: _SHARES[name] for name in names or _SHARES}

    def dice(self, index: int, purpose: str) -> Dice:
        """Each purpose has its own, so a picture is the same figure in every format and state of wear."""
        return Dice(f"{self.seed} {index} {purpose}")

    def artwork(self, index: int) -> Artwork:
        dice, shares = self.dice(index, "figure"), self.type_shares()
        look, name = random_look(dice, dice.choice(self.looks) if self.looks else None), dice.weighted(shares)
        if name in SUBJECTS:
            return draw_negative(name, look, dice)
        count = 1 if self.table else dice.weighted(_PANEL_COUNTS)
        mixed = {other: share for other, share in shares.items() if other in CHART_TYPES}
        names = [name] + [dice.weighted(mixed) if dice.chance(0.25) else name for _ in range(count - 1)]
        return draw_charts([self._chart(name, dice) for name in names], look, dice)

    def _chart(self, name: str, dice: Dice) -> Chart:
        kind = cast(ChartType, name.removesuffix("3d").replace("doughnut", "pie"))
        chart = chart_from_table(self.table, kind, dice) if self.table else invent_chart(kind, dice)
        chart.variant = "3d" if name.endswith("3d") else "doughnut" if name == "doughnut" else None
        for point in (point for series in chart.series for point in series.points if chart.variant):
            point.error = None
        return chart

    def degrades(self, index: int) -> bool:
        """Degraded pictures are spread evenly through the set."""
        return int((index + 1) * self.degraded) > int(index * self.degraded)

    def finish(self, index: int) -> tuple[str, Levels]:
        """A picture's format and degradations."""
        dice, worn = self.dice(index, "finish"), self.degrades(index)
        format = dice.choice([name for name in self.formats if name != "pdf" or not worn])
        spans = dict(self.spans) if worn else {}
        while worn and not spans:
            spans = {name: span for name, (chance, span) in _USUAL_WEAR.items() if dice.chance(chance)}
        if "blur" in spans:
            spans.setdefault("blur_angle", (0, 180))
        if format == "jpeg":
            spans.setdefault("jpeg", (90, 90))
        levels = {name: dice.uniform(*spans[name]) for name in DEGRADATIONS if name in spans}
        return format, {name: round(level, 0 if name == "jpeg" else 3) for name, level in levels.items()}


def _check(what: str, given: tuple[str, ...], known: tuple[str, ...]) -> None:
    for name in given:
        if name not in known:
            raise UsageError(f"unknown {what} {name!r}: choose from {', '.join(known)}")
