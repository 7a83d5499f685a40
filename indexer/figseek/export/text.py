"""A document's figures as a report for people."""

from collections.abc import Iterator
from textwrap import fill, indent

from figseek.describe import describe_chart
from figseek.export.table import aligned, chart_table
from figseek.model import Document, Figure

_WIDTH = 100
_MOST_ROWS = 40


def _figure_blocks(figure: Figure) -> Iterator[str]:
    if figure.caption:
        yield fill(figure.caption, _WIDTH)
    if figure.description and not figure.charts:
        yield fill(figure.description, _WIDTH)
    for chart in figure.charts:
        yield fill(describe_chart(chart), _WIDTH)
        table, note = chart_table(chart).head(_MOST_ROWS)
        if table.rows:
            yield aligned(table)
        facts = [note, f"Confidence {chart.confidence:.2f}.", *chart.warnings]
        yield fill(" ".join(filter(None, facts)), _WIDTH)
    if figure.warnings:
        yield fill(" ".join(figure.warnings), _WIDTH)


def document_text(document: Document) -> str:
    blocks = ["\n".join(filter(None, [document.source, document.title, ", ".join(document.authors)]))]
    for figure in document.figures:
        name = f"Figure {figure.number}" if figure.number else "Figure"
        blocks.append(f"{name} on page {figure.page} ({figure.kind}, id {figure.id})")
        blocks += [indent(block, "    ") for block in _figure_blocks(figure)]
    if not document.figures:
        blocks.append("No figures were found.")
    return "\n\n".join(blocks) + "\n\n"
