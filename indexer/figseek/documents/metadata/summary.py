"""The abstract and the keywords."""

import re

from figseek.documents.blocks import Block, same_size
from figseek.documents.metadata.title import Title
from figseek.documents.prose import ends_sentence, join_lines
from figseek.documents.typography import Typography

LONGEST_ABSTRACT = 600  # words
SHORTEST_UNNAMED = 40  # words of an abstract that has no heading
LONGEST_KEYWORD = 8  # words
PARAGRAPH_GAP, HEADING_GAP = 1.7, 5.0  # font sizes

_ABSTRACT = re.compile(
    r"(?i:a ?b ?s ?t ?r ?a ?c ?t|s ?u ?m ?m ?a ?r ?y|zusammenfassung|kurzfassung|résumé|resum(?:en|o)"
    r"|аннотация|摘 ?要)"
    r"(?:\s*[.:：—–-]+\s*|\s+(?![a-z])|$)"
)
_KEYWORDS = re.compile(
    r"(?:(?:Additional )?K(?i: ?e ?y[ -]?w ?o ?r ?d ?s?(?: and phrases)?)|Index Terms|INDEX TERMS"
    r"|Schlüsselwörter|Mots[- ]clés|Palabras clave|Palavras-chave|Ключевые слова|关键词)"
    r"(?:\s*[.:：—–-]+\s*|\s+|$)"
)
_AFTERWARDS = re.compile(
    r"(?:[1I]\.?\s*\|?\s*)?(?i:introduction)\s*$|(?:1|I)\.?\s+[A-Z]|©|(?i:contents$|categories and subject"
    r"|ccs concepts|general terms|acm reference|pacs|jel |(?:\d{4} )?(?:ams |mathematics )subject|msc\b"
    r"|doi\b|citation:)"
)
_TRAILER = re.compile(
    r"\s(?:©|Copyright\b|DOI:|\(c\) \d{4}|PACS\b|JEL\b|MSC\b|Received:? \d).*"
    r"|(?<=\.)\s\S{0,2} ?\d{4} [^.]*\..{0,20}rights reserved.*"
)


def find_abstract(
    blocks: list[Block], first: list[Block], title: Title | None, typography: Typography
) -> str | None:
    """`blocks` are those of the opening pages, and `first` those of the title's page."""
    for block in blocks:
        label = _ABSTRACT.match(block.text)
        if label and (block in first or not block.text.lower().startswith("s")):
            page = first if block in first else blocks[blocks.index(block) :]
            if text := _text(block.text[label.end() :], block, page, blocks, typography):
                return text
    opening = _unnamed(first, title, typography) if title else None
    return _text(opening.text, opening, first, blocks, typography) if opening else None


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


def _text(
    start: str, block: Block, page: list[Block], opening: list[Block], typography: Typography
) -> str | None:
    parts, model, taken = [start], block if start else None, {block}
    while sum(len(part.split()) for part in parts) < LONGEST_ABSTRACT:
        following = _next_paragraph(block, model, page, typography)
        if not following and model and not ends_sentence(block.text) and not _KEYWORDS.search(block.text):
            following = _rest_of_sentence(block, opening)
            page = page if following in page else [other for other in opening if other not in page]
        if not following or following in taken:
            break
        parts.append(following.text)
        taken.add(following)
        block, model = following, model or (following if following.words > 3 else None)
    text = _TRAILER.sub("", join_lines(parts))
    keywords = next((m for m in _KEYWORDS.finditer(text) if ends_sentence(text[: m.start()])), None)
    text = text[: keywords.start()].strip() if keywords else text
    return text if len(text) > 40 else None


def _next_paragraph(
    block: Block, model: Block | None, page: list[Block], typography: Typography
) -> Block | None:
    below = _below(block, page)
    if not below or _KEYWORDS.match(below.text) or _AFTERWARDS.match(below.text):
        return None
    gap = (below.box.y0 - block.box.y1) / below.size
    if model:
        return below if gap <= PARAGRAPH_GAP and _is_part(below, model, gap, typography) else None
    return below if gap <= HEADING_GAP else None


def _rest_of_sentence(block: Block, opening: list[Block]) -> Block | None:
    """In the next column or on the next page."""
    later = opening[opening.index(block) + 1 :]
    alike = (b for b in later if b.typical.font == block.typical.font and same_size(b.typical, block.size))
    rest = next((other for other in alike if other.words >= 3), None)
    return rest if rest and not rest.text[0].isupper() else None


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


def find_keywords(pages: list[list[Block]], declared: str) -> list[str]:
    for page in pages:
        for block in page:
            if keywords := _listed(block, page):
                return keywords
    blocks = [block for page in pages for block in page]
    # A template's keywords often stay in the file's own field, so the text must bear them out.
    text = " ".join(block.text for block in blocks).casefold()
    return [word for word in _split([declared]) if all(part[:5] in text for part in word.casefold().split())]


def _listed(block: Block, page: list[Block]) -> list[str]:
    for index, line in enumerate(block.lines):
        if label := _KEYWORDS.match(line.text):
            lines = [line.text[label.end() :], *(line.text for line in block.lines[index + 1 :])]
            return _split(lines if any(lines) else _lines_after(block, page))
    return []


def _lines_after(label: Block, blocks: list[Block]) -> list[str]:
    """The list stands beside its heading or under it."""
    near = label.box.grown(4 * label.size, 2 * label.size)
    after = [b for b in blocks if b is not label and b.box.touches(near) and b.box.y0 > label.box.y0 - 3]
    after = [block for block in after if block.box.x1 > label.box.x0]
    block = min(after, key=lambda block: block.box.distance(label.box), default=None)
    return [line.text for line in block.lines] if block else []


def _split(lines: list[str]) -> list[str]:
    text = re.split(r"(?<=\w\w\w)\.\s+[A-Z][^.]*:", _TRAILER.sub("", join_lines(lines)))[0]
    separator = next(
        (mark for mark in (r"[;；]", r"[·•|∙⋅]", r"[,，、]", r"\s[–—.-]\s") if re.search(mark, text)), None
    )
    parts = re.split(separator, text) if separator else lines
    keywords = [join_lines([part]).strip(" .").removeprefix("and ") for part in parts]
    return [keyword for keyword in keywords if 0 < len(keyword.split()) <= LONGEST_KEYWORD]
