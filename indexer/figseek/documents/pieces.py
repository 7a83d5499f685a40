"""A page sorted into what may belong to a figure, and the walls that no figure crosses."""

from dataclasses import dataclass
from enum import Enum

from figseek.documents.blocks import Block
from figseek.documents.ink import Ink
from figseek.documents.typography import Typography
from figseek.geometry import Box

SOLID = 1.8  # font sizes: a graphic this wide and high is more than a rule, a tick or a bullet
TEXT_BOX = 0.3  # the share of a graphic that prose covers when it is only a box round the prose


class Sort(Enum):
    SOLID = "a plot, a picture, a shape"
    SPECK = "a small graphic"
    RULE = "a long thin line"
    LABEL = "text that is not in the body's type"
    STRAY = "text that looks like the body's: a heading, a formula, a paragraph's last line"
    TEXT_BOX = "framed or shaded prose"


@dataclass(frozen=True, slots=True)
class Piece:
    box: Box
    sort: Sort


def sort_page(
    blocks: list[Block], heads: list[Box], ink: Ink, typography: Typography, page: Box
) -> tuple[list[Piece], list[Box]]:
    """Pieces and walls. `blocks` holds no captions and no running heads."""
    em = typography.size
    prose = {block for block in blocks if typography.is_prose(block)}
    graphics = [_graphic(box, prose, em) for box in ink.graphics]
    graphics = [piece for piece in graphics if not _is_decoration(piece, heads, prose, page)]
    solids = [piece.box.grown(1) for piece in graphics if piece.sort in (Sort.SOLID, Sort.TEXT_BOX)]
    margins = [block.box.x0 for block in prose]
    pieces, walls = [], []
    for block in blocks:
        if any(solid.contains(block.box) for solid in solids):
            continue
        at_margin = any(abs(block.box.x0 - margin) < 1.5 for margin in margins)
        if block in prose or (at_margin and typography.is_heading(block) and _is_numbered(block)):
            walls.append(block.box)
        elif ink.trimmed(block.box):
            bodily = typography.is_body_type(block.typical) or typography.is_heading(block)
            stray = bodily and (at_margin or _is_numbered(block)) and len(block.text) > 3
            pieces.append(Piece(block.box, Sort.STRAY if stray else Sort.LABEL))
    # Fraction bars, accents and underlines are parts of the text.
    pieces += [g for g in graphics if not any(wall.grown(0.3 * em).contains(g.box) for wall in walls)]
    return pieces, walls + [head for head in heads if not any(solid.contains(head) for solid in solids)]


def _is_numbered(block: Block) -> bool:
    return block.text[:1].isdigit() and block.words > 0


def _graphic(box: Box, prose: set[Block], em: float) -> Piece:
    if min(box.width, box.height) < SOLID * em:
        thin = min(box.width, box.height) < 0.4 * em and max(box.width, box.height) > 8 * em
        return Piece(box, Sort.RULE if thin else Sort.SPECK)
    covered = sum(block.box.intersection(box).area for block in prose)
    return Piece(box, Sort.TEXT_BOX if covered > TEXT_BOX * box.area else Sort.SOLID)


def _is_decoration(piece: Piece, heads: list[Box], prose: set[Block], page: Box) -> bool:
    """A border round the page, or a rule, band or logo of the running head."""
    box = piece.box
    if box.area > 0.7 * page.area and sum(box.contains(block.box) for block in prose) >= 2:
        return True
    reach = 12 if piece.sort is Sort.RULE else 0
    return box.height < 0.09 * page.height and any(
        box.overlap(head, 1) > -reach and head.width > head.height for head in heads
    )
