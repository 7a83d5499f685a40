"""A user's CSV file, read as people and spreadsheets save it."""

import csv
import math
import re
from dataclasses import dataclass
from pathlib import Path

from figseek.errors import UnreadableFile
from figseek.truth.synth.table_numbers import MISSING, DecimalMark, decimal_mark, is_number, value_in
from figseek.truth.synth.table_rows import Fault, Row, decoded, split_rows

MAX_BYTES = 5_000_000
MAX_ROWS = 5000
MAX_SERIES = 8  # as many as a palette tells apart
MAX_CELL_LENGTH = 200

_MEASUREMENT = re.compile(r"[-+]?[\d.,]+ ?[^\d\s]{1,6}")
_TOTAL = re.compile(r"(grand )?(total|sum)s?:?|all|gesamt|summe|totale?|totaal", re.IGNORECASE)


@dataclass(frozen=True)
class Table:
    """One column holds labels or x values, and each other column a series."""

    path: str
    title: str | None
    names: list[str | None]  # of the labels' column, then of the others
    labels: list[str]
    xs: list[float] | None  # the labels as numbers, if they all are
    columns: list[list[float | None]]
    left_out: list[str]  # what the user should hear is not drawn


def read_table(path: Path, *, encoding: str | None = None, decimal: DecimalMark | None = None) -> Table:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
        if len(content) > MAX_BYTES:
            raise Fault(f"the file is larger than the limit of {MAX_BYTES:,} bytes")
        return _table(str(path), decoded(content, encoding), decimal)
    except OSError as error:
        raise UnreadableFile(str(path), error.strerror or str(error)) from error
    except (Fault, csv.Error) as error:
        raise UnreadableFile(str(path), str(error)) from error


def _table(path: str, text: str, decimal: DecimalMark | None) -> Table:
    rows, delimiter = split_rows(text)
    full = [index for index, (_, cells) in enumerate(rows) if any(cells[1:])]
    if len(full) < 2:
        raise Fault("a table needs a column of labels, a column of numbers and at least two rows")
    title = rows[0][1][0][:MAX_CELL_LENGTH] if full[0] else None
    names, rows = _headed(rows[full[0] : full[-1] + 1], delimiter)  # without a title above and notes below
    first, *others = range(len(names))
    wordy = [index for index in others if _is_wordy([cells[index] for _, cells in rows])]
    if all(is_number(cells[0]) for _, cells in rows):
        first = next((i for i in wordy if len({cells[i] for _, cells in rows} - {""}) == len(rows)), 0)
    left_out = [f"the column {names[i] or i + 1!r}, which holds no numbers" for i in wordy if i != first]
    others = [index for index in range(len(names)) if index != first and index not in wordy]
    if not any(cells[first] for _, cells in rows):
        raise Fault("the first column has no labels")
    numeric = all(is_number(cells[first]) for _, cells in rows[:-1] or rows)
    numbers = [(line, cells[i]) for line, cells in rows for i in [first] * numeric + others]
    mark = decimal or decimal_mark(numbers, delimiter)
    columns = {index: [value_in(cells[index], line, mark) for line, cells in rows] for index in others}
    columns = {index: column for index, column in columns.items() if any(v is not None for v in column)}
    if not columns:
        raise Fault("the table holds no numbers")
    if len(columns) > MAX_SERIES:
        raise Fault(f"the table has {len(columns)} columns of numbers; the limit is {MAX_SERIES}")
    if _TOTAL.fullmatch(rows[-1][1][first]) and any(map(_ends_in_sum, columns.values())):
        left_out.append(f"line {rows.pop()[0]}, which holds totals")
    labels = [cells[first] for _, cells in rows]
    xs = (
        [value_in(cells[first], line, mark) or 0.0 for line, cells in rows]
        if all(map(is_number, labels))
        else None
    )
    kept_names = [names[index] or None for index in (first, *columns)]
    return Table(path, title, kept_names, labels, xs, [c[: len(rows)] for c in columns.values()], left_out)


def _headed(rows: list[Row], delimiter: str) -> tuple[list[str], list[Row]]:
    """The columns' names and the rows below them. A header may run over two rows, as with units."""
    for line, cells in rows:
        if max(map(len, cells)) > MAX_CELL_LENGTH:
            raise Fault(f"line {line} has a cell longer than the limit of {MAX_CELL_LENGTH} characters")
    names = [""] * len(rows[0][1])
    if _has_header(rows):
        names, rows = rows[0][1], rows[1:]
        second = rows[0][1]
        if rows[1:] and not any(map(is_number, second)) and not (names[0] and second[0]):
            names = [_joined(upper, lower) for upper, lower in zip(names, second, strict=True)]
            rows = rows[1:]
    if len(rows) > MAX_ROWS:
        raise Fault(f"the table has {len(rows):,} rows; the limit is {MAX_ROWS:,}")
    if any(names[1:]) and not names[-1] and (line := next((n for n, cells in rows if cells[-1]), 0)):
        raise Fault(
            f"line {line} has more cells than the header: name the column, or quote cells with {delimiter!r}"
        )
    return names, rows


def _joined(upper: str, lower: str) -> str:
    return upper if lower.casefold() in MISSING or f"({lower})" in upper else f"{upper} {lower}".strip()


def _has_header(rows: list[Row]) -> bool:
    """Columns may be headed by years."""
    first, *others = rows[0][1]
    years = all(re.fullmatch(r"(19|20)\d\d", cell) for cell in others) and not is_number(first)
    below_too = all(re.fullmatch(r"(19|20)\d\d", cell) for _, cells in rows[1:2] for cell in cells[1:])
    return not first or (years and not below_too) or not any(map(is_number, others))


def _is_wordy(cells: list[str]) -> bool:
    """Numbers with their units are not words: they are refused, and not passed over."""
    given = [cell for cell in cells if cell.casefold() not in MISSING]
    return bool(given) and not any(is_number(cell) or _MEASUREMENT.fullmatch(cell) for cell in given)


def _ends_in_sum(column: list[float | None]) -> bool:
    *parts, last = column
    return last is not None and math.isclose(sum(part or 0 for part in parts), last, rel_tol=0.01)
