"""Which of the network's rectangles are a plot's bars or boxes, and along which axis they grow."""

from statistics import fmean, median

import numpy as np

from figseek.geometry import Box
from figseek.raster.bars.cells import Cell, find_stacks
from figseek.raster.bars.heat import Heat
from figseek.raster.bars.segments import Body
from figseek.raster.markers.looks import weighted_median
from figseek.scene import Search

# Shares of the usual thickness.
_THINNEST = 0.4  # an outline or a gap is thinner
_HALF = 0.65

_CROSSING = 0.5  # font sizes
_MOST_STACKS = 600

Stack = list[Cell]


def find_bodies(upright: Heat, search: Search, em: float) -> tuple[int, list[Body]]:
    """The axis, and the bodies in the picture with that axis upright."""
    readings = [
        (heat, _in_plot(heat, search)) for heat in (upright, upright.turned()) if heat.axis in search.floors
    ]
    if not readings:
        return upright.axis, []
    heat, stacks = max(readings, key=lambda reading: _merit(reading[0], reading[1], search, em))
    bodies = _mended([_body(heat, stack) for stack in stacks], _CROSSING * em)
    return heat.axis, _of_one_thickness(_without_stripes(bodies))


def _box(stack: Stack) -> Box:
    return Box.union(cell.box for cell in stack)


def _worth(stack: Stack) -> float:
    """Of two that overlap, the surer one is kept."""
    return fmean([cell.sureness for cell in stack], [cell.box.height for cell in stack])


def _in_plot(heat: Heat, search: Search) -> list[Stack]:
    stacks: list[Stack] = []
    taken: list[Box] = []
    found = find_stacks(heat, [heat.inward(floor) for floor in search.floors[heat.axis]])
    for stack in sorted(found, key=_worth, reverse=True)[:_MOST_STACKS]:
        box = heat.outward(_box(stack))
        core = box.grown(-0.15 * box.width, -0.15 * box.height)
        free = not any(map(core.touches, taken)) and not any(
            legend.contains(core) for legend in search.legends
        )
        if free and search.reach.grown(1).holds(box.center):
            stacks.append(stack)
            taken.append(box)
    return stacks


def _merit(heat: Heat, stacks: list[Stack], search: Search, em: float) -> float:
    """What the cells cover, more so if they are of one thickness, stand on a floor or have medians."""
    usual = median(stack[0].box.width for stack in stacks) if stacks else 0
    merit = 0.0
    for stack in stacks:
        ends = heat.outward(_box(stack)).span(heat.axis)
        stands = any(abs(end - floor) < 0.5 * em for end in ends for floor in search.floors[heat.axis])
        even = abs(stack[0].box.width - usual) < 1 + 0.1 * usual
        weight = 1 + 0.05 * stands + 0.1 * even + 0.2 * any(cell.median for cell in stack)
        merit += weight * sum(cell.box.area * cell.sureness for cell in stack)
    return merit


def _body(heat: Heat, stack: Stack) -> Body:
    joints = [heat.along(cell.box.y0) for cell in stack[1:]]
    hints = [heat.along(at) for cell in stack for at in cell.hints]
    medians = [heat.along(cell.median) for cell in stack if cell.median is not None]
    return Body(heat.standing(_box(stack)), joints, hints, next(iter(medians + joints), None))


def _mended(bodies: list[Body], widest: float) -> list[Body]:
    """A thick line across a bar may cut it in two."""
    whole: list[Body] = []
    for body in sorted(bodies, key=lambda body: body.box.y0):
        box = body.box
        for index, upper in enumerate(whole):
            in_lane = max(abs(upper.box.x0 - box.x0), abs(upper.box.x1 - box.x1)) < 1 + 0.05 * box.width
            if in_lane and box.y0 - upper.box.y1 < widest:
                cut = (upper.box.y1 + box.y0) / 2
                joints, hints = [*upper.joints, cut, *body.joints], upper.hints + body.hints
                whole[index] = Body(
                    Box.union((upper.box, box)), joints, hints, upper.median or body.median or cut
                )
                break
        else:
            whole.append(body)
    return whole


def _without_stripes(bodies: list[Body]) -> list[Body]:
    """The stripes of a coarse pattern pass for a group of bars, but no group's bars are always level."""
    groups: list[list[Body]] = []
    for body in sorted(bodies, key=lambda body: body.box.x0):
        if groups and abs(groups[-1][-1].box.x1 - body.box.x0) < 1:
            groups[-1].append(body)
        else:
            groups.append([body])
    striped = [len(group) > 2 and _are_level([body.box for body in group]) for group in groups]
    if (
        sum(striped) < max(2, 0.7 * len(groups))
        or sum(bool(body.joints) for body in bodies) > len(bodies) / 2
    ):
        return bodies
    return [group[0]._replace(box=Box.union(body.box for body in group)) for group in groups]


def _are_level(boxes: list[Box]) -> bool:
    return bool(np.ptp([box.span(1) for box in boxes], axis=0).max() < 2)


def _of_one_thickness(bodies: list[Body]) -> list[Body]:
    if not bodies:
        return []
    widths, areas = np.array([(body.box.width, body.box.area) for body in bodies]).T
    usual = weighted_median(widths[:, None], np.sqrt(areas))[0]
    whole: list[Body] = []
    for body in sorted(bodies, key=lambda body: body.box.x0):
        if whole and _are_halves(whole[-1].box, body.box, usual):
            whole[-1] = body._replace(box=Box.union((whole[-1].box, body.box)))
        else:
            whole.append(body)
    return [body for body in whole if body.box.width > _THINNEST * usual]


def _are_halves(left: Box, right: Box, usual: float) -> bool:
    """An error bar that runs down to the floor passes for a wall."""
    return (
        _are_level([left, right])
        and abs(left.x1 - right.x0) < 1
        and max(left.width, right.width) < _HALF * usual
    )
