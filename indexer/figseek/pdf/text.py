"""A PDF page's text as lines."""

from collections import Counter
from functools import lru_cache
from operator import itemgetter
from typing import Any

from figseek.documents.labels import read_label
from figseek.documents.page import Line, Run
from figseek.documents.rows import mend_lines
from figseek.documents.turns import Affine, mapped
from figseek.geometry import Box
from figseek.ocr import Word
from figseek.pdf.write_font import FIGURE_FONT

Record = dict[str, Any]  # a line or a span, as PyMuPDF gives it

# In font sizes.
ASCENT, DESCENT = 0.78, 0.22
LARGEST_TYPE = 30  # points

_RAISED, _BOLD = 1, 16
_DIRECTIONS = {(1, 0): 0, (0, 1): 1, (-1, 0): 2, (0, -1): 3}  # the quarter turns that make them level


def line_records(text: Record) -> list[Record]:
    """Without what `augment` has written into figures, so that its output reads like its input."""
    records = [line for block in text["blocks"] for line in block.get("lines", ())]
    for record in records:
        record["text"] = "".join([span["text"] for span in record["spans"]])
    return [record for record in records if record["text"].strip() and not _is_added(record)]


def own_lines(text: Record) -> set[tuple[int, int]]:
    """The numbers of block and line by which PyMuPDF's words refer to those lines."""
    blocks = (enumerate(block.get("lines", ())) for block in text["blocks"])
    return {(b, n) for b, lines in enumerate(blocks) for n, line in lines if not _is_added(line)}


def _is_added(record: Record) -> bool:
    return bool(record["spans"]) and record["spans"][0]["font"] == FIGURE_FONT


def is_hidden(record: Record) -> bool:
    """As the text is that OCR lays over a scan."""
    return not record["spans"][0]["alpha"]


def upright_turns(records: list[Record]) -> int:
    """The quarter turns after which the page reads normally. A sideways caption turns its page."""
    letters: Counter[int] = Counter()
    captions: Counter[int] = Counter()
    for record in records:
        turns = _turns(record)
        if turns is not None and len(record["text"]) > 30:
            letters[turns] += len(record["text"])
        if turns and (label := read_label(record["text"])) and label.figure:
            captions[turns] += 1
    if captions and letters[0] < 600:
        return captions.most_common(1)[0][0]
    turns, count = (letters.most_common(1) or [(0, 0)])[0]
    return turns if count > 300 and count > 3 * letters[0] else 0


def read_lines(records: list[Record], turns: int, to_layout: Affine) -> list[Line]:
    return mend_lines([_line(record, turns, to_layout) for record in records])


def words_by_line(words: list[Word], lines: list[Line]) -> dict[Line, list[Word]]:
    """Words come in the order of their lines, so each line takes as many as spell it."""
    found: dict[Line, list[Word]] = {}
    waiting = iter(word for word in words if word.text.strip())
    for line in lines:
        found[line] = []
        missing = len("".join(line.text.split()))
        while missing > 0 and (word := next(waiting, None)):
            box = word.box._replace(y0=line.box.y0, y1=line.box.y1) if line.level else word.box
            found[line].append(word._replace(box=box))
            missing -= len("".join(word.text.split()))
    return found


def _turns(record: Record) -> int | None:
    dx, dy = record["dir"]
    if dx == 1:
        return 0
    return _DIRECTIONS.get((round(dx), round(dy))) if min(abs(dx), abs(dy)) < 0.1 else None


def _line(record: Record, turns: int, to_layout: Affine) -> Line:
    spans = record["spans"]
    main = spans[0] if len(spans) == 1 else _main_span(spans)
    box, baseline = Box(*record["bbox"]), main["origin"][1]
    if turns:
        box, baseline = mapped(box, to_layout), float(to_layout[1] @ (*main["origin"], 1))
    level = _turns(record) == turns
    size = max(main["size"], 0.1)
    if level and not 0.3 < size / max(main["bbox"][3 - turns % 2] - main["bbox"][1 - turns % 2], 0.1) < 3:
        size = max(box.height, 0.1)  # a bitmap font's nominal size means nothing
    if level and size > LARGEST_TYPE and not any(map(str.isalnum, record["text"])):
        size = 0.1  # a symbol that serves as a drawing stays ink
    if level:  # fonts declare ascents and descents that are far from their ink
        box = Box(box.x0, baseline - ASCENT * size, box.x1, baseline + DESCENT * size)
    if is_hidden(record):
        return Line(record["text"].strip(), box, size, baseline, level=level)
    font = main["font"] or "unnamed"
    return Line(record["text"].strip(), box, size, baseline, font, level, _runs(spans))


def _main_span(spans: list[Record]) -> Record:
    """A span in the font and size of most of the letters."""
    lengths = [len(span["text"]) for span in spans]
    if 2 * (longest := max(lengths)) > sum(lengths) and longest > 5:
        return spans[lengths.index(longest)]
    styles: dict[tuple[str, float], list[Any]] = {}
    for span in spans:
        styles.setdefault((span["font"], span["size"]), [0, span])[0] += len(span["text"].strip())
    return max(styles.values(), key=itemgetter(0))[1]


def _runs(spans: list[Record]) -> tuple[Run, ...]:
    runs: list[Run] = []
    text, style = "", _style(spans[0]["font"], spans[0]["flags"])
    for span in spans:
        if (own := _style(span["font"], span["flags"])) != style:
            runs.append(Run(text, *style))
            text, style = "", own
        text += span["text"]
    return (*runs, Run(text, *style))


@lru_cache(maxsize=1024)
def _style(font: str, flags: int) -> tuple[bool, bool]:
    """Whether a span is bold, and whether it is raised."""
    return bool(flags & _BOLD) or font.endswith((".B", "-B", ".BI", "Bd", "-Medi")), bool(flags & _RAISED)
