"""One figure, from its region to its kind, texts and charts."""

from dataclasses import dataclass, field

from figseek.model import Chart, Kind, Text
from figseek.region import Region
from figseek.settings import Settings


@dataclass
class Reading:
    kind: Kind = "other"
    texts: list[Text] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_figure(region: Region, settings: Settings) -> Reading:
    return Reading(warnings=["The figure's content was not read."])
