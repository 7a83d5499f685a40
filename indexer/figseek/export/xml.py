"""Documents and figures as XML, valid against figseek.xsd."""

from lxml import etree

from figseek.describe import describe_chart
from figseek.export.markup import Element, add
from figseek.model import FORMAT, Axis, Chart, Document, Figure, Point

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
DOCUMENTS_OPENING = f'{_DECLARATION}<documents format="{FORMAT}">\n'
DOCUMENTS_CLOSING = "</documents>\n"


def _add_present(parent: Element, **children: object) -> None:
    for tag, text in children.items():
        if text is not None:
            add(parent, tag, text)


def _add_axis(parent: Element, tag: str, axis: Axis, entries: list[str]) -> None:
    element = add(parent, tag, scale=axis.scale, resolution=axis.resolution)
    _add_present(element, axis_title=axis.title)
    labels = add(element, "labels")
    for label, value in [(tick.label, tick.value) for tick in axis.ticks] or [(x, None) for x in entries]:
        add(labels, "label", label, value=value)
    _add_present(element, unit=axis.unit)


def _add_point(parent: Element, point: Point) -> None:
    data = add(parent, "data", printed=point.printed or None, color=point.color)
    _add_present(data, label=point.x, value=point.y)
    for tag, ends in (("error", point.error), ("x_error", point.x_error), ("bin", point.bin)):
        if ends:
            add(data, tag, low=ends[0], high=ends[1])
    if point.quartiles:
        add(data, "quartiles", **point.quartiles.model_dump())


def _add_chart(parent: Element, chart: Chart) -> None:
    element = add(
        parent,
        "chart",
        panel=chart.panel,
        bbox=chart.bbox,
        confidence=chart.confidence,
        horizontal=chart.horizontal or None,
        stacked=chart.stacked or None,
        variant=chart.variant,
    )
    _add_present(element, type=chart.type, title=chart.title)
    categories = dict.fromkeys(p.x for series in chart.series for p in series.points if isinstance(p.x, str))
    _add_axis(element, "x_axis", chart.x_axis, list(categories))
    _add_axis(element, "y_axis", chart.y_axis, [])
    if chart.y2_axis:
        _add_axis(element, "y2_axis", chart.y2_axis, [])
    for series in chart.series:
        data_set = add(
            element, "data_set", name=series.name, color=series.color, axis=series.axis, type=series.type
        )
        for point in series.points:
            _add_point(data_set, point)
    add(element, "description", describe_chart(chart))
    for warning in chart.warnings:
        add(element, "warning", warning)


def _figure_element(parent: Element | None, figure: Figure) -> Element:
    element = add(
        parent,
        "figure",
        id=figure.id,
        page=figure.page,
        number=figure.number,
        kind=figure.kind,
        bbox=figure.bbox,
    )
    _add_present(element, caption=figure.caption, description=None if figure.charts else figure.description)
    for mention in figure.mentions:
        add(element, "mention", mention)
    for text in figure.texts:
        add(element, "text", text.text, role=text.role, bbox=text.bbox, angle=text.angle or None)
    for chart in figure.charts:
        _add_chart(element, chart)
    for warning in figure.warnings:
        add(element, "warning", warning)
    return element


def figure_xml(figure: Figure) -> str:
    """A whole XML file."""
    return _DECLARATION + etree.tostring(_figure_element(None, figure), encoding="unicode", pretty_print=True)


def document_xml(document: Document) -> str:
    """One element, to stand between DOCUMENTS_OPENING and DOCUMENTS_CLOSING."""
    element = add(None, "document", id=document.id, source=document.source, pages=document.pages)
    _add_present(element, title=document.title)
    for author in document.authors:
        add(element, "author", author)
    _add_present(
        element, year=document.year, doi=document.doi, venue=document.venue, abstract=document.abstract
    )
    for keyword in document.keywords:
        add(element, "keyword", keyword)
    for figure in document.figures:
        _figure_element(element, figure)
    return etree.tostring(element, encoding="unicode", pretty_print=True)
