"""Everyday names of colours, and the colour of a chart that a name points to."""

import colorsys
import re
from collections.abc import Collection

# Each hue's name, from this many degrees.
_HUES = ((0, "red"), (15, "orange"), (44, "yellow"), (68, "green"), (165, "teal"), (190, "blue"))
_LATER_HUES = ((255, "purple"), (305, "pink"), (345, "red"))
# What else people call a colour, the likeliest first.
_ALSO_CALLED = {
    "red": ("pink", "orange", "brown"),
    "orange": ("red", "brown", "yellow"),
    "yellow": ("orange", "green", "brown"),
    "green": ("teal", "yellow"),
    "teal": ("green", "blue"),
    "blue": ("teal", "purple"),
    "purple": ("pink", "blue"),
    "pink": ("red", "purple"),
    "brown": ("red", "orange", "yellow"),
    "gray": ("black", "white"),
    "black": ("gray",),
    "white": ("gray",),
}
_DARK, _LIGHT = 0.27, 0.68


def _hls(color: str) -> tuple[float, float, float] | None:
    """Hue in degrees, lightness, and chroma."""
    if not re.fullmatch(r"#[0-9a-fA-F]{6}", color):
        return None
    rgb = [int(color[i : i + 2], 16) / 255 for i in (1, 3, 5)]
    hue, lightness, _ = colorsys.rgb_to_hls(*rgb)
    return hue * 360, lightness, max(rgb) - min(rgb)


def _lightness(color: str) -> float:
    return (_hls(color) or (0, 0, 0))[1]


def _family(color: str) -> str | None:
    if (hls := _hls(color)) is None:
        return None
    hue, lightness, chroma = hls
    if chroma < 0.09:
        return "black" if lightness < 0.2 else "white" if lightness > 0.95 else "gray"
    name = [name for start, name in _HUES + _LATER_HUES if hue >= start][-1]
    if name == "teal" and hue < 180 and lightness < 0.3:
        return "green"
    if name == "orange" and hue < 20 and chroma > 0.55 and lightness < 0.42:  # rust
        return "red"
    if (name == "orange" and lightness < 0.42) or (
        name == "red" and 5 < hue < 15 and chroma < 0.4 and lightness < 0.5
    ):
        return "brown"
    return "pink" if name == "red" and lightness > 0.75 else name


def color_name(color: str, palette: Collection[str]) -> str | None:
    """A shade is called light or dark only where the palette holds another shade of its hue."""
    family = _family(color)
    shades = [_lightness(other) for other in palette if _family(other) == family and other != color]
    lightness = _lightness(color)
    if shades and lightness < min(shades) and (lightness < _DARK or min(shades) < _LIGHT):
        return f"dark {family}"
    if shades and lightness > max(shades) and (lightness > _LIGHT or max(shades) > _DARK):
        return f"light {family}"
    return family


def _distance(color: str, name: str) -> float | None:
    family = _family(color)
    if family is None or family == name:
        return None if family is None else 0
    _, lightness, chroma = _hls(color) or (0, 0, 0)
    if (name == "black" and lightness < 0.22) or (name == "gray" and chroma < 0.22):
        return 1
    return 2 + _ALSO_CALLED[family].index(name) if name in _ALSO_CALLED[family] else None


def colors_called(name: str, shade: int, palette: Collection[str]) -> list[str]:
    """`shade` is 1 for light, -1 for dark and 0 for neither. Several colours mean that it is unclear."""
    distances = {color: d for color in palette if (d := _distance(color, name)) is not None}
    if name == "blue" and shade < 0 and len(distances) < 2:
        distances |= {color: 0 for color in palette if _family(color) == "black"}
    if not distances:
        return []
    nearest = [color for color, distance in distances.items() if distance == min(distances.values())]
    target = {1: 1.0, 0: 0.48, -1: 0.0}[shade]
    best = min(abs(_lightness(color) - target) for color in nearest)
    return sorted(color for color in nearest if abs(_lightness(color) - target) <= best + 0.02)
