"""Find, read and search the figures of papers. docs/python-api.md describes the names below.

They are imported on first use, so that a search never loads the PDF and OCR libraries.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__all__ = [
    "TRUSTED",
    "Axis",
    "Chart",
    "Document",
    "Enrichment",
    "Extraction",
    "FigseekError",
    "Figure",
    "Filters",
    "Library",
    "LibraryError",
    "Paragraph",
    "Point",
    "Quartiles",
    "Series",
    "Settings",
    "Summary",
    "Text",
    "Tick",
    "UnreadableFile",
    "UsageError",
    "alt_text",
    "augment",
    "chart_svg",
    "chart_vegalite",
    "describe_chart",
    "enrich",
    "extract",
    "extract_all",
    "figure_csv",
    "figure_xml",
    "index",
    "migrate",
    "open_library",
]

if TYPE_CHECKING:
    from figseek.augmenting import augment
    from figseek.describe import alt_text, describe_chart
    from figseek.enriching import Enrichment, enrich
    from figseek.errors import FigseekError, LibraryError, UnreadableFile, UsageError
    from figseek.export.csv import figure_csv
    from figseek.export.svg import chart_svg
    from figseek.export.vegalite import chart_vegalite
    from figseek.export.xml import figure_xml
    from figseek.extracting import extract, extract_all
    from figseek.indexing import Summary, index
    from figseek.library import Filters, Library, open_library
    from figseek.migrating import migrate
    from figseek.model import (
        TRUSTED,
        Axis,
        Chart,
        Document,
        Extraction,
        Figure,
        Paragraph,
        Point,
        Quartiles,
        Series,
        Text,
        Tick,
    )
    from figseek.settings import Settings
else:
    _HOMES = {
        "augmenting": "augment",
        "describe": "alt_text describe_chart",
        "enriching": "Enrichment enrich",
        "errors": "FigseekError LibraryError UnreadableFile UsageError",
        "export.csv": "figure_csv",
        "export.svg": "chart_svg",
        "export.vegalite": "chart_vegalite",
        "export.xml": "figure_xml",
        "extracting": "extract extract_all",
        "indexing": "Summary index",
        "library": "Filters Library open_library",
        "migrating": "migrate",
        "model": "TRUSTED Axis Chart Document Extraction Figure Paragraph Point Quartiles Series Text Tick",
        "settings": "Settings",
    }

    def __getattr__(name: str) -> Any:
        for home, names in _HOMES.items():
            if name in names.split():
                return getattr(import_module(f"{__name__}.{home}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
