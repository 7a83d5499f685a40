"""One figure, from its region to its kind, texts and charts."""

from dataclasses import dataclass, field

from figseek.charts.interpreter import interpret
from figseek.model import Chart, Kind, Text
from figseek.region import Region
from figseek.settings import Settings
from figseek.vector.labels import read_glyphs
from figseek.vector.scene import build_scene


@dataclass
class Reading:
    kind: Kind = "other"
    texts: list[Text] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_figure(region: Region, settings: Settings) -> Reading:
    drawing = region.drawing()
    if not drawing:
        return Reading(warnings=["The figure's content was not read."])
    found = interpret(build_scene(drawing, *read_glyphs(drawing.glyphs)))
    return Reading("chart" if found.charts else "other", found.texts, found.charts)
