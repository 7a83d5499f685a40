"""When two texts, numbers or answers count as the same."""

import math
import re
import unicodedata

from rapidfuzz.distance import Levenshtein

_ANSWER_TOLERANCE = 0.05


def fold(text: object) -> str:
    plain = unicodedata.normalize("NFKC", "" if text is None else str(text)).casefold()
    return " ".join(re.sub("[\u2010-\u2015\u2212]", "-", plain).split())


def number(value: object) -> float | None:
    try:
        parsed = float(re.sub(r"[,$%]", "", fold(value)))
    except ValueError:
        return None
    return parsed if math.isfinite(parsed) else None


def _letters(text: object) -> str:
    return re.sub(r"\W", "", fold(text))


def same_text(a: object, b: object, cutoff: float = 0.8) -> bool:
    first, second = number(a), number(b)
    if first is not None and second is not None:
        return math.isclose(first, second, rel_tol=1e-6)
    return Levenshtein.normalized_similarity(_letters(a), _letters(b)) >= cutoff


def same_answer(true: str | None, given: object) -> bool:
    """ChartQA's relaxed accuracy, but years must be exact. No answer is right only where there is none."""
    if true is None or given is None:
        return true is None and given is None
    if isinstance(given, list):
        if len(given) == 1 and same_answer(true, given[0]):
            return True
        parts = re.split(r",\s+|,(?!\d{3}\b)", true.strip("[]"))
        return len(parts) == len(given) and all(any(same_answer(p, g) for g in given) for p in parts)
    if isinstance(given, bool):
        return fold(true) == ("yes" if given else "no")
    expected, found = number(true), number(given)
    if expected is None or found is None:
        return _letters(true) == _letters(given)
    if re.fullmatch(r"(1[89]|20)\d\d", true):
        return expected == found
    return abs(found - expected) <= _ANSWER_TOLERANCE * abs(expected) + 1e-9


def f1(shared: float, read: float, true: float) -> float:
    return 2 * shared / (read + true) if shared else 0.0
