"""Lines of text such as charts carry, drawn small and worn."""

import io
from functools import cache
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.vocabulary import GROUPS, MEASURES, phrase, prose

FAMILIES = {  # of Debian's fonts-liberation, fonts-dejavu and fonts-urw-base35, with their shares
    "LiberationSans-": 9,
    "NimbusSans-": 3,
    "LiberationSerif-": 5,
    "DejaVuSans": 4,
    "DejaVuSerif": 1,
    "LiberationSansNarrow-": 1.5,
    "P052-": 0.7,
    "URWGothic-": 0.7,
    "LiberationMono-": 0.5,
}
UNITS = "mg", "Kb", "h", "min", "mm", "yr", "MPa", "kg", "mM", "days", "K"
MARGIN = 24


def invent_line(dice: Dice) -> str:
    def number() -> str:
        value = dice.choice(
            [
                dice.uniform(0, 20),
                dice.uniform(0, 130),
                dice.uniform(1900, 2030),
                11.1,
                1e5 * dice.uniform(0, 1),
            ]
        )
        return format(value, dice.choice([".0f", ".0f", ".1f", ".2f", ",.0f"]))

    def space(chance: float) -> str:
        return " " * dice.chance(chance)

    def name() -> str:
        return dice.choice(list(dice.choice(list(GROUPS.values()))))

    measure, loose = dice.choice(MEASURES), space(0.5)
    forms = [
        lambda: f"{measure.name}{space(0.75)}({measure.unit or dice.choice(UNITS)})",
        lambda: measure.title(dice),
        lambda: " ".join(prose(dice, 1).split()[: dice.choice([2, 3, 5])]),
        lambda: phrase(dice, 3).title(),
        lambda: phrase(dice).upper(),
        lambda: f"{name()} {name()}",
        name,
        number,
        lambda: f"{number()} {number()} {number()}",
        lambda: f"{round(dice.uniform(1e3, 2e5)):,}".replace(",", space(0.6)),
        lambda: f"{number()}{space(0.55)}{dice.choice(UNITS)}",
        lambda: f"{number()}{space(0.2)}%",
        lambda: f"{name()} {number()}%",
        lambda: f"{name()[:4]}{space(0.5)}{dice.choice([1, 2, 7, 11, 12, 304])}",
        lambda: f"{number()}{space(0.7)}({number()}%)",
        lambda: f"{dice.choice([*'pnRT', number()])}{loose}{dice.choice([*'=<>-+'])}{loose}{number()}",
        lambda: f"{name()}{dice.choice(['-', '/', '_', ', ', ' - ', ' / ', ': ', ' + ', '+'])}{name()}",
    ]
    return " ".join(dice.choice(forms)().split())


@cache
def _faces(family: str) -> list[Path]:
    found = sorted(Path("/usr/share/fonts").rglob(f"{family}*.[ot]tf"))
    if not found:
        raise SystemExit(f"the font {family} is not installed")
    plain = [
        face
        for face in found
        if "Bold" not in face.name and "Italic" not in face.name and "Obl" not in face.name
    ]
    return found + 2 * plain


def draw_line(text: str, dice: Dice) -> tuple[Pixels, Box]:
    """Hinted, in two tones, or reduced from a larger picture."""
    way, size = (
        dice.weighted({"hinted": 3, "mono": 1, "reduced": 5}),
        dice.choice([9, 10, 11, 11, 12, 13, 14, 16, 19, 24]),
    )
    zoom = 3 if way == "reduced" else 1
    face = dice.choice(_faces(dice.weighted(FAMILIES)))
    font = ImageFont.truetype(face, size * zoom, layout_engine=ImageFont.Layout.BASIC)
    image = Image.new("L", (round(font.getlength(text)) + 3 * MARGIN * zoom, (size + 2 * MARGIN) * zoom), 255)
    pen = ImageDraw.Draw(image)
    pen.fontmode = "1" if way == "mono" else "L"
    x, tracking, squeeze = (
        float(MARGIN * zoom),
        dice.uniform(-0.015, 0.03) * size * zoom,
        dice.uniform(0.75, 1.15),
    )
    for character in text:
        pen.text((round(x), MARGIN * zoom), character, fill=0, font=font)
        x += font.getlength(character) * (squeeze if character == " " else 1) + tracking
    image = image.reduce(zoom)
    rows, columns = np.nonzero(np.asarray(image) < 200)
    if dice.chance(0.55):
        file = io.BytesIO()
        image.save(file, "JPEG", quality=round(dice.uniform(45, 92)))
        image = Image.open(file)
    return np.asarray(image.convert("RGB")), Box(columns.min(), rows.min(), columns.max() + 1, rows.max() + 1)
