"""References to a figure inside a question: "in Figure 3 of <title words>", "panel b"."""

import re
from dataclasses import dataclass

_FIGURE = re.compile(
    r"""(?:\b(?:in|from|of|on|for|per|according\ to|based\ on|looking\ at)\s+)?
    \b(?:figure|fig\.?|chart(?=\s+\d{1,2}\s*[,:(]))\s*(?P<number>[A-Z]?\d{1,3}(?:\.\d{1,2})*)(?!\d|,\d)
    (?:\s*\((?P<bracketed>[a-z])\)|(?P<attached>[a-z])\b)?
    (?:\s*\((?P<hint>[^()]{1,80})\))?
    (?:\s+(?:of|in|from)\s+["“](?P<quoted>[^"”]+)["”]
    |\s+(?:(?:of|in|from)\s+the\s+(?:paper|article)\s+(?:on|about|by|titled)|of)\s+(?P<title>[^,:;?]+?)
    (?=\s*(?:[,:;?]|$)|\s(?:what|which|how|when|who|is|are|was|were|does|do|did|has|have|shows?)\b))?
    \s*[,:]?""",
    re.IGNORECASE | re.VERBOSE,
)
_PANEL = re.compile(
    r"""(?:\b(?:in|from|of|on)\s+)?(?:\b(?:panel|subplot|subfigure)\s+\(?(?P<letter>[a-z]|[1-9]\d?)\b\)?
    |\bthe\s+(?P<place>left|right|top|bottom|upper|lower|middle|first|second|third|last)\s+(?:panel|subplot))
    \s*,?""",
    re.IGNORECASE | re.VERBOSE,
)


@dataclass(frozen=True)
class Reference:
    question: str  # what is left
    number: str | None = None
    panel: str | None = None  # a letter, or a place from 1
    hint: str = ""  # a panel's place or title
    title: str = ""  # words of the document's title

    @property
    def narrows(self) -> bool:
        return bool(self.number or self.panel or self.hint)


def split_reference(question: str) -> Reference:
    panel = _PANEL.search(question)
    letter, hint = (panel["letter"], panel["place"] or "") if panel else (None, "")
    if panel:
        question = f"{question[: panel.start()]} {question[panel.end() :]}"
    figure = _FIGURE.search(question)
    if figure is None:
        return Reference(question, None, letter and letter.casefold(), hint)
    letter = letter or figure["bracketed"] or figure["attached"]
    return Reference(
        f"{question[: figure.start()]} {question[figure.end() :]}",
        figure["number"],
        letter and letter.casefold(),
        figure["hint"] or hint,
        figure["quoted"] or figure["title"] or "",
    )
