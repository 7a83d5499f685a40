"""Small papers with known readings. On the page, the value 0 lies at y=220 and 100 at y=120."""

import io

from PIL import Image, ImageDraw

from figseek.describe import describe_figure
from figseek.model import Axis, Chart, Document, Extraction, Figure, Paragraph, Point, Series, Text, Tick
from tests.programs import EXAMPLES

EXAMPLE = EXAMPLES / "seabirds.pdf"
BBOX = (100, 50, 400, 250)
SCALE = 2  # pixels a point
HARVEST = {"Oats": 40, "Rye": 70, "Barley": 55}
MARKUP = (
    """<img src=x onerror="document.title='ran'"></title></textarea><script>document.title='ran'</script>"""
)


def in_pixels(x, y):
    return (x - BBOX[0]) * SCALE, (y - BBOX[1]) * SCALE


def bar_picture(values):
    image = Image.new("RGB", in_pixels(*BBOX[2:]), "white")
    pen = ImageDraw.Draw(image)
    pen.line([in_pixels(140, 110), in_pixels(140, 220), in_pixels(390, 220)], "black", 2)
    for y in (120, 220):
        pen.line([in_pixels(134, y), in_pixels(140, y)], "black", 2)
    for index, value in enumerate(values):
        left, top = in_pixels(160 + 80 * index, 220 - value)
        pen.rectangle([left, top, left + 40 * SCALE - 1, in_pixels(0, 220)[1]], "#3b7dd8")
    file = io.BytesIO()
    image.save(file, "PNG")
    return file.getvalue()


def bar_chart(table, name, y_title):
    points = [Point(x=x, y=y, position=(180 + 80 * i, 220 - y)) for i, (x, y) in enumerate(table.items())]
    return Chart(
        confidence=0.95,
        bbox=BBOX,
        x_axis=Axis(scale="category", ticks=[Tick(label=p.x, position=(p.position[0], 220)) for p in points]),
        y_axis=Axis(
            title=y_title,
            scale="linear",
            ticks=[Tick(label=str(value), value=value, position=(140, 220 - value)) for value in (0, 100)],
        ),
        series=[Series(name=name, color="#3b7dd8", points=points)],
    )


def bar_figure(id, caption, table, name, y_title):
    texts = [
        Text(text=x, role="x_label", bbox=(165 + 80 * i, 226, 195 + 80 * i, 236)) for i, x in enumerate(table)
    ]
    charts = [bar_chart(table, name, y_title)]
    figure = Figure(
        id=id, page=2, number="1", caption=caption, bbox=BBOX, kind="chart", texts=texts, charts=charts
    )
    figure.description = describe_figure(figure)
    return figure


def paper(id, figures, **about):
    document = Document(
        **{"id": id, "source": f"/home/someone/{id}.pdf", "pages": 3, **about}, figures=figures
    )
    pictures = {figure.id: bar_picture(HARVEST.values()) for figure in figures}
    return Extraction(document=document, pictures=pictures)


def grain():
    harvest = bar_figure("grain-1", "Figure 1. Harvest of three cereals.", HARVEST, "North farm", "Yield (t)")
    unread = Figure(
        id="grain-2",
        page=3,
        number="2",
        caption="Figure 2. Straw left on the fields.",
        bbox=BBOX,
        kind="chart",
        warnings=["No scale fits the ticks."],
    )
    body = [Paragraph(page=1, text="The fields were ploughed by oxen every autumn.")]
    return paper(
        "grain", [harvest, unread], title="Grain in the north", authors=["A. Author"], year=2019, body=body
    )


def south():
    figure = bar_figure(
        "south-1", "Figure 1. Cereals sold.", {"Oats": 10, "Maize": 90}, "South farm", "Sales (t)"
    )
    figure.charts[0].confidence, figure.charts[0].warnings = 0.6, ["A tick was outvoted."]
    return paper("south", [figure], title="Markets of the south", authors=["B. Writer"], year=2021)


def hostile():
    """Markup wherever a document can put text, and a formula where a CSV would hold it."""
    figure = bar_figure("hostile-1", f"Trap {MARKUP}", {MARKUP: 20, "=1+1": 30}, f"@SUM(A1) {MARKUP}", MARKUP)
    figure.number, figure.mentions, figure.warnings = MARKUP, [MARKUP], [MARKUP]
    figure.charts[0].title, figure.charts[0].panel, figure.charts[0].warnings = MARKUP, MARKUP, [MARKUP]
    figure.charts[0].series[0].color = '"><script>'
    texts = dict.fromkeys(("source", "abstract", "venue", "doi"), MARKUP)
    return paper("hostile", [figure], title=f"=cmd {MARKUP}", authors=[MARKUP], keywords=[MARKUP], **texts)
