"""Value axes with a break: two progressions along one side of one plot."""

from dataclasses import replace

from figseek.charts.axes.rulers import Ruler, anchor
from figseek.charts.axes.structure import Structure
from figseek.charts.labelling.numbers import parse_number
from figseek.scene import Label


def join_broken(rulers: list[Ruler], structure: Structure) -> list[Ruler]:
    rulers = sorted(rulers, key=lambda ruler: -ruler.span[1])
    for lower in list(rulers):
        upper = next((other for other in rulers if _continues(lower, other, structure)), None)
        if lower in rulers and upper and lower.scale and upper.scale:
            at = (lower.span[0] + upper.span[1]) / 2
            lower.scale = replace(lower.scale, broken=(at, upper.scale))
            lower.ticks, lower.outvoted = upper.ticks + lower.ticks, upper.outvoted + lower.outvoted
            rulers.remove(upper)
    return rulers


def _continues(lower: Ruler, upper: Ruler, structure: Structure) -> bool:
    if not lower.axis == upper.axis == 1 or abs(lower.edge - upper.edge) > 0.4 * lower.size:
        return False
    values = [ruler.ticks[end].value or 0 for ruler in (lower, upper) for end in (-1, 0)]
    top, bottom = upper.span[1], lower.span[0]
    if values != sorted(set(values)) or not 0 < bottom - top < max(1.3 * lower.step, 3 * lower.size):
        return False
    # A panel of its own would have its own floor.
    return not any(
        top - 0.3 * lower.size < line.y0 < bottom - 0.3 * lower.size
        and abs(line.x0 - lower.edge) < 2.5 * lower.size
        and line.width > 6 * lower.size
        and not any(
            abs(tick.at - line.y0) < 2
            for tick in upper.ticks[-1:]
            if len(upper.ticks) > 1 and _is_gridded(upper, structure)
        )
        for line in structure.lines(0)
    )


def _is_gridded(ruler: Ruler, structure: Structure) -> bool:
    long = [line for line in structure.rules(0) if line.width > 6 * ruler.size]
    return all(any(abs(line.y0 - tick.at) < 2 for line in long) for tick in ruler.ticks)


def labels_off_scale(ruler: Ruler, free: list[Label]) -> list[Label]:
    """Numbers in line with a ruler, just past its ends, that its scale does not explain."""
    across = 1 - ruler.axis
    low, high = ruler.span
    return [
        label
        for label in free
        if ruler.scale
        and (number := parse_number(label.text))
        and label.box.overlap(ruler.box, across) > 0.8 * label.box.length(across)
        and low - 1.6 * ruler.step < (at := anchor(label, ruler.axis)) < high + 1.6 * ruler.step
        and abs(ruler.scale.position(number.value) - at) > ruler.size + label.box.length(ruler.axis) / 2
    ]
