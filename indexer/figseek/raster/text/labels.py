from figseek.geometry import Box
from figseek.ocr import Area, figure_engine
from figseek.picture import Pixels
from figseek.raster.text.reader import Reader
from figseek.raster.text.run import Run
from figseek.scene import Label
from figseek.settings import Settings


def read_labels(pixels: Pixels, settings: Settings) -> list[Label]:
    reader = Reader(pixels, figure_engine(settings))
    areas = [_snapped(area) for area in reader.engine.find_text(pixels)]
    runs = reader.read([run for area in areas for run in reader.runs_in(area)])
    return [_label(run) for run in runs if run.confidence > 0.6 and any(c.isalnum() for c in run.text)]


def read_label_at(
    pixels: Pixels, box: Box, settings: Settings, *, angle: float = 0, numeric: bool = False
) -> Label | None:
    reader = Reader(pixels, figure_engine(settings))
    runs = reader.read(reader.runs_in(Area.of(box, angle).grown(2, 2)), "0123456789.,-%" if numeric else None)
    return next((_label(run) for run in runs if run.confidence > 0.5), None)


def _snapped(area: Area) -> Area:
    if area.length < 1.4 * area.height or abs(area.angle) < 8:
        return Area.of(area.box)
    return Area.of(area.box, 90) if abs(area.angle) > 82 else area


def _label(run: Run) -> Label:
    return Label(run.text, run.box, run.size, run.angle, run.color, run.confidence)
