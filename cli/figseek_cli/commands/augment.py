"""figseek augment"""

from typing import Annotated

import typer

from figseek.counting import counted
from figseek_cli.options import LanguageOption, OcrModelsOption, OcrOption
from figseek_cli.terminal import tell


def command(
    source: Annotated[str, typer.Argument(metavar="IN", help="A PDF, a scan or an image.")],
    target: Annotated[
        str,
        typer.Argument(metavar="OUT", help="Its ending picks the format: .pdf, .txt, .md, .html or .hocr."),
    ],
    ocr: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="hOCR or ALTO of the pages, to be returned with the charts added."),
    ] = None,
    ocr_engine: OcrOption = "rapidocr",
    ocr_models: OcrModelsOption = None,
    language: LanguageOption = "eng",
) -> None:
    """Write a document out again with the text and data of its charts."""
    from figseek import TRUSTED, Settings, augment

    settings = Settings(ocr=ocr_engine, ocr_models=ocr_models, language=language)
    document = augment(source, target, ocr=ocr, settings=settings)
    for warning in document.warnings:
        tell(f"{document.source}: {warning}")
    charts = [chart for figure in document.figures for chart in figure.charts if chart.series]
    summary = f"{counted(len(document.figures), 'figure')} found, {counted(len(charts), 'chart')} read"
    reliably = f" ({sum(chart.confidence >= TRUSTED for chart in charts)} reliably)" if charts else ""
    tell(f"Wrote {target}: {summary}{reliably}.")
