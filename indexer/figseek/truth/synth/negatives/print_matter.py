"""Tables, running text, program listings and screenshots."""

from dataclasses import replace
from itertools import accumulate

from figseek.geometry import Box
from figseek.truth.synth.canvas import LEFT, TOP_LEFT, Canvas
from figseek.truth.synth.colors import BLACK, WHITE, grey, lighter, readable_on
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.looks import Look
from figseek.truth.synth.shapes import Paint
from figseek.truth.synth.vocabulary import NOUNS, phrase, prose

_STATEMENTS = [
    "for {} in {}:",
    "if {} > {} then",
    "{} = update({}, k)",
    "return {} + {}",
    "while {} < {} do",
    "<{}> {}",
    "{} ← {}[i] // next",
    "end",
]
_TERMS = ["x", "p({} | {})", "∑ w f(x)", "{}  {}", "log n", "0   1   0", "α + β", "{}"]


def table(canvas: Canvas, look: Look, dice: Dice) -> None:
    rows, columns, places = dice.randint(3, 14), dice.randint(2, 7), dice.randint(0, 3)
    terse = dice.chance(0.2)
    columns *= 1 + terse
    wordy, height = dice.chance(0.3), look.size * dice.uniform(1.4, 2.2)

    def entry(row: int, column: int) -> str:
        if terse:
            return dice.choice("01234abcx+−#")
        return phrase(dice) if wordy or not (row and column) else f"{dice.magnitude(0.1, 900):.{places}f}"

    cells = [[entry(row, column) for column in range(columns)] for row in range(rows)]
    widths = [
        max(look.font().width(row[c]) for row in cells) + (1 if terse else 2) * look.size
        for c in range(columns)
    ]
    edges, pen = [0, *accumulate(widths)], Paint(stroke=dice.choice([BLACK, BLACK, grey(170)]), width=0.7)
    ruling, striped = dice.choice(["grid", "grid", "rows", "book", "book"]), dice.chance(0.2)
    head = dice.choice([None, None, grey(210), look.color(0)])
    for row, texts in enumerate(cells):
        fill = head if not row else lighter(look.color(0), 0.85) if striped and row % 2 else None
        if fill:
            canvas.backdrop("row", Box(0, row * height, edges[-1], (row + 1) * height), Paint(fill))
        font = look.font(weight="regular" if row else look.title_weight)
        for x, text in zip(edges, texts, strict=False):
            canvas.write(
                text,
                (x + look.size / (1 + terse), (row + 0.5) * height),
                font,
                anchor=LEFT,
                color=readable_on(fill),
            )
    for row in (0, 1, rows) if ruling == "book" else range(rows + 1):
        canvas.line("rule", [(0, row * height), (edges[-1], row * height)], pen)
    for x in edges if ruling == "grid" else []:
        canvas.line("rule", [(x, 0), (x, rows * height)], pen)


def paragraphs(canvas: Canvas, look: Look, dice: Dice) -> None:
    width, y, marked = look.size * dice.uniform(15, 42), 0.0, dice.choice([0, 0, 0.5])
    mark = dice.choice([Paint(stroke=BLACK), Paint(lighter(look.color(0), 0.6))])
    leading, ruled = look.size * dice.uniform(1.15, 1.6), dice.chance(0.25)
    for _ in range(dice.randint(1, 4)):
        font = look.font(weight=dice.choice(["regular", "regular", "regular", "italic"]))
        for line in font.wrap(prose(dice, dice.randint(2, 4)), width).split("\n"):
            if dice.chance(marked):
                x = dice.uniform(0, 0.6) * font.width(line)
                canvas.backdrop(
                    "highlight", Box(x, y - 2, x + dice.uniform(2, 7) * look.size, y + look.size), mark
                )
            canvas.write(line, (0, y), font, anchor=TOP_LEFT)
            y += leading
        if ruled:
            canvas.line("rule", [(0, y), (width, y)], Paint(stroke=BLACK))
        y += look.size * 0.7


def listing(canvas: Canvas, look: Look, dice: Dice) -> None:
    font = replace(look.font(), family=dice.choice(["courier", "dejavu-mono", "stix"]))
    indent, numbered = 0, dice.chance(0.4)
    for row in range(dice.randint(5, 22)):
        line, y = dice.choice(_STATEMENTS).format(*dice.sample(NOUNS, 2)), 1.3 * look.size * row
        weight = dice.choice([font, font, replace(font, weight="bold"), replace(font, weight="italic")])
        canvas.write(line, (1.5 * look.size * indent, y), weight, anchor=LEFT)
        canvas.write(f"{row + 1}:" * numbered, (-2.5 * look.size, y), font, anchor=LEFT)
        indent = indent + 1 if line.endswith((":", "then", "do")) else max(0, indent - dice.chance(0.5))


def formulae(canvas: Canvas, look: Look, dice: Dice) -> None:
    """Rows of terms, fractions and bracketed matrices."""
    font, pen, y = replace(look.font(weight="italic"), family="stix"), Paint(stroke=BLACK, width=0.6), 0.0
    for _ in range(dice.randint(1, 5)):
        x, tallest = 0.0, 1
        for _ in range(dice.randint(2, 6)):
            lines = [
                dice.choice(_TERMS).format(*dice.sample(NOUNS, 2)) for _ in range(dice.choice([1, 1, 2, 4]))
            ]
            box = Box(x, y, x + max(map(font.width, lines)), y).grown(3, 0.65 * font.size * len(lines))
            canvas.write("\n".join(lines), box.center, font)
            if len(lines) == 2:
                canvas.line("rule", [(box.x0, y), (box.x1, y)], pen)
            for edge, tip in ((box.x0, box.x0 + 3), (box.x1, box.x1 - 3)) if len(lines) > 2 else ():
                canvas.line("bracket", [(tip, box.y0), (edge, box.y0), (edge, box.y1), (tip, box.y1)], pen)
            canvas.write(dice.choice("=+−→×"), (box.x1 + font.size, y), font)
            x, tallest = box.x1 + 2.3 * font.size, max(tallest, len(lines))
        y += font.size * (3.2 + 0.7 * tallest)


def alignment(canvas: Canvas, look: Look, dice: Dice) -> None:
    """Rows of letters, with the columns that agree shaded."""
    font, length, y = replace(look.font(0.8), family="courier"), dice.randint(25, 60), 0.0
    names, letters, step = (
        dice.sample(NOUNS, dice.randint(2, 7)),
        dice.choice(["ACGT-", "ADEFGHIKLMNPRSTVY"]),
        font.width("A"),
    )
    for _ in range(dice.randint(1, 3)):
        for start in dice.sample(range(length - 3), dice.randint(0, 12)):
            shaded = Box(
                start * step, y - 2, (start + dice.randint(1, 3)) * step, y + 1.2 * font.size * len(names)
            )
            canvas.backdrop("highlight", shaded, Paint(lighter(look.color(dice.randrange(3)), 0.4)))
        for name in names:
            canvas.write(name, (-10 * step, y), font, anchor=TOP_LEFT)
            canvas.write("".join(dice.choices(letters, k=length)), (0, y), font, anchor=TOP_LEFT)
            y += 1.2 * font.size
        y += 1.5 * font.size


def screenshot(canvas: Canvas, look: Look, dice: Dice) -> None:
    window, font = Box(0, 0, dice.uniform(320, 480), dice.uniform(220, 340)), look.font(0.75, "regular")
    canvas.polygon("window", window.corners, Paint(grey(dice.uniform(195, 250)), grey(90)))
    canvas.polygon("window", window._replace(y1=14).corners, Paint(look.color(0)))
    canvas.write(phrase(dice, 4), (5, 7), font, anchor=LEFT, color=readable_on(look.color(0)))
    canvas.write("File   Edit   View   Tools   Help", (5, 22), font, anchor=LEFT)
    for index in range(dice.randint(0, 14)):
        button = Box(5 + 16 * index, 30, 17 + 16 * index, 42)
        canvas.polygon("button", button.corners, Paint(lighter(look.color(index), 0.5), grey(110), 0.5))
    x, y = window.width * dice.uniform(0.2, 0.6), window.height * dice.uniform(0.45, 0.85)
    for pane in (Box(2, 46, x, window.y1), Box(x, 46, window.x1, y), Box(x, y, window.x1, window.y1)):
        canvas.polygon("pane", pane.grown(-3).corners, Paint(dice.choice([WHITE, WHITE, None]), grey(120)))
        lines = font.wrap(prose(dice, 8), (pane.width - 14) * dice.uniform(0.6, 1)).split("\n")
        for row, line in enumerate(lines[: int((pane.height - 10) / (1.4 * font.size))]):
            canvas.write(line, (pane.x0 + 7, pane.y0 + 7 + 1.4 * font.size * row), font, anchor=TOP_LEFT)
