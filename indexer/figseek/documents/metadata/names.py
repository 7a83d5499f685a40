"""Personal names in a byline."""

import re

from figseek.documents.page import Line
from figseek.documents.prose import tidy

_PARTICLE = re.compile(r"v[ao]n|de[rnl]?|della|d[iau]|d[ao]s|l[ae]|[ae]l|b[ie]n|te[rn]|zu|af|y|e")
_INSTITUTION = re.compile(
    r"\b(?:univ|dep(?:t|art|ármen)|instit|istit|school|college|facult|fakult|laborat|labs?\b"
    r"|cent(?:er|re|ro)\b|hospital|clinic|academy|research|scien|technolog|technische|engineering|division"
    r"|inc\b|ltd|corp|gmbh|foundation|society|council|ministry|agency|national|group|team|project|program"
    r"|école|ecole|politec|polytec|street|road|avenue|campus|box\b|usa\b|medic|mathemat|informat|comput"
    r"|statist|physics|chemistry|biology|journal|proceedings|conference|transactions|article|abstract"
    r"|introduction|contents|keywords|summary|received|accepted|published|edit(?:or|ed)|correspond|e-?mail"
    r"|author|version|volume|open access|the\b|of\b|for\b)",
    re.I,
)
_HONORIFIC = re.compile(
    r"\b(?:(?:senior |student |life |graduate student )?(?:member|fellow),? (?:IEEE|ACM|OSA)"
    r"|Prof(?:essor)?|Dr)\b\.?|^(?:by|authors?:)\s|\bet al\b\.?",
    re.I,
)
_DEGREE = re.compile(r"\s(?:Ph\.?D|M\.D|MD|MSc|BSc|MPH|MBBS|DPhil|FRC\w+|RN)\b\.?")
_MARKS = re.compile(r"\S+@\S+|\([^)]*\)|\[[^\]]*\]|[\d*∗⁎⋆†‡§¶#✉♠♣♦♥◊¹²³⁴⁵\ue000-\uf8ff]+")
_SEPARATOR = re.compile(r"[,;·•|&]|\b(?:and|AND|und)\b")
_NAME_PART = re.compile(r"(?:[^\W\d_]|[.'’‐-])+")


def is_affiliation(text: str) -> bool:
    return bool(_INSTITUTION.search(text))


def byline_text(line: Line) -> str:
    """With commas for the raised marks, which part names that nothing else does."""
    return "".join("," if run.raised else run.text for run in line.runs) if line.runs else line.text


def read_names(text: str) -> list[str]:
    """The names up to the first thing that is an address."""
    names = []
    for part in _SEPARATOR.split(_MARKS.sub(",", _DEGREE.sub(",", _HONORIFIC.sub("", tidy(text))))):
        if is_affiliation(part):
            break
        name = re.sub(r"(?<=\w\w)\.$|\s[a-z]$", "", part.strip(" :"))
        if _is_name(name):
            names.append(name.title() if name.isupper() else name)
    return names


def _is_name(text: str) -> bool:
    parts = [part for part in re.split(r"\s+|(?<=\.)(?=\w\w)", text) if not _PARTICLE.fullmatch(part)]
    return (
        2 <= len(parts) <= 5
        and all(_NAME_PART.fullmatch(part) and not part[0].islower() for part in parts)
        and any(len(part.strip(".")) > 1 and "." not in part for part in parts)
    )
