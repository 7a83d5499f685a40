"""One figure, from its region to its kind, texts and charts: by its drawing if it has one, else by pixels."""

from dataclasses import dataclass, field

from figseek.charts.interpreter import Interpretation, interpret
from figseek.classify import Guess, classify_picture, decide_kind
from figseek.drawing import Drawing
from figseek.model import TRUSTED, Chart, Kind, Text
from figseek.picture import Picture
from figseek.placing import Affine, inverted, move_chart, move_text, moved_label
from figseek.raster import text as raster_text
from figseek.raster.scene import build_scene as raster_scene
from figseek.raster.straighten import straighten
from figseek.region import Region
from figseek.scene import Label
from figseek.settings import Settings
from figseek.vector.labels import read_glyphs
from figseek.vector.outlined import has_unreadable_text, is_readable, without_lettering
from figseek.vector.scene import build_scene as vector_scene
from figseek.vector.upright import turn_upright

_GLANCE = 320  # pixels along a figure's longer side that tell its kind
_PICTURED = 0.08  # the share of a figure from which its images may hold charts or text
_LIKELY = 0.5
_CERTAIN = 0.97


@dataclass
class Reading:
    kind: Kind = "other"
    texts: list[Text] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_figure(region: Region, settings: Settings) -> Reading:
    drawing = region.drawing()
    if not drawing:
        return _judged(_read_pixels(region, [], settings), _guess(region))
    pictured = sum(image.area for image in drawing.images) > _PICTURED * drawing.box.area
    found, labels = _read_drawing(drawing, None if pictured else region, settings)
    if _is_settled(found) and not pictured:
        return Reading("chart", found.texts, found.charts)
    guess = _guess(region)
    if pictured or (guess.kinds["chart"] > _LIKELY and _may_show_more(drawing, found)):
        seen = _read_pixels(region, labels, settings)
        found = max((seen, found) if not found.charts else (found, seen), key=_worth)
    return _judged(found, guess)


def _read_drawing(
    drawing: Drawing, region: Region | None, settings: Settings
) -> tuple[Interpretation, list[Label]]:
    """Also gives the labels that the PDF spells. With a region, OCR reads those that it only shows."""
    drawing, to_page = turn_upright(drawing)
    labels, symbols = read_glyphs(drawing.glyphs)
    spelled = [label for label in labels if is_readable(label)]
    on_page = spelled if to_page is None else [moved_label(label, to_page) for label in spelled]
    if region and has_unreadable_text(drawing, labels):
        picture = region.picture()
        seen = _recognised(picture, _in_pixels(on_page, picture), settings)
        recognised = [moved_label(each, picture.to_page) for each in seen]
        if to_page is not None:
            recognised = [moved_label(each, inverted(to_page)) for each in recognised]
        labels, drawing = _completed(spelled, recognised), without_lettering(drawing, spelled + recognised)
    found = interpret(vector_scene(drawing, labels, symbols))
    return found if to_page is None else _moved(found, to_page), on_page


def _read_pixels(region: Region, known: list[Label], settings: Settings) -> Interpretation:
    """`known`: the PDF's own text, which is surer than OCR."""
    picture = straighten(region.picture())
    labels = _all_labels(picture, known, settings)
    if (upright := raster_text.turn_upright(picture, labels, settings)) is not picture:
        picture, labels = upright, _all_labels(upright, known, settings)
    return _moved(interpret(raster_scene(picture.pixels, labels, settings)), picture.to_page)


def _all_labels(picture: Picture, known: list[Label], settings: Settings) -> list[Label]:
    placed = _in_pixels(known, picture)
    return _completed(placed, _recognised(picture, placed, settings))


def _in_pixels(labels: list[Label], picture: Picture) -> list[Label]:
    to_pixels = inverted(picture.to_page)
    return [moved_label(label, to_pixels) for label in labels]


def _recognised(picture: Picture, known: list[Label], settings: Settings) -> list[Label]:
    """All in the picture's pixels. OCR is spared the labels that are known, if they stand upright."""
    level = [label for label in known if abs(label.angle) < 1]
    is_upright = 2 * len(level) > len(known)  # else OCR's labels are needed to show how it lies
    pixels = raster_text.erased(picture.pixels, level) if is_upright else picture.pixels
    return raster_text.read_labels(pixels, settings)


def _moved(found: Interpretation, to_page: Affine) -> Interpretation:
    for text in found.texts:
        move_text(text, to_page)
    for chart in found.charts:
        move_chart(chart, to_page)
    return found


def _completed(known: list[Label], recognised: list[Label]) -> list[Label]:
    def is_new(label: Label) -> bool:
        return all(label.box.intersection(k.box).area < 0.3 * min(label.box.area, k.box.area) for k in known)

    return known + list(filter(is_new, recognised))


def _guess(region: Region) -> Guess:
    scale = _GLANCE / max(region.box.width, region.box.height, 1)
    return classify_picture(region.picture(scale).pixels, region.caption)


def _is_settled(found: Interpretation) -> bool:
    return bool(found.charts) and not found.unread and all(c.confidence >= TRUSTED for c in found.charts)


def _may_show_more(drawing: Drawing, found: Interpretation) -> bool:
    """Pixels help where a drawing's marks were not understood, not where they were read with doubts."""
    return bool(drawing.paths) and (not found.charts or found.unread > 0)


def _worth(found: Interpretation) -> float:
    return sum(chart.confidence for chart in found.charts)


def _judged(found: Interpretation, guess: Guess) -> Reading:
    kind = decide_kind(guess, found.texts, found.charts, found.unread)
    if kind != "chart":
        return Reading(kind, [text.model_copy(update={"role": "other"}) for text in found.texts])
    warnings = []
    plain_bars = any(c.type == "bar" and not c.stacked and c.confidence > _LIKELY for c in found.charts)
    if guess.types["heatmap"] > (_LIKELY if _worth(found) < TRUSTED else _CERTAIN) and not plain_bars:
        found.charts = []  # its cells pass for bars or boxes
        warnings.append("It looks like a heat map, whose colours are not read as values.")
    elif found.unread:
        which = "The plot's marks" if not found.charts else "The marks of some panels"
        warnings.append(f"{which} could not be read as bars, boxes, lines, points or areas.")
    elif not found.charts:
        warnings.append("It looks like a chart, but no scale or printed values were found to read it by.")
    # Its type still serves search and the editor.
    unread = Chart(type=guess.type, series=[], confidence=0, warnings=warnings)
    return Reading("chart", found.texts, found.charts or [unread], warnings)
