"""Charts drawn by matplotlib, as pixels."""

import io

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image


def new_axes(size=(4.6, 3.2), **options):
    return Figure(figsize=size, dpi=100, layout="constrained", **options).subplots()


def pixels_of(axes, jpeg=None):
    canvas = FigureCanvasAgg(axes.figure)
    canvas.draw()
    image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    if jpeg:
        file = io.BytesIO()
        image.save(file, "JPEG", quality=jpeg)
        image = Image.open(file)
    return np.array(image)


def bar_chart():
    axes = new_axes()
    axes.bar(["Oak", "Birch", "Maple", "Willow"], [32, 45, 18, 27])
    axes.set(title="Trees planted by species", ylabel="Number of trees", yticks=[0, 10, 20, 30, 40])
    return axes
