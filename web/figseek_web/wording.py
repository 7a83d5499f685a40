"""The plain words that pages use for the model's names and numbers."""

import re
from typing import NamedTuple

from figseek.describe import format_number
from figseek.library import Hit, Paper
from figseek.model import TRUSTED, Figure

DOUBTFUL = 0.5  # below this confidence a table is more likely wrong than right
SHOWN_AUTHORS = 2

KINDS = {
    "chart": "Chart",
    "photo": "Photograph",
    "diagram": "Diagram",
    "plot3d": "3-D plot",
    "other": "Other",
}
TYPES = {
    "bar": "Bar chart",
    "line": "Line chart",
    "scatter": "Scatter plot",
    "pie": "Pie chart",
    "area": "Area chart",
    "box": "Box plot",
    "histogram": "Histogram",
    "heatmap": "Heat map",
}
ROLES = {
    "title": "Title",
    "x_title": "Horizontal title",
    "x_label": "Horizontal label",
    "x_unit": "Horizontal unit",
    "y_title": "Vertical title",
    "y_label": "Vertical label",
    "y_unit": "Vertical unit",
    "data_value": "Printed value",
    "data_label": "Data label",
    "legend": "Legend",
    "other": "Other",
}
FIELDS = {
    "text": "Text in the figure",
    "caption": "Caption",
    "description": "Description",
    "labels": "Series and categories",
    "mentions": "Mentions",
    "x": "X axis title",
    "y": "Y axis title",
    "title": "Paper title",
    "authors": "Authors",
    "abstract": "Abstract",
    "keywords": "Keywords",
    "venue": "Venue",
    "body": "Paper text",
}
MODELS = {
    "bm25": "BM25",
    "tfidf": "TF-IDF",
    "dfr": "Divergence from randomness",
    "dfi": "Divergence from independence",
    "ib": "Information-based",
    "dirichlet": "Dirichlet language model",
    "jelinek_mercer": "Jelinek-Mercer language model",
}


class Trust(NamedTuple):
    tone: str  # a class of the style sheet
    label: str
    advice: str


def trust(confidence: float) -> Trust:
    if confidence >= TRUSTED:
        return Trust("good", "Reliable", "The table can be relied on.")
    if confidence >= DOUBTFUL:
        return Trust("warn", "Check it", "Compare the table with the picture before you use it.")
    return Trust("bad", "Doubtful", "The table is probably wrong or incomplete.")


def as_sentence(message: str) -> str:
    return message[:1].upper() + message[1:] + ("" if message.endswith((".", "?")) else ".")


def file_name(path: str) -> str:
    """Without its folders, which are no business of a visitor."""
    return re.split(r"[/\\]", path.rstrip("/\\"))[-1] or path


def paper_name(paper: Paper | Hit) -> str:
    return paper.title or file_name(paper.source)


def figure_name(figure: Figure | Hit) -> str:
    return f"Figure {figure.number}" if figure.number else f"Figure on page {figure.page}"


def byline(paper: Paper | Hit) -> str:
    """As in "Ada Byron et al. · 2019"."""
    many = len(paper.authors) > SHOWN_AUTHORS
    names = f"{paper.authors[0]} et al." if many else " and ".join(paper.authors)
    return " · ".join(filter(None, [names, str(paper.year or "")]))


def spelled(answer: object) -> str:
    if isinstance(answer, list):
        return ", ".join(map(spelled, answer)) or "None"
    if isinstance(answer, bool):
        return "Yes" if answer else "No"
    return format_number(answer) if isinstance(answer, int | float) else str(answer)
