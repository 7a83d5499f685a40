"""The authors: names under the title that are set in the type of the first of them."""

import re
from collections.abc import Iterator

from figseek.documents.blocks import Block
from figseek.documents.metadata.names import byline_text, is_affiliation, read_names
from figseek.documents.metadata.title import Title
from figseek.documents.page import Line
from figseek.documents.prose import join_lines

FARTHEST = 220  # points from the title to the first name
_END_OF_BYLINE = re.compile(
    r"(?:a ?b ?s ?t ?r ?a ?c ?t|summary|(?:[1I]\.?\s+)?introduction|contents)\b", re.I
)


def find_authors(blocks: list[Block], title: Title, declared: str) -> list[str]:
    below = [b for b in blocks if b.level and b.box.center[1] > title.box.y1 and b not in title.blocks]
    names = _names(_byline(below, title), title)
    if not names:  # the file's own field is often its typist, so the page must bear it out
        printed = " ".join(block.text for block in blocks).casefold()
        names = [name for name in read_names(declared) if name.split()[-1].casefold() in printed]
    return list(dict.fromkeys(names))


def _byline(below: list[Block], title: Title) -> list[Block]:
    """The blocks down to where the text begins, row by row."""
    ends = [block.box.y0 for block in below if block.box.overlap(title.box, 0) > 0 and _ends_byline(block)]
    end = min(ends, default=title.box.y1 + 2 * FARTHEST)
    aside = [block for block in below if block.box.x1 < title.box.x0 - 5]
    # A narrow column of notes may run down beside a title that is not centred.
    beside_title = any(abs(block.box.x0 - title.box.x0) < 2 for block in below)
    kept = [b for b in below if b.box.y0 < end - 2 and not (beside_title and b in aside)]
    return sorted(kept, key=lambda block: (round(block.box.y0 / 6), block.box.x0))


def _ends_byline(block: Block) -> bool:
    words = block.text.split()
    lower = sum(word.isalpha() and word.islower() and len(word) > 1 for word in words)
    return bool(_END_OF_BYLINE.match(block.text)) or (len(words) > 25 and lower > 0.55 * len(words))


def _names(blocks: list[Block], title: Title) -> list[str]:
    model: Line | None = None
    names: list[str] = []
    for block in blocks:
        if model is None and block.box.y0 < title.box.y1 + FARTHEST and _opens_with_name(block.lines[0]):
            model = block.lines[0]
        if model:
            names += [name for text in _name_lists(block, model) for name in read_names(text)]
    return names


def _opens_with_name(line: Line) -> bool:
    text = byline_text(line)
    names = read_names(text)
    return bool(names) and text.casefold().find(names[0][:1].casefold()) < 12


def _name_lists(block: Block, model: Line) -> Iterator[str]:
    """A list of names may run over several lines. An address under a name may be in the same type."""
    lines = [line for line in block.lines if _is_set_like(line, model)]
    texts = [byline_text(line) for line in lines]
    if len(lines) > 1 and all(is_affiliation(text) and _opens_with_name(lines[0]) for text in texts[:2]):
        yield from (re.sub(r",(?!\s*(?:,|and\b)).*", "", text) for text in texts)  # each with an address
        return
    running: list[str] = []
    for line, text in zip(lines, texts, strict=True):
        if is_affiliation(text) and not _opens_with_name(line):
            break
        if running and not _runs_on(running[-1], text):
            if len(read_names(running[-1])) == 1 and "," in line.text.rstrip(","):
                break
            yield join_lines(running)
            running = []
        running.append(text)
    yield join_lines(running)


def _is_set_like(line: Line, model: Line) -> bool:
    slack = 0.1 if line.font else 0.17  # OCR only estimates sizes
    return line.font == model.font and abs(line.size - model.size) <= slack * max(line.size, model.size)


def _runs_on(text: str, following: str) -> bool:
    """Whether a line break falls within a name."""
    head, tail = re.split(r",|\band\b", following)[0], re.split(r",|\band\b", text)[-1]
    return "," in text and bool(tail.strip() and head.strip()) and not (read_names(tail) and read_names(head))
