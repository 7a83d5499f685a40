"""The abstract and the keywords."""

import re

from figseek.documents.blocks import Block, same_size
from figseek.documents.metadata.title import Title
from figseek.documents.prose import ends_sentence, join_lines
from figseek.documents.typography import Typography

LONGEST_ABSTRACT = 600  # words
SHORTEST_UNNAMED = 40  # words of an abstract that has no heading
LONGEST_KEYWORD = 8  # words
PARAGRAPH_GAP = 1.7  # font sizes

_ABSTRACT = re.compile(
    r"(?i:a ?b ?s ?t ?r ?a ?c ?t|s ?u ?m ?m ?a ?r ?y|zusammenfassung|kurzfassung|résumé|resum(?:en|o)|аннотация|摘 ?要)"
    r"(?:\s*[.:：—–-]+\s*|\s+(?![a-z])|$)"
)
_KEYWORDS = re.compile(
    r"(?:(?:Additional )?K(?i: ?e ?y[ -]?w ?o ?r ?d ?s?(?: and phrases)?)|Index Terms|INDEX TERMS"
    r"|Schlüsselwörter|Mots[- ]clés|Palabras clave|Palavras-chave|Ключевые слова|关键词)"
    r"(?:\s*[.:：—–-]+\s*|\s+|$)"
)
_AFTERWARDS = re.compile(
    r"(?:[1I]\.?\s*\|?\s*)?(?i:introduction)\s*$|(?:1|I)\.?\s+[A-Z]|(?i:contents$|categories and subject|ccs concepts"
    r"|general terms|acm reference|pacs|jel |(?:\d{4} )?(?:ams |mathematics )subject|msc\b|doi\b|citation:)|©"
)
_TRAILER = re.compile(r"\s(?:©|Copyright\b|DOI:|\(c\) \d{4}|PACS\b|JEL\b|MSC\b|Received:? \d).*")


def find_abstract(
    blocks: list[Block], first: list[Block], title: Title | None, typography: Typography
) -> str | None:
    """`blocks` are those of the opening pages, and `first` those of the title's page."""
    for block in blocks:
        if (label := _ABSTRACT.match(block.text)) and (
            block in first or not block.text.lower().startswith("s")
        ):
            page = first if block in first else blocks[blocks.index(block) :]
            if text := _text(block.text[label.end() :], block, page, typography):
                return text
    opening = _unnamed(first, title, typography) if title else None
    return _text(opening.text, opening, first, typography) if opening else None


def _unnamed(blocks: list[Block], title: Title, typography: Typography) -> Block | None:
    """The first paragraph under the title, if its type or its width sets it apart from the body."""
    for block in sorted(blocks, key=lambda block: block.box.y0):
        if block.box.y0 < title.box.y1 or block.box.overlap(title.box, 0) <= 0:
            continue
        if _AFTERWARDS.match(block.text) and block.words < 4:
            return None
        words = block.text.split()
        if len(words) >= SHORTEST_UNNAMED and sum(map(str.islower, words)) > 0.6 * len(words):
            own_width = abs(block.box.width / typography.measure - 1) > 0.07
            return block if own_width or not typography.is_body_type(block.typical) else None
    return None


def _text(start: str, block: Block, blocks: list[Block], typography: Typography) -> str | None:
    parts, model = [start], block if start else None
    while (below := _below(block, blocks)) and sum(len(part.split()) for part in parts) < LONGEST_ABSTRACT:
        gap = (below.box.y0 - block.box.y1) / below.size
        if (
            _KEYWORDS.match(below.text)
            or _AFTERWARDS.match(below.text)
            or gap > (PARAGRAPH_GAP if model else 5)
        ):
            break
        if model and not _is_part(below, model, gap, typography):
            break
        parts.append(below.text)
        block, model = below, model or (below if below.words > 3 else None)
    text = _TRAILER.sub("", join_lines(parts))
    keywords = next((m for m in _KEYWORDS.finditer(text) if ends_sentence(text[: m.start()])), None)
    text = text[: keywords.start()].strip() if keywords else text
    return text if len(text) > 40 else None


def _is_part(block: Block, model: Block, gap: float, typography: Typography) -> bool:
    """A further paragraph, or the heading of one in a structured abstract."""
    if not same_size(block.typical, model.size) or block.box.width > 1.25 * max(
        model.box.width, typography.measure
    ):
        return False
    return gap < 1.1 or not typography.is_heading(block)


def _below(block: Block, blocks: list[Block]) -> Block | None:
    under = [b for b in blocks if b.level and b.box.y0 > block.box.y1 - 3 and b.box.overlap(block.box, 0) > 0]
    return min((b for b in under if b is not block), key=lambda b: b.box.y0, default=None)


def find_keywords(blocks: list[Block], declared: str) -> list[str]:
    for block in blocks:
        for index, line in enumerate(block.lines):
            if label := _KEYWORDS.match(line.text):
                lines = [line.text[label.end() :], *(line.text for line in block.lines[index + 1 :])]
                if keywords := _split(lines if any(lines) else _lines_after(block, blocks)):
                    return keywords
    return _split([declared])


def _lines_after(label: Block, blocks: list[Block]) -> list[str]:
    """The list stands beside its heading or under it."""
    near = label.box.grown(4 * label.size, 2 * label.size)
    after = [b for b in blocks if b is not label and b.box.touches(near) and b.box.y0 > label.box.y0 - 3]
    block = min(
        (b for b in after if b.box.x1 > label.box.x0), key=lambda b: b.box.distance(label.box), default=None
    )
    return [line.text for line in block.lines] if block else []


def _split(lines: list[str]) -> list[str]:
    text = re.split(r"(?<=\w\w\w)\.\s+[A-Z][^.]*:", _TRAILER.sub("", join_lines(lines)))[0]
    separator = next(
        (mark for mark in (r"[;；]", r"[·•|∙⋅]", r"[,，、]", r"\s[–—.-]\s") if re.search(mark, text)), None
    )
    parts = re.split(separator, text) if separator else lines
    keywords = [join_lines([part]).strip(" .").removeprefix("and ") for part in parts]
    return [keyword for keyword in keywords if 0 < len(keyword.split()) <= LONGEST_KEYWORD]
