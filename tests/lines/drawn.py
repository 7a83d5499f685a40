"""Matplotlib charts as pixels, with their labels, keys and true places."""

from dataclasses import dataclass

import cv2
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from figseek.geometry import Box
from figseek.raster.keys import key_beside
from figseek.raster.lines import trace
from figseek.scene import Label, Search


def new_axes(size=(5.6, 4), dpi=100, **options):
    figure = Figure(size, dpi)
    FigureCanvasAgg(figure)
    return figure.add_axes((0.1, 0.1, 0.65, 0.82), **options)


@dataclass
class Drawn:
    pixels: np.ndarray
    plot: Box
    labels: list
    legend: list
    covered: list
    to_pixels: object

    def keys(self, side="left"):
        return [key_beside(self.pixels, label, side, self.labels) for label in self.legend]

    def search(self):
        return Search(self.plot, self.plot, {}, [key for key in self.keys() if key], self.covered)

    def trace(self):
        return trace(self.pixels, self.search(), self.labels)

    def places(self, xs, ys):
        return self.to_pixels(np.column_stack([xs, ys]))


def render(axes, jpeg=None):
    figure = axes.figure
    figure.canvas.draw()
    pixels = np.asarray(figure.canvas.buffer_rgba())[..., :3].copy()
    height = len(pixels)

    def box(artist):
        x0, y0, x1, y1 = artist.get_window_extent().extents
        return Box(x0, height - y1, x1, height - y0)

    def label(text):
        roomy = box(text)
        left, top = max(0, int(roomy.x0)), max(0, int(roomy.y0))
        part = pixels[top : int(roomy.y1) + 1, left : int(roomy.x1) + 1].astype(int)
        ys, xs = (np.abs(part - np.median(part, axis=(0, 1))).max(axis=2) > 40).nonzero()
        tight = Box(left + xs.min(), top + ys.min(), left + xs.max() + 1, top + ys.max() + 1)
        return Label(text.get_text(), tight, text.get_fontsize() * figure.dpi / 72)

    plot, legend = box(axes), axes.get_legend()
    entries = [label(text) for text in legend.get_texts()] if legend else []
    low, high = axes.get_ylim()
    ticks = [text for text in axes.get_yticklabels() if low < text.get_position()[1] < high]
    labels = entries + [label(text) for text in [*axes.texts, *ticks]]
    if jpeg:
        encoded = cv2.imencode(".jpg", pixels[..., ::-1], [cv2.IMWRITE_JPEG_QUALITY, jpeg])[1]
        pixels = cv2.imdecode(encoded, cv2.IMREAD_COLOR_RGB)
    flip = np.array([1, -1])
    covered = [box(legend)] if legend else []
    return Drawn(
        pixels, plot, labels, entries, covered, lambda xy: axes.transData.transform(xy) * flip + (0, height)
    )


def distances_to(points, line):
    """From each point to a polyline."""
    points, line = np.asarray(points, float), np.asarray(line, float)
    starts, steps = line[:-1], np.diff(line, axis=0)
    along = ((points[:, None] - starts) * steps).sum(axis=2) / np.maximum((steps**2).sum(axis=1), 1e-9)
    return np.linalg.norm(starts + along.clip(0, 1)[..., None] * steps - points[:, None], axis=2).min(axis=1)
