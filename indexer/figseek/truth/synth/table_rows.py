"""The rows of a CSV file, in whatever encoding and with whatever delimiter it was saved."""

import codecs
import csv
import io
import re
import unicodedata
from collections import Counter

from figseek.errors import UsageError

Row = tuple[int, list[str]]  # with the number of its line

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_COLOR_CODE = re.compile("\x1b\\[[0-9;]*m")
_MOST_COLUMNS = 200


class Fault(Exception):
    """What is wrong with the file."""


def decoded(content: bytes, encoding: str | None) -> str:
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if content.startswith(b"PK\3\4"):
        raise Fault("this is a workbook: save it as CSV")
    if not (marked or encoding) and b"\0" in content[:40]:
        marked = "utf-16-be" if content[::2].count(0) > content[1::2].count(0) else "utf-16-le"
    encoding = marked or encoding or "utf-8"
    try:
        return unicodedata.normalize("NFC", content.decode(encoding)).lstrip("\ufeff").rstrip("\x1a")
    except LookupError as error:
        raise UsageError(f"unknown encoding {encoding!r}") from error
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise Fault(f"line {line} is not {encoding}: name the encoding, as in --encoding cp1252") from error


def _split(text: str, delimiter: str) -> list[Row]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
    rows = [(reader.line_num, [_tidied(cell) for cell in cells]) for cells in reader]
    return [(line, cells) for line, cells in rows if any(cells) and not re.match("# |sep=", cells[0])]


def _tidied(cell: str) -> str:
    printable = "".join(char for char in " ".join(_COLOR_CODE.sub("", cell).split()) if char.isprintable())
    return re.sub('^="(.*)"$', r"\1", printable)


def split_rows(text: str) -> tuple[list[Row], str]:
    """Split by the delimiter that gives most rows the same number of cells. A comma may be a decimal mark."""
    splits = {delimiter: _split(text, delimiter) for delimiter in "\t;|,"}

    def agreement(delimiter: str) -> int:
        return max(
            Counter(len(cells) for _, cells in splits[delimiter] if len(cells) > 1).values(), default=0
        )

    delimiter = max(splits, key=agreement)
    used = sorted({index for _, cells in splits[delimiter] for index, cell in enumerate(cells) if cell})
    if len(used) > _MOST_COLUMNS:
        raise Fault(f"the table has {len(used)} columns; the limit is {_MOST_COLUMNS}")
    rows = [(line, [cells[i] if i < len(cells) else "" for i in used]) for line, cells in splits[delimiter]]
    return rows, delimiter
