"""A page sorted into what may belong to a figure, and the walls that no figure crosses."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum

from figseek.documents.blocks import Block
from figseek.documents.ink import Ink
from figseek.documents.typography import Typography
from figseek.geometry import Box

SOLID = 1.8  # font sizes: a graphic this wide and high is more than a rule, a tick or a bullet
BAR = 6.0  # square font sizes: a graphic half as wide is solid too if it is this large
DUST = 0.4  # font sizes
INDENT = 3.0  # font sizes
HEADER = 0.09  # of the page's height
TEXT_BOX = 0.3  # the share of a graphic that prose covers when it is only a box round the prose

_SUBCAPTION = re.compile(r"\(?[a-h]\)\s")
_NUMBERED = re.compile(r"(?:\d[\d.]*|[A-Z][.\d]+|[IVX]+\.):?\s+[^\W\d]")
_PLAIN_WORDS = re.compile(r"(?:[^\W\d]{2,}[ ,.]*){1,8}")


class Sort(Enum):
    SOLID = "a plot, a picture, a shape"
    SPECK = "a small graphic"
    DUST = "a dot on a scan"
    RULE = "a long thin line"
    LETTERING = "text in a font of its own, as plotting programs set it"
    TITLE = "a short line of bold or large type, clear of the margins"
    LABEL = "any other short text"
    STRAY = "text that looks like the body's: a heading, a formula, a paragraph's last line"
    PASSAGE = "prose that only a table or a figure of text may hold; a wall to the others"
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
    scanned = any(not block.typical.font for block in blocks)
    graphics = [_graphic(box, prose, em, scanned) for box in ink.graphics]
    bands = [piece.box for piece in graphics if _is_band(piece.box, page)]
    bands += [page._replace(y1=piece.box.y1) for piece in graphics if _is_header_rule(piece, page)]
    graphics = [
        p
        for p in graphics
        if not any(band.contains(p.box) for band in bands) and not _is_decoration(p, heads, prose, page)
    ]
    solids = [piece.box.grown(1) for piece in graphics if piece.sort in (Sort.SOLID, Sort.TEXT_BOX)]
    margins = [*typography.margins, *(block.box.x0 for block in prose if len(block.lines) > 1)]
    pieces, walls = [], [head for head in heads if not any(solid.contains(head) for solid in solids)]
    walls += bands
    for block in blocks:
        if any(solid.contains(block.box) for solid in solids + bands):
            continue
        at_margin = any(abs(block.box.x0 - margin) < 1.5 for margin in margins)
        indented = any(-1.5 < block.box.x0 - margin < INDENT * em for margin in margins)
        is_prose = block in prose and (indented or len(block.lines) > 1)  # else a legend's row or a title
        if is_prose and len(block.lines) == 1 and not block.typical.font:  # OCR reads patterns as words
            is_prose = not any(solid.touches(block.box.grown(0.3 * em)) for solid in solids)
        sort = _prose(block, typography) if is_prose else _loose_text(block, at_margin, typography)
        on_top = bool(prose) and block.box.y1 < 1.3 * HEADER * page.height
        if on_top and _is_grand(block, em) and not typography.is_foreign(block.typical):
            sort = Sort.PASSAGE  # the document's title
        if sort is None:
            walls += block.outline
        elif sort is Sort.PASSAGE:
            pieces += [Piece(box, sort) for box in block.outline if ink.trimmed(box)]
        elif ink.trimmed(block.box):
            pieces.append(Piece(block.box, sort))
    pieces += list(_apart_from_text(graphics, pieces, walls, em))
    header = HEADER * page.height if prose and page.height > page.width else 0
    return [_held_back(piece) if piece.box.y1 < header else piece for piece in pieces], walls


def _held_back(piece: Piece) -> Piece:
    """What stands as high as a journal's logo belongs to a figure only if it is close."""
    far_reaching = (Sort.SOLID, Sort.SPECK, Sort.LETTERING, Sort.TITLE)
    return Piece(piece.box, Sort.LABEL) if piece.sort in far_reaching else piece


def _prose(block: Block, typography: Typography) -> Sort | None:
    """None for a wall."""
    if _SUBCAPTION.match(block.text) and len(block.lines) <= 5:
        return Sort.STRAY
    if typography.is_body_type(block.typical):
        return Sort.PASSAGE if len(block.lines) == 1 or not _is_justified(block, typography) else None
    return Sort.STRAY if len(block.lines) <= 3 and block.size < typography.size else Sort.PASSAGE


def _is_justified(block: Block, typography: Typography) -> bool:
    return all(line.box.width > 0.85 * typography.measure for line in block.lines[:-1])


def _loose_text(block: Block, at_margin: bool, typography: Typography) -> Sort:
    heading = typography.is_heading(block)
    numbered = bool(_NUMBERED.match(block.text))
    if heading and at_margin and (numbered or _is_grand(block, typography.size)):
        return Sort.PASSAGE
    foreign = typography.is_foreign(block.typical)
    like_body = heading or typography.is_body_type(block.typical) or (not foreign and block.words > 5)
    if like_body and at_margin and len(block.text) > 3:
        return Sort.STRAY
    recognised = not block.typical.font and _PLAIN_WORDS.fullmatch(block.text)
    if (foreign or recognised) and block.size < 1.6 * typography.size:
        return Sort.LETTERING
    return Sort.TITLE if heading and not numbered and not block.text.isupper() else Sort.LABEL


def _is_grand(block: Block, em: float) -> bool:
    return block.size > 1.35 * em and block.words >= 4


def _apart_from_text(
    graphics: list[Piece], texts: list[Piece], walls: list[Box], em: float
) -> Iterator[Piece]:
    """Fraction bars, large brackets, accents and underlines count as the text that they are next to."""
    inside = [box.grown(0.3 * em) for box in walls + [t.box for t in texts if t.sort is Sort.PASSAGE]]
    beside = [text.box.grown(0.6 * em) for text in texts if text.sort in (Sort.LABEL, Sort.STRAY)]
    for piece in graphics:
        if piece.sort is Sort.SPECK and any(box.touches(piece.box) for box in inside + beside):
            piece = Piece(piece.box, Sort.LABEL)
        if not any(box.contains(piece.box) for box in inside):
            yield piece


def _graphic(box: Box, prose: set[Block], em: float, scanned: bool) -> Piece:
    if scanned and max(box.width, box.height) < DUST * em:
        return Piece(box, Sort.DUST)
    is_bar = min(box.width, box.height) > SOLID / 2 * em and box.area > BAR * em * em
    if min(box.width, box.height) < SOLID * em and not is_bar:
        thin = min(box.width, box.height) < 0.4 * em and max(box.width, box.height) > 8 * em
        return Piece(box, Sort.RULE if thin else Sort.SPECK)
    covered = sum(part.intersection(box).area for block in prose for part in block.outline)
    return Piece(box, Sort.TEXT_BOX if covered > TEXT_BOX * box.area else Sort.SOLID)


def _is_band(box: Box, page: Box) -> bool:
    """From edge to edge at the top or the foot, as behind the title of a slide."""
    return box.width > 0.98 * page.width and (box.y1 < 0.25 * page.height or box.y0 > 0.8 * page.height)


def _is_header_rule(piece: Piece, page: Box) -> bool:
    wide = piece.box.width > 0.35 * page.width and page.height > page.width
    return piece.sort is Sort.RULE and wide and piece.box.y1 < HEADER * page.height


def _is_decoration(piece: Piece, heads: list[Box], prose: set[Block], page: Box) -> bool:
    """A border round the page, or a rule, band or logo of the running head."""
    box = piece.box
    if box.area > 0.7 * page.area and sum(box.contains(block.box) for block in prose) >= 2:
        return True
    reach = 12 if piece.sort is Sort.RULE else 0
    return box.height < 0.09 * page.height and any(
        box.overlap(head, 1) > -reach and head.width > head.height for head in heads
    )
