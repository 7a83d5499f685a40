"""Sets a figure on the page of a paper, between paragraphs and above its caption."""

from figseek.geometry import Box
from figseek.truth.synth.canvas import TOP_LEFT, Canvas
from figseek.truth.synth.compose import Artwork
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.fonts import Font
from figseek.truth.synth.vocabulary import phrase, prose

_MARGIN = 60
_LEAST_COLUMN, _LEAST_HEIGHT = 475, 842


def add_page(artwork: Artwork, dice: Dice) -> tuple[Box, str, str]:
    """Returns the page, the figure's number and its caption."""
    canvas, figure = artwork.canvas, artwork.canvas.extent
    font, number = Font(dice.choice(["times", "times", "helvetica"]), 10), str(dice.randint(1, 12))
    width = max(_LEAST_COLUMN, figure.width)
    left = figure.center[0] - width / 2
    above = font.wrap(prose(dice, dice.randint(4, 14)), width)
    top = figure.y0 - dice.uniform(18, 30) - 1.2 * font.size * (above.count("\n") + 1)
    _write(canvas, above, left, top, font)
    subject = next((chart.y_axis.title for chart in artwork.charts if chart.y_axis.title), phrase(dice, 3))
    caption = (
        f"{dice.choice(['Figure {}:', 'Figure {}.', 'Fig. {}.']).format(number)} {subject}. {prose(dice, 1)}"
    )
    small = Font(font.family, 9)
    _write(canvas, small.wrap(caption, width), left, figure.y1 + dice.uniform(9, 18), small)
    _write(canvas, font.wrap(prose(dice, dice.randint(6, 16)), width), left, canvas.extent.y1 + 24, font)
    height = max(_LEAST_HEIGHT, round(canvas.extent.y1 - top + 2 * _MARGIN))
    x0, y0 = left - _MARGIN, top - _MARGIN
    return Box(x0, y0, x0 + round(width + 2 * _MARGIN), y0 + height), number, caption


def _write(canvas: Canvas, lines: str, x: float, y: float, font: Font) -> None:
    for row, line in enumerate(lines.split("\n")):
        canvas.write(line, (x, y + 1.2 * font.size * row), font, None, TOP_LEFT)
