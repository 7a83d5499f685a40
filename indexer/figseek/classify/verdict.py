"""A figure's kind, from how it looks and from what could be read in it."""

import re
from collections.abc import Sequence

from figseek.classify.picture import Guess
from figseek.model import TRUSTED, Chart, Kind, Text

# What each finding multiplies the odds of a chart by.
_CHART_READ = 70.0  # times the square of its confidence: tables and frames give doubtful charts too
_AXES_FOUND = 8.0
_NUMBERS_FOUND = 2.0
_NO_NUMBERS = 0.4  # not lower: small print goes unread, and a pie needs no numbers

_MANY_NUMBERS = 4
_NUMBER = re.compile(r"[-−+$€£(]*\d[\d\s.,^−-]*[%kKMB)]?")


def decide_kind(guess: Guess, texts: Sequence[Text], charts: Sequence[Chart], unread: int) -> Kind:
    """`unread` counts the panels with axes whose marks were not read.

    A chart that was read with confidence is one, whatever it looks like. Axes and numbers speak for a
    three-axis plot as much as for a chart, so they leave the choice between those two to the picture.
    """
    if any(chart.confidence >= TRUSTED for chart in charts):
        return "chart"
    weight = _evidence(texts, charts, unread)
    odds = {
        kind: chance * (weight if kind in ("chart", "plot3d") else 1) for kind, chance in guess.kinds.items()
    }
    return max(odds, key=odds.__getitem__)


def _evidence(texts: Sequence[Text], charts: Sequence[Chart], unread: int) -> float:
    if charts:
        return max(_NUMBERS_FOUND, _CHART_READ * max(chart.confidence for chart in charts) ** 2)
    if unread:
        return _AXES_FOUND
    numbers = sum(bool(_NUMBER.fullmatch(text.text)) for text in texts)
    if numbers:
        return _NUMBERS_FOUND if numbers >= _MANY_NUMBERS else 1
    return _NO_NUMBERS
