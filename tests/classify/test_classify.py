"""The shipped network, on pictures from programs that it was not trained on, and on fresh generated ones."""

import io

import numpy as np
import pytest
from matplotlib import cbook
from matplotlib.figure import Figure
from PIL import Image

from figseek.classify import classify_picture
from figseek.truth.synth.recipe import Recipe
from figseek.truth.synth.render import render_pixels

X = np.linspace(0, 10, 40)
NOISE = np.random.default_rng(0).normal(size=(300, 4))


def photograph():
    return np.asarray(Image.open(cbook.get_sample_data("grace_hopper.jpg", asfileobj=False)))


def pixels_of(figure, dpi=90):
    file = io.BytesIO()
    figure.savefig(file, dpi=dpi)
    return np.asarray(Image.open(file).convert("RGB"))


def plotted(draw, dpi=90, **axes):
    figure = Figure((5, 3.6))
    draw(figure.add_subplot(**axes))
    return pixels_of(figure, dpi)


def flow_chart(axes):
    places = {"Collect": (0.15, 0.85), "Clean": (0.5, 0.6), "Train": (0.15, 0.3), "Report": (0.8, 0.15)}
    for (name, place), source in zip(places.items(), [None, *places.values()], strict=False):
        axes.text(*place, name, ha="center", va="center", bbox={"boxstyle": "round,pad=1", "fc": "white"})
        if source:
            axes.annotate("", place, source, arrowprops={"arrowstyle": "-|>", "shrinkA": 30, "shrinkB": 30})
    axes.axis("off")


def table(axes):
    axes.table(NOISE[:9].round(2), colLabels=["Mass", "Speed", "Force", "Time"], loc="center")
    axes.axis("off")


CHARTS = {
    "bar": lambda axes: axes.bar(list("ABCDE"), [3, 7, 2, 5, 6]),
    "line": lambda axes: axes.plot(X, np.sin(X), X, X / 10),
    "scatter": lambda axes: axes.scatter(*NOISE[:80, :2].T),
    "pie": lambda axes: axes.pie([3, 7, 2, 5], labels=list("ABCD")),
    "area": lambda axes: axes.stackplot(X, 2 + np.sin(X), 1 + X / 5),
    "box": lambda axes: axes.boxplot(NOISE),
    "histogram": lambda axes: axes.hist(NOISE.ravel(), 25),
    "heatmap": lambda axes: axes.imshow(NOISE[:12].reshape(6, 8)),
}


@pytest.mark.parametrize("dpi", [50, 300])
@pytest.mark.parametrize("type", CHARTS)
def test_charts_and_their_types_at_any_size(type, dpi):
    guess = classify_picture(plotted(CHARTS[type], dpi))
    assert (guess.kind, guess.type) == ("chart", type)


def test_figures_that_are_not_charts():
    surface = plotted(
        lambda axes: axes.plot_surface(X, X[:, None], np.sin(X * X[:, None] / 20)), projection="3d"
    )
    pictures = {
        "photo": photograph(),
        "diagram": plotted(flow_chart),
        "other": plotted(table),
        "plot3d": surface,
    }
    assert [classify_picture(pixels).kind for pixels in pictures.values()] == list(pictures)


def test_a_compound_figure_with_a_chart_is_a_chart():
    figure = Figure((8, 3.5))
    left, right = figure.subplots(1, 2)
    left.imshow(photograph())
    left.axis("off")
    CHARTS["bar"](right)
    assert classify_picture(pixels_of(figure)).kind == "chart"


def test_a_caption_shifts_the_odds_but_does_not_overrule_a_clear_picture():
    bars, caption = plotted(CHARTS["bar"]), "Figure 2: Photographs and schematics counted, as a histogram."
    plain, told = classify_picture(bars), classify_picture(bars, caption)
    assert told.kind == "chart"
    assert told.types["histogram"] > 3 * plain.types["histogram"] or told.type == "histogram"
    assert classify_picture(bars, "Micrographs of the liver.").kinds["photo"] > 3 * plain.kinds["photo"]
    assert classify_picture(bars, "Photosynthesis in the street.") == plain


@pytest.mark.parametrize("shape", [(1, 1), (1, 3000), (3000, 2), (300, 300)])
@pytest.mark.parametrize("level", [0, 255])
def test_a_blank_of_any_shape_gets_probabilities_and_is_no_chart(shape, level):
    guess = classify_picture(np.full((*shape, 3), level, np.uint8))
    assert sum(guess.kinds.values()) == pytest.approx(1) and sum(guess.types.values()) == pytest.approx(1)
    assert guess.kind != "chart"


@pytest.mark.parametrize("types", ["charts", "negatives"])
def test_fresh_generated_figures(types):
    artworks = [Recipe(seed=99, types=(types,)).artwork(index) for index in range(40)]
    guesses = [classify_picture(render_pixels(a.canvas, a.canvas.extent.grown(5), 1.2)) for a in artworks]
    assert sum(guess.kind == artwork.kind for guess, artwork in zip(guesses, artworks, strict=True)) >= 36
