"""Whether a paper's figures were found, by the rule of PDFFigures 2.0."""

import re
from collections.abc import Iterator

from figseek.geometry import Box
from figseek.model import Document, Figure
from figseek.truth.evaluate.likeness import fold, same_text
from figseek.truth.evaluate.records import GoldFigure, Record

_SAME_WORDING = 0.9
_SAME_BOX = 0.8  # intersection over union


def paper_scores(record: Record, document: Document | None) -> Iterator[tuple[str, float]]:
    figures = document.figures if document else []
    if record.figures is None:
        if record.caption and record.file.endswith(".pdf"):
            yield "figure_recall", any(_same_figure(record, figure) for figure in figures)
        return
    unclaimed = [figure for figure in figures if figure.caption]  # the gold lists captioned figures only
    for true in record.figures:
        match = next((figure for figure in unclaimed if _same_figure(true, figure)), None)
        yield "figure_recall", match is not None
        if match:
            unclaimed.remove(match)
            yield "figure_precision", True
    yield from [("figure_precision", False)] * len(unclaimed)
    if record.title and not record.type:  # with a type, the title is the chart's
        yield "paper_title", same_text(record.title, document and document.title, _SAME_WORDING)


def _same_figure(true: GoldFigure, read: Figure) -> bool:
    return (
        true.page == read.page
        and fold(true.number) == fold(read.number)
        and (
            not true.caption or same_text(_unlabelled(true.caption), _unlabelled(read.caption), _SAME_WORDING)
        )
        and (not true.bbox or Box(*true.bbox).iou(Box(*read.bbox)) > _SAME_BOX)
    )


def _unlabelled(caption: str | None) -> str:
    return re.sub(r"^fig\w*\.?\s*[\w.-]*\d\W*", "", fold(caption))
