"""Text to tokens. Both stores index exactly these, so a change here needs a new `ANALYSIS` number."""

import re
import threading
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any

ANALYSIS = 1
LONGEST_WORD = 40

# Scripts without spaces are indexed letter by letter, and searched as phrases.
_UNSPACED = "\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff\uf900-\ufaff"
# Accents, the vowel signs of Indic scripts, soft hyphens and joiners belong to the word that they are in.
_INNER = "\u0300-\u036f\u0591-\u05bd\u064b-\u065f\u0900-\u0963\u0966-\u0dff\u00ad\u200c\u200d\u2060"
_LETTER = f"[^\\W_{_UNSPACED}]"
_WORD = re.compile(
    rf"(?:[0-9]{{1,3}}(?:,[0-9]{{3}})+(?:\.[0-9]+)?|[0-9]+\.[0-9]+)(?!{_LETTER})"
    rf"|{_LETTER}+(?:[{_INNER}]+{_LETTER}*)*(?:['’]s\b)?"
    rf"|[{_UNSPACED}]"
)
_PLAIN_LETTERS = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"}
)
# The plurals that Porter's rules do not bring together with their singulars.
_SINGULARS = dict(
    pair.split(">")
    for pair in """
    algae>alga antennae>antenna apices>apex appendices>appendix atlases>atlas axes>axis bacteria>bacterium
    biases>bias bonuses>bonus buses>bus calves>calf campuses>campus censuses>census children>child
    corpora>corpus criteria>criterion crises>crisis diagnoses>diagnosis feet>foot fetuses>fetus foci>focus
    formulae>formula fungi>fungus gases>gas geese>goose genera>genus halves>half indices>index knives>knife
    larvae>larva leaves>leaf lenses>lens loci>locus matrices>matrix maxima>maximum men>man mice>mouse
    minima>minimum mitochondria>mitochondrion nuclei>nucleus optima>optimum phenomena>phenomenon
    quizzes>quiz radii>radius shelves>shelf spectra>spectrum statuses>status stimuli>stimulus strata>stratum
    surpluses>surplus taxa>taxon teeth>tooth vertices>vertex viruses>virus wives>wife wolves>wolf
    women>woman
    """.split()  # noqa: SIM905
)
_GREEK_PLURAL = re.compile("(?<=ly)ses$|(?<=..the)ses$")  # analyses, hypotheses
_stemming = threading.Lock()  # the stemmer keeps the word in hand as its own state

STOP_WORDS = frozenset(
    """a about an and are as at be been by did do does for from had has have how in into is it its many much
    of on or than that the their there these this those to was were what when where which who why with
    """.split()  # noqa: SIM905
)


@lru_cache(maxsize=100_000)
def fold(word: str) -> str:
    """Without case, accents, ligatures, thousands separators or a possessive ending."""
    if word.isascii() and word.isalnum():
        return word.lower()[:LONGEST_WORD]
    word = word.removesuffix("'s").removesuffix("’s")
    if not word.isascii():
        word = unicodedata.normalize("NFKD", word).casefold().translate(_PLAIN_LETTERS)
    kept = (char for char in word.lower() if char.isalnum() or char == "." or "\u0900" <= char <= "\u0eff")
    return "".join(kept)[:LONGEST_WORD]


@cache
def _stemmer() -> Any:
    from snowballstemmer.porter_stemmer import PorterStemmer

    return PorterStemmer()  # frozen, unlike Snowball's English, so stored tokens outlive an upgrade


@lru_cache(maxsize=100_000)
def stem(word: str) -> str:
    """The token for a folded word."""
    word = _SINGULARS.get(word) or _GREEK_PLURAL.sub("sis", word)
    if len(word) < 3 or not (word.isascii() and word.isalpha()):
        return word
    with _stemming:
        return str(_stemmer().stemWord(word))


def words(text: str) -> list[str]:
    return [word for word in map(fold, _WORD.findall(text)) if word]


def tokens(text: str) -> list[str]:
    return list(map(stem, words(text)))


def located_words(text: str, start: int, end: int) -> Iterator[tuple[str, int, int]]:
    """Each folded word of a stretch, with its own start and end in the text."""
    for match in _WORD.finditer(text, start, end):
        if word := fold(match[0]):
            yield word, match.start(), match.end()


def beginnings(token: str) -> list[str]:
    """Every word with this token begins with one of these, which is much quicker to tell than its stem."""
    if token[0].isdigit():
        return [token[0]]  # a separator may follow
    irregular = (plural for plural in _SINGULARS if plural[0] == token[0] and stem(plural) == token)
    return [token[: max(len(token) - 2, 1)], *irregular]
