"""Tells questions from keyword searches. Light enough to run on every request."""

import re

from figseek_qa.language.lexicon import kinds_of
from figseek_qa.language.terms import Kind
from figseek_qa.language.words import split_words
from figseek_qa.sources.references import split_reference

_QUERY = re.compile(r"\s*[a-z_0-9]+\(.*\)\s*", re.DOTALL)
_OPENER = re.compile(
    r"""\W*(?:(?:in|for|at|by|from|over|during|between|since|on)\s+(?=wh|how))?
    (?:what|which|who|whose|when|where|why|how|is|are|was|were|does|do|did|has|have
    |list|count|give\ me|tell\ me)\b\W*\w""",
    re.IGNORECASE | re.VERBOSE,
)
_FIGURES = "(?:charts|(?:scatter|box)?plots|graphs|figures|histograms|heatmaps)"
_DATA_SEARCH = re.compile(
    rf"""\W*(?:(?:find|show|list|search\ for|give|which|what|are\ there)\s+
    (?:me\s+)?(?:all\s+|any\s+)?(?:the\s+)?)?
    (?:\w+\s+){{0,2}}?{_FIGURES}\s+
    (?:whose|about|with|where|that|which|in\ which|show|showing|have|having)\b
    |\W*(?:find|show|list)\s+(?:me\s+)?(?:all\s+)?(?:\w+\s+){{0,2}}{_FIGURES}\W*$""",
    re.IGNORECASE | re.VERBOSE,
)
_DESCRIPTION = re.compile(
    r"""\W*(?:describe|summari[sz]e|what\s+(?:does|is))(?:\s+(?:it|(?:the|this)\s+(?:figure|chart|graph|plot)))?
    (?:\s+(?:show|shown|depict|plotted))?\W*""",
    re.IGNORECASE | re.VERBOSE,
)
# The other kinds of word are as often part of a quantity's name: "GDP growth", "mean error".
_OPERATIVE = frozenset(Kind) - {
    Kind.NOUN,
    Kind.MOVEMENT,
    Kind.PAIRWISE,
    Kind.FACT,
    Kind.UNSUPPORTED,
    Kind.PART,
}


def is_query(text: str) -> bool:
    """Whether the text is written in the query language."""
    return bool(_QUERY.fullmatch(text))


def is_data_search(text: str) -> bool:
    return bool(_DATA_SEARCH.match(text)) or (is_query(text) and text.lstrip().startswith("charts("))


def asks_description(text: str) -> bool:
    """ "What does Figure 3 show?", once the reference is taken out."""
    return bool(_DESCRIPTION.fullmatch(text))


def is_question(text: str) -> bool:
    """Whether `ask` suits the text better than a keyword search does."""
    text = text[:2000].strip()
    asks = text.endswith("?") or _OPENER.match(split_reference(text).question)
    return bool(asks) or is_data_search(text) or (is_query(text) and "points(" in text)


def keywords(question: str) -> str:
    """The words of a question that say what it is about, for a keyword search."""
    words = [word for word in split_words(split_reference(question[:2000]).question) if word.has_content]
    kept = [word.text for word in words if not kinds_of(word) & _OPERATIVE and word.text[-1].isalnum()]
    return " ".join(dict.fromkeys(kept))
