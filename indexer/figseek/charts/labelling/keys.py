"""The legend key beside a label, among a drawing's marks."""

import numpy as np

from figseek.charts.styles import is_pale
from figseek.geometry import Box
from figseek.scene import Block, Curve, Key, Label, Marker, Marks, Patch, Rule, Side

# In font sizes.
_GAP = 3.2
_RAGGED_GAP = 8  # names of unequal length before a column of keys
_WIDTH = 7
_HEIGHT = 2.6
_OFF_LINE = 0.5

Part = Block | Curve | Marker | Patch | Rule


class DrawnKeys:
    def __init__(self, marks: Marks) -> None:
        self._parts: list[Part] = [*marks.blocks, *marks.patches, *marks.rules, *marks.curves, *marks.markers]
        self._boxes = np.array([part.box for part in self._parts]).reshape(-1, 4)
        self._vertices = {
            (round(x), round(y)) for curve in marks.curves if len(curve.points) > 3 for x, y in curve.points
        }

    def key_beside(self, label: Label, side: Side) -> Key | None:
        size, box = label.size, label.box
        x0, y0, x1, y1 = self._boxes.T
        gaps = box.x0 - x1 if side == "left" else x0 - box.x1
        off_line = np.abs((y0 + y1) / 2 - box.center[1])
        small = (x1 - x0 < _WIDTH * size) & (y1 - y0 < _HEIGHT * size)
        level = off_line < _OFF_LINE * size + np.maximum(box.height - size, 0) / 2
        near = np.flatnonzero(small & level & (gaps > -0.3 * size) & (gaps < (_GAP + _WIDTH) * size))
        parts = [self._parts[index] for index in near[np.argsort(gaps[near])][:12]]
        parts = [part for part in parts if not (isinstance(part, Rule) and part.box.height)]
        if not parts or parts[0].box.distance(box) > (_GAP if side == "left" else _RAGGED_GAP) * size:
            return None
        together = parts[:1]
        for part in parts[1:]:
            if any(part.box.overlap(other.box, 0) > -0.25 * size for other in together):
                together.append(part)
        return self._key(together, size)

    def _key(self, parts: list[Part], size: float) -> Key | None:
        key = Key(Box.union(part.box for part in parts))
        areas: list[Part] = [
            part for part in parts if isinstance(part, Block | Patch) and part.box.height > 0.25 * size
        ]
        lines = [part for part in parts if isinstance(part, Rule | Curve) and part.box.width > 0.3 * size]
        lines = (
            lines if sum(line.box.width for line in lines) > 0.7 * size else []
        )  # it may break at its marker
        markers = [part for part in parts if isinstance(part, Marker)]
        if (
            any((round(marker.at[0]), round(marker.at[1])) in self._vertices for marker in markers)
            and not lines
        ):
            return None  # the last point of a line that is named at its end
        areas += [marker for marker in markers if marker.shape == "square"]
        # Some programs put each key on a pale tile.
        tiles = [
            a
            for a in areas
            if _is_tile(a) and any(p is not a and a.box.grown(0.1).contains(p.box) for p in parts)
        ]
        areas = [area for area in areas if area not in tiles] or tiles[-1:] * (len(tiles) == len(parts))
        markers = [marker for marker in markers if marker not in tiles]
        key.swatch = areas[-1].style if areas else None
        key.marker = max(markers, key=lambda marker: marker.box.area) if markers else None
        key.line = max(lines, key=lambda line: line.box.width).style if lines else None
        return key if key.swatch or key.line or key.marker else None


def _is_tile(part: Part) -> bool:
    fill = part.style.fill
    return not part.style.hatch and (fill is None or min(fill) > 215) and is_pale(part.style.stroke)
