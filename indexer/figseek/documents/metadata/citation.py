"""Where and when a paper appeared, from the small print of its first page and its running heads."""

import datetime
import re
from collections import Counter

from rapidfuzz import fuzz

from figseek.documents.blocks import Block
from figseek.documents.metadata.title import Title
from figseek.documents.prose import tidy
from figseek.documents.typography import Typography

_DOI = re.compile(r"\b10\.\d{4,9}/[^\s\"]*[A-Za-z0-9)]")
_CITE_AS = re.compile(r"(?:please |how to )?cite this|citation:", re.I)
_YEAR = r"(?<![\d/.:–-])(1[89]\d\d|20\d\d)(?![\d–-])"
_MONTH = r"\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
# The surest sign first.
_YEAR_SIGNS = [
    re.compile(pattern, re.I)
    for pattern in (
        rf"\({_YEAR}\),? ?\d+[:(,–-]|\b\d+ \({_YEAR}\),? e?\d|{_YEAR}[,;] ?\d+ ?[:(]|{_YEAR}, \d+, \d+",
        rf"\bvol(?:ume|\.)? ?\d.{{0,50}}?{_YEAR}|{_YEAR},? vol",
        rf"\bpublished\b.{{0,30}}?{_YEAR}",
        rf"(?:©|\(c\)|copyright|c ?[⃝○]).{{0,30}}?{_YEAR}",
        rf"(?:proceedings|conference|symposium|workshop)\b.{{0,120}}?{_YEAR}",
        rf"arxiv:.{{0,40}}?{_YEAR}",
        rf"(?:accepted|available online|dated)\b.{{0,25}}?{_YEAR}",
        r"^\d\d?[/.]\d\d?[/.](\d{4})\b",
        rf"^\W*(?:\d\d? )?{_MONTH} (?:\d\d?\w{{0,2}},? )?{_YEAR}\W*$",
    )
]
_YEAR_AND_VOLUME = r"\(\d{4}\),? ?\d|\d+ ?\(\d{4}\)|\d{4}[,;] ?\d|\d+, \d+[–-]\d+ \("
_NAME = r"e?[A-Z][\w.&’'-]*(?: (?:[A-Z][\w.&’'-]*|of|and|in|on|for|the|&)){0,11}"
# The space before a raised ordinal, and the next sentence.
_NOT_OF_NAME = re.compile(r"(?<=\d) (?=(?:st|nd|rd|th)\b)|(?<=\w{8})\.(?: .*)?$| All [Rr]ights.*")
_VENUE_SIGNS = [
    re.compile(pattern)
    for pattern in (
        r"((?:Proceedings|Proc\.) (?:of )?[^,©(]{8,150}?)(?:[,(]|\. [A-Z]|\.?$)",
        rf"(?:^|et al\.,? |/ |[)a-z]\. )({_NAME}),? (?:{_YEAR_AND_VOLUME})",
        rf"^({_NAME})\s?[,|]? (?i:vol(?:ume|\.)?) ?\d",
        rf"((?:[A-Z]\w+ ){{0,3}}(?:Journal|Transactions|Annals|JOURNAL|TRANSACTIONS) (?i:of|on|for) {_NAME})",
        r"((?:\d+(?:st|nd|rd|th) )?(?:[A-Z][\w/]+ ){0,6}(?:Conference|Symposium|Workshop)\b[^,.(]{0,90})",
        r"^(arXiv):",
    )
]


def find_doi(blocks: list[Block], heads: list[str], declared: dict[str, str]) -> str | None:
    """The one that the file declares or repeats; others on the page may be those of cited works."""
    stated = [declared.get(key, "") for key in ("doi", "subject", "title")]
    printed = [_unbroken(block) for block in blocks if block.words < 70]
    found = Counter(_trimmed(doi) for text in [*stated, *heads, *printed] for doi in _DOI.findall(text))
    whole = [
        doi
        for doi in found
        if not any(other.startswith(doi) and other[len(doi) :].isalnum() for other in found)
    ]
    return max(whole or found, key=lambda doi: found[doi], default=None)


def own_citation(closing: list[Block]) -> list[Block]:
    """The note at a paper's end on how to cite it, with a DOI that stands on a line of its own before it."""
    for index, block in enumerate(closing):
        if any(_CITE_AS.match(line.text) for line in block.lines):
            before = closing[max(index - 1, 0) : index]
            return [*(other for other in before if other.text.lower().startswith("doi")), block]
    return []


def _unbroken(block: Block) -> str:
    """A DOI that a line break has cut is joined again."""
    text = ""
    for line in block.lines:
        cut = re.search(r"\b10\.(?:\d{4,9}/(?:\S*[./-])?)?$", text) and re.match(r"[a-z\d]", line.text)
        text += ("" if cut else " ") + tidy(line.text)
    return text


def _trimmed(doi: str) -> str:
    return doi.removesuffix(")") if doi.count(")") > doi.count("(") else doi


def find_year(
    blocks: list[Block], heads: list[str], declared: dict[str, str], typography: Typography
) -> int | None:
    """Never the file's creation date, which tells when it was scanned or downloaded."""
    stated = [f"published {declared[key][:4]}" for key in ("coverDate", "publicationDate") if key in declared]
    texts = [*heads, *_small_print(blocks, typography), declared.get("subject", ""), *stated]
    latest = datetime.date.today().year + 1
    for sign in [*_YEAR_SIGNS, None]:
        for text in texts if sign else heads:
            match = (sign or re.compile(_YEAR)).search(text)
            if (
                match
                and "download" not in text.lower()
                and (year := int(match[match.lastindex or 0])) <= latest
            ):
                return year
    return None


def find_venue(
    blocks: list[Block],
    heads: list[str],
    declared: dict[str, str],
    title: Title | None,
    typography: Typography,
) -> str | None:
    if name := declared.get("publicationName"):
        return name
    texts = [*heads, *_small_print(blocks, typography), declared.get("subject", "")]
    for sign in _VENUE_SIGNS:
        for match in filter(None, map(sign.search, texts)):
            name = _NOT_OF_NAME.sub("", match[1].strip(" ,"))
            if len(name) > 3 and not (title and fuzz.ratio(name.casefold(), title.text.casefold()) > 80):
                return name
    return None


def _small_print(blocks: list[Block], typography: Typography) -> list[str]:
    """Not the body or the abstract, whose years and venues are those of other papers."""
    return [
        block.text
        for block in blocks
        if block.words < 20 or (block.size < 0.93 * typography.size and block.words < 130)
    ]
