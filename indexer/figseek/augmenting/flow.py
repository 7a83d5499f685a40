"""The whole document in reading order, as plain text and as Markdown."""

import re
from collections.abc import Iterator

from figseek.augmenting.transcript import Passage, Transcript
from figseek.describe.english import one_line
from figseek.export.markup import clean
from figseek.export.table import Table, aligned, chart_table
from figseek.model import Figure

MOST_ROWS = 200
_WORD = re.compile(r"\w+")
_MARKUP = re.compile(r"[\\`*_\[\]<>|~$#]|&(?=#?\w+;)")
_LIST_MARK = re.compile(r"^(\d+(?=[.)](?: |$))|(?=[-+]))(.)")


def reading_order(transcript: Transcript) -> Iterator[Passage | Figure]:
    """A caption on the page before or after its figure is given once, with the figure."""
    captions = {one_line(figure.caption or "") for figure in transcript.document.figures}
    for sheet in transcript.sheets:
        for item in sheet.flow:
            if isinstance(item, Figure) or item.part != "running" or one_line(item.text) not in captions:
                yield item


def is_title(transcript: Transcript, passage: Passage) -> bool:
    return one_line(passage.text) == transcript.document.title


def figure_prose(figure: Figure) -> list[str]:
    """The description, and any words of the figure that it leaves out."""
    labels = dict.fromkeys(one_line(text.text) for text in figure.texts if any(map(str.isalpha, text.text)))
    said = set(_WORD.findall(figure.description))
    rest = [label for label in labels if not said.issuperset(_WORD.findall(label))]
    other = f"Other text in the figure: {'; '.join(rest)}" if rest else ""
    return list(filter(None, [figure.description, other]))


def _plain_blocks(figure: Figure) -> Iterator[str]:
    yield from figure_prose(figure)
    for chart in figure.charts:
        table, note = chart_table(chart).head(MOST_ROWS)
        if table.rows:
            yield "\n".join(filter(None, [aligned(table), note]))


def plain_text(transcript: Transcript) -> str:
    blocks: list[str] = []
    for item in reading_order(transcript):
        blocks += _plain_blocks(item) if isinstance(item, Figure) else [item.text]
    return clean("\n\n".join(blocks)) + "\n"


def _escaped(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", one_line(text))


def _paragraph(text: str) -> str:
    return _LIST_MARK.sub(r"\1\\\2", _escaped(text))


def _markdown_table(table: Table) -> str:
    def row(cells: list[str]) -> str:
        return f"| {' | '.join(map(_escaped, cells))} |"

    return "\n".join([row(table.header), "|---|" + "---:|" * (len(table.header) - 1), *map(row, table.rows)])


def _markdown_blocks(figure: Figure) -> Iterator[str]:
    yield from (f"> {_paragraph(block)}" for block in figure_prose(figure))
    for chart in figure.charts:
        table, note = chart_table(chart).head(MOST_ROWS)
        if table.rows:
            yield from filter(None, [_markdown_table(table), note])


def markdown(transcript: Transcript) -> str:
    blocks: list[str] = []
    for item in reading_order(transcript):
        if isinstance(item, Figure):
            blocks += _markdown_blocks(item)
        else:
            level = "# " if is_title(transcript, item) else "## " if item.part == "heading" else ""
            blocks.append(level + _paragraph(item.text))
    return clean("\n\n".join(blocks)) + "\n"
