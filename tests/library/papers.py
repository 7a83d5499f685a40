"""Documents for the library's tests: as records, and as small PDFs."""

import subprocess
import sys

import pymupdf

from figseek.model import Axis, Chart, Document, Extraction, Figure, Paragraph, Point, Series, Text

COMMAND = [sys.executable, "-c", "from figseek_cli.main import main; main()"]


def run(*arguments, **options):
    return subprocess.run([*COMMAND, *map(str, arguments)], capture_output=True, text=True, **options)


def chart(y_title, values, *, type="bar", x_title="Year", name=None):
    points = [Point(x=str(2001 + at), y=value) for at, value in enumerate(values)]
    return Chart(
        type=type,
        x_axis=Axis(title=x_title),
        y_axis=Axis(title=y_title),
        series=[Series(name=name, points=points)],
    )


def figure(id, caption=None, words=(), charts=(), **more):
    texts = [
        Text(text=text, bbox=(100, 20 * at, 100 + 10 * len(text), 20 * at + 10))
        for at, text in enumerate(words)
    ]
    defaults = {"page": 1, "bbox": (0, 0, 300, 200), "kind": "chart" if charts else "photo"}
    return Figure(id=id, caption=caption, texts=texts, charts=list(charts), **defaults | more)


def paper(id, *figures, body="", **more):
    paragraphs = [Paragraph(page=1, text=body)] if body else []
    document = Document(
        **{"id": id, "source": f"{id}.pdf", "pages": 1, "figures": list(figures), "body": paragraphs} | more
    )
    return Extraction(
        document=document, pictures={each.id: f"picture {each.id}".encode() for each in figures}
    )


def shelf():
    """Three papers, oldest first."""
    return [
        paper(
            "roads",
            figure(
                "deaths",
                "Figure 1: Fatalities on rural roads.",
                ["Fatalities", "Year", "Rural highways"],
                [chart("Fatalities", [1250, 1100, 900, 700], name="Rural")],
                number="1",
                mentions=["The decline follows the seatbelt law."],
            ),
            figure("crash", "Figure 2: A crashed lorry in Zürich.", number="2", page=2),
            title="Traffic safety in the Alps",
            authors=["Ana Müller", "Bo Chen"],
            year=2005,
            venue="Transport Letters",
            keywords=["mortality"],
            abstract="We count accidents.",
            doi="10.1000/Roads.1",
            body="Guardrails were inspected by volunteers.",
        ),
        paper(
            "nets",
            figure(
                "accuracy",
                "Figure 1: Classiﬁcation results of ResNet50.",
                ["Accuracy (%)", "Epoch", "Transforrner"],
                [chart("Accuracy (%)", [60, 80, 93], type="line", x_title="Epoch"), chart("Loss", [9, 4, 1])],
                number="1",
            ),
            figure(
                "layers",
                "Figure S2: The layers.",
                ["Softmax", "Exposvre", "Mount", "卷积神经网络"],
                kind="diagram",
                number="S2",
            ),
            title="Deep networks for rural roads",
            authors=["Bo Chen"],
            year=2019,
            body="The transformer is trained on pictures of mice.",
        ),
        paper(
            "mice",
            figure(
                "weight",
                "Weight of each mouse.",
                ["Weight (g)", "CO2 exposure"],
                [chart("Weight (g)", [95, 95.5, 95.2]), chart("Accuracy", [10, 30, 20], type="scatter")],
            ),
            title="Growth in captivity",
            body="Cages stood on a mount.",
        ),
    ]


def write_pdf(path, word, *, heights=(40, 90, 60), doi=None):
    """One page with one bar chart, in whose caption `word` stands."""
    with pymupdf.open() as pdf:
        page = pdf.new_page()
        page.insert_text((72, 80), "A Study of Harvests", fontsize=20)
        prose = "The harvest was weighed on every farm of the valley in each of three years. " * 4
        page.insert_textbox((72, 100, 520, 170), prose, fontsize=10)
        page.draw_polyline([(120, 200), (120, 320), (360, 320)])
        for value in (0, 50, 100):
            page.draw_line((116, 320 - value), (120, 320 - value))
            page.insert_text((96, 323 - value), f"{value:3}", fontsize=9)
        for at, height in enumerate(heights):
            left = 140 + 70 * at
            page.draw_rect((left, 320 - height, left + 40, 320), color=None, fill=(0.2, 0.4, 0.8))
            page.insert_text((left + 10, 334), str(2001 + at), fontsize=9)
        page.insert_text((100, 360), f"Figure 1: Harvest of {word} by year.", fontsize=10)
        if doi:
            page.insert_text((72, 50), f"DOI: {doi}", fontsize=8)
        content = pdf.tobytes(no_new_id=True)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return path


def found(library, query="", **options):
    return [hit.id for hit in library.search(query, **options).hits]


def contents(library):
    """All that the interface shows of a library, by document."""
    documents = {}
    for listed in library.papers(limit=1000).papers:
        source = library.open_source(listed.id)
        documents[listed.id] = (
            library.document(listed.id, body=True),
            library.document(listed.id, original=True),
            [(library.picture(id), library.revisions(id)) for id in listed.figure_ids],
            source and source.read(),
        )
        if source:
            source.close()
    return documents
