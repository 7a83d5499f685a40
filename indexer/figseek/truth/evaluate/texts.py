"""How well a figure's texts were found, read and given their roles."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
from rapidfuzz.distance import Levenshtein
from scipy.optimize import linear_sum_assignment

from figseek.geometry import Box
from figseek.model import Text
from figseek.truth.evaluate.likeness import f1, fold
from figseek.truth.evaluate.records import GoldText

_DETECTED = 0.5  # intersection over union
_SAME_PLACE = 0.1


def text_scores(true: list[GoldText], read: list[Text]) -> Iterator[tuple[str, float]]:
    expected = Counter(word for text in true for word in fold(text.text).split())
    found = Counter(word for text in read for word in fold(text.text).split())
    yield "words", f1((expected & found).total(), found.total(), expected.total())

    boxed = [(text, Box(*text.bbox)) for text in true if text.bbox]
    if not boxed:
        return
    overlaps = np.array([[box.iou(Box(*text.bbox)) for text in read] for _, box in boxed])
    for (text, _), row in zip(boxed, overlaps, strict=True):
        if text.role:
            yield "roles", row.max(initial=0) > _SAME_PLACE and read[row.argmax()].role == text.role
    candidates = np.where(overlaps > _DETECTED, overlaps, 0)
    pairs = [
        (i, j)
        for i, j in zip(*linear_sum_assignment(candidates, maximize=True), strict=True)
        if candidates[i, j]
    ]
    yield "text_boxes", f1(len(pairs), len(read), len(boxed))
    for i, j in pairs:
        yield "text_edits", Levenshtein.normalized_distance(fold(boxed[i][0].text), fold(read[j].text))
