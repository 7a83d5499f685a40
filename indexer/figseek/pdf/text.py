"""A PDF page's text as lines."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from figseek.documents.labels import read_label
from figseek.documents.page import Line, Run
from figseek.documents.turns import Affine, mapped
from figseek.geometry import Box
from figseek.ocr import Word

Record = dict[str, Any]  # a line or a span, as PyMuPDF gives it

# In font sizes.
ASCENT, DESCENT = 0.78, 0.22
WORD_GAP = 0.9  # the widest space within a line
LABEL_GAP = 4.0  # the widest between a caption's label and its text
LARGEST_TYPE = 30  # points

_RAISED, _BOLD = 1, 16
_DIRECTIONS = {(1, 0): 0, (0, 1): 1, (-1, 0): 2, (0, -1): 3}  # the quarter turns that make them level


def line_records(text: Record) -> list[Record]:
    records = [line for block in text["blocks"] for line in block.get("lines", ())]
    for record in records:
        record["text"] = "".join([span["text"] for span in record["spans"]])
    return [record for record in records if record["text"].strip()]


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
    lines = (_line(record, turns, to_layout) for record in records)
    return list(_joined(lines))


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
    runs = tuple([Run(span["text"], _is_bold(span), bool(span["flags"] & _RAISED)) for span in spans])
    return Line(record["text"].strip(), box, size, baseline, main["font"] or "unnamed", level, runs)


def _main_span(spans: list[Record]) -> Record:
    """The first span in the font and size of most of the letters."""
    styles: dict[tuple[str, float], list[Any]] = {}
    for span in spans:
        styles.setdefault((span["font"], span["size"]), [0, span])[0] += len(span["text"].strip())
    return max(styles.values(), key=lambda entry: entry[0])[1]


def _is_bold(span: Record) -> bool:
    return bool(span["flags"] & _BOLD) or span["font"].endswith((".B", "-B", ".BI", "Bd", "-Medi"))


def _joined(lines: Iterator[Line]) -> Iterator[Line]:
    """MuPDF breaks a line at formulas and wide spaces."""
    last = next(lines, None)
    if last is None:
        return
    for line in lines:
        if _follows(last, line):
            last = _join(last, line)
        else:
            yield last
            last = line
    yield last


def _follows(last: Line, line: Line) -> bool:
    em = max(last.size, line.size)
    if not (last.level and line.level) or abs(line.baseline - last.baseline) > 0.75 * em:
        return False
    if em > 2.5 * min(last.size, line.size):
        return False
    gap = (line.box.x0 - last.box.x1) / em
    if gap < -2 or line.box.x0 < last.box.x0 or (gap > 0.6 and read_label(line.text)):
        return False
    if gap <= WORD_GAP:
        return True
    label = read_label(last.text)
    return gap < LABEL_GAP and label is not None and len(label.rest) <= 1


def _join(last: Line, line: Line) -> Line:
    main = max(last, line, key=lambda part: len(part.text) * part.size**2)
    space = " " if line.box.x0 - last.box.x1 > 0.1 * main.size else ""
    box = main.box._replace(x0=last.box.x0, x1=max(last.box.x1, line.box.x1))
    raised = line.size < 0.85 * last.size and line.baseline < last.baseline - 1
    runs = (*last.runs, Run(space), *(run._replace(raised=run.raised or raised) for run in line.runs))
    text = last.text + space + line.text
    return Line(text, box, main.size, main.baseline, main.font, True, runs if last.runs else ())
