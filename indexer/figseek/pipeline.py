"""From a file to its Document: pages, their layout, then each figure's reading and description."""

from figseek.describe import describe_figure
from figseek.documents.files import AnyPath, shown_path
from figseek.documents.identity import document_id, figure_id
from figseek.documents.images import WholeImage, encode_picture
from figseek.documents.layout import lay_out
from figseek.documents.source import open_source
from figseek.documents.typography import learn_typography
from figseek.model import Document, Extraction, Figure, Paragraph
from figseek.reading import read_figure
from figseek.settings import Settings


def read_document(path: AnyPath, settings: Settings, *, pictures: bool = False) -> Extraction:
    identity = document_id(path)
    with open_source(path, settings) as source:
        document = Document(id=identity, source=shown_path(path), pages=source.pages)
        extraction = Extraction(document=document)
        first = [source.load(n + 1) for n in range(min(source.pages, 8))]
        typography = learn_typography([p for p in first if not isinstance(p, WholeImage)])
        for n in range(source.pages):
            page = first[n] if n < len(first) else source.load(n + 1)
            if isinstance(page, WholeImage):
                cutouts = [(page, None)]
            else:
                layout = lay_out(page, typography)
                document.body += [
                    Paragraph(page=n + 1, text=b.text, bbox=page.place(b.box).rounded()) for b in layout.body
                ]
                cutouts = [
                    (page.cut_out(s.box, s.caption and s.caption.text), s.caption and s.caption.label.number)
                    for s in layout.spots
                ]
            for rank, (cutout, number) in enumerate(cutouts, 1):
                reading = read_figure(cutout, settings)
                figure = Figure(
                    id=figure_id(identity, n + 1, rank),
                    page=n + 1,
                    number=number,
                    caption=cutout.caption,
                    bbox=cutout.box.rounded(),
                    kind=reading.kind,
                    texts=reading.texts,
                    charts=reading.charts,
                    warnings=reading.warnings,
                )
                figure.description = describe_figure(figure)
                document.figures.append(figure)
                if pictures:
                    extraction.pictures[figure.id] = encode_picture(cutout.snapshot())
    return extraction
