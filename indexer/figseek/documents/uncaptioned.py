"""Figures that have no caption, as in reports and slides."""

from figseek.documents.blocks import WORDY
from figseek.documents.growth import Claim, Field, crosses
from figseek.documents.ink import Ink
from figseek.documents.page import Line, Page
from figseek.documents.pieces import Sort
from figseek.geometry import Box

SMALLEST = (90, 60)  # points: logos, badges and portraits are smaller
TALLEST_FORMULA = 4.5  # font sizes
BANNER = 5.0  # width over height
REACH = 0.8  # of a captioned figure's, as no caption vouches for the parts
TABLE_TEXT = 0.06  # the share of a ruled box that text covers, at least, in a table
PROSE = 0.15  # the share from which long lines make it a notice or an advertisement
DRAWN = 0.25  # the least share of a figure that graphics span; a formula's brackets span less
DENSE_TEXT = 0.35  # the share from which any box is text


def find_uncaptioned(page: Page, field: Field, ink: Ink, taken: list[Box]) -> list[Box]:
    found: list[Box] = []
    tried = list(taken)
    solids = [piece.box for piece in field.pieces if piece.sort is Sort.SOLID]
    for seed in sorted(solids, key=lambda box: -box.area):
        if any(crosses(seed, box) for box in tried):
            continue
        # What OCR cannot read of a formula is left as ink.
        if seed.height < TALLEST_FORMULA * field.em and any(not line.font for line in page.lines):
            continue
        if _is_text(seed, page, ink):
            tried.append(seed)
            continue
        claim = Claim(seed, page.box, reach=REACH)
        field.grow([claim], tried)
        tried.append(claim.box)
        drawn = sum(solid.intersection(claim.box).area for solid in solids) > DRAWN * claim.box.area
        if drawn and _is_figure_sized(claim.box, page) and _text_share(claim.box, page.lines) < DENSE_TEXT:
            found.append(claim.box)
    return found


def _is_figure_sized(box: Box, page: Page) -> bool:
    if box.area > 0.4 * page.box.area:
        return True
    at_edge = box.y1 < 0.2 * page.box.height or box.y0 > 0.88 * page.box.height
    if at_edge and page.box.height > page.box.width:
        return False
    return box.width >= SMALLEST[0] and box.height >= SMALLEST[1] and box.width < BANNER * box.height


def _is_text(box: Box, page: Page, ink: Ink) -> bool:
    share = _text_share(box, page.lines)
    sentences = _text_share(box, [line for line in page.lines if line.text.count(" ") > WORDY])
    return share > DENSE_TEXT or sentences > PROSE or (share > TABLE_TEXT and ink.is_ruling(box))


def _text_share(box: Box, lines: list[Line]) -> float:
    return sum(line.box.intersection(box).area for line in lines) / (box.area or 1)
