"""The title: the block of the first page that looks most like one."""

import math
import re
from dataclasses import dataclass

from rapidfuzz import fuzz

from figseek.documents.blocks import Block, same_size
from figseek.documents.labels import read_label
from figseek.documents.metadata.names import byline_text, read_names
from figseek.documents.page import Line
from figseek.documents.prose import count_words, join_lines
from figseek.documents.typography import Typography
from figseek.geometry import Box

LOWEST = 0.65  # of the page's height
LEAST_SCORE = 0.4
LONGEST = 45  # words

_MASTHEAD = re.compile(
    r"^(?:the )?(?:\w+ ){0,3}(?:journal|proceedings|transactions|annals|bulletin|letters)\b(?: o[fn]| for|$)"
    r"|\bvol(?:ume|\.)? ?\d|\bissn\b|www\.|https?:|\bdoi\b|arxiv:|@|©|contents lists|homepage"
    r"|^(?:(?:original|research|review|regular|short|brief|full|technical|case|open|invited|accepted|author"
    r"|special|working|articles?|papers?|reports?|access|communications?|manuscript|letters?|in press"
    r"|preprint|abstract|introduction|contents|summary|references|draft|study|issue|chapter|public|hhs|nih"
    r"|length)\W*)+\d*$",
    re.I,
)
_JUNK = re.compile(
    r"\.\w{2,4}$|^microsoft|untitled|[_\\]|\d\.\.\d|^(?:doi|pii|slide|powerpoint)|template|^title", re.I
)


@dataclass
class Title:
    blocks: list[Block]

    @property
    def box(self) -> Box:
        return Box.union(block.box for block in self.blocks)

    @property
    def text(self) -> str:
        lines = [line for block in self.blocks for line in block.lines]
        return join_lines([*(line.text for line in lines[:-1]), _without_note_mark(lines[-1])]).strip(
            " *∗⋆†‡☆✩,"
        )


def declared_title(declared: dict[str, str]) -> str | None:
    """The file's own title field, unless it is a file name or a template's leftover."""
    title = declared.get("title", "")
    return title if count_words(title) >= 3 and not _JUNK.search(title) else None


def parted_from_byline(block: Block) -> list[Block]:
    """OCR's sizes are too rough to part a title from the names right under it."""
    first = block.lines[0]
    for index, line in enumerate(block.lines[1:4] if not first.font else (), 1):
        names = read_names(line.text)
        if names and (re.search(r"\b[A-Z]\.", names[0]) or (len(names) > 1 and line.size < 0.9 * first.size)):
            return [Block(block.lines[:index]), Block(block.lines[index:])]
    return [block]


def find_title(blocks: list[Block], height: float, typography: Typography, declared: str) -> Title | None:
    upper = sorted((b for b in blocks if b.level and b.box.y0 < LOWEST * height), key=lambda b: b.box.y0)
    scored, used = [], set()
    for block in upper:
        if block not in used and block.words and block.size > 0.9 * typography.size:
            title = _extended(block, upper, declared)
            used.update(title.blocks)
            scored.append((_score(title, upper, height, typography, declared), title))
    score, best = max(scored, key=lambda entry: entry[0], default=(0, None))
    return best if score >= LEAST_SCORE else None


def _extended(block: Block, upper: list[Block], declared: str) -> Title:
    """With its further lines and its subtitle."""
    title = Title([block])
    while (below := _next_below(title, upper)) and not _MASTHEAD.search(title.text):
        last = title.blocks[-1]
        gap = (below.box.y0 - last.box.y1) / last.size
        alike = same_size(below.typical, last.size) and below.typical.font == last.typical.font
        longer = Title([*title.blocks, below])
        announced = title.text.endswith((":", "—", "–")) and below.size > 0.6 * last.size
        vouched = _likeness(longer.text, declared) > max(_likeness(title.text, declared), 92)
        if gap > 1.5 or not (announced or vouched or (alike and gap < 1.1 and not _is_byline(below, gap))):
            break
        title = longer
    return title


def _is_byline(block: Block, gap: float) -> bool:
    return (gap > 0.6 or not block.typical.font) and bool(read_names(byline_text(block.lines[0])))


def _next_below(title: Title, upper: list[Block]) -> Block | None:
    box = title.box
    return next(
        (b for b in upper if b.box.center[1] > box.y1 and b.box.overlap(box, 0) > 0 and b.words), None
    )


def _score(title: Title, upper: list[Block], height: float, typography: Typography, declared: str) -> float:
    text, line = title.text, title.blocks[0].typical
    words = count_words(text)
    if not words or words > LONGEST or read_label(text):
        return 0
    emphasis = 2 * math.log(min(line.size / typography.size, 2.6)) + 0.25 * (line.bold or text.isupper())
    if emphasis < 0.15:
        return 0
    below = _next_below(title, upper)
    return (
        emphasis
        + {1: -0.7, 2: -0.35, 3: -0.1}.get(words, 0.2)
        + 0.35 * bool(below and read_names(byline_text(below.lines[0])))
        + 0.8 * (words >= 3 and _likeness(text, declared) > 85)
        - 1.5 * bool(_MASTHEAD.search(text))
        - 0.6 * (typography.is_heading(title.blocks[0]) and bool(re.match(r"\d[\d.]* ", text)))
        - 0.6 * title.box.y0 / height
    )


def _likeness(text: str, other: str) -> float:
    return fuzz.ratio(text.casefold(), other.casefold())


def _without_note_mark(line: Line) -> str:
    runs = [run for run in line.runs if run.text.strip()]
    if len(runs) > 1 and runs[-1].raised and len(runs[-1].text.strip()) <= 2:
        return line.text.removesuffix(runs[-1].text.strip())
    return line.text
