"""A user's CSV file, read as people and spreadsheets save it."""

import codecs
import csv
import io
import math
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from figseek.errors import UnreadableFile, UsageError

MAX_BYTES = 5_000_000
MAX_ROWS = 5000
MAX_COLUMNS = 9  # labels, and as many series as a palette tells apart
MAX_CELL_LENGTH = 200
_MAGNITUDES = (1e-15, 1e15)

DecimalMark = Literal["point", "comma"]
Row = tuple[int, list[str]]  # with the number of its line

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_MISSING = {"", "-", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none"}
_DECORATION = re.compile(r"[\s'’%$€£¥]")
_NUMBERS = {
    "point": re.compile(r"[-+]?(([1-9]\d{0,2}(,\d\d)*(,\d{3})+|\d+)(\.\d*)?|\.\d+)(e[-+]?\d+)?", re.I),
    "comma": re.compile(r"[-+]?(([1-9]\d{0,2}(\.\d{3})+|\d+)(,\d*)?|,\d+)(e[-+]?\d+)?", re.I),
}


@dataclass(frozen=True)
class Table:
    """The first column holds labels or x values, and each other column a series."""

    path: str
    title: str | None
    names: list[str | None]  # of all columns
    labels: list[str]
    xs: list[float] | None  # the labels as numbers, if they all are
    columns: list[list[float | None]]


class _Fault(Exception):
    pass


def read_table(path: Path, *, encoding: str | None = None, decimal: DecimalMark | None = None) -> Table:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
        if len(content) > MAX_BYTES:
            raise _Fault(f"the file is larger than the limit of {MAX_BYTES:,} bytes")
        return _table(str(path), _decoded(content, encoding), decimal)
    except OSError as error:
        raise UnreadableFile(str(path), error.strerror or str(error)) from error
    except (_Fault, csv.Error) as error:
        raise UnreadableFile(str(path), str(error)) from error


def _decoded(content: bytes, encoding: str | None) -> str:
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if content.startswith(b"PK\3\4"):
        raise _Fault("this is a workbook: save it as CSV")
    if not (marked or encoding) and b"\0" in content[:40]:
        marked = "utf-16-be" if content[::2].count(0) > content[1::2].count(0) else "utf-16-le"
    encoding = marked or encoding or "utf-8"
    try:
        return unicodedata.normalize("NFC", content.decode(encoding)).lstrip("\ufeff").rstrip("\x1a")
    except LookupError as error:
        raise UsageError(f"unknown encoding {encoding!r}") from error
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise _Fault(f"line {line} is not {encoding}: name the encoding, as in --encoding cp1252") from error


def _split(text: str, delimiter: str) -> list[Row]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
    rows = [(reader.line_num, [_tidied(cell) for cell in cells]) for cells in reader]
    return [(line, cells) for line, cells in rows if any(cells) and not re.match("# |sep=", cells[0])]


def _tidied(cell: str) -> str:
    printable = "".join(char for char in " ".join(cell.split()) if char.isprintable())
    return re.sub('^="(.*)"$', r"\1", printable)


def _rows(text: str) -> tuple[list[Row], str]:
    """Split by the delimiter that gives most rows the same number of cells. A comma may be a decimal mark."""
    splits = {delimiter: _split(text, delimiter) for delimiter in "\t;|,"}

    def agreement(delimiter: str) -> int:
        return max(
            Counter(len(cells) for _, cells in splits[delimiter] if len(cells) > 1).values(), default=0
        )

    delimiter = max(splits, key=agreement)
    used = sorted({index for _, cells in splits[delimiter] for index, cell in enumerate(cells) if cell})
    if len(used) > MAX_COLUMNS:
        raise _Fault(f"the table has {len(used)} columns; the limit is {MAX_COLUMNS}")
    rows = [(line, [cells[i] if i < len(cells) else "" for i in used]) for line, cells in splits[delimiter]]
    return rows, delimiter


def _number(cell: str, mark: DecimalMark) -> float | None:
    bare = re.sub(r"^\((.*)\)$|^(.*\d)-$", r"-\1\2", _DECORATION.sub("", re.sub("[−–]", "-", cell)))
    if not _NUMBERS[mark].fullmatch(bare):
        return None
    return float(bare.replace(",", "") if mark == "point" else bare.replace(".", "").replace(",", "."))


def _is_number(cell: str) -> bool:
    return _number(cell, "point") is not None or _number(cell, "comma") is not None


def _decimal_mark(cells: list[tuple[int, str]], delimiter: str) -> DecimalMark:
    readings = [(line, cell, _number(cell, "point"), _number(cell, "comma")) for line, cell in cells]
    for _, _, point, comma in readings:
        if (point is None) != (comma is None):
            return "comma" if point is None else "point"
    for line, cell, point, comma in readings:
        if point != comma and delimiter != ",":
            raise _Fault(
                f"line {line}: {cell!r} may be {point:g} or {comma:g}: give --decimal point or comma"
            )
    return "point"


def _value(cell: str, line: int, mark: DecimalMark) -> float | None:
    if cell.casefold() in _MISSING:
        return None
    value = _number(cell, mark)
    if value is None:
        raise _Fault(f"line {line}: {cell[:40]!r} is not a number with a decimal {mark}")
    if value and not (math.isfinite(value) and _MAGNITUDES[0] <= abs(value) <= _MAGNITUDES[1]):
        raise _Fault(
            f"line {line}: {cell[:40]!r} is not between {_MAGNITUDES[0]:g} and {_MAGNITUDES[1]:g} in size"
        )
    return value


def _has_header(rows: list[Row]) -> bool:
    """Columns may be headed by years."""
    first, *others = rows[0][1]
    years = all(re.fullmatch(r"(19|20)\d\d", cell) for cell in others) and not _is_number(first)
    below_too = all(re.fullmatch(r"(19|20)\d\d", cell) for _, cells in rows[1:2] for cell in cells[1:])
    return not first or (years and not below_too) or not any(map(_is_number, others))


def _table(path: str, text: str, decimal: DecimalMark | None) -> Table:
    rows, delimiter = _rows(text)
    full = [index for index, (_, cells) in enumerate(rows) if any(cells[1:])]
    if len(full) < 2:
        raise _Fault("a table needs a column of labels, a column of numbers and at least two rows")
    title = rows[0][1][0][:MAX_CELL_LENGTH] if full[0] else None
    rows = rows[full[0] : full[-1] + 1]  # without a title above and notes below
    for line, cells in rows:
        if max(map(len, cells)) > MAX_CELL_LENGTH:
            raise _Fault(f"line {line} has a cell longer than the limit of {MAX_CELL_LENGTH} characters")
    names = rows.pop(0)[1] if _has_header(rows) else [""] * len(rows[0][1])
    if len(rows) > MAX_ROWS:
        raise _Fault(f"the table has {len(rows):,} rows; the limit is {MAX_ROWS:,}")
    if any(names[1:]) and not names[-1]:
        line = next(line for line, cells in rows if cells[-1])
        raise _Fault(
            f"line {line} has more cells than the header: name the column, or quote cells with {delimiter!r}"
        )
    labels = [cells[0] for _, cells in rows]
    numeric = all(map(_is_number, labels))
    mark = decimal or _decimal_mark(
        [(line, c) for line, cells in rows for c in cells[not numeric :]], delimiter
    )
    columns = [[_value(cells[i], line, mark) for line, cells in rows] for i in range(1, len(names))]
    filled = [index for index, column in enumerate(columns) if any(value is not None for value in column)]
    if not filled:
        raise _Fault("the table holds no numbers")
    xs = [_value(cells[0], line, mark) or 0.0 for line, cells in rows] if numeric else None
    kept_names = [name or None for name in (names[0], *(names[index + 1] for index in filled))]
    return Table(path, title, kept_names, labels, xs, [columns[index] for index in filled])
