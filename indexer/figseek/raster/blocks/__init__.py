"""Bars and boxes from pixels: filled, hollow or hatched rectangles of one thickness."""

from dataclasses import dataclass

from figseek.charts.styles import fill_distance
from figseek.geometry import Box
from figseek.raster.blocks.bodies import Body, Cell, find_bodies
from figseek.raster.blocks.edges import Edges, outline_width
from figseek.raster.blocks.lanes import find_lanes
from figseek.raster.blocks.looks import look_of
from figseek.raster.blocks.stems import find_median, find_stems
from figseek.raster.surface import Surface, swapped
from figseek.scene import Block, Marks, Rule, Style

_MOST_BODIES = 300
_SAME_LOOK = 0.22
_SAME_PATTERN = 0.8


@dataclass
class Rectangles:
    marks: Marks
    worth: float  # their area, by how sure and how orderly they are


def find_rectangles(surface: Surface, axis: int, floors: list[float], legends: list[Box]) -> Rectangles:
    """Those that grow along an axis. `floors` are the places on it where bars may stand."""
    standing = surface if axis == 1 else surface.turned()
    floors = [floor - standing.origin[1] for floor in floors]
    legends = [standing.inward(box if axis == 1 else swapped(box)) for box in legends]
    edges = Edges(standing)
    bodies = [body for lane in find_lanes(edges) for body in find_bodies(edges, lane, floors)]
    bodies = [body for body in bodies if not any(_frames(body, legend, surface.em) for legend in legends)]
    bodies = [body for body in bodies if body.box.overlap(standing.plot, 1) > 1]
    worths = {body: body.worth * (1 if _stands(body, floors, surface.em) else 0.6) for body in bodies}
    chosen = _of_one_thickness(worths)

    def placed(box: Box) -> Box:
        return standing.outward(box) if axis == 1 else swapped(standing.outward(box))

    marks = Marks()
    for body in chosen:
        for box in _segments(standing, body):
            inner = surface.inward(placed(_within(box, surface.em)))
            marks.blocks.append(
                Block(placed(box.grown(0.5, 0)), look_of(surface.pixels, inner, surface.hidden))
            )
        rules = [*find_stems(standing, body), find_median(standing, body)]
        marks.rules += [Rule(placed(rule.box), rule.style) for rule in rules if rule]
    return Rectangles(marks, sum(worths[body] for body in chosen))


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


def _apart(ranked: list[Body], taken: list[Body]) -> list[Body]:
    taken = list(taken)
    for body in ranked[:_MOST_BODIES]:
        x0, y0, x1, y1 = body.box.grown(-min(1, body.lane.width / 2 - 0.5), -0.5)
        if not any(
            o.box.x0 + 1 < x1 and x0 < o.box.x1 - 1 and o.box.y0 < y1 and y0 < o.box.y1 for o in taken
        ):
            taken.append(body)
    return taken


def _within(box: Box, em: float) -> Box:
    return box.grown(-min(outline_width(em), box.width / 5), -min(outline_width(em), box.height / 2.5))


def _segments(surface: Surface, body: Body) -> list[Box]:
    """Cells that look alike are one segment, crossed by a grid line, a median or a hatch."""

    def box_of(cells: list[Cell]) -> Box:
        return Body(body.lane, cells).box

    def look(cells: list[Cell]) -> Style:
        return look_of(surface.pixels, _within(box_of(cells), surface.em), surface.hidden)

    groups = [[body.cells[0]]]
    for cell in body.cells[1:]:
        before, here = look(groups[-1]), look([cell])
        patterned = bool(before.hatch or here.hatch)
        sliver = min(cell.length, box_of(groups[-1]).height) < (0.8 * surface.em if patterned else 3)
        unclosed = patterned and not cell.above.closed
        if sliver or unclosed or fill_distance(before, here) < (_SAME_PATTERN if patterned else _SAME_LOOK):
            groups[-1].append(cell)
        else:
            groups.append([cell])
    return list(map(box_of, groups))
