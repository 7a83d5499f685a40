"""Reads an exploded pie: shapes that are sectors of one size, and together make a full turn."""

import math
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import cv2
import numpy as np

from figseek.picture import Pixels
from figseek.raster.pies.disc import Disc, Floats, Sector
from figseek.raster.pies.rims import SMALLEST_RADIUS, fit_discs

TILTS = np.arange(1, 0.24, -0.025)
SMALLEST_SHAPE, MOST_SHAPES = 100, 30  # pixels of area
STRAY, STRAY_SHARE = 0.7, 0.012  # pixels, and of the radius: the mean distance of an outline from its sector
RAGGED = 90  # no sector has a longer outline, squared, for its area
LEADING = 4  # the largest piece of a pie is among so many of the largest shapes
SHARP = 0.7  # the cosine of the least turn at a corner
SAME_RADIUS = 0.06
MISSING, EXCESS = 14, 10  # degrees by which the pieces may miss a full turn


class Guess(NamedTuple):
    """A shape taken as a sector with a certain apex. The arrays hold a value for each tilt."""

    shape: int
    apex: Floats
    start: Floats
    sweep: Floats
    radius: Floats
    hole: Floats
    misfit: Floats  # how far the outline strays from the sector's, where 1 is as far as it may


def find_pieces(shapes: Pixels) -> list[list[Sector]]:
    """The pies among the connected shapes of a mask."""
    outlines, nesting = cv2.findContours(shapes, cv2.RETR_CCOMP, cv2.CHAIN_APPROX_NONE)
    outer = [
        o for i, o in enumerate(outlines) if nesting[0, i, 3] < 0 and cv2.contourArea(o) > SMALLEST_SHAPE
    ]
    outer = sorted(outer, key=cv2.contourArea, reverse=True)[:MOST_SHAPES]
    outer = [o for o in outer if cv2.contourArea(o) < 0.88 * math.prod(cv2.boundingRect(o)[2:])]  # no bars
    outer = [o for o in outer if len(o) ** 2 < RAGGED * cv2.contourArea(o)]
    guesses: list[Guess] = []
    for index, outline in enumerate(outer):
        if index >= LEADING and not guesses:
            break
        guesses += _guesses(index, outline)
    pies = []
    while found := _best_pie(guesses):
        tilt, chosen = found
        pies.append([_sector(guess, tilt) for guess in chosen])
        guesses = [guess for guess in guesses if all(guess.shape != other.shape for other in chosen)]
    return pies


def _guesses(index: int, outline: np.ndarray) -> Iterator[Guess]:
    points, area = outline[:, 0].astype(float), cv2.contourArea(outline)
    sample = points[:: len(points) // 120 + 1]
    moments = cv2.moments(outline)
    centroid = np.array([moments["m10"], moments["m01"]]) / moments["m00"]
    for apex, ends in _corners(outline):
        first, second, middle = (_bearing(point - apex) for point in (*ends, centroid))
        sweep = (second - first) % 360
        forward = (middle - first) % 360 < sweep
        start, sweep = np.where(forward, first, second), np.where(forward, sweep, 360 - sweep)
        reach = np.sort(np.hypot((sample - apex)[:, 0], (sample - apex)[:, 1] / TILTS[:, None]), axis=1)
        radius = reach[:, -1 - len(sample) // 50]
        hole = np.where(reach[:, len(sample) // 12] < 1.15 * reach[:, 0], reach[:, 0], 0)
        hole = np.where(hole > 0.25 * radius, hole, 0)
        fill = area / (np.radians(sweep) / 2 * (radius**2 - hole**2) * TILTS + 1e-9)
        stray = _stray(sample - apex, start, sweep, radius, hole) / (STRAY + STRAY_SHARE * radius)
        misfit = np.maximum(stray, abs(fill - 1) / (0.1 + 4 / np.sqrt(area)))
        misfit[(hole > 0.88 * radius) | (sweep < 3)] = np.inf
        if (misfit < 1).any():
            yield Guess(index, apex, start, sweep, radius, hole, misfit)


def _stray(offsets: Floats, start: Floats, sweep: Floats, radius: Floats, hole: Floats) -> Floats:
    right, up = offsets[:, :1], -offsets[:, 1:] / TILTS
    reach = np.hypot(right, up)
    sides = [abs(right * np.cos(turn) - up * np.sin(turn)) for turn in np.radians([start, start + sweep])]
    return np.min([abs(reach - radius), abs(reach - hole), *sides], axis=0).mean(axis=0) * np.sqrt(TILTS)


def _bearing(offset: Floats) -> Floats:
    return np.degrees(np.arctan2(offset[0], -offset[1] / TILTS)) % 360


def _corners(outline: np.ndarray) -> Iterator[tuple[Floats, list[Floats]]]:
    """Where two long straight sides would meet, with their far ends. A half pie has both in one line."""
    sides = _straight_sides(outline)
    for side in sides[:1]:
        yield side.mean(axis=0), list(side)
    for a, b in combinations(sides, 2):
        directions = np.column_stack([a[1] - a[0], b[0] - b[1]])
        if abs(np.linalg.det(directions)) > 0.04 * np.linalg.norm(directions, axis=0).prod():
            apex = a[0] + np.linalg.solve(directions, b[0] - a[0])[0] * directions[:, 0]
        else:
            apex = (a.mean(axis=0) + b.mean(axis=0)) / 2
        ends = [side[np.hypot(*(side - apex).T).argmax()] for side in (a, b)]
        yield apex, ends
        if a is sides[0] and b is sides[1]:  # sides that nearly line up meet anywhere
            middle = _middle_of_arc(outline)
            yield middle, [side[np.hypot(*(side - middle).T).argmax()] for side in (a, b)]


def _middle_of_arc(outline: np.ndarray) -> Floats:
    hull = cv2.convexHull(outline)[:, 0].astype(float)
    kept = hull
    for _ in range(3):
        x, y, radius, _ = fit_discs(kept[None], round_=True)[0]
        off = abs(np.hypot(*(hull - (x, y)).T) - radius)
        kept = hull[off <= np.quantile(off, 0.8)]
    return np.array([x, y])


def _straight_sides(outline: np.ndarray) -> list[Floats]:
    points = outline[:, 0]
    vertices = cv2.approxPolyDP(outline, 1.6, True)[:, 0]
    places = sorted({int((points == vertex).all(axis=1).argmax()) for vertex in vertices})
    spans = zip(places, [*places[1:], places[0] + len(points)], strict=True)
    stretches = [points.take(range(a, b + 1), axis=0, mode="wrap").astype(np.float32) for a, b in spans]
    stretches = [stretch for stretch in stretches if len(stretch) >= 8]
    chords = np.array([stretch[-1] - stretch[0] for stretch in stretches]).reshape(-1, 2)
    lengths = np.hypot(*chords.T)
    bends = (chords * np.roll(chords, 1, axis=0)).sum(axis=1) < SHARP * lengths * np.roll(lengths, 1)
    sides = []
    # The chords of an arc can be longer than a doughnut's sides, but do not run from corner to corner.
    for index in np.argsort(-lengths * (1 + 2 * bends) * (1 + 2 * np.roll(bends, -1)))[:5]:
        stretch = stretches[index]
        line = cv2.fitLine(stretch[2:-2], cv2.DIST_L2, 0, 0.01, 0.01)[:, 0].astype(float)
        sides.append(line[2:] + np.outer((stretch[[0, -1]] - line[2:]) @ line[:2], line[:2]))
    return sides


def _best_pie(guesses: list[Guess]) -> tuple[int, list[Guess]] | None:
    best: tuple[float, int, list[Guess]] | None = None
    for tilt in range(len(TILTS)):
        fitting = [g for g in guesses if g.misfit[tilt] < 1 and g.radius[tilt] > SMALLEST_RADIUS]
        if sum(guess.sweep[tilt] for guess in fitting) < 360 - MISSING:
            continue
        fitting.sort(key=lambda guess: guess.misfit[tilt])
        for leader in sorted(fitting, key=lambda guess: -guess.sweep[tilt] * guess.radius[tilt])[:4]:
            chosen = _fellows(leader, fitting, tilt)
            total = sum(guess.sweep[tilt] for guess in chosen)
            if len(chosen) < 2 or not -MISSING < total - 360 < EXCESS:
                continue
            misfit = abs(total - 360) / 2 + sum(
                g.sweep[tilt] * (0.1 * g.misfit[tilt] + abs(g.radius[tilt] / leader.radius[tilt] - 1))
                for g in chosen
            )
            if best is None or misfit * (1.2 if tilt else 1) < best[0]:
                best = misfit * (1.2 if tilt else 1), tilt, chosen
    return best[1:] if best else None


def _fellows(leader: Guess, guesses: list[Guess], tilt: int) -> list[Guess]:
    chosen, radius = [leader], leader.radius[tilt]
    for guess in guesses:
        blunted = 4 / math.sin(
            math.radians(min(guess.sweep[tilt], 180) / 2)
        )  # an outline takes a thin wedge's tip
        alike = -SAME_RADIUS * radius - blunted < guess.radius[tilt] - radius < SAME_RADIUS * radius
        near = math.dist(guess.apex, leader.apex) < 0.7 * radius
        alike = alike and abs(guess.hole[tilt] - leader.hole[tilt]) < 0.3 * radius
        if alike and near and not any(_collide(guess, other, tilt) for other in chosen):
            chosen.append(guess)
    return chosen


def _collide(a: Guess, b: Guess, tilt: int) -> bool:
    apart = abs((a.start[tilt] + a.sweep[tilt] / 2 - b.start[tilt] - b.sweep[tilt] / 2 + 180) % 360 - 180)
    shared = (a.sweep[tilt] + b.sweep[tilt]) / 2 - apart
    return a.shape == b.shape or shared > min(8, 0.7 * a.sweep[tilt], 0.7 * b.sweep[tilt])


def _sector(guess: Guess, tilt: int) -> Sector:
    disc = Disc(float(guess.apex[0]), float(guess.apex[1]), float(guess.radius[tilt]), float(TILTS[tilt]))
    return Sector(
        disc, float(guess.start[tilt]), float(guess.sweep[tilt]), float(guess.hole[tilt]) / disc.radius
    )
