"""Where a figure's text goes in the reading order of an OCR file."""

from collections.abc import Sequence

from rapidfuzz import fuzz

from figseek.augmenting.transcript import Passage
from figseek.geometry import Box
from figseek.model import Figure

_SAME_SENTENCE = 88  # of 100: another OCR program spells it a little differently
_PROBE = 80  # letters of a mention that are looked for


def after_caption(caption: Box | None, passages: Sequence[Passage]) -> Passage | None:
    def in_caption(passage: Passage) -> bool:
        words = (word for line in passage.lines for word in line.words)
        return caption is not None and any(caption.holds(word.box.center) for word in words)

    return next(filter(in_caption, reversed(passages)), None)


def after_mention(figure: Figure, passages: Sequence[Passage]) -> Passage | None:
    for mention in figure.mentions:
        probe = mention[:_PROBE]
        for passage in passages:
            long_enough = len(passage.text) >= 0.9 * len(probe)
            if long_enough and fuzz.partial_ratio(probe, passage.text, score_cutoff=_SAME_SENTENCE):
                return passage
    return None


def after_position(figure: Figure, passages: Sequence[Passage]) -> Passage | None:
    """The nearest passage above the figure in its column, else the last of the columns before it."""
    box = Box(*figure.bbox)
    above = [one for one in passages if one.box.center[1] < box.y0 and one.box.overlap(box, 0) > 0]
    nearest = max(above, key=lambda one: one.box.y1, default=None)
    before = [one for one in passages if one.box.x1 <= box.x0 and one.box.overlap(box, 1) > 0]
    below = [one for one in passages if one.box.center[1] > box.y1 and one.box.overlap(box, 0) > 0]
    if before and below:  # the figure heads a column
        index = passages.index(min(below, key=lambda one: one.box.y0))
        if index and (nearest is None or passages.index(nearest) < passages.index(before[0]) < index):
            return passages[index - 1]
    return nearest


def anchor(figure: Figure, caption: Box | None, page: Sequence[Passage]) -> Passage | None:
    """The passage that the figure follows, or None for its page's start."""
    return after_caption(caption, page) or after_mention(figure, page) or after_position(figure, page)
