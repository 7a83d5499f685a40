"""The evidence for and against a panel's table."""

from collections import Counter
from itertools import combinations

from figseek.charts.axes.abscissa import Abscissa
from figseek.charts.axes.breaks import labels_off_scale
from figseek.charts.axes.panels import Panel
from figseek.charts.axes.rulers import Ruler, anchor
from figseek.charts.doubts import Doubts, counted
from figseek.charts.labelling.legends import Entry
from figseek.charts.styles import color_distance, is_pale, main_color, tint_distance
from figseek.charts.tracks import Plotted
from figseek.scene import Label, Marks, Style

_COARSE = 25  # pixels, of which half a pixel is a fiftieth
_OTHER_COLOR = 2.5
_BLENDED = 0.4
_LINE_WIDTH = 2  # a thinner rectangle draws a line


def check_axes(
    panel: Panel, plotted: Plotted, abscissa: Abscissa, free: list[Label], confirmed: bool, doubts: Doubts
) -> None:
    """`confirmed`: printed values agree with the scale."""
    if not confirmed:
        _check_scale(panel.rulers[plotted.value_axis], "y", doubts)
    if abscissa.kind != "category" and plotted.type not in ("bar", "box"):
        _check_scale(panel.rulers[1 - plotted.value_axis], "x", doubts)
    _check_range(panel, plotted, free, doubts)
    _check_categories(panel, plotted, abscissa, doubts)
    _check_row_ends(panel.rulers[1 - plotted.value_axis], free, doubts)


def _check_scale(ruler: Ruler | None, name: str, doubts: Doubts) -> None:
    if not ruler or not ruler.scale or ruler.inferred:
        return
    agreeing = len(ruler.ticks) - len(ruler.outvoted)
    if agreeing < 3:
        doubts.add(
            0.85 if ruler.ticks[0].label.confidence == 1 else 0.7, f"Only two ticks give the {name} scale."
        )
    if len(ruler.outvoted) > 0.3 * len(ruler.ticks):
        doubts.add(0.75, f"Several labels of the {name} axis do not fit its scale.")
    length = ruler.span[1] - ruler.span[0]
    if ruler.misfit > 0.015 * length:
        doubts.add(0.7, f"The ticks of the {name} axis fit one scale only roughly.")


def _check_categories(panel: Panel, plotted: Plotted, abscissa: Abscissa, doubts: Doubts) -> None:
    ruler = panel.rulers[1 - plotted.value_axis]
    named = all(spot.category for track in plotted.tracks for spot in track.spots)
    if abscissa.unlabelled and not named:
        doubts.add(0.5, f"No label was found for {counted(abscissa.unlabelled, 'place')} on the x axis.")
    if not ruler or (abscissa.kind != "category" and plotted.type not in ("bar", "box")):
        return
    used = [[abscissa.at(spot) for spot in track.spots] for track in plotted.tracks]
    if not ruler.scale and (
        empty := len({tick.label.text for tick in ruler.ticks} - {x for xs in used for x in xs})
    ):
        doubts.add(0.7, f"No mark was found for {counted(empty, 'label')} on the x axis.")
    printed = Counter(ruler.text_of(tick) for tick in ruler.ticks)
    if max(printed.values()) > 1:
        doubts.add(0.95, "Some labels of the x axis repeat, perhaps under headings that the table lacks.")
    if plotted.type != "scatter" and any(
        n > max(printed[str(x)], 1) for xs in used for x, n in Counter(xs).items()
    ):
        doubts.add(0.7, "A series has several values for one label.")


def _check_row_ends(ruler: Ruler | None, free: list[Label], doubts: Doubts) -> None:
    """A label that carries the categories on suggests that the plot was cut short."""
    if not ruler or ruler.scale or len(ruler.ticks) < 2:
        return
    axis, angle = ruler.axis, ruler.ticks[0].label.angle
    for label in free:
        beyond = max(ruler.span[0] - anchor(label, axis), anchor(label, axis) - ruler.span[1])
        flush = abs(label.box.span(1 - axis)[ruler.inward > 0] - ruler.edge) < 0.25 * ruler.size
        alike = abs(label.angle - angle) < 8 and 0.85 < label.size / ruler.size < 1.15
        if flush and alike and 0 < beyond < 1.2 * ruler.step:
            doubts.add(0.75, f"The label {label.text} lies past the end of the plot that was read.")


def check_names(
    plotted: Plotted, own_entries: list[Entry], used: list[Entry], traced: bool, doubts: Doubts
) -> None:
    """In pixels, only a legend confirms that many series were told apart rightly."""
    unnamed = sum(track.name is None for track in plotted.tracks)
    if len(plotted.tracks) > 1 and unnamed:
        doubts.add(
            0.7 if used else 0.78 if traced and unnamed > 2 else 0.85,
            f"No name was found for {unnamed} of the {len(plotted.tracks)} series.",
        )
    swatches = {entry.name: entry.key.swatch for entry in used}
    for track in plotted.tracks:
        swatch = swatches.get(track.name or "")
        if swatch and track.fill and _is_miscoloured(track.fill, swatch, traced and track.type == "area"):
            doubts.add(0.7, f"The marks that were taken for {track.name} have another colour than its key.")
    if any(a.key.box.iou(b.key.box) > 0.5 and a.name != b.name for a, b in combinations(used, 2)):
        doubts.add(0.6, "One key of the legend lies between two names, which may be shifted.")
    if missing := [entry.name for entry in own_entries if entry not in used]:
        doubts.add(0.6, f"No marks were found for the legend's {', '.join(missing)}.")


def _is_miscoloured(fill: Style, swatch: Style, translucent: bool) -> bool:
    """An area may be paler than its key. Those that overlap pass for a stack, but in mixed colours."""
    if translucent:
        return tint_distance(fill.fill, swatch.fill) > _BLENDED
    return color_distance(main_color(swatch), main_color(fill)) > _OTHER_COLOR


def check_printed(agree: int, disagree: int, doubts: Doubts) -> None:
    if disagree and disagree > 0.15 * agree:
        factor = 0.55 if agree else 0.78
        doubts.add(
            factor,
            f"{counted(disagree, 'printed number')} did not agree with the marks, which were measured.",
        )


def check_drawing_explained(
    panel: Panel, plotted: Plotted, marks: Marks, traced: bool, doubts: Doubts
) -> None:
    """Large or many shapes that no series accounts for mean another kind of chart.

    In a drawing, pale rectangles are backgrounds.
    """
    for warning, factor in marks.doubts.items():
        doubts.add(factor, warning)
    tracks = plotted.tracks + plotted.guides
    boxes = {spot.box for track in tracks for spot in track.spots}
    styles = {track.fill for track in tracks}
    blocks = (
        [
            b
            for b in marks.blocks
            if b.box not in boxes
            and min(b.box.width, b.box.height) > _LINE_WIDTH
            and (traced or not is_pale(b.style.fill))
        ]
        if plotted.type != "box"
        else []
    )
    if traced and plotted.type == "histogram":  # bins that ran together were measured anew
        blocks = [b for b in blocks if not any(box and b.box.holds(box.center) for box in boxes)]
    patches = [p for p in marks.patches if p.style not in styles and p.opaque and not is_pale(p.style.fill)]
    area = sum([block.box.area for block in blocks] + [patch.box.area for patch in patches]) / panel.plot.area
    lines = sum(track.line is not None for track in tracks)
    strays = (
        len(marks.curves) - sum(len(track.spots) for track in tracks if track.line)
        if plotted.type != "area"
        else 0
    )
    if area > 0.05 or len(blocks) + len(patches) > max(6, len(boxes) / 2) or strays > max(12, 2 * lines):
        doubts.add(0.55, "The plot holds shapes that belong to no series.")


def check_ink_explained(marks: Marks, unexplained: float, doubts: Doubts) -> None:
    if unexplained > (0.04 if marks.blocks or marks.patches else 0.15):
        doubts.add(
            0.75 if unexplained < 0.3 else 0.5, "Some of what is drawn in the plot belongs to no series."
        )


def _check_range(panel: Panel, plotted: Plotted, free: list[Label], doubts: Doubts) -> None:
    """Past the last tick a scale is only assumed."""
    for axis, ruler in enumerate(panel.rulers):
        if not ruler or not ruler.scale or ruler.inferred:
            continue
        places = [spot.at[axis] for track in plotted.tracks if not track.on_second for spot in track.spots]
        beyond = max(ruler.span[0] - min(places), max(places) - ruler.span[1]) if places else 0
        if ruler.scale.broken:
            doubts.add(0.9, "The value axis has a break; each part was read on its own scale.")
        elif beyond > 0.5 * ruler.size and labels_off_scale(ruler, free):
            doubts.add(0.6, "An axis has labels past its end that do not fit its scale, as after a break.")


def check_resolution(plotted: Plotted, grain: float, doubts: Doubts) -> None:
    """Measured values that differ by a few pixels are too coarse to compare."""
    spots = [spot for track in plotted.tracks for spot in track.spots]
    places = [spot.at[plotted.value_axis] for spot in spots] + (
        [] if plotted.baseline is None else [plotted.baseline]
    )
    coarse = _COARSE * (
        3 if plotted.type == "box" else 1
    )  # a median is one line; a curve averages many pixels
    measured = sum(not spot.printed for spot in spots) > 0.2 * len(spots)
    if plotted.type != "area" and measured and 0 < (span := (max(places) - min(places)) / grain) < coarse:
        doubts.add(
            0.78, f"The values lie within {counted(round(span), 'pixel')}, so their differences are rough."
        )
