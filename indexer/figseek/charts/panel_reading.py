"""One panel, from its marks to its checked table."""

from figseek.charts import checks
from figseek.charts.axes.abscissa import Abscissa
from figseek.charts.axes.categories import mend_categories
from figseek.charts.axes.panels import Panel
from figseek.charts.axes.second_axis import assign_axes
from figseek.charts.axes.structure import Structure
from figseek.charts.axes.unnumbered import scale_by_height
from figseek.charts.axes.unscaled import infer_scale
from figseek.charts.doubts import Doubts, counted
from figseek.charts.labelling.direct_names import name_from_labels, take_leaders
from figseek.charts.labelling.legends import Entry, Legend
from figseek.charts.labelling.naming import name_from_legend
from figseek.charts.labelling.printed import attach_point_labels, attach_printed
from figseek.charts.labelling.texts import Texts
from figseek.charts.line_checks import check_courses, check_dates
from figseek.charts.searching import search_of
from figseek.charts.series.baseline import add_flat_bars, add_missed_bins, settle_zero
from figseek.charts.series.cartesian import marks_within, read_marks
from figseek.charts.tables import build_chart, precision, spot_value, value_ruler
from figseek.charts.tracks import Plotted, Spot, Track
from figseek.model import Chart
from figseek.scene import Scene


def read_panel(
    panel: Panel, panels: list[Panel], legends: list[Legend], texts: Texts, scene: Scene, structure: Structure
) -> Chart | None:
    tolerance = max(2.5 * scene.grain, 0.4)
    entries, foreign = _entries_for(panel, panels, legends)
    keys = [entry.key for entry in entries or foreign]
    covered = [entry.key.box.grown(tolerance) for legend in legends for entry in legend.entries]
    doubts = Doubts()
    if scene.tracer:
        search = search_of(panel, legends, keys, not entries, structure)
        marks, unexplained = scene.tracer.trace(search)
        checks.check_ink_explained(marks, unexplained, doubts)
    else:
        marks = marks_within(scene.marks, panel, covered, tolerance)
    leaders = [] if scene.tracer else take_leaders(marks, texts, panel.plot)
    if not infer_scale(panel, marks, texts, structure) and scale_by_height(panel, marks, texts, structure):
        doubts.add(0.6, "The y axis has no numbers, so values run from 0 at its foot to 1 at its top.")
    plotted = read_marks(panel, marks, keys, scene.grain, tolerance)
    if mend_categories(panel, plotted, texts, scene):
        plotted = read_marks(panel, marks, keys, scene.grain, tolerance)
    ruler = panel.rulers[plotted.value_axis]
    if not plotted.tracks or not ruler or not ruler.scale:
        return None

    used = name_from_legend(plotted.tracks + plotted.guides, entries, foreign, panel.plot)
    _legend_as_categories(plotted, panel)
    on_zero = (scene.tracer or marks.depth) and settle_zero(panel, plotted, scene.grain)
    if on_zero and scene.tracer and (flat := add_flat_bars(panel, plotted, scene.tracer)):
        few = flat <= max(1, 0.2 * sum(len(track.spots) for track in plotted.tracks))
        doubts.add(0.92 if few else 0.75, f"{counted(flat, 'place')} without a visible bar got the value 0.")
    if on_zero and scene.tracer:
        add_missed_bins(panel, plotted, scene.tracer)
    assign_axes(panel, plotted.tracks, doubts)
    agree, disagree = _read_printed(panel, plotted, texts, scene.grain)
    attach_point_labels(plotted.tracks, texts, panel.reach)
    if len(used) < 2 or plotted.type not in ("bar", "box"):
        name_from_labels(plotted.tracks, texts, panel.plot, leaders, doubts)
    categories = panel.rulers[1 - plotted.value_axis]
    abscissa = Abscissa(
        categories, plotted, precision(categories or ruler, scene.grain) * (0.3 if scene.tracer else 1)
    )

    checks.check_axes(panel, plotted, abscissa, texts.free, agree > 2, doubts)
    checks.check_resolution(plotted, scene.grain, doubts)
    # A legend that several panels share may list more than each shows.
    listed = [e for each in legends if len(each.entries) > 1 for e in each.entries if e in entries]
    checks.check_names(
        plotted, listed if len(panels) == 1 or foreign else [], used, bool(scene.tracer), doubts
    )
    if scene.tracer:
        check_dates(plotted, abscissa, doubts)
        check_courses(panel, plotted, marks, search.legends, doubts)
    checks.check_printed(agree, disagree, doubts)
    checks.check_drawing_explained(panel, plotted, marks, bool(scene.tracer), doubts)
    chart = build_chart(panel, plotted, abscissa, scene.grain)
    chart.variant = "3d" if marks.depth and plotted.type == "bar" else None
    chart.confidence, chart.warnings = doubts.confidence, doubts.warnings
    return chart


def _entries_for(panel: Panel, panels: list[Panel], legends: list[Legend]) -> tuple[list[Entry], list[Entry]]:
    """The entries of the legends nearest to this panel, or of the only legend; and those of other panels."""
    owners = {legend: min(panels, key=lambda other: other.plot.distance(legend.box)) for legend in legends}
    shared = len({id(owner) for legend, owner in owners.items() if len(legend.entries) > 1}) < 2
    own = [legend for legend in legends if owners[legend] is panel or (shared and len(legend.entries) > 1)]
    return [e for each in own for e in each.entries], [
        e for each in legends if each not in own for e in each.entries
    ]


def _legend_as_categories(plotted: Plotted, panel: Panel) -> None:
    """Bars that each have their own colour are one series, named bar by bar."""
    tracks = plotted.tracks
    if plotted.type not in ("bar", "box") or plotted.stacked or any(len(track.spots) > 1 for track in tracks):
        return
    ruler = panel.rulers[1 - plotted.value_axis]
    if len(tracks) > 1 and (not ruler or len(ruler.ticks) == len(tracks)):
        for track in tracks:
            track.spots[0].style, track.spots[0].category = track.fill, None if ruler else track.name
        plotted.tracks = [Track(plotted.type, [track.spots[0] for track in tracks], fill=tracks[0].fill)]


def _read_printed(panel: Panel, plotted: Plotted, texts: Texts, grain: float) -> tuple[int, int]:
    axis = plotted.value_axis

    def measure(track: Track, spot: Spot) -> tuple[float, float]:
        ruler = value_ruler(panel, plotted, track)
        assert ruler and ruler.scale
        play = 2.5 * grain + 0.004 * panel.plot.length(axis) + (0 if ruler.anchored else 0.25 * ruler.size)
        return spot_value(spot, ruler.scale, axis), ruler.scale.slack(spot.at[axis], play)

    return attach_printed(plotted, texts, panel.reach.grown(2 * texts.size), measure)
