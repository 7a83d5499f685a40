"""The formats in which many documents make one stream."""

from collections.abc import Callable
from typing import NamedTuple

from figseek.export.csv import DOCUMENT_COLUMNS, csv_text, document_csv
from figseek.export.jsonl import document_json
from figseek.export.markup import clean
from figseek.export.text import document_text
from figseek.export.xml import DOCUMENTS_CLOSING, DOCUMENTS_OPENING, document_xml
from figseek.library.elastic.site_records import bulk_lines
from figseek.model import Document


class Stream(NamedTuple):
    write: Callable[[Document], str]
    opening: str = ""
    closing: str = ""


STREAMS = {
    "jsonl": Stream(document_json),
    "csv": Stream(document_csv, csv_text([DOCUMENT_COLUMNS])),
    "xml": Stream(document_xml, DOCUMENTS_OPENING, DOCUMENTS_CLOSING),
    "text": Stream(lambda document: clean(document_text(document))),
    "bulk": Stream(lambda document: "".join(f"{line}\n" for line in bulk_lines(document))),
}
