"""Reads again where a progression expects a tick label that OCR did not find."""

from collections.abc import Callable
from itertools import pairwise

from figseek.charts.axes.progressions import find_rulers, is_even
from figseek.charts.axes.rulers import Ruler
from figseek.charts.labelling.numbers import parse_number
from figseek.geometry import Box
from figseek.scene import Label

_MOST_TRIES = 14


def missed_ticks(
    labels: list[Label], size: float, reread: Callable[[Box, float, bool], Label | None]
) -> list[Label]:
    """Only a reading that has the expected value is kept. Each may point to a further one."""
    found: list[Label] = []
    taken = [label.box for label in labels]
    while len(taken) < len(labels) + _MOST_TRIES:
        known = len(found)
        for ruler in filter(is_even, find_rulers(labels + found, size)):
            for box, angle, value, slack in _gaps(ruler):
                if len(taken) == len(labels) + _MOST_TRIES or any(map(box.touches, taken)):
                    continue
                taken.append(box)
                label = reread(box, angle, True)
                number = label and parse_number(label.text)
                if label and number and abs(abs(number.value) - abs(value)) <= slack:
                    found.append(label)
        if len(found) == known:
            break
    return found


def _gaps(ruler: Ruler) -> list[tuple[Box, float, float, float]]:
    """The box, angle, value and slack of each free place between the ticks, and of one beyond each end."""
    if not ruler.scale:
        return []
    step = min(after.at - before.at for before, after in pairwise(ruler.ticks))
    low, high = ruler.span
    count = round((high - low) / step) if step > 0.8 * ruler.size else 0
    gaps = []
    for index in [*range(1, count), count + 1, -1] if count else ():
        at = low + index * (high - low) / count
        model = ruler.nearest(at)
        if abs(model.at - at) > step / 2:
            dx, dy = (at - model.at, 0) if ruler.axis == 0 else (0, at - model.at)
            x0, y0, x1, y1 = model.label.box
            box = Box(x0 + dx, y0 + dy, x1 + dx, y1 + dy)
            gaps.append((box, model.label.angle, ruler.scale.value(at), ruler.scale.slack(at, 0.3 * step)))
    return gaps
