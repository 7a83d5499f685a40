"""Which blocks are captions, and how far each runs."""

import re
from dataclasses import dataclass

from figseek.documents.blocks import Block, same_size
from figseek.documents.labels import Label, may_open_label, read_label
from figseek.documents.prose import ends_sentence, join_lines
from figseek.documents.typography import Typography
from figseek.geometry import Box

# Lengths are in font sizes.
PARAGRAPH_GAP = 1.0  # the most between the paragraphs of one caption
TITLE_GAP = 1.8  # the most between a label on a line of its own and its title
COLUMN_GAP = 4.0

_SENTENCE = re.compile(r"[A-Z][a-z]{2}|An? (?!show|and|is )[a-z]")
_LIST_ENTRY = re.compile(r"(?:\. ?){5,}|…{2,}")
_CAPTION_PART = re.compile(r"\(?[A-Ha-h]\)|\(?[A-H][,.–-]|(?:Notes?|Sources?|Abbreviations?|Legend|Key)\b|\*")


@dataclass(eq=False)
class Caption:
    label: Label
    blocks: list[Block]
    sure: bool  # or else it may be a sentence, and only a picture right beside it can tell

    @property
    def box(self) -> Box:
        return Box.union(block.box for block in self.blocks)

    @property
    def text(self) -> str:
        return join_lines(line.text for block in self.blocks for line in block.lines)


def find_captions(blocks: list[Block], typography: Typography) -> list[Caption]:
    captions = [caption for block in blocks if (caption := _opening(block, typography))]
    free = set(blocks) - {caption.blocks[0] for caption in captions}
    for caption in captions:
        while block := _next_part(caption, blocks, free, typography):
            caption.blocks.append(block)
            free.remove(block)
    return captions


def _opening(block: Block, typography: Typography) -> Caption | None:
    label = read_label(block.text) if block.level and may_open_label(block.lines[0].text) else None
    if not label or _LIST_ENTRY.search(block.text):
        return None
    first = block.lines[0]
    bold_label = bool(first.runs) and first.runs[0].bold
    own_type = not typography.is_body_type(block.typical)
    if label.punctuated or label.continued:
        return Caption(label, [block], sure=label.number is not None or bold_label or own_type)
    if label.rest[0] in ",;)" or re.match(r"(?:and|to|&)\s", label.rest):
        return None
    if not label.rest[0].islower() and label.rest[0] != "(":
        return Caption(label, [block], sure=bold_label or own_type or bool(_SENTENCE.match(label.rest)))
    if own_type and (bold_label or not same_size(block.typical, typography.size)):
        return Caption(label, [block], sure=bold_label)
    return Caption(label, [block], sure=False) if re.match(r"\([aA]\)\s*[A-Z]", label.rest) else None


def _next_part(
    caption: Caption, blocks: list[Block], free: set[Block], typography: Typography
) -> Block | None:
    last = caption.blocks[-1]
    bare = len(caption.blocks) == 1 and not any(map(str.isalnum, caption.label.rest))
    row = [b for b in blocks if b.box.x0 > last.box.x1 and abs(b.box.y0 - last.box.y0) < 0.5 * last.size]
    beside = min(row, key=lambda block: block.box.x0, default=None)
    if bare and beside in free and beside and beside.box.x0 - last.box.x1 < COLUMN_GAP * last.size:
        return beside
    under = [b for b in blocks if b.box.overlap(last.box, 0) > 0 and b.box.y0 > last.box.y1 - 0.5 * last.size]
    below = min((b for b in under if b not in caption.blocks), key=lambda block: block.box.y0, default=None)
    if below in free and below and below.level and _runs_on(last, below, bare, typography):
        return below
    return _second_column(caption, free, typography)


def _runs_on(last: Block, block: Block, bare: bool, typography: Typography) -> bool:
    em = last.size
    gap = (block.box.y0 - last.box.y1) / em
    aligned = abs(block.box.x0 - last.box.x0) < 2 * em or abs(block.box.center[0] - last.box.center[0]) < em
    if not aligned or not block.words:
        return False
    body = typography.is_body_type(block.typical)
    if bare:
        return gap < TITLE_GAP and not (body and len(block.lines) > 3) and block.size > 0.75 * em
    if gap > PARAGRAPH_GAP or not 0.75 * em < block.size < 1.1 * em:
        return False
    if _CAPTION_PART.match(block.text) and block.words > 2:
        return True
    if body:
        return gap < 0.45 and (not ends_sentence(last.text) or block.box.x0 > last.box.x0 + 3 * em)
    smaller = block.size < 0.96 * typography.size
    matching = block.typical.font == last.typical.font or last.lines[-1].bold
    return matching and (smaller or gap < 0.45) and (gap < 0.45 or block.words > 5)


def _second_column(caption: Caption, free: set[Block], typography: Typography) -> Block | None:
    """A long caption under a wide figure may be set in columns of equal depth."""
    box, last = caption.box, caption.blocks[-1]
    if typography.is_body_type(last.typical) or box.width < 15 * last.size:
        return None
    for block in free:
        if (
            0 < block.box.x0 - box.x1 < COLUMN_GAP * last.size
            and abs(block.box.y0 - box.y0) < 0.4 * last.size
            and block.box.y1 < box.y1 + 1.5 * last.size
            and block.typical.font == last.typical.font
            and same_size(block.typical, last.size)
            and not typography.is_body_type(block.typical)
            and block.words >= 3 * len(block.lines)
        ):
            return block
    return None
