"""The names and values of a pie's wedges. Printed values count where the wedges bear them out."""

from dataclasses import dataclass, field

from figseek.charts.doubts import Doubts, counted
from figseek.charts.labelling.numbers import shortest
from figseek.charts.pies.amounts import Proportion, Reading, bare_name, find_proportion, readings
from figseek.charts.pies.labels import Caption, Slice

# In percent of the pie: how far a wedge may be from its printed value, beyond what the pixels explain.
_FLAT, _TILTED = 1.0, 3.5
_CARELESS = 2.2  # times that, where the other wedges fit: the last often takes what rounding leaves


@dataclass
class Row:
    name: str | None
    value: float
    printed: bool = False
    named_by: Caption | None = None
    captions: list[Caption] = field(default_factory=list)


def read_values(
    slices: list[Slice], legend_names: list[str | None], slack: float, doubts: Doubts
) -> tuple[list[Row], str | None]:
    """Amounts go before percentages. Returns the unit too."""
    total = sum(part.wedge.sweep for part in slices)
    shares = [100 * part.wedge.sweep / total for part in slices]
    tilted, rough = slices[0].wedge.tilt < 0.95, slices[0].wedge.rough
    offers = [_offers(part) for part in slices]
    numbers = [[reading.number for _, reading in own] for own in offers]
    allowed = 3 * slack + (_TILTED if tilted or rough else _FLAT)
    for percent in (False, True):
        if proportion := find_proportion(numbers, shares, allowed, percent):
            rows = _rows(slices, legend_names, shares, slack, proportion)
            if percent or len({row.name for row in rows if row.name}) == sum(bool(row.name) for row in rows):
                _doubt_printed(rows, slices, proportion, doubts)
                return rows, proportion.unit
    rows = _rows(slices, legend_names, shares, slack, None)
    spare = sum(
        any(each is not row.named_by for each in part.amounts) for part, row in zip(slices, rows, strict=True)
    )
    if 2 * (spare + sum(any(number.unit == "%" for number in own) for own in numbers)) > len(slices):
        doubts.add(0.6, "The printed values are not in proportion to the wedges; the wedges were measured.")
    if rough:
        doubts.add(0.6, "The pie's outline is unclear, so its wedges were measured roughly.")
    elif tilted:
        doubts.add(0.85 if slack < 0.25 else 0.7, "The wedges of a tilted pie can only be measured roughly.")
    return rows, "%"


def _offers(part: Slice) -> list[tuple[Caption, Reading]]:
    captions = [*part.amounts, *([part.words] if part.words else [])]
    return [(caption, reading) for caption in captions for reading in readings(caption.whole.text)]


def _rows(
    slices: list[Slice],
    names: list[str | None],
    shares: list[float],
    slack: float,
    proportion: Proportion | None,
) -> list[Row]:
    rows = []
    for part, name, share in zip(slices, names, shares, strict=True):
        scale = proportion.per_share if proportion else 1
        row = Row(name, shortest(share * scale, slack * scale))
        source, reading = _printed(part, share, proportion) if proportion else (None, None)
        if source and reading:
            row.value, row.printed, row.captions = reading.number.value, True, [source]
        row.captions += [each for each in part.amounts if each is not source and "%" in each.whole.text]
        if not name:
            others = [each for each in part.amounts if each not in row.captions]  # such as a year
            row.named_by = part.words or next(iter(others), None)
        if row.named_by:
            own = reading.name if reading and row.named_by is source else _without_percent(row.named_by)
            row.name = bare_name(own) or None
            row.captions += [row.named_by] * (row.named_by is not source)
        rows.append(row)
    return rows


def _printed(part: Slice, share: float, proportion: Proportion) -> tuple[Caption | None, Reading | None]:
    def misfit(offer: tuple[Caption, Reading]) -> float:
        caption, reading = offer
        return proportion.misfit(reading.number, share) + 0.5 * (not caption.is_amount)

    best = min(_offers(part), key=lambda offer: (round(misfit(offer), 6), len(offer[1].name)), default=None)
    leeway = _CARELESS if proportion.unit == "%" else 1
    return best if best and proportion.misfit(best[1].number, share) <= leeway else (None, None)


def _without_percent(caption: Caption) -> str:
    text = caption.whole.text
    return next((each.name for each in readings(text) if each.number.unit == "%" and each.name), text)


def _doubt_printed(rows: list[Row], slices: list[Slice], proportion: Proportion, doubts: Doubts) -> None:
    measured = [part for part, row in zip(slices, rows, strict=True) if not row.printed]
    if misfits := sum(bool(_offers(part)) for part in measured):
        doubts.add(
            0.75, f"{counted(misfits, 'printed value')} did not fit the wedge, which was measured instead."
        )
    if measured and slices[0].wedge.tilt < 0.95:
        doubts.add(0.78, "Some values were not printed or not legible, and were measured on a tilted pie.")
    if measured and slices[0].wedge.rough:
        doubts.add(0.7, "The pie's outline is unclear, so its wedges were measured roughly.")
    if proportion.unit == "%" and proportion.per_share != 1 and abs(proportion.per_share - 1) > 0.04:
        doubts.add(0.9, f"The percentages add up to {round(100 * proportion.per_share)}.")
