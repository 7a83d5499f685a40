"""Numbers as spreadsheets write them."""

import math
import re
import unicodedata
from typing import Literal

from figseek.truth.synth.table_rows import Fault

DecimalMark = Literal["point", "comma"]

_MAGNITUDES = (1e-15, 1e15)
MISSING = {"", "-", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none"}
_DECORATION = re.compile(r"[\s'’%$€£¥]")
_NUMBERS = {
    "point": re.compile(r"[-+]?(([1-9]\d{0,2}(,\d\d)*(,\d{3})+|\d+)(\.\d*)?|\.\d+)(e[-+]?\d+)?", re.I),
    "comma": re.compile(r"[-+]?(([1-9]\d{0,2}(\.\d{3})+|\d+)(,\d*)?|,\d+)(e[-+]?\d+)?", re.I),
}


def _number(cell: str, mark: DecimalMark) -> float | None:
    cell = "".join(unicodedata.normalize("NFKC", c) if "！" <= c <= "～" else c for c in cell)
    bare = re.sub(r"^\((.*)\)$|^(.*\d)-$", r"-\1\2", _DECORATION.sub("", re.sub("[−–]", "-", cell)))
    if not _NUMBERS[mark].fullmatch(bare):
        return None
    return float(bare.replace(",", "") if mark == "point" else bare.replace(".", "").replace(",", "."))


def is_number(cell: str) -> bool:
    return _number(cell, "point") is not None or _number(cell, "comma") is not None


def decimal_mark(cells: list[tuple[int, str]], delimiter: str) -> DecimalMark:
    readings = [(line, cell, _number(cell, "point"), _number(cell, "comma")) for line, cell in cells]
    for _, _, point, comma in readings:
        if (point is None) != (comma is None):
            return "comma" if point is None else "point"
    for line, cell, point, comma in readings:
        if point != comma and delimiter != ",":
            raise Fault(f"line {line}: {cell!r} may be {point:g} or {comma:g}: give --decimal point or comma")
    return "point"


def value_in(cell: str, line: int, mark: DecimalMark) -> float | None:
    if cell.casefold() in MISSING:
        return None
    value = _number(cell, mark)
    if value is None:
        raise Fault(f"line {line}: {cell[:40]!r} is not a number with a decimal {mark}")
    if value and not (math.isfinite(value) and _MAGNITUDES[0] <= abs(value) <= _MAGNITUDES[1]):
        raise Fault(
            f"line {line}: {cell[:40]!r} is not between {_MAGNITUDES[0]:g} and {_MAGNITUDES[1]:g} in size"
        )
    return value
