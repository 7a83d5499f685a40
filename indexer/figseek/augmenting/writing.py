"""Reads a document and writes it in one of the augmented formats."""

from pathlib import Path

from figseek.augmenting.flow import markdown, plain_text
from figseek.augmenting.hocr import new_hocr
from figseek.augmenting.html import html
from figseek.augmenting.ocr_file import OcrFile
from figseek.augmenting.pdf import write_pdf
from figseek.augmenting.transcribing import transcribe
from figseek.augmenting.transcript import Transcript
from figseek.documents.formats import file_format
from figseek.errors import UsageError
from figseek.model import Document
from figseek.settings import Settings

_HOCR_DPI = 300  # of the pixels in which hOCR places the words of a PDF
_TEXTS = {".txt": plain_text, ".md": markdown, ".html": html, ".htm": html}


def write_augmented(source: str, target: Path, ocr: str | None, settings: Settings) -> Document:
    ending = target.suffix
    given = OcrFile.read(ocr) if ocr else None
    returned = given if given and ending in given.endings else None
    if given and not returned and ending not in (".pdf", ".hocr", *_TEXTS):
        raise UsageError(f"{given.name} comes back in its own format: end the output in {given.endings[0]}")
    transcript = transcribe(source, settings, ocr=given, pictures=not returned and _TEXTS.get(ending) is html)
    if returned or ending == ".hocr":
        file = returned or _own_hocr(source, transcript)
        file.add_figures(transcript)
        target.write_bytes(file.to_bytes())
    elif ending == ".pdf":
        write_pdf(transcript, source, target)
    else:
        target.write_bytes(_TEXTS[ending](transcript).encode())
    return transcript.document


def _own_hocr(source: str, transcript: Transcript) -> OcrFile:
    dpi = _HOCR_DPI if file_format(source) == "pdf" else None
    return OcrFile(transcript.document.source, new_hocr(transcript, dpi))
