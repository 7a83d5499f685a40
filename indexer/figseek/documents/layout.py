"""One page, taken apart into figures with their captions, and body text."""

from dataclasses import dataclass, field

from figseek.documents.blocks import Block, group_lines
from figseek.documents.captions import Caption, find_captions
from figseek.documents.growth import Field
from figseek.documents.ink import Ink
from figseek.documents.order import reading_order
from figseek.documents.page import Line, Page
from figseek.documents.pairing import pair_captions
from figseek.documents.pieces import sort_page
from figseek.documents.rows import line_numbers
from figseek.documents.tables import with_table_rows
from figseek.documents.typography import Typography
from figseek.documents.uncaptioned import find_uncaptioned
from figseek.geometry import Box

SMALLEST_GRAPHIC = 16  # points


@dataclass(eq=False)
class Spot:
    """Where a figure is."""

    box: Box
    caption: Caption | None
    caption_page: int | None = None  # where the caption is on another page


@dataclass
class Layout:
    flow: list[Block | Spot]  # in reading order
    heads: list[Line]
    orphans: list[Caption]  # captions with no figure on this page; their blocks are in the flow
    line_numbers: list[Line] = field(default_factory=list)

    @property
    def spots(self) -> list[Spot]:
        return [item for item in self.flow if isinstance(item, Spot)]

    @property
    def body(self) -> list[Block]:
        return [item for item in self.flow if isinstance(item, Block)]


def lay_out(page: Page, typography: Typography) -> Layout:
    numbers = line_numbers(page.lines)
    heads = typography.running_heads(page, [line for line in page.lines if line not in numbers])
    running = {*heads, *numbers}
    blocks = group_lines([line for line in page.lines if line not in running])
    captions = find_captions(blocks, typography)
    spots = []
    if any(caption.label.figure for caption in captions) or _has_graphics(page, typography):
        spots = _find_figures(page, blocks, captions, heads, typography)
    paired = [spot.caption for spot in spots if spot.caption]
    in_captions = {block for caption in paired for block in caption.blocks}
    body = [
        block
        for block in blocks
        if block not in in_captions and not any(spot.box.holds(block.box.center) for spot in spots)
    ]
    orphans = [c for c in captions if c.label.figure and c.sure and c not in paired and c.blocks[0] in body]
    body = with_table_rows(body, page.lines, typography)
    return Layout(reading_order([*body, *spots]), heads, orphans, numbers)


def _has_graphics(page: Page, typography: Typography) -> bool:
    """Spares rendering the pages that have only rules and logos."""
    boxes = [box for box in page.graphics() if not typography.is_logo(box)]
    return any(
        box.height > 3 * SMALLEST_GRAPHIC or min(box.width, box.height) > SMALLEST_GRAPHIC for box in boxes
    )


def _find_figures(
    page: Page, blocks: list[Block], captions: list[Caption], heads: list[Line], typography: Typography
) -> list[Spot]:
    ink = Ink(page, [caption.box for caption in captions if caption.label.figure], typography.logos_on(page))
    in_captions = {block for caption in captions for block in caption.blocks}
    others = [block for block in blocks if block not in in_captions]
    pieces, walls = sort_page(others, [line.box for line in heads], ink, typography, page.box)
    ground = Field(pieces, walls, typography.size)
    regions = pair_captions(captions, ground, ink.frames, page.box)
    taken = [*regions.values(), *(caption.box for caption in captions)]
    spots = [Spot(box, caption) for caption, box in regions.items() if caption.label.figure]
    spots += [Spot(box, None) for box in find_uncaptioned(page, ground, ink, taken)]
    return [Spot(ink.trimmed(spot.box.grown(1)) or spot.box, spot.caption) for spot in spots]
