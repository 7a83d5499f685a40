"""The degradations that a picture can suffer, and their levels. Light to import."""

from typing import Literal, NamedTuple

from figseek.errors import UsageError

Degradation = Literal[
    "rotation", "shear", "edge", "blur", "blur_angle", "noise", "downscale", "jpeg", "threshold"
]
Levels = dict[Degradation, float]
Span = tuple[float, float]


class Limits(NamedTuple):
    allowed: Span
    sweep: tuple[float, ...]  # from harmless to severe


# In the order in which they are applied.
DEGRADATIONS: dict[Degradation, Limits] = {
    "rotation": Limits((-180, 180), (0, 1, 2, 5, 10, 20, 45, 90, 180)),
    "shear": Limits((-1, 1), (0, 0.02, 0.05, 0.1, 0.2, 0.5, 1)),
    "edge": Limits((0, 10), (0, 1, 2, 4, 6, 8, 10)),
    "blur": Limits((0, 5), (0, 1, 2, 3, 4, 5)),
    "blur_angle": Limits((-180, 180), ()),
    "noise": Limits((0, 50), (0, 5, 10, 20, 30, 40, 50)),
    "downscale": Limits((0.1, 1), (1, 0.85, 0.7, 0.55, 0.4, 0.25)),
    "jpeg": Limits((1, 100), (100, 75, 50, 30, 15, 5)),
    "threshold": Limits((1, 254), (230, 200, 170, 140, 110, 80)),
}


def parse_span(name: Degradation, text: str) -> Span:
    """A level, or a range of levels written LOW:HIGH."""
    least, most = DEGRADATIONS[name].allowed
    try:
        levels = [float(part) for part in text.split(":", 1)]
    except ValueError:
        levels = []
    if not levels or not least <= levels[0] <= levels[-1] <= most:
        flag = name.replace("_", "-")
        raise UsageError(f"--{flag} takes a number or LOW:HIGH from {least:g} to {most:g}, not {text!r}")
    return levels[0], levels[-1]


def parse_sweep(text: str) -> tuple[Degradation, list[float]]:
    """A degradation's name for its usual levels, or NAME=LEVEL,LEVEL,..."""
    given, _, listed = text.partition("=")
    sweepable = [name for name, limits in DEGRADATIONS.items() if limits.sweep]
    name = next((name for name in sweepable if name == given), None)
    if name is None:
        raise UsageError(f"cannot sweep {given!r}: choose from {', '.join(sweepable)}")
    (least, most), usual = DEGRADATIONS[name]
    try:
        levels = [float(level) for level in (listed.split(",") if listed else usual)]
    except ValueError:
        levels = []
    if not levels or not all(least <= level <= most for level in levels):
        raise UsageError(f"the levels of {name} are numbers from {least:g} to {most:g}, not {listed!r}")
    return name, levels
