"""Grouped bars, a scatter plot, curves and boxes."""

import numpy as np
from matplotlib.figure import Figure

from examples.source.style import BLUE, COLORS, GREEN, ORANGE, RED, new_chart
from examples.source.typeset import Paper, Plate


def _surfaces() -> Figure:
    figure, axes = new_chart(y_title="Surface temperature (°C)")
    places = np.arange(4)
    axes.bar(places - 0.2, [58, 49, 45, 34], 0.38, label="In the sun", color=ORANGE)
    axes.bar(places + 0.2, [36, 33, 31, 26], 0.38, label="In the shade", color=BLUE)
    axes.set_xticks(places, ["Asphalt", "Brick", "Gravel", "Grass"])
    axes.legend()
    return figure


def _canopy() -> Figure:
    figure, axes = new_chart("Canopy cover (%)", "Air temperature (°C)")
    random = np.random.default_rng(4)
    cover = np.linspace(3, 62, 28) + random.uniform(-1, 1, 28)
    axes.scatter(cover.round(1), (34.5 - 0.065 * cover + random.normal(0, 0.45, 28)).round(1), 14, GREEN)
    return figure


def _day() -> Figure:
    figure, axes = new_chart("Hour of the day", "Air temperature (°C)")
    hours = np.arange(25)
    for name, mean, swing, color in (
        ("Car park", 28, 7, RED),
        ("Avenue", 26, 5.4, BLUE),
        ("Park", 23.5, 4.6, GREEN),
    ):
        axes.plot(hours, (mean + swing * np.cos((hours - 15) * np.pi / 12)).round(1), label=name, color=color)
    axes.set_xticks(range(0, 25, 6))
    axes.legend(loc="upper left")
    return figure


def _species() -> Figure:
    figure, axes = new_chart("Tree species", "Cooling (°C)")
    random = np.random.default_rng(2)
    cooling = {"Plane": 3.4, "Lime": 2.9, "Maple": 2.3, "Birch": 1.3}
    samples = [random.normal(mean, 0.45, 40) for mean in cooling.values()]
    boxes = axes.boxplot(
        samples,
        tick_labels=list(cooling),
        patch_artist=True,
        showfliers=False,
        medianprops={"color": "black"},
    )
    for box, color in zip(boxes["boxes"], COLORS, strict=False):
        box.set_facecolor(color)
    return figure


def paper() -> Paper:
    return Paper(
        title="How Much Do Street Trees Cool a City during a Summer Heat Wave?",
        year=2023,
        abstract="We placed thermometers in 28 streets for one hot fortnight. Shade lowered the temperature "
        "of paving by up to 22 degrees, and the air was cooler where the canopy was denser. Broad-leaved "
        "trees with wide crowns gave the most relief.",
        keywords="urban heat island, street trees, shade, air temperature",
        columns=[
            [
                "# 1 Surfaces",
                "Dark paving stores the heat of the day and gives it back at night. Figure 1 compares four "
                "surfaces at three in the afternoon, each measured in full sun and under a tree.",
                Plate(_surfaces(), "Afternoon temperature of four street surfaces, with and without shade."),
                "# 2 Streets",
                "The air follows the ground, though less sharply. Across all streets it cools steadily as "
                "more of the sky is hidden by leaves (Figure 2).",
                Plate(_canopy(), "Peak air temperature in 28 streets against their canopy cover."),
            ],
            [
                Plate(_day(), "Air temperature through an average day of the heat wave at three sites."),
                "# 3 Days and nights",
                "The gap between sites is widest in the afternoon, but Figure 3 shows that it lasts through "
                "the night. Not every tree is equally useful: Figure 4 ranks four species that are often "
                "planted along roads.",
                Plate(_species(), "Cooling of the air beneath single trees. Boxes span the quartiles."),
            ],
        ],
    )
