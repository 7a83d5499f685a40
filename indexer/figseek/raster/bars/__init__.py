"""Bars and boxes from pixels: a network finds the rectangles, and the pixels tell their details."""

from figseek.geometry import Box
from figseek.raster.bars.bodies import find_bodies
from figseek.raster.bars.ghosts import without_ghosts
from figseek.raster.bars.heat import look_for_bars
from figseek.raster.bars.looks import look_of, within_outline
from figseek.raster.bars.medians import find_median
from figseek.raster.bars.segments import Body, find_segments
from figseek.raster.bars.skyline import find_skyline
from figseek.raster.bars.solids import side_depth, without_lids
from figseek.raster.bars.stems import find_stems
from figseek.raster.markers.view import commonest_color
from figseek.raster.surface import Surface, slices, swapped
from figseek.scene import Block, Marks, Rule, Search, Style

_STROKE = Style(stroke=(0, 0, 0), width=1)


def find_rectangles(surface: Surface, search: Search, nearness: float = 1) -> Marks:
    """`nearness` multiplies the scale at which the network sees the plot."""
    search = _within(surface, search)
    axis, bodies = 1, [body for floor in search.floors.get(1, []) for body in find_skyline(surface, floor)]
    if not bodies:
        heat = look_for_bars(surface.pixels, commonest_color(surface.paper), surface.em, nearness)
        axis, bodies = find_bodies(heat, search, surface.em)
    standing = surface if axis == 1 else surface.turned()
    floors = search.floors.get(axis, [])
    bodies = [_ending_at_floor(standing, body, floors) for body in without_ghosts(standing, bodies)]
    if not bodies:
        return Marks()

    def placed(box: Box) -> Box:
        return box if axis == 1 else swapped(box)

    marks = Marks(depth=side_depth(surface, [body.box for body in bodies]) if axis == 1 else 0)
    swatches = [key.swatch for key in search.keys if key.swatch]
    stacks = find_segments(standing, bodies, swatches)
    stacks = without_lids(stacks, marks.depth)
    for body, boxes in zip(bodies, stacks, strict=True):
        for box in map(placed, boxes):
            look = look_of(surface.pixels, within_outline(box, surface.em), surface.hidden)
            marks.blocks.append(Block(surface.outward(box), look))
        strokes = [*find_stems(standing, body.box), find_median(standing, body.box, body.median)]
        marks.rules += [Rule(surface.outward(placed(stroke)), _STROKE) for stroke in strokes if stroke]
    return marks


def _ending_at_floor(surface: Surface, body: Body, floors: list[float]) -> Body:
    """A value that is printed across the floor lengthens its bar."""
    box = body.box
    for floor in floors:
        if box.y0 + surface.em < floor and 0 < box.y1 - floor < surface.em:
            hidden = surface.hidden[slices(box._replace(y0=floor - 1))]
            if hidden.size and hidden.mean() > 0.2:
                return body._replace(box=box._replace(y1=floor))
    return body


def _within(surface: Surface, search: Search) -> Search:
    floors = {axis: [at - surface.origin[axis] for at in places] for axis, places in search.floors.items()}
    legends = [surface.inward(box) for box in search.legends]
    return Search(surface.plot, surface.inward(search.reach), floors, search.keys, legends)
