"""How many of five overlapping markers, in two shapes and one colour, are recovered from pixels.

    python -m benchmarks.overlapping_markers [--plots 200] [--need 0.95]

Matplotlib draws each plot: one blob of five markers, and three of each shape that stand alone. Every marker
of the blob overlaps another, with its middle 0.3 to 0.8 marker widths from the nearest, and a tenth of it or
more lies outside all the others, since a marker that is wholly hidden leaves nothing to find. A marker is
recovered if one of its shape is reported within 2 pixels.
"""

import argparse
import sys
import time

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.markers import MarkerStyle
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment

from figseek.geometry import Box
from figseek.raster.lines import trace
from figseek.scene import Search

SYMBOLS = {"circle": "o", "square": "s", "diamond": "d", "triangle-up": "^", "triangle-down": "v"}
WIDTH, HEIGHT = 320, 200
TOLERANCE = 2
LEAST_VISIBLE = 0.1
Drawn = list[tuple[str, NDArray]]


def outline(shape: str, at: NDArray, size: float) -> Path:
    style = MarkerStyle(SYMBOLS[shape])
    path = style.get_path().transformed(style.get_transform())
    box = path.get_extents()
    return path.transformed(Affine2D().scale(size / box.width, -size / box.height).translate(*at))


def random_blob(random: np.random.Generator, shapes: list[str], size: float) -> Drawn:
    probes = np.mgrid[100:220:0.7, 30:150:0.7].reshape(2, -1).T
    while True:
        places = [np.array([160.0, 90.0]) + random.random(2)]
        while len(places) < 5:
            place = places[random.integers(len(places))] + random.uniform(-size, size, 2)
            if 0.3 * size <= min(np.hypot(*(place - other)) for other in places) <= 0.8 * size:
                places.append(place)
        blob = list(zip(random.permutation([*shapes, *random.choice(shapes, 3)]), places, strict=True))
        inside = np.array([outline(shape, at, size).contains_points(probes) for shape, at in blob])
        alone = (inside & (inside.sum(axis=0) == 1)).sum(axis=1) / inside.sum(axis=1)
        if alone.min() >= LEAST_VISIBLE and alone.max() < 1:
            return blob


def draw(markers: Drawn, size: float) -> NDArray[np.uint8]:
    figure = Figure((WIDTH / 100, HEIGHT / 100), 100)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, WIDTH), ylim=(HEIGHT, 0))
    axes.set_axis_off()
    for shape, at in markers:
        axes.add_patch(PathPatch(outline(shape, at, size), facecolor="black", linewidth=0, snap=False))
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    return np.asarray(canvas.buffer_rgba())[..., :3].copy()


def score_plot(seed: int) -> tuple[int, int]:
    """How many of the blob's markers were recovered, and how many were reported there."""
    random = np.random.default_rng(seed)
    shapes, size = random.choice(list(SYMBOLS), 2, replace=False).tolist(), random.uniform(9, 16)
    blob = random_blob(random, shapes, size)
    alone = [(shapes[i % 2], np.array([30 + 50 * i, 165]) + random.uniform(0, 15, 2)) for i in range(6)]
    plot = Box(0, 0, WIDTH, HEIGHT)
    found = trace(draw(blob + alone, size), Search(plot, plot, {}), []).markers
    found = [marker for marker in found if marker.at[1] < 150]
    near = [[m.shape == shape and np.hypot(*(at - m.at)) <= TOLERANCE for m in found] for shape, at in blob]
    right = np.array(near, bool).reshape(5, -1)
    return int(right[linear_sum_assignment(right, maximize=True)].sum()), len(found)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--plots", type=int, default=200)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--need", type=float, default=0, help="exit with 1 if fewer are recovered")
    arguments = parser.parse_args()
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.plots)
    right, reported = np.sum([score_plot(seed) for seed in seeds], axis=0)
    recovered = right / (5 * arguments.plots)
    print(
        f"recovered={recovered:.3f} precision={right / max(reported, 1):.3f} cpu={time.process_time():.0f}s"
    )
    sys.exit(bool(recovered < arguments.need))


if __name__ == "__main__":
    main()
