"""A small picture that records where each mark is drawn, as the network should report it."""

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.raster.markers.shapes import OUTLINES, SHAPES, STROKES, SUBPIXEL_BITS, Points, fixed_point

SIDE = 112
ZOOM = 4
MARKER, CURVE, WHISKER = range(3)
Color = tuple[int, ...]


@dataclass
class Pen:
    color: Color
    width: float
    dash: tuple[float, ...] = ()

    @property
    def thickness(self) -> int:
        """OpenCV draws odd widths only, one more than an even thickness."""
        return max(2, 2 * round((self.width * ZOOM - 1) / 2))

    @property
    def pattern(self) -> int:
        """Solid, dashed, dotted or dash-dot."""
        if len(self.dash) != 2:
            return 3 if self.dash else 0
        return 2 if self.dash[0] <= max(1.6 * self.width, 2) else 1


@dataclass
class Stamp:
    shape: str
    size: float
    fill: Color | None
    edge: Pen | None
    hollow: bool
    stretch: float = 1
    on_centroid: bool = False  # R and gnuplot put a triangle's centroid on the point, others its box
    spokes: tuple[int, ...] = (0, 1, 2, 3)
    dotted: bool = False  # gnuplot marks the middle of a hollow marker
    opacity: float = 1

    def figure(self) -> Points:
        if self.shape in STROKES:
            strokes = STROKES[self.shape]
            return strokes[list(self.spokes)] if self.shape == "asterisk" else strokes
        outline = OUTLINES[self.shape] * (1, self.stretch)
        return outline - outline.mean(axis=0) if self.on_centroid else outline


def dashes(points: Points, dash: tuple[float, ...], phase: float) -> list[Points]:
    along = np.concatenate([[0], np.hypot(*np.diff(points, axis=0).T).cumsum()])
    cuts = np.concatenate([[0], np.tile(dash, int(along[-1] / sum(dash)) + 2).cumsum()]) - phase
    spans = cuts[:-1].reshape(-1, 2).clip(0, along[-1])
    spans = spans[spans[:, 1] > spans[:, 0]]
    places = spans[:, :1] + np.linspace(0, 1, 5) * np.diff(spans)
    return list(np.stack([np.interp(places, along, axis) for axis in points.T], axis=-1))


class Canvas:
    def __init__(self, paper: Color, skew: float) -> None:
        self.paper = paper
        self.ink = cv2.rectangle(np.empty((SIDE * ZOOM,) * 2 + (3,), np.uint8), (0, 0), (999, 999), paper, -1)
        self.turn = np.array([[np.cos(skew), np.sin(skew)], [-np.sin(skew), np.cos(skew)]])
        self.centres = {kind: np.full((SIDE * 2,) * 2, 255, np.uint8) for kind in (CURVE, WHISKER)}
        self.pens = np.zeros((SIDE // 2, SIDE // 2, 2), np.float32)  # pattern + 1, log width
        self.markers: list[tuple[float, float, int, bool, float]] = []

    def _placed(self, points: Points) -> Points:
        return (points - SIDE / 2) @ self.turn + SIDE / 2

    def fill(self, points: Points, color: Color) -> None:
        cv2.fillPoly(self.ink, [fixed_point(self._placed(points) * ZOOM)], color, shift=SUBPIXEL_BITS)

    def stroke(self, points: Points, pen: Pen, kind: int | None = None, phase: float = 0) -> None:
        points = self._placed(np.asarray(points, float))
        pieces = [points]
        if pen.dash:  # OpenCV's round caps lengthen every dash by the pen's width
            cap = min(0.8 * pen.width, min(pen.dash[::2]) - 0.1)
            pieces = dashes(points, tuple(pen.dash + np.resize([-cap, cap], len(pen.dash))), phase)
        pieces = [fixed_point(piece * ZOOM) for piece in pieces]
        cv2.polylines(self.ink, pieces, False, pen.color, pen.thickness, shift=SUBPIXEL_BITS)
        if kind is not None:
            cv2.polylines(self.centres[kind], [fixed_point(points * 2)], False, 0, shift=SUBPIXEL_BITS)
        if kind == CURVE:
            traits = (pen.pattern + 1, float(np.log(pen.width)))
            cv2.polylines(self.pens, [fixed_point(points / 2)], False, traits, shift=SUBPIXEL_BITS)

    def stamp(self, places: Points, stamp: Stamp) -> None:
        figure = stamp.figure() * stamp.size / 2
        closed = stamp.shape in OUTLINES
        size = stamp.size + (stamp.edge.width if stamp.edge else 0)
        for place in self._placed(places):
            if not ((-stamp.size < place) & (place < SIDE + stamp.size)).all():
                continue
            drawn = fixed_point((place + figure) * ZOOM)
            left, top = ((place - size) * ZOOM).clip(0).astype(int)
            area = self.ink[top : top + int(2 * size * ZOOM), left : left + int(2 * size * ZOOM)]
            under = area.copy() if stamp.opacity < 1 and area.size else None
            if stamp.fill and closed:
                cv2.fillPoly(self.ink, [drawn], stamp.fill, shift=SUBPIXEL_BITS)
            if stamp.edge:
                lines = [drawn] if closed else list(drawn)
                cv2.polylines(
                    self.ink, lines, closed, stamp.edge.color, stamp.edge.thickness, shift=SUBPIXEL_BITS
                )
            if stamp.dotted and stamp.edge:
                self._dot(place, stamp.edge)
            if under is not None:
                area[:] = cv2.addWeighted(area, stamp.opacity, under, 1 - stamp.opacity, 0)
            # Where a triangle's point lies cannot be seen, so the middle of its box is what is learnt.
            x, y = place + (figure.reshape(-1, 2).min(axis=0) + figure.reshape(-1, 2).max(axis=0)) / 2
            if 0 <= x < SIDE and 0 <= y < SIDE:
                self.markers.append((x, y, SHAPES.index(stamp.shape), stamp.hollow, size))

    def _dot(self, place: Points, pen: Pen) -> None:
        cv2.circle(self.ink, (place * ZOOM).astype(int).tolist(), pen.thickness // 2 + 1, pen.color, -1)

    def write(self, word: NDArray[np.uint8], x: float, y: float, color: Color) -> None:
        left, top = max(0, int(x * ZOOM)), max(0, int(y * ZOOM))
        word = word[top - int(y * ZOOM) :, left - int(x * ZOOM) :]
        area = self.ink[top : top + word.shape[0], left : left + word.shape[1]]
        area[word[: area.shape[0], : area.shape[1]] > 127] = color

    def heat(self) -> NDArray[np.float32]:
        """Bumps on the markers' centres and ridges along the curves' and the error bars' centre lines."""
        heat = np.zeros((3, SIDE, SIDE), np.float32)
        for kind, lines in self.centres.items():
            away = cv2.distanceTransform(lines, cv2.DIST_L2, 3).clip(0, 20) / 2
            ridge = cv2.resize(np.exp(-(away**2) / 1.3), (SIDE, SIDE), interpolation=cv2.INTER_AREA)
            heat[kind] = np.minimum(1.1 * ridge, 1)
        if self.markers:
            centres = np.array(self.markers, np.float32)[:, :2, None]
            across, down = np.exp(-((np.arange(SIDE, dtype=np.float32) + 0.5 - centres) ** 2) / 2.6).swapaxes(
                0, 1
            )
            heat[MARKER] = np.minimum(1.1 * (down**3).T.dot(across**3) ** (1 / 3), 1)
        return heat

    def traits(self) -> NDArray[np.float32]:
        """At half size: shape + 1, hollow and log size of markers; pattern + 1 and log width of curves."""
        traits = np.zeros((5, SIDE // 2, SIDE // 2), np.float32)
        for x, y, shape, hollow, size in self.markers:
            left, top = round(x / 2), round(y / 2)
            cells = np.s_[:3, max(top - 1, 0) : top + 1, max(left - 1, 0) : left + 1]
            traits[cells] = np.array([shape + 1, hollow, np.log(size / 8)])[:, None, None]
        traits[3:] = self.pens.transpose(2, 0, 1)
        return traits
