"""The words that open a caption: "Fig. 2.", "FIGURE S1", "Abb. 2.3:", "Table IV"."""

import re
from typing import NamedTuple

FIGURE_WORDS = (
    r"fig(?:ure|ura|uur|ur)?|f i g(?: u r e)?|abb(?:ildung)?|bild|rys(?:unek)?|obr(?:ázek)?|kuva|şekil|gambar"
    r"|рис(?:унок)?|σχήμα|εικόνα|图|圖|図|그림"
)
PICTURE_WORDS = r"chart|graph|scheme|plate|exhibit|diagram|illustration|map|photo|gr[áa]fico|graphique|grafik"
_OTHER_WORDS = r"tab(?:le|elle|leau|la|ela|ella)?|t a b l e|таблица|表|algorithm|listing"
SUPPLEMENT = r"supplementa(?:ry|l)|suppl?\.|extended\s+data|appendix|online"
NUMBER = r"(?:[A-Z]{1,2}[.\-–]?)?\d{1,3}(?:[.\-–]\d{1,3}){0,3}(?!\d)"

_LABEL = re.compile(
    rf"[\s■▶►▲◂◀|]*(?i:(?P<supplement>{SUPPLEMENT})\s+)?"
    rf"(?i:(?P<figure>{FIGURE_WORDS})|(?P<picture>{PICTURE_WORDS})|(?P<other>{_OTHER_WORDS}))"
    rf"(?:[.,]?\s*(?P<number>{NUMBER}(?:[a-z](?=[.:]\s))?|(?<=[\s.])(?:[IVX]{{1,5}}\b|[A-Z](?=[.:]\s)))"
    r"(?:\s*[—–-]\s*figure supplement (?P<part>\d+))?|(?=\s*[:.|]\s+[A-Z]))"
)
_OPENING = re.compile(rf"[\s■▶►▲◂◀|]*(?i:{SUPPLEMENT}|{FIGURE_WORDS}|{PICTURE_WORDS}|{_OTHER_WORDS})")
_SEPARATOR = re.compile(r"\s*(?:[:：|—–―‒∣│]|[.\-](?![\d,;)])|$)")
_ELSEWHERE = re.compile(r"(?:next|previous|following|facing) page|overleaf", re.I)
_CONTINUED = re.compile(r"\W*(?:continued|cont(?:'?d)?\b)", re.I)


class Label(NamedTuple):
    figure: bool  # not a table, an algorithm or a listing
    number: str | None
    series: str  # what numbers itself apart: "" for plain figures, "supplement", "scheme"
    rest: str  # the text after the label
    punctuated: bool  # set off from the rest, as a sentence's subject is not

    @property
    def continued(self) -> bool:
        return bool(_CONTINUED.match(self.rest))

    @property
    def points_elsewhere(self) -> bool:
        """As in "Fig. 2 (See legend on next page.)"."""
        return len(self.rest) < 50 and (not self.rest.strip(".:") or bool(_ELSEWHERE.search(self.rest)))


def may_open_label(text: str) -> bool:
    return bool(_OPENING.match(text))


def read_label(text: str) -> Label | None:
    match = _LABEL.match(text)
    if not match or not match[0].strip(" ■▶►▲◂◀|")[:1].isalpha() or match[0].lstrip()[0].islower():
        return None
    if not match["number"] and not match["figure"]:
        return None
    rest = text[match.end() :]
    return Label(
        not match["other"], _number(match), series_of(match), rest.strip(), bool(_SEPARATOR.match(rest))
    )


def series_of(match: re.Match[str]) -> str:
    return "supplement" if match["supplement"] else (match["picture"] or "").lower()


def _number(match: re.Match[str]) -> str | None:
    number = match["number"]
    if not number:
        return None
    if match["part"]:
        return f"{number}-S{match['part']}"
    return number.replace("–", "-")
