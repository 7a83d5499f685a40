import pytest

from figseek.classify import Guess, decide_kind
from figseek.model import Chart, Text

TICKS = ["0", "2.5", "−10", "40%"]


@pytest.mark.parametrize(
    ("looks", "words", "confidence", "unread", "kind"),
    [
        ({"chart": 0.001, "diagram": 0.999}, TICKS, 0.9, 0, "chart"),
        ({"chart": 0.1, "diagram": 0.9}, TICKS, 0.6, 0, "chart"),
        ({"chart": 0.1, "other": 0.9}, TICKS, 0.2, 0, "other"),
        ({"chart": 0.2, "diagram": 0.8}, TICKS, None, 1, "chart"),
        ({"chart": 0.4, "diagram": 0.6}, TICKS, None, 0, "chart"),
        ({"chart": 0.1, "other": 0.9}, TICKS, None, 0, "other"),
        ({"chart": 0.6, "photo": 0.4}, ["Liver", "H2O"], None, 0, "photo"),
        ({"chart": 0.9, "diagram": 0.1}, [], None, 0, "chart"),
        ({"chart": 0.3, "plot3d": 0.7}, TICKS, 0.6, 0, "plot3d"),
    ],
)
def test_looks_are_weighed_against_what_was_read(looks, words, confidence, unread, kind):
    texts = [Text(text=word, bbox=(0, 0, 1, 1)) for word in words]
    charts = [Chart(series=[], confidence=confidence)] if confidence else []
    assert decide_kind(Guess(looks, {}), texts, charts, unread) == kind
