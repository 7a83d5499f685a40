"""Bars and boxes from pixels: filled, hollow or hatched rectangles of one thickness."""

from dataclasses import dataclass
from statistics import median

from figseek.geometry import Box
from figseek.raster.blocks.bodies import Body, find_bodies, grounded
from figseek.raster.blocks.edges import Edges
from figseek.raster.blocks.lanes import Lane, find_lanes
from figseek.raster.blocks.looks import look_of
from figseek.raster.blocks.neighbours import missed_neighbours
from figseek.raster.blocks.segments import find_segments, within_outline
from figseek.raster.blocks.solids import front_face, side_depth
from figseek.raster.blocks.stems import find_median, find_stems
from figseek.raster.surface import Surface, swapped
from figseek.scene import Block, Marks, Rule, Search

_FIRST_LANES = 70
_MOST_BODIES = 300


@dataclass
class Rectangles:
    marks: Marks
    worth: float  # their area, by how sure and how orderly they are


def find_rectangles(surface: Surface, axis: int, search: Search) -> Rectangles:
    """Those that grow along an axis."""
    standing = surface if axis == 1 else surface.turned()
    floors = [floor - standing.origin[1] for floor in search.floors[axis]]
    swatches = [key.swatch for key in search.keys if key.swatch]
    legends = [standing.inward(box if axis == 1 else swapped(box)) for box in search.legends]
    edges = Edges(standing)
    lanes = find_lanes(edges)
    worths = _worths(edges, lanes[:_FIRST_LANES], floors, legends)
    # The longest walls tell how thick the bars are, if there are any.
    widths = [body.lane.width for body in _of_one_thickness(worths) if body.box.height > surface.em]
    others = [
        lane
        for lane in lanes[_FIRST_LANES:]
        if widths and 0.55 * min(widths) < lane.width < 2.3 * max(widths)
    ]
    worths |= _worths(edges, others, floors, legends)
    chosen = _without_gaps(_of_one_thickness(worths))
    worth = sum(worths[body] for body in chosen)
    if depth := side_depth(standing, chosen) * axis:
        chosen = [front_face(standing, body, depth) for body in chosen]
    elif all(_stands(body, floors, surface.em) for body in chosen):
        chosen += missed_neighbours(edges, chosen, floors)

    def placed(box: Box) -> Box:
        return standing.outward(box) if axis == 1 else swapped(standing.outward(box))

    marks = Marks(depth=depth)
    for body, boxes in zip(chosen, find_segments(standing, chosen, swatches), strict=True):
        for box in boxes:
            inner = surface.inward(placed(within_outline(box, surface.em)))
            marks.blocks.append(
                Block(placed(box.grown(0.5, 0)), look_of(surface.pixels, inner, surface.hidden))
            )
        rules = [*find_stems(standing, body), find_median(standing, body)]
        marks.rules += [Rule(placed(rule.box), rule.style) for rule in rules if rule]
    return Rectangles(marks, worth)


def _worths(edges: Edges, lanes: list[Lane], floors: list[float], legends: list[Box]) -> dict[Body, float]:
    surface = edges.surface
    bodies = [
        grounded(surface, body, floors)
        for lane in lanes
        for body in find_bodies(edges, lane, floors)
        if _is_in_plot(body, surface) and not any(_frames(body, box, surface.em) for box in legends)
    ]
    return {body: body.worth * (1 if _stands(body, floors, surface.em) else 0.6) for body in bodies}


def _is_in_plot(body: Body, surface: Surface) -> bool:
    """A bar may pass the last tick; what ticks and labels enclose under the axis is short."""
    shared, height = body.box.overlap(surface.plot, 1), body.box.height
    return shared > max(1.5, 0.5 * height) or (
        shared > -2 and height > 1.3 * surface.em and body.cells[0].walled
    )


def _frames(body: Body, legend: Box, em: float) -> bool:
    return body.box.intersection(legend).area > 0.5 * min(legend.area, body.box.area) and legend.grown(
        3 * em
    ).contains(body.box)


def _stands(body: Body, floors: list[float], em: float) -> bool:
    return any(abs(end - floor) < 2 + 0.6 * em for end in body.box.span(1) for floor in floors)


def _of_one_thickness(worths: dict[Body, float]) -> list[Body]:
    """The set that covers the most. Bars of another thickness are added where there is room for them."""
    ranked = sorted(worths, key=worths.__getitem__, reverse=True)
    best: tuple[float, list[Body]] = (0, [])
    for width in sorted({body.lane.width for body in ranked[:80]}):
        alike = _apart([body for body in ranked if abs(body.lane.width - width) <= 1.5 + 0.08 * width], [])
        worth = sum(worths[body] for body in alike)
        if worth > best[0]:
            best = worth, alike
    if not best[1]:
        return []
    width = best[1][0].lane.width
    return _apart([body for body in ranked if 0.55 * width < body.lane.width < 1.7 * width + 2], best[1])


def _without_gaps(bodies: list[Body]) -> list[Body]:
    """One or two hollow bodies among many filled ones are gaps that something happens to close."""
    hollow = [body for body in bodies if not any(cell.filled or cell.ink > 0.3 for cell in body.cells)]
    if len(hollow) > 0.2 * len(bodies):
        return bodies
    width = median(body.lane.width for body in bodies) if bodies else 0

    def is_gap(body: Body) -> bool:
        box = body.box.grown(0.6 * width, 0)
        hemmed = sum(other.box.touches(box) for other in bodies) > 2
        return hemmed or abs(body.lane.width - width) > 2 + 0.1 * width

    return [body for body in bodies if body not in hollow or not is_gap(body)]


def _apart(ranked: list[Body], taken: list[Body]) -> list[Body]:
    taken = list(taken)
    for body in ranked[:_MOST_BODIES]:
        x0, y0, x1, y1 = body.box.grown(-min(1, body.lane.width / 2 - 0.5), -0.5)
        if not any(
            o.box.x0 + 1 < x1 and x0 < o.box.x1 - 1 and o.box.y0 < y1 and y0 < o.box.y1 for o in taken
        ):
            taken.append(body)
    return taken
