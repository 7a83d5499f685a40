"""Every word of a page in its place and in reading order, for writing a document out again."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from figseek.documents.blocks import Block
from figseek.documents.images import WholeImage
from figseek.documents.layout import Spot
from figseek.documents.leaves import Leaf
from figseek.documents.page import Line, Page
from figseek.documents.prose import tidy
from figseek.geometry import Box
from figseek.ocr import Word

Part = Literal["body", "heading", "running", "figure", "caption"]


@dataclass(frozen=True)
class Passage:
    part: Part
    box: Box  # like the words' boxes, on the page as shown
    text: str  # with split words mended; empty for a figure
    lines: list[list[Word]]  # of a figure: what the page's own text has inside it
    figure: str | None = None  # the id of the figure that this is, or whose caption it is


@dataclass(frozen=True)
class PageText:
    number: int
    width: float
    height: float
    angle: float  # of its lines, in degrees anticlockwise: a scan's turn and skew
    recognised: bool  # the words come from our OCR, and the file has none
    passages: list[Passage]  # in reading order; a caption follows its figure


def transcribe_leaf(leaf: Leaf, figure_ids: list[str]) -> PageText:
    page = leaf.page
    if isinstance(page, WholeImage):
        passage = Passage("figure", page.box, "", [], figure_ids[0])
        return PageText(page.number, page.box.width, page.box.height, 0, False, [passage])
    passages = list(_passages(leaf, page, figure_ids))
    return PageText(page.number, page.shown.width, page.shown.height, page.angle, page.recognised, passages)


def _passages(leaf: Leaf, page: Page, figure_ids: list[str]) -> Iterator[Passage]:
    words = page.words()

    def passage(part: Part, box: Box, text: str, lines: list[Line], figure: str | None = None) -> Passage:
        rows = [
            [Word(tidy(w.text), page.place(w.box), w.confidence) for w in words.pop(line, [])]
            for line in lines
        ]
        return Passage(part, page.place(box), text, [row for row in rows if row], figure)

    heads = [passage("running", line.box, tidy(line.text), [line]) for line in leaf.layout.heads]
    at_top = [line.box.y1 < page.box.center[1] for line in leaf.layout.heads]
    yield from (head for head, top in zip(heads, at_top, strict=True) if top)
    ids = dict(zip(leaf.layout.spots, figure_ids, strict=True))
    for item in leaf.layout.flow:
        if isinstance(item, Block):
            yield passage(
                "heading" if leaf.paragraph(item).heading else "body", item.box, item.text, item.lines
            )
            continue
        own = _caption_lines(item)
        inside = [line for line in words if item.box.holds(line.box.center) and line not in own]
        yield passage("figure", item.box, "", inside, ids[item])
        if item.caption:
            box = item.caption.box if own else item.box._replace(y0=item.box.y1)
            yield passage("caption", box, item.caption.text, own, ids[item])
    yield from (head for head, top in zip(heads, at_top, strict=True) if not top)
    for line in leaf.layout.line_numbers:
        yield passage("running", line.box, line.text, [line])
    if words:  # the caption of a figure on the page before or after
        lines = list(words)
        yield passage("running", Box.union(line.box for line in lines), Block(lines).text, lines)


def _caption_lines(spot: Spot) -> list[Line]:
    if not spot.caption or spot.caption_page:
        return []
    return [line for block in spot.caption.blocks for line in block.lines]
