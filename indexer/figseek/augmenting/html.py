"""The whole document as one web page that needs no other file."""

from lxml import etree

from figseek.augmenting.flow import MOST_ROWS, figure_prose, is_title, reading_order
from figseek.augmenting.transcript import Transcript
from figseek.describe import alt_text
from figseek.export.markup import Element, add, data_url
from figseek.export.svg import chart_svg
from figseek.export.table import chart_table
from figseek.model import Chart, Figure

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
_OPEN_ROWS = 15
_STYLE = """
:root { color-scheme: light dark; }
body { max-width: 46rem; margin: 2rem auto; padding: 0 1rem; font: 1.05rem/1.55 Georgia, serif; }
h1, h2, figure { font-family: system-ui, sans-serif; }
h1, h2 { line-height: 1.2; }
h2 { font-size: 1.2rem; margin-top: 2rem; }
figure { margin: 1rem 0 2rem; padding: 1rem; border: 1px solid #8885; border-radius: 8px; font-size: 90%; }
img, svg { display: block; margin: 1rem auto; max-width: min(100%, 34rem); }
img { max-height: 24rem; }
.caption { font-style: italic; }
.running { font-size: .8rem; opacity: .7; }
details { overflow-x: auto; }
summary { cursor: pointer; font-weight: 600; }
table { border-collapse: collapse; margin: .5rem auto; font-variant-numeric: tabular-nums; }
th, td { padding: .2rem .8rem; border-bottom: 1px solid #8884; text-align: right; }
th:first-child { text-align: left; }
tbody th { font-weight: normal; }
"""


def _add_chart(parent: Element, chart: Chart) -> None:
    table, note = chart_table(chart).head(MOST_ROWS)
    if not table.rows:
        return
    details = add(parent, "details", open="" if len(table.rows) <= _OPEN_ROWS else None)
    add(details, "summary", f"Values read from {f'panel {chart.panel}' if chart.panel else 'the chart'}")
    grid = add(details, "table")
    if note:
        add(grid, "caption", note)
    header = add(add(grid, "thead"), "tr")
    for title in table.header:
        add(header, "th", title, scope="col")
    body = add(grid, "tbody")
    for label, *values in table.rows:
        row = add(body, "tr")
        add(row, "th", label, scope="row")
        for value in values:
            add(row, "td", value)
    details.append(etree.fromstring(chart_svg(chart)))


def _add_figure(parent: Element, figure: Figure, picture: bytes | None) -> None:
    element = add(parent, "figure", id=f"figure-{figure.id}")
    if picture:
        add(element, "img", src=data_url(picture), alt=alt_text(figure))
    for text in figure_prose(figure):
        add(element, "p", text)
    for chart in figure.charts:
        _add_chart(element, chart)


def html(transcript: Transcript) -> str:
    root = add(None, "html")
    head = add(root, "head")
    add(head, "meta", charset="utf-8")
    add(head, "meta", http_equiv="Content-Security-Policy", content=_POLICY)
    add(head, "meta", name="viewport", content="width=device-width, initial-scale=1")
    add(head, "title", transcript.document.title or transcript.document.source)
    add(head, "style", _STYLE)
    main = add(add(root, "body"), "main")
    for item in reading_order(transcript):
        if isinstance(item, Figure):
            _add_figure(main, item, transcript.pictures.get(item.id))
        else:
            tag = "h1" if is_title(transcript, item) else "h2" if item.part == "heading" else "p"
            add(main, tag, item.text, class_=item.part if item.part in ("caption", "running") else None)
    return etree.tostring(
        root, method="html", encoding="unicode", doctype="<!DOCTYPE html>", pretty_print=True
    )
