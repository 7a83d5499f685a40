"""Pies and doughnuts: wedges that close a circle, with their names and printed values."""

import math
from statistics import median

from figseek.charts.doubts import Doubts, counted
from figseek.charts.legends import Entry
from figseek.charts.naming import name_from_legend
from figseek.charts.numbers import shortest
from figseek.charts.pie_labels import Slice, attach_labels, middle_point
from figseek.charts.styles import hex_color, main_color
from figseek.charts.texts import Texts
from figseek.charts.titles import find_title, unit_in
from figseek.charts.tracks import Track
from figseek.geometry import Box
from figseek.model import Axis, Chart, Point, Series
from figseek.scene import Scene, Wedge

_CLOSED = 12  # degrees that a pie may miss or exceed


def find_pies(wedges: list[Wedge]) -> list[list[Wedge]]:
    rings: list[list[Wedge]] = []
    for wedge in wedges:
        ring = next((ring for ring in rings if _same_pie(ring[0], wedge)), None)
        if ring:
            ring.append(wedge)
        else:
            rings.append([wedge])
    pies = [sorted(_on_top(ring), key=lambda wedge: (wedge.start + 0.5) % 360) for ring in rings]
    return [pie for pie in pies if len(pie) > 1 and abs(sum(wedge.sweep for wedge in pie) - 360) < _CLOSED]


def _same_pie(a: Wedge, b: Wedge) -> bool:
    return math.isclose(a.radius, b.radius, rel_tol=0.08) and math.dist(a.center, b.center) < 0.6 * a.radius


def _on_top(ring: list[Wedge]) -> list[Wedge]:
    """Without shadows and the undersides of a pie in relief, which are painted first."""
    kept: list[Wedge] = []
    for wedge in reversed(ring):
        hidden = sum(_shared_sweep(wedge, other) for other in kept)
        if hidden < 0.5 * wedge.sweep:
            kept.append(wedge)
    return kept


def _shared_sweep(a: Wedge, b: Wedge) -> float:
    start = (b.start - a.start) % 360
    return sum(max(0, min(a.sweep, at + b.sweep) - max(0, at)) for at in (start, start - 360))


def pie_box(pie: list[Wedge]) -> Box:
    return Box.union(wedge.box for wedge in pie)


def read_pie(pie: list[Wedge], others: list[Box], entries: list[Entry], texts: Texts, scene: Scene) -> Chart:
    box, doubts = pie_box(pie), Doubts()
    slices = [Slice(wedge) for wedge in pie]
    tracks = [Track("pie", [], fill=wedge.style) for wedge in pie]
    name_from_legend(tracks, entries, box)
    for part, track in zip(slices, tracks, strict=True):
        part.name = track.name
    attach_labels(slices, others, texts, scene.marks)
    total = sum(wedge.sweep for wedge in pie)
    shares = [100 * wedge.sweep / total for wedge in pie]
    slack = 100 * scene.grain / (2 * math.pi * pie[0].radius * pie[0].tilt)
    values, unit = _values(slices, shares, slack, pie[0].tilt < 0.95, doubts)
    if unnamed := sum(part.name is None for part in slices):
        doubts.add(0.5, f"No name was found for {counted(unnamed, 'wedge')}.")
    if len(names := [part.name for part in slices if part.name]) > len(set(names)):
        doubts.add(0.6, "Two wedges got the same name.")
    title, letter = find_title(
        Box.union([box, *(b for part in slices for b in part.label_boxes)]), others, texts
    )
    points = [
        Point(
            x=part.name or f"#{index + 1}",
            y=value,
            position=middle_point(part.wedge),
            printed=printed,
            color=hex_color(main_color(part.wedge.style)),
        )
        for index, (part, (value, printed)) in enumerate(zip(slices, values, strict=True))
    ]
    return Chart(
        type="pie",
        variant="doughnut" if pie[0].hole else "3d" if pie[0].tilt < 0.95 else None,
        title=title,
        panel=letter,
        bbox=box.rounded(),
        x_axis=Axis(scale="category"),
        y_axis=Axis(scale="linear", unit=unit or unit_in(title)),
        series=[Series(points=points)],
        confidence=doubts.confidence,
        warnings=doubts.warnings,
    )


def _values(
    slices: list[Slice], shares: list[float], slack: float, tilted: bool, doubts: Doubts
) -> tuple[list[tuple[float, bool]], str | None]:
    """The printed amounts if they are in proportion to the wedges, else printed or measured percentages."""
    allowed = 3 * slack + (4 if tilted else 1)
    for percent in (False, True):
        numbers = [next((n for n in part.numbers if (n.unit == "%") == percent), None) for part in slices]
        known = [
            (number, share) for number, share in zip(numbers, shares, strict=True) if number and share > 0
        ]
        if not known or (not percent and len(known) < max(2, len(slices) / 2)):
            continue
        per_share = median(number.value / share for number, share in known)
        per_share = 1 if abs(per_share - 1) < 0.04 or (percent and len(known) < 2) else per_share
        fits = [
            bool(
                n and per_share > 0 and abs(n.value / per_share - share) <= allowed + 0.5 * n.step / per_share
            )
            for n, share in zip(numbers, shares, strict=True)
        ]
        if sum(fits) <= len(known) / 2:
            doubts.add(
                0.6, "The printed values are not in proportion to the wedges; the wedges were measured."
            )
            continue
        if misfits := len(known) - sum(fits):
            doubts.add(
                0.75,
                f"{counted(misfits, 'printed value')} did not fit the wedge, which was measured instead.",
            )
        return [
            (number.value, True)
            if number and fit
            else (shortest(share * per_share, slack * per_share), False)
            for number, share, fit in zip(numbers, shares, fits, strict=True)
        ], known[0][0].unit
    if tilted:
        doubts.add(0.85 if slack < 0.05 else 0.7, "The wedges of a tilted pie can only be measured roughly.")
    return [(shortest(share, slack), False) for share in shares], "%"
