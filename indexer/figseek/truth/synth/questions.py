"""Questions about a chart's categories, with their true answers."""

from figseek.model import Chart
from figseek.truth.gold import Json
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.plot import present, value_of

_CLEAR_LEAD = 0.05  # of the largest value: smaller differences cannot be read off a picture


def invent_questions(chart: Chart, dice: Dice) -> list[Json]:
    if chart.x_axis.scale != "category" or chart.type in ("heatmap", "box"):
        return []
    series = dice.choice(chart.series)
    points = sorted(present(series), key=value_of)
    if len(points) < 2 or len({point.x for point in points}) < len(points):
        return []
    lead = _CLEAR_LEAD * max(abs(value_of(point)) for point in points)
    of = f" of {series.name}" if len(chart.series) > 1 else ""
    low, high = sorted(dice.sample(points, 2), key=value_of)
    asked: list[tuple[str, str, object]] = [("lookup", f"What is the value{of} for {high.x}?", high.y)]
    for op, word, (first, second) in (("max", "highest", points[:-3:-1]), ("min", "lowest", points[:2])):
        if abs(value_of(first) - value_of(second)) > lead:
            asked.append((op, f"Which category has the {word} value{of}?", first.x))
    if (difference := value_of(high) - value_of(low)) > 4 * lead:
        asked.append(
            ("difference", f"What is the difference{of} between {high.x} and {low.x}?", f"{difference:.6g}")
        )
        a, b = dice.sample([low, high], 2)
        asked.append(
            ("compare", f"Is the value{of} for {a.x} greater than for {b.x}?", "yes" if a is high else "no")
        )
    return [
        {"q": q, "a": str(a), "op": op, "by": "template"}
        for op, q, a in dice.sample(asked, min(3, len(asked)))
    ]
