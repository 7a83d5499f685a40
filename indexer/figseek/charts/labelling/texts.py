"""The figure's labels, as they are joined into whole texts and given their roles."""

import math
import re
from collections.abc import Iterable
from statistics import median

from figseek.geometry import Box
from figseek.model import Role, Text
from figseek.scene import Label

_LINE_GAP = 0.75  # font sizes between the ink of two lines of one text
_USUAL_SIZE = 8
_WORD_BREAK = re.compile(r"[a-z]{2}-$")
_PREFIX = re.compile(
    r"\b(?:non|pre|post|anti|self|co|low|high|middle|mid|long|short|sub|well|full|part)-$", re.I
)


class Texts:
    def __init__(self, labels: list[Label]) -> None:
        self._roles: dict[Label, Role | None] = dict.fromkeys(labels)
        self.size = median(label.size for label in labels) if labels else _USUAL_SIZE

    @property
    def free(self) -> list[Label]:
        return [label for label, role in self._roles.items() if role is None]

    def is_free(self, label: Label) -> bool:
        return self._roles.get(label, "other") is None

    def claim(self, lines: Iterable[Label], role: Role) -> Label:
        """Put one label with this role in the place of its lines."""
        lines = list(lines)
        for line in lines:
            self._roles.pop(line, None)
        whole = joined(lines)
        self._roles[whole] = role
        return whole

    def discard(self, label: Label) -> None:
        self._roles.pop(label, None)

    def listed(self) -> list[Text]:
        whole = [(label, role) for label, role in self._roles.items() if role]
        whole += [(joined(lines), "other") for lines in paragraphs(self.free)]
        return [
            Text(text=label.text, bbox=label.box.rounded(), angle=round(label.angle, 1), role=role)
            for label, role in whole
        ]


def is_level(label: Label) -> bool:
    return abs(label.angle) < 8


def is_upright(label: Label) -> bool:
    return abs(abs(label.angle) - 90) < 8


def joined(lines: list[Label]) -> Label:
    if len(lines) == 1:
        return lines[0]
    text = lines[0].text
    for line in lines[1:]:
        if _WORD_BREAK.search(text) and line.text[:1].islower() and not _PREFIX.search(text):
            text = text[:-1] + line.text
        else:
            text += line.text if re.search(r"\w[-/]$", text) else " " + line.text
    first = lines[0]
    box = Box.union(line.box for line in lines)
    return Label(text, box, first.size, first.angle, first.color, min(line.confidence for line in lines))


def own_frame(label: Label) -> Box:
    """The label's box in a frame turned with it, where it reads left to right."""
    if is_level(label):
        return label.box
    cos, sin = math.cos(math.radians(label.angle)), math.sin(math.radians(label.angle))
    if is_upright(label):
        cos, sin = 0, math.copysign(1, sin)
    x, y = label.box.center
    along, below = x * cos - y * sin, x * sin + y * cos
    height = label.box.width if is_upright(label) else 0.85 * label.size
    length = (label.box.width + label.box.height) / (abs(cos) + abs(sin)) - height
    return Box(along - length / 2, below - height / 2, along + length / 2, below + height / 2)


def runs_on(upper: Label, lower: Label, gap: float = _LINE_GAP) -> bool:
    """Whether `lower` lies where the next line of the same text would."""
    size = max(upper.size, lower.size)
    if abs(upper.angle - lower.angle) > 8 or min(upper.size, lower.size) < 0.72 * size:
        return False
    a, b = own_frame(upper), own_frame(lower)
    aligned = min(abs(a.x0 - b.x0), abs(a.x1 - b.x1), abs(a.center[0] - b.center[0])) < 0.6 * size
    return (
        aligned
        and a.overlap(b, 0) > 0
        and b.center[1] - a.center[1] > 0.6 * size
        and b.y0 - a.y1 < gap * size
    )


def paragraphs(labels: list[Label], gap: float = _LINE_GAP) -> list[list[Label]]:
    """The labels grouped into texts of one or more lines."""
    groups: list[list[Label]] = []
    recent: list[list[Label]] = []
    for label in sorted(labels, key=lambda label: (round(label.angle / 15), own_frame(label).center[1])):
        top = own_frame(label).y0
        recent = [group for group in recent[-60:] if abs(top - own_frame(group[-1]).y1) < 3 * label.size]
        group = next((group for group in reversed(recent) if runs_on(group[-1], label, gap)), None)
        if group:
            group.append(label)
        else:
            groups.append([label])
            recent.append(groups[-1])
    return groups
