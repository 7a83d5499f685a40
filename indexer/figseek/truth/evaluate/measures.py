"""The measures by name. Light to import."""

from figseek.errors import UsageError

MEASURES = {
    "figure_recall": "true figures found with their page, number, caption and box",
    "figure_precision": "captioned figures found that are true ones",
    "paper_title": "papers with the right title",
    "kind": "figures of the right kind",
    "type": "charts of the right type",
    "text_boxes": "F1 over the boxes of texts",
    "text_edits": "edit distance per character in the texts found; lower is better",
    "words": "F1 over words",
    "roles": "texts found with the right role",
    "axis_titles": "axis titles read rightly",
    "data": "F1 over points, within 2% of the values' span",
    "data_exact": "the same within 0.5%",
    "rms_f1": "Relative Mapping Similarity of the tables",
    "names": "series with the right name",
    "trusted": "charts with a confidence of 0.8 or more",
    "trusted_right": "trusted charts with data of 0.9 or more",
    "answers": "questions answered rightly",
    "answered_right": "right answers among those given",
}


def merit(measure: str, value: float) -> float:
    """The value turned so that more is better."""
    return -value if measure == "text_edits" else value


def checked_measure(name: str) -> str:
    """`answers_` followed by a question's `by` scores the questions of that origin."""
    if name not in MEASURES and not name.startswith("answers_"):
        raise UsageError(f"unknown measure {name!r}: choose from {', '.join(MEASURES)}")
    return name


def parse_need(text: str) -> tuple[str, float]:
    name, _, level = text.partition("=")
    try:
        return checked_measure(name), float(level)
    except ValueError:
        raise UsageError(f"--need takes MEASURE=LEVEL, as in data=0.9, not {text!r}") from None
