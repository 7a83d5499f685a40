"""Regions grow from seeds, nearest piece first, so that neighbours part at the widest gap between them."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from figseek.documents.pieces import Piece, Sort
from figseek.geometry import Box

Side = Literal["above", "below", "left", "right"]

# The widest gap, in font sizes, across which a region takes a piece: (sideways, up or down).
REACH = {
    Sort.SOLID: (14.0, 7.0),
    Sort.SPECK: (7.0, 4.0),
    Sort.LETTERING: (6.0, 4.5),
    Sort.DUST: (0.5, 0.5),
    Sort.RULE: (2.0, 1.2),
    Sort.TITLE: (4.0, 3.8),
    Sort.LABEL: (4.0, 2.0),
    Sort.STRAY: (3.0, 0.6),
    Sort.PASSAGE: (-1.0, -1.0),
    Sort.TEXT_BOX: (3.0, 1.0),
}
# The same for a table or a figure of text.
TEXT_REACH = {Sort.PASSAGE: (0.5, 1.2), Sort.SOLID: (3.0, 1.4), Sort.DUST: (0.5, 0.5)}
WIDEST_RULE = 1.25  # of a figure's width: a wider one divides the page
WALL_SLACK = 2.0  # points by which a region may overlap a wall: text boxes are looser than their ink


@dataclass(eq=False)
class Claim:
    box: Box
    bounds: Box  # pieces must have their centres here
    home: Box | None = None  # between the seed and its caption: all pieces here belong, however far apart
    textual: bool = False  # a table or a figure of text, to which any text may belong
    reach: float = 1.0


class Field:
    """The pieces and walls of a page."""

    def __init__(self, pieces: list[Piece], walls: list[Box], em: float) -> None:
        self.pieces = pieces
        self.walls = walls
        self.passages = [piece.box for piece in pieces if piece.sort is Sort.PASSAGE]
        self.em = em
        self._boxes = np.array([piece.box for piece in pieces]).reshape(-1, 4)
        self._rule_widths = np.array([p.box.width * (p.sort is Sort.RULE) for p in pieces])
        self._telling = np.array([piece.sort is not Sort.DUST for piece in pieces], bool)
        self._centers = (self._boxes[:, :2] + self._boxes[:, 2:]) / 2
        self._reach = em * np.array([REACH[piece.sort] for piece in pieces]).reshape(-1, 2)
        self._text_reach = em * np.array([TEXT_REACH.get(p.sort, (8.0, 1.4)) for p in pieces]).reshape(-1, 2)

    def grow(self, claims: list[Claim], others: list[Box]) -> None:
        """Enlarges the claims' boxes. `others` are further walls."""
        walls = self.walls + others
        open_to = {claim: self._within(claim.bounds) for claim in claims}
        offers = {claim: self._nearest(claim, open_to[claim]) for claim in claims}
        while offers := {claim: offer for claim, offer in offers.items() if offer[0] < np.inf}:
            claim = min(offers, key=lambda claim: offers[claim][0])
            index = offers[claim][1]
            open_to[claim][index] = False
            grown = Box.union([claim.box, self.pieces[index].box])
            rivals = [rival.box for rival in claims if rival is not claim]
            passages = [] if claim.textual else self.passages
            if not any(_enters(grown, claim.box, wall) for wall in walls + passages + rivals):
                claim.box = grown
                for rival in offers:
                    if rival is not claim:
                        open_to[rival] &= ~self._inside(grown)
                        if not open_to[rival][offers[rival][1]]:
                            offers[rival] = self._nearest(rival, open_to[rival])
            offers[claim] = self._nearest(claim, open_to[claim])

    def _inside(self, box: Box) -> NDArray[np.bool_]:
        return np.all((self._boxes[:, :2] >= box[:2]) & (self._boxes[:, 2:] <= box[2:]), axis=1)

    def _within(self, box: Box) -> NDArray[np.bool_]:
        return ((self._centers >= box[:2]) & (self._centers <= box[2:])).all(axis=1)

    def _nearest(self, claim: Claim, available: NDArray[np.bool_]) -> tuple[float, int]:
        if not self.pieces:
            return np.inf, 0
        low, high = self._boxes[:, :2], self._boxes[:, 2:]
        available &= ~self._inside(claim.box)
        gaps = np.maximum(np.maximum(low - claim.box[2:], claim.box[:2] - high), 0)
        reach = self._text_reach if claim.textual else self._reach
        near = (gaps <= reach * claim.reach).all(axis=1)
        if not claim.textual:
            near &= self._rule_widths < WIDEST_RULE * claim.box.width
        if claim.home:
            near |= self._within(claim.home) & self._telling
        distances = np.where(available & near, gaps.sum(axis=1), np.inf)
        index = int(distances.argmin())
        return float(distances[index]), index


def crosses(box: Box, wall: Box) -> bool:
    return min(box.overlap(wall, 0), box.overlap(wall, 1)) > WALL_SLACK


def _enters(grown: Box, before: Box, wall: Box) -> bool:
    """A seed may overlap a wall from the start; it may not go much deeper."""
    return crosses(grown, wall) and grown.intersection(wall).area > 1.5 * before.intersection(wall).area
