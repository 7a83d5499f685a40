"""A file as a sequence of pages, whatever its format."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from figseek.documents.files import AnyPath
from figseek.documents.formats import file_format
from figseek.documents.images import WholeImage, open_image
from figseek.documents.page import Page
from figseek.pdf.file import open_pdf
from figseek.pdf.page import PdfPage
from figseek.settings import Settings


@dataclass(frozen=True)
class Source:
    pages: int
    load: Callable[[int], Page | WholeImage]  # by number, from 1
    declared: dict[str, str] = field(default_factory=dict)  # what the file says of itself


@contextmanager
def open_source(path: AnyPath, settings: Settings) -> Iterator[Source]:
    if file_format(path) == "pdf":
        with open_pdf(path) as pdf:
            yield Source(pdf.page_count, lambda number: PdfPage(pdf[number - 1]), pdf.metadata or {})
    else:
        with open_image(path) as image:
            yield Source(image.pages, lambda number: WholeImage(number, image.picture(number - 1)))
