"""How the charts of each plotting program look. Users change defaults, so every habit may be swapped."""

from dataclasses import dataclass
from typing import Any

from figseek.drawing import Color
from figseek.truth.synth.colors import BLACK, WHITE, from_hue, grey, palette
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.fonts import FAMILIES, Font, Weight

_SWAP_CHANCE = 0.07
_MONOCHROME_CHANCE = 0.25


@dataclass
class Look:
    name: str
    size: float  # of tick labels, in points
    stretch: float
    colors: list[Color]
    monochrome: bool
    family: str = "helvetica"
    label_weight: Weight = "regular"
    title_weight: Weight = "regular"
    title_align: float = 0.5
    ink: Color = BLACK
    paper: Color = WHITE
    panel: Color | None = None
    border: bool = False
    spines: str = "lb"  # left, bottom, top, right
    spine_color: Color = BLACK
    spine_width: float = 0.8
    detached_axes: bool = False  # each runs from its first tick to its last, apart from the plot
    ticks: str = "out"  # out, in, cross or none
    mirror_ticks: bool = False
    minor_ticks: bool = False
    ticks_between: bool = False  # category ticks stand between the labels
    turned_y_labels: bool = False
    padded: bool = False  # limits lie a little beyond the data, not on ticks
    grid: str = ""  # "v" for the value axis, "c" for the other
    grid_color: Color = (215, 215, 215)
    grid_dash: tuple[float, ...] = ()
    edges: bool = False
    line_width: float = 1.2
    legend: str = "inside"  # inside, right, top, bottom or direct
    legend_frame: bool = False
    print_chance: float = 0.12
    headline: bool = False  # a long title, a subtitle and a source line

    def font(self, scale: float = 1, weight: Weight | None = None) -> Font:
        return Font(self.family, self.size * scale, weight or self.label_weight, self.stretch)

    def color(self, index: int) -> Color:
        return self.colors[index % len(self.colors)]


# Each habit lists its equally likely choices.
_HABITS: dict[str, dict[str, list[Any]]] = {
    "matplotlib": {
        "family": ["dejavu", "dejavu", "dejavu-serif", "stix"],
        "palette": ["tableau", "tableau", "muted"],
        "spines": ["lbtr", "lbtr", "lb"],
        "grid": ["", "", "v", "vc"],
        "padded": [True],
        "line_width": [1.5],
        "legend_frame": [True, True, False],
    },
    "excel": {
        "family": ["droid", "helvetica", "times"],
        "palette": ["office-2016", "office-2007"],
        "ink": [grey(89), BLACK],
        "border": [True, False],
        "spines": ["b", "lb"],
        "spine_color": [grey(134), grey(200)],
        "ticks": ["none", "out"],
        "ticks_between": [True],
        "title_weight": ["regular", "bold"],
        "grid": ["v", "v", ""],
        "grid_color": [grey(217), grey(134)],
        "line_width": [2.2],
        "legend": ["right", "bottom", "bottom", "top"],
        "print_chance": [0.3],
    },
    "excel-2003": {
        "palette": ["office-2003"],
        "panel": [grey(192), grey(192), None],
        "border": [True],
        "spines": ["lbtr", "lb"],
        "ticks": ["out", "cross"],
        "ticks_between": [True],
        "title_weight": ["bold"],
        "grid": ["v"],
        "grid_color": [BLACK],
        "edges": [True],
        "legend": ["right", "right", "bottom"],
        "legend_frame": [True],
    },
    "prism": {
        "palette": ["primary", "random"],
        "label_weight": ["bold", "bold", "regular"],
        "title_weight": ["bold"],
        "spine_width": [1.2, 1.8],
        "edges": [True],
        "line_width": [1.2, 1.8],
        "legend": ["right", "right", "inside", "top"],
        "print_chance": [0.03],
    },
    "r": {
        "palette": ["primary", "pastel"],
        "title_weight": ["bold"],
        "spines": ["lbtr", "lb"],
        "detached_axes": [True],
        "turned_y_labels": [True, True, False],
        "padded": [True],
        "edges": [True],
        "line_width": [0.75, 1.5],
        "legend_frame": [True, False],
    },
    "ggplot": {
        "palette": ["hue", "hue", "pastel"],
        "title_align": [0.0],
        "ink": [grey(60)],
        "panel": [grey(235), grey(235), None],
        "spines": ["", "", "lbtr"],
        "minor_ticks": [True],
        "padded": [True],
        "grid": ["vc"],
        "grid_color": [WHITE],
        "legend": ["right", "right", "bottom", "top"],
    },
    "matlab": {
        "palette": ["matlab", "primary"],
        "title_weight": ["bold"],
        "spines": ["lbtr"],
        "spine_width": [0.5],
        "ticks": ["in"],
        "mirror_ticks": [True],
        "grid": ["", "vc"],
        "grid_dash": [(), (0.6, 2)],
        "edges": [True],
        "line_width": [0.5, 1, 2],
        "legend_frame": [True],
    },
    "origin": {
        "family": ["helvetica", "times"],
        "palette": ["primary"],
        "label_weight": ["regular", "bold"],
        "title_weight": ["regular", "bold"],
        "spines": ["lbtr", "lb"],
        "spine_width": [1, 1.5],
        "ticks": ["in", "out"],
        "minor_ticks": [True],
        "edges": [True],
        "legend_frame": [True, False],
    },
    "gnuplot": {
        "family": ["helvetica", "times", "dejavu"],
        "palette": ["gnuplot", "primary"],
        "spines": ["lbtr"],
        "spine_width": [0.5],
        "ticks": ["in"],
        "mirror_ticks": [True],
        "grid": ["", "vc"],
        "grid_color": [grey(140)],
        "grid_dash": [(1, 2)],
        "edges": [True],
        "line_width": [0.5, 1],
    },
    "stata": {
        "palette": ["stata"],
        "paper": [(234, 242, 243), WHITE],
        "panel": [WHITE, WHITE, grey(240)],
        "turned_y_labels": [True],
        "padded": [True],
        "grid": ["v"],
        "grid_color": [(226, 236, 238)],
        "legend": ["bottom"],
        "legend_frame": [True],
    },
    "web": {
        "family": ["helvetica", "droid", "dejavu"],
        "palette": ["any", "shades", "bright"],
        "title_weight": ["bold", "regular"],
        "title_align": [0.0],
        "ink": [grey(50), grey(100)],
        "spines": ["b", ""],
        "spine_color": [grey(90), grey(190)],
        "ticks": ["none", "none", "out"],
        "grid": ["v", "v", ""],
        "grid_dash": [(), (1, 2), (3, 2)],
        "line_width": [1.2, 2.2],
        "legend": ["bottom", "top", "direct"],
        "print_chance": [0.7],
        "headline": [True, True, False],
    },
}
LOOKS = tuple(_HABITS)


def random_look(dice: Dice, name: str | None = None) -> Look:
    name = name or dice.choice([*LOOKS, "excel", "web"])
    habits = {habit: dice.choice(choices) for habit, choices in _HABITS[name].items()}
    for habit, choices in _HABITS[dice.choice(LOOKS)].items():
        if habit != "headline" and dice.chance(2 * _SWAP_CHANCE):
            habits[habit] = dice.choice(choices)
    if dice.chance(_SWAP_CHANCE):
        habits["family"] = dice.choice(list(FAMILIES))
    colors = habits.pop("palette")
    monochrome = name != "web" and dice.chance(_MONOCHROME_CHANCE)
    colors = "grey" if monochrome else "any" if dice.chance(0.2) else colors
    stretch = dice.weighted({1.0: 8, 0.9: 1, 0.8: 1})
    look = Look(name, dice.uniform(7, 12), stretch, palette(colors, dice), monochrome, **habits)
    if not monochrome and dice.chance(0.2):
        dice.shuffle(look.colors)
    if not monochrome and dice.chance(0.05):
        _tint(look, dice)
    if look.grid_color == (look.panel or look.paper):
        look.grid_color = grey(225)
    return look


def _tint(look: Look, dice: Dice) -> None:
    if dice.chance(0.6):
        look.paper = from_hue(dice.random(), dice.uniform(0.03, 0.15), dice.uniform(0.9, 1))
        return
    look.paper, look.panel = from_hue(dice.random(), dice.uniform(0, 0.5), dice.uniform(0.05, 0.22)), None
    look.ink, look.spine_color, look.grid_color = grey(235), grey(200), grey(90)
    look.colors = palette("pastel", dice)
