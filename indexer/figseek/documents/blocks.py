"""Lines into paragraphs."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from figseek.documents.labels import read_label
from figseek.documents.page import Line
from figseek.documents.prose import count_words, ends_sentence, join_lines
from figseek.geometry import Box

# Lengths are in font sizes.
USUAL_PITCH = 1.55  # the most from baseline to baseline in single-spaced text
PITCH_SLACK = 1.2
INDENT = 0.7
SHORT_LINE = 3.0  # a line that ends so far before its neighbour closes a paragraph
WIDEST_SPACE, FORMULA_SPACE = 8.0, 1.5  # within a row: before text in its font, and in another
SIZE_RATIO = 1.08
OCR_SIZE_RATIO = 1.35  # OCR only estimates sizes
WORDY = 4  # words that make a line more than a label


@dataclass(eq=False)
class Block:
    lines: list[Line]

    @cached_property
    def box(self) -> Box:
        return Box.union(line.box for line in self.lines)

    @cached_property
    def text(self) -> str:
        return join_lines(line.text for line in self.lines)

    @cached_property
    def words(self) -> int:
        return count_words(self.text)

    @cached_property
    def typical(self) -> Line:
        """The line that stands for the block's font and size."""
        long = sorted(self.lines, key=lambda line: -len(line.text))[:3]
        return sorted(long, key=lambda line: line.size)[len(long) // 2]

    @cached_property
    def outline(self) -> list[Box]:
        """Its box, or several where it flows round a figure."""
        parts = [self.lines[0].box]
        for line in self.lines[1:]:
            box, last, step = line.box, parts[-1], SHORT_LINE * line.size
            same_row = box.y0 < last.y1 - 0.5 * line.size
            if same_row or (abs(box.x0 - last.x0) < 2 * step and abs(box.x1 - last.x1) < 2 * step):
                parts[-1] = Box.union([last, box])
            else:
                parts.append(box)
        tall = sum(part.height > 1.8 * self.size for part in parts)
        return parts if tall and len(parts) > 1 + self._ends_short(parts) else [self.box]

    def _ends_short(self, parts: list[Box]) -> bool:
        return parts[-1].height < 1.8 * self.size and parts[-1].width < self.box.width - self.size

    @property
    def size(self) -> float:
        return self.typical.size

    @property
    def level(self) -> bool:
        return self.lines[0].level


def same_size(line: Line, size: float, ocr_ratio: float = OCR_SIZE_RATIO) -> bool:
    return max(line.size, size) <= min(line.size, size) * (SIZE_RATIO if line.font else ocr_ratio)


@dataclass
class _Growing:
    lines: list[Line]
    row: Line  # the first line of its last row
    left: float
    right: float


def group_lines(lines: list[Line]) -> list[Block]:
    pitch = _widest_pitch(lines)
    groups: list[_Growing] = []
    near: list[_Growing] = []
    for line in sorted((line for line in lines if line.level), key=lambda line: round(line.baseline)):
        near = [group for group in near if line.baseline - group.row.baseline <= pitch * group.row.size]
        above = [group for group in near if group.left < line.box.x1 and line.box.x0 < group.right]
        group = max(above, key=lambda group: (round(group.row.baseline), -group.left), default=None)
        if group and _in_last_row(group, line):
            group.lines.append(line)
        elif group and _continues(group, line):
            group.lines.append(line)
            group.row = line
            group.left, group.right = min(group.left, line.box.x0), max(group.right, line.box.x1)
        else:
            groups.append(_Growing([line], line, line.box.x0, line.box.x1))
            near.append(groups[-1])
    return [Block(group.lines) for group in _without_splinters(groups)] + [
        Block([line]) for line in lines if not line.level
    ]


def _without_splinters(groups: list[_Growing]) -> list[_Growing]:
    """A wide space in a paragraph's first line cuts off its end, which shows only from the second line."""
    rows: dict[int, list[_Growing]] = {}
    for group in groups:
        if len(group.lines) > 1:
            rows.setdefault(round(group.lines[0].baseline), []).append(group)
    kept = []
    for group in groups:
        line = group.lines[0]
        hosts = rows.get(round(line.baseline), []) if len(group.lines) == 1 else []
        host = next((h for h in hosts if h.left < line.box.x0 and line.box.x1 < h.right + line.size), None)
        if host and not read_label(line.text):
            before = [other for other in host.lines if abs(other.baseline - line.baseline) < 1]
            host.lines.insert(sum(other.box.x0 < line.box.x0 for other in before), line)
        else:
            kept.append(group)
    return kept


def _widest_pitch(lines: list[Line]) -> float:
    """More than usual on a double-spaced page."""
    long = [line for line in lines if line.level and len(line.text) > 40]
    pitches = Counter(round((b.baseline - a.baseline) / a.size, 1) for a, b in pairwise(long))
    usual = [pitch for pitch, count in pitches.most_common(1) if count >= 3 and pitch < 2.6]
    return max([USUAL_PITCH, *(pitch * PITCH_SLACK for pitch in usual)])


def _in_last_row(group: _Growing, line: Line) -> bool:
    """A piece of a line that a formula or a wide space has cut off."""
    if line.baseline - group.row.baseline >= 0.5 * group.row.size or read_label(line.text):
        return False
    gap = -max(other.box.overlap(line.box, 0) for other in group.lines[group.lines.index(group.row) :])
    return gap < (WIDEST_SPACE if line.font == group.row.font else FORMULA_SPACE) * group.row.size


def _continues(group: _Growing, line: Line) -> bool:
    last, em = group.row, line.size
    if not same_size(line, last.size):
        return False
    ended = ends_sentence(group.lines[-1].text)
    short = group.lines[-1].box.x1 < max(group.right, line.box.x1) - SHORT_LINE * em
    if label := read_label(line.text):
        in_sentence = (
            not short and count_words(last.text) >= WORDY and abs(last.box.x0 - line.box.x0) < 3 * em
        )
        bold_label = bool(line.runs) and line.runs[0].bold and not last.bold
        return in_sentence and not (label.punctuated and (ended or bold_label or label.rest.startswith(":")))
    if len(group.lines) > 1:
        pitch = (last.baseline - group.lines[0].baseline) / (len(group.lines) - 1)
        if ended and line.baseline - last.baseline > max(PITCH_SLACK * pitch, 1.3 * em):
            return False
    if last.bold != line.bold and (short or ended or line.bold):
        return False
    if short and (ended or count_words(last.text) < WORDY <= count_words(line.text)):
        return False
    return not (ended and len(group.lines) > 1 and line.box.x0 > last.box.x0 + INDENT * em)
