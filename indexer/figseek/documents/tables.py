"""A table's cells, which group into columns, put back into rows."""

from itertools import groupby

from figseek.documents.blocks import Block
from figseek.documents.page import Line
from figseek.documents.typography import Typography

FEWEST_CELLS = 3
FEWEST_ROWS = 3
ROW_GAP = 2.5  # font sizes: room for a rule, or for a cell of two lines


def with_table_rows(body: list[Block], painted: list[Line], typography: Typography) -> list[Block]:
    """`painted`: the page's lines in the file's order, in which a table goes row by row."""
    loose = {line for block in body if block.level and not typography.is_prose(block) for line in block.lines}
    if len(loose) < FEWEST_CELLS * FEWEST_ROWS:
        return body
    rows = [
        row for row in _rows([line for line in painted if line in loose]) if len(row.lines) >= FEWEST_CELLS
    ]
    tables: list[list[Block]] = []
    for row in rows:
        if not tables or not _is_next_row(tables[-1][-1], row):
            tables.append([])
        tables[-1].append(row)
    rows = [row for table in tables if len(table) >= FEWEST_ROWS for row in table]
    cells = {line for row in rows for line in row.lines}
    return [part for block in body for part in _without(block, cells)] + rows


def _rows(lines: list[Line]) -> list[Block]:
    rows: list[list[Line]] = []
    for line in lines:
        if not rows or abs(line.baseline - rows[-1][0].baseline) > 0.4 * line.size:
            rows.append([])
        rows[-1].append(line)
    return [Block(sorted(row, key=lambda line: line.box.x0)) for row in rows]


def _is_next_row(last: Block, row: Block) -> bool:
    shared = last.box.overlap(row.box, 0) / max(last.box.width, row.box.width, 1)
    return shared > 0.5 and -0.5 < (row.box.y0 - last.box.y1) / row.size < ROW_GAP


def _without(block: Block, cells: set[Line]) -> list[Block]:
    if cells.isdisjoint(block.lines):
        return [block]
    return [Block(list(lines)) for is_cell, lines in groupby(block.lines, cells.__contains__) if not is_cell]
