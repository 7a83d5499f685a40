"""What stands for a position along the independent axis: a category, a date or a number."""

import cmath
import re
from bisect import bisect_left
from itertools import pairwise
from statistics import fmean, median

from figseek.charts.axes.rulers import Ruler
from figseek.charts.grouping import clusters
from figseek.charts.labelling.numbers import shortest
from figseek.charts.series.slots import group_slots
from figseek.charts.tracks import Plotted, Span, Spot
from figseek.model import ScaleKind

_YEARS = range(1400, 2201)
_YEAR = re.compile(r"\d{4}\W*")


class Abscissa:
    def __init__(self, ruler: Ruler | None, plotted: Plotted, slack: float) -> None:
        self._ruler, self._slack = ruler, slack
        self._axis = 1 - plotted.value_axis
        self._slotted = plotted.type in ("bar", "box")
        self.kind = self._kind()
        self._drift = self._year_drift(plotted)
        self.unlabelled = 0
        self._places: list[float] = []
        self._names: list[str] = []
        if self._slotted or self.kind == "category":
            self._name_slots(self._slots(plotted))

    def _kind(self) -> ScaleKind:
        ruler = self._ruler
        if not ruler or not ruler.scale or (self._slotted and not is_years(ruler)):
            return "category"
        return "time" if ruler.date_name or is_years(ruler) else "log" if ruler.scale.log else "linear"

    def _year_drift(self, plotted: Plotted) -> float:
        """Labels without ticks may all stand a little beside their years, as the points then show."""
        ruler = self._ruler
        if self.kind != "time" or not ruler or not ruler.scale or ruler.anchored or ruler.date_name:
            return 0
        years = [ruler.scale.value(spot.at[self._axis]) for track in plotted.tracks for spot in track.spots]
        phase = sum(cmath.exp(1j * cmath.tau * year) for year in years) / len(years)
        drift = cmath.phase(phase) / cmath.tau
        return drift if abs(phase) > 0.8 and abs(drift / ruler.scale.slope) < 0.8 * ruler.size else 0

    def _slots(self, plotted: Plotted) -> list[list[float]]:
        tracks = [track for track in plotted.tracks if track.type == plotted.type]
        spots = [spot for track in tracks for spot in track.spots]
        size = self._ruler.size if self._ruler else 4 * self._slack
        places = [
            fmean(group)
            for group in clusters((s.at[self._axis] for s in spots), float, max(3 * self._slack, 0.05 * size))
        ]
        if not self._slotted or len(tracks) == 1:
            return [[at] for at in places]
        thickness = median(spot.box.length(self._axis) for spot in spots if spot.box)
        return [[places[index] for index in slot] for slot in group_slots(places, thickness, self._ruler)]

    def _name_slots(self, slots: list[list[float]]) -> None:
        middles = [(slot[0] + slot[-1]) / 2 for slot in slots]
        pitch = median(b - a for a, b in pairwise(middles)) if len(middles) > 1 else float("inf")
        in_order = self._in_order(middles, pitch)
        # The labelled slots show how far the labels stand from their places.
        ticks = self._ruler.ticks if self._ruler and self._ruler.scale and self._slotted else []
        offsets = [min((middle - tick.at for middle in middles), key=abs) for tick in ticks]
        offset = median([each for each in offsets if abs(each) < 0.5 * pitch] or [0])
        for index, (slot, middle) in enumerate(zip(slots, middles, strict=True)):
            name = in_order[index] if in_order else self._name(middle - offset, pitch)
            self.unlabelled += name is None
            self._places += slot
            self._names += [name or f"#{index + 1}"] * len(slot)

    def _in_order(self, middles: list[float], pitch: float) -> list[str]:
        """With a label for every slot, their order says more than their exact places."""
        ruler = self._ruler
        if not ruler or len(ruler.ticks) != len(middles):
            return []
        if any(
            abs(tick.at - middle) > 1.2 * pitch for tick, middle in zip(ruler.ticks, middles, strict=True)
        ):
            return []
        return [ruler.text_of(tick) for tick in ruler.ticks]

    def _name(self, middle: float, pitch: float) -> str | None:
        ruler = self._ruler
        if not ruler or ruler.inferred:
            return None
        tick = ruler.nearest(middle)
        scattered = not self._slotted and pitch < 0.3 * ruler.step and not ruler.scale
        if abs(tick.at - middle) < 0.55 * (ruler.step if scattered else pitch):
            return ruler.text_of(tick)
        if not ruler.scale:
            return None
        value = ruler.scale.value(middle)
        if ruler.date_name:
            return ruler.date_name(value)
        return f"{shortest(value, ruler.scale.slack(middle, 0.2 * min(pitch, ruler.step))):.12g}"

    def at(self, spot: Spot) -> str | float:
        position, ruler = spot.at[self._axis], self._ruler
        if spot.category:
            return spot.category
        if self._places:
            index = bisect_left(self._places, position)
            nearby = range(max(index - 1, 0), min(index + 1, len(self._places)))
            return self._names[min(nearby, key=lambda i: abs(self._places[i] - position))]
        if ruler and ruler.scale and ruler.date_name:
            tick, count = ruler.nearest(position), ruler.scale.value(position)
            return tick.label.text if tick.value == round(count) else ruler.date_name(count)
        return self._value(position)

    def _value(self, position: float) -> float:
        if not self._ruler or not (scale := self._ruler.scale):
            return position
        value = scale.value(position) - self._drift
        if self.kind == "time" and abs(value - round(value)) < min(
            0.25, scale.slack(position, 6 * self._slack)
        ):
            return float(round(value))
        return shortest(value, scale.slack(position, self._slack))

    def between(self, span: Span) -> Span | None:
        if self.kind == "category":
            return None
        low, high = sorted(map(self._value, span))
        return low, high


def is_years(ruler: Ruler) -> bool:
    return all(tick.value in _YEARS and _YEAR.fullmatch(ruler.text_of(tick)) for tick in ruler.ticks)
