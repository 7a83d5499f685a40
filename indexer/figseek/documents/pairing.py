"""Pairs each caption with the region that it describes."""

import math
from dataclasses import dataclass, replace
from itertools import combinations, product

from figseek.documents.captions import Caption
from figseek.documents.growth import Claim, Field, Side, crosses
from figseek.documents.pieces import Piece, Sort
from figseek.geometry import Box

# Lengths are in font sizes.
FARTHEST = 12.0  # from a caption to its figure
FARTHEST_DOUBTFUL = 3.5  # the same for a caption that may be a sentence
ASIDE = 12.0  # a short caption at the margin may stand so far clear of a centred figure
SMALLEST = (3.0, 1.5)  # a figure's width and height

# Where a figure usually is, seen from its caption, and where a table is.
FIGURE_SIDES: dict[Side, float] = {"above": 3.0, "below": 1.5, "left": 1.0, "right": 1.0}
TABLE_SIDES: dict[Side, float] = {"above": 1.5, "below": 2.0}
GRAPHIC_BONUS = 3.0
GAP_COST = 0.25
CLASH_COST = 5.0
FENCE = 0.15  # of its width: how far a region may reach over the caption beside its own
MOST_COMBINATIONS = 2000


@dataclass(eq=False)
class _Option:
    caption: Caption
    seed: Claim
    alone: Box  # what the seed grows to without rivals
    score: float


def pair_captions(captions: list[Caption], field: Field, frames: list[Box], page: Box) -> dict[Caption, Box]:
    """Every caption is a wall to the others. One with nothing beside it is left out."""
    choices = []
    for caption in captions:
        bounds = min(
            (f for f in frames if f.grown(2).contains(caption.box)), key=lambda f: f.area, default=page
        )
        others = [other.box for other in captions if other is not caption]
        sides = FIGURE_SIDES if caption.label.figure else TABLE_SIDES
        options = [option for side in sides if (option := _option(caption, side, field, others, bounds))]
        if options:
            choices.append(sorted(options, key=lambda option: -option.score))
    chosen = _share_seeds(_best_combination(choices))
    _fence_neighbours(chosen)
    field.grow([option.seed for option in chosen], [caption.box for caption in captions])
    return {option.caption: option.seed.box for option in chosen}


def _option(caption: Caption, side: Side, field: Field, others: list[Box], bounds: Box) -> _Option | None:
    box, em = caption.box, field.em
    area = _beyond(box, side, bounds)
    solids = [piece for piece in field.pieces if piece.sort in (Sort.SOLID, Sort.TEXT_BOX)]
    walls = field.walls + others
    first = _in_sight(box, side, area, solids, walls + field.passages, em) if caption.label.figure else None
    graphic = first is not None and first.box.distance(box) < 2 * FARTHEST * em
    if not graphic and caption.sure and side in ("above", "below"):
        first = _in_sight(box, side, area, [p for p in field.pieces if p.sort is not Sort.DUST], walls, em)
    if first is None:
        return None
    home = _between(box, first.box, side) if graphic else None
    seed = Claim(first.box, area, home, textual=not graphic)
    alone = replace(seed)
    field.grow([alone], [*others, box])
    gap = alone.box.distance(box) / em
    if gap > (FARTHEST if caption.sure and graphic else FARTHEST_DOUBTFUL):
        return None
    if alone.box.width < SMALLEST[0] * em or alone.box.height < SMALLEST[1] * em:
        return None
    score = (FIGURE_SIDES if caption.label.figure else TABLE_SIDES)[side] - GAP_COST * gap
    if caption.label.figure:
        score += GRAPHIC_BONUS * graphic + 0.5 * math.log(min(alone.box.area / (100 * em * em), 3))
    return _Option(caption, seed, alone.box, score)


def _beyond(caption: Box, side: Side, bounds: Box) -> Box:
    return {
        "above": bounds._replace(y1=caption.y0),
        "below": bounds._replace(y0=caption.y1),
        "left": bounds._replace(x1=caption.x0),
        "right": bounds._replace(x0=caption.x1),
    }[side]


def _between(caption: Box, piece: Box, side: Side) -> Box:
    both = Box.union([caption, piece])
    return {
        "above": both._replace(y0=piece.y1, y1=caption.y0),
        "below": both._replace(y0=caption.y1, y1=piece.y0),
        "left": both._replace(x0=piece.x1, x1=caption.x0),
        "right": both._replace(x0=caption.x1, x1=piece.x0),
    }[side]


def _in_sight(
    caption: Box, side: Side, area: Box, pieces: list[Piece], walls: list[Box], em: float
) -> Piece | None:
    """The nearest piece on one side of a caption with no wall in between."""
    across = 0 if side in ("above", "below") else 1
    aside = em * (ASIDE if across == 0 else 2)
    ranked = []
    for piece in pieces:
        overlap = piece.box.overlap(caption, across)
        abreast = piece.box.overlap(caption, 1 - across) > 0.5 * caption.length(1 - across) + em
        if area.holds(piece.box.center) and not abreast and overlap > -aside * (piece.sort is Sort.SOLID):
            ranked.append((piece.box.distance(caption) + (aside if overlap <= 0 else 0), overlap, piece))
    for _, overlap, piece in sorted(ranked, key=lambda entry: entry[0]):
        way = _between(caption, piece.box, side)
        if overlap <= 0:  # nothing may stand in the corner between them either
            way = Box.union([caption, piece.box]).intersection(area)
        if not any(crosses(way, wall) for wall in walls):
            return piece
    return None


def _best_combination(choices: list[list[_Option]]) -> list[_Option]:
    for most in (4, 2, 1):
        if math.prod(len(options[:most]) for options in choices) <= MOST_COMBINATIONS:
            break
    return list(max(product(*(options[:most] for options in choices)), key=_total))


def _total(options: tuple[_Option, ...]) -> float:
    clashes = sum(_clash(a, b) for a, b in combinations(options, 2))
    return sum(option.score for option in options) - CLASH_COST * clashes


def _clash(a: _Option, b: _Option) -> float:
    if a.seed.box == b.seed.box:
        return 1.0
    return 0.0 if _side_by_side(a, b) else 0.6 * a.alone.iou(b.alone)


def _side_by_side(a: _Option, b: _Option) -> bool:
    return a.caption.box.overlap(b.caption.box, 1) > 0


def _share_seeds(options: list[_Option]) -> list[_Option]:
    """Captions in a row divide one graphic between them; of any others, the likelier one keeps it."""
    losers = set()
    for a, b in combinations(sorted(options, key=lambda option: option.caption.box.x0), 2):
        if a.seed.box != b.seed.box:
            continue
        middle = (a.caption.box.x1 + b.caption.box.x0) / 2
        if _side_by_side(a, b) and a.seed.box.x0 < middle < a.seed.box.x1:
            a.seed.box, b.seed.box = a.seed.box._replace(x1=middle), b.seed.box._replace(x0=middle)
        else:
            losers.add(min(a, b, key=lambda option: (option.caption.sure, option.score)))
    return [option for option in options if option not in losers]


def _fence_neighbours(options: list[_Option]) -> None:
    """What stands over or under one caption of a row does not belong to the next."""
    for a, b in combinations(sorted(options, key=lambda option: option.caption.box.x0), 2):
        if _side_by_side(a, b) and a.seed.box.x1 <= b.caption.box.x0 and a.caption.box.x1 <= b.seed.box.x0:
            left, right = a.caption.box, b.caption.box
            a.seed.bounds = a.seed.bounds._replace(x1=min(a.seed.bounds.x1, right.x0 + FENCE * right.width))
            b.seed.bounds = b.seed.bounds._replace(x0=max(b.seed.bounds.x0, left.x1 - FENCE * left.width))
