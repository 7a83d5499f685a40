"""The palettes of the common plotting programs, and random ones."""

import colorsys

import matplotlib
import numpy as np
from numpy.typing import ArrayLike

from figseek.drawing import Color
from figseek.picture import Pixels
from figseek.truth.synth.dice import Dice

BLACK, WHITE = (0, 0, 0), (255, 255, 255)

_PALETTES = {
    "office-2003": "9999ff 993366 ffffcc ccffff 660066 ff8080 0066cc ccccff",
    "office-2007": "4f81bd c0504d 9bbb59 8064a2 4bacc6 f79646 2c4d75 772c2a",
    "office-2016": "4472c4 ed7d31 a5a5a5 ffc000 5b9bd5 70ad47 264478 9e480e",
    "calc": "004586 ff420e ffd320 579d1c 7e0021 83caff 314004 aecf00",
    "tableau": "1f77b4 ff7f0e 2ca02c d62728 9467bd 8c564b e377c2 7f7f7f",
    "muted": "4c72b0 dd8452 55a868 c44e52 8172b3 937860 da8bc3 8c8c8c",
    "hue": "f8766d 00bfc4 7cae00 c77cff cd9600 00a9ff ff61cc 00be67",
    "matlab": "0072bd d95319 edb120 7e2f8e 77ac30 4dbeee a2142f 404040",
    "primary": "000000 ff0000 0000ff 00a000 ff00ff 00c0c0 ff8000 808000",
    "gnuplot": "9400d3 009e73 56b4e9 e69f00 f0e442 0072b2 e51e10 000000",
    "stata": "1a476f 90353b 55752f e37e00 6e8e84 c10534 938dd2 cac27e",
    "pastel": "66c2a5 fc8d62 8da0cb e78ac3 a6d854 ffd92f e5c494 b3b3b3",
    "bright": "3366cc dc3912 ff9900 109618 990099 0099c6 dd4477 66aa00",
}
COLOR_MAPS = ["viridis", "jet", "coolwarm", "Blues", "YlOrRd", "magma", "RdYlGn", "Greys", "turbo", "RdBu"]
PALETTE_SIZE = 8


def grey(level: float) -> Color:
    return (round(level),) * 3


def mixed(color: Color, other: Color, share: float) -> Color:
    red, green, blue = (round(a + (b - a) * share) for a, b in zip(color, other, strict=True))
    return red, green, blue


def lighter(color: Color, share: float) -> Color:
    return mixed(color, WHITE, share)


def darker(color: Color, share: float) -> Color:
    return mixed(color, BLACK, share)


def brightness(color: Color) -> float:
    return (0.3 * color[0] + 0.59 * color[1] + 0.11 * color[2]) / 255


def readable_on(color: Color | None) -> Color:
    return WHITE if color and brightness(color) < 0.5 else BLACK


def hex_code(color: Color) -> str:
    return "#" + bytes(color).hex()


def from_hue(hue: float, saturation: float, value: float) -> Color:
    red, green, blue = (round(255 * c) for c in colorsys.hsv_to_rgb(hue % 1, saturation, value))
    return red, green, blue


def mapped(name: str, shares: ArrayLike) -> Pixels:
    return matplotlib.colormaps[name](np.asarray(shares, float), bytes=True)[..., :3]


def map_color(name: str, share: float) -> Color:
    red, green, blue = map(int, mapped(name, [share])[0])
    return red, green, blue


def palette(name: str, dice: Dice) -> list[Color]:
    hue = dice.random()
    if name == "random":
        golden_turn = 0.382
        return [
            from_hue(hue + golden_turn * i, dice.uniform(0.4, 1), dice.uniform(0.5, 0.98))
            for i in range(PALETTE_SIZE)
        ]
    if name == "shades":
        base = from_hue(hue, dice.uniform(0.5, 1), dice.uniform(0.3, 0.6))
        return [lighter(base, share) for share in (0, 0.55, 0.28, 0.8, 0.14, 0.68, 0.42, 0.9)]
    if name == "grey":
        levels = dice.sample([dice.choice([0, 50]), 110, 170, dice.choice([220, 255])], 4)
        return [grey(level) for level in (*levels, 80, 195, 140, 238)]
    if name == "any":
        return palette(dice.choice([*_PALETTES, "random", "random", "random", "shades"]), dice)
    return [(raw[0], raw[1], raw[2]) for raw in map(bytes.fromhex, _PALETTES[name].split())]
