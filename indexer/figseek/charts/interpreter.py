"""Scene → legends → panels → series → tables."""

from dataclasses import dataclass, replace

from figseek.charts.axes.panels import Panel, find_panels
from figseek.charts.axes.rereading import missed_ticks
from figseek.charts.axes.structure import Structure
from figseek.charts.axes.tick_labels import LABEL_ROLES
from figseek.charts.grouping import clusters
from figseek.charts.labelling.keys import DrawnKeys
from figseek.charts.labelling.legends import KeyFinder, find_legends, find_lone_entries
from figseek.charts.labelling.texts import Texts
from figseek.charts.labelling.titles import apply_multipliers, find_axis_titles, find_title
from figseek.charts.panel_reading import read_panel
from figseek.charts.pies.reading import read_pie
from figseek.charts.pies.rings import clear_of, find_pies, pie_box
from figseek.geometry import Box
from figseek.model import TRUSTED, Chart, Text
from figseek.scene import Scene

_FAINT_PIE = 0.3  # confidence
_MOST_OF_A_PIE = 270  # degrees


@dataclass
class Interpretation:
    charts: list[Chart]
    texts: list[Text]
    unread: int  # panels that have axes but no marks that could be read


def interpret(scene: Scene) -> Interpretation:
    found = _interpreted(scene)
    if scene.tracer and scene.marks.wedges and _best(found) < _FAINT_PIE:
        # Curves that cross can enclose something like wedges.
        bare = replace(scene, marks=replace(scene.marks, wedges=[], curves=[]))
        return max(found, _interpreted(bare), key=_best)
    return found


def _best(found: Interpretation) -> float:
    return max((chart.confidence for chart in found.charts), default=0)


def _interpreted(scene: Scene) -> Interpretation:
    texts = Texts(scene.labels)
    if scene.reread:
        texts = Texts(scene.labels + missed_ticks(scene.labels, texts.size, scene.reread))
    structure = Structure(scene, texts.size)
    key_beside = (scene.tracer or DrawnKeys(scene.marks)).key_beside
    found = _by_axes(scene, texts, structure, key_beside)
    best = _best(found)
    loose = sum(text.role not in LABEL_ROLES and any(map(str.isdigit, text.text)) for text in found.texts)
    scaled = any(len(chart.y_axis.ticks) > 3 and chart.confidence > 0.2 for chart in found.charts)
    if best >= TRUSTED or scaled or scene.marks.wedges or loose < 2 or len(found.charts) > 3:
        return found
    # What passed for an axis may be values printed in a row.
    bare = _by_printed_values(scene, Texts(scene.labels), structure, key_beside)
    return bare if bare and bare.charts[0].confidence > best else found


def _by_printed_values(
    scene: Scene, texts: Texts, structure: Structure, key_beside: KeyFinder
) -> Interpretation | None:
    legends = find_legends(texts, key_beside)
    panel = Panel(scene.box, reach=scene.box)
    chart = read_panel(panel, [panel], legends, texts, scene, structure)
    if not chart:
        return None
    chart.title, chart.panel = find_title(panel.box, [], texts)
    return Interpretation([chart], texts.listed(), 0)


def _by_axes(scene: Scene, texts: Texts, structure: Structure, key_beside: KeyFinder) -> Interpretation:
    pies = find_pies(scene.marks.wedges)
    key_beside = clear_of(pies, key_beside)
    legends = find_legends(texts, key_beside)
    read_pies = [read_pie(pie, pies, legends, texts, scene) for pie in pies]
    panels = find_panels(scene, texts, structure)
    panels = [panel for panel in panels if not any(panel.plot.holds(pie[0].center) for pie in pies)]
    places = [*(panel.box for panel in panels), *map(pie_box, pies)]
    legends += find_lone_entries(texts, key_beside, [panel.plot for panel in panels])
    for panel in panels:
        apply_multipliers(panel, texts)
    find_axis_titles(panels, texts)

    charts = []
    for panel in panels:
        if chart := read_panel(panel, panels, legends, texts, scene, structure):
            others = [place for place in places if place != panel.box]
            chart.title, chart.panel = find_title(panel.box, others, texts)
            charts.append(chart)
    loose = [w for w in scene.marks.wedges if not any(place.holds(w.center) for place in places)]
    unread = len(panels) - len(charts) + (not scene.tracer and sum(w.sweep for w in loose) > _MOST_OF_A_PIE)
    for pie, read in zip(pies, read_pies, strict=True):
        charts.append(read.titled([place for place in places if place != pie_box(pie)], texts))
    return Interpretation(_in_reading_order(charts), texts.listed(), unread)


def _in_reading_order(charts: list[Chart]) -> list[Chart]:
    boxes = {id(chart): Box(*chart.bbox) for chart in charts if chart.bbox}
    height = min((box.height for box in boxes.values()), default=0)
    rows = clusters(charts, lambda chart: boxes[id(chart)].center[1], height / 2)
    return [chart for row in rows for chart in sorted(row, key=lambda chart: boxes[id(chart)].x0)]
