"""Lines, horizontal bars with printed values, stacked areas and a logarithmic axis."""

from matplotlib.figure import Figure

from examples.source.style import BLUE, COLORS, GREEN, ORANGE, PURPLE, new_chart
from examples.source.typeset import Paper, Plate


def _fade() -> Figure:
    figure, axes = new_chart("Charge cycles", "Remaining capacity (%)")
    capacity = {
        "Iron phosphate": [100, 98, 96.5, 95, 93, 91.5, 90],
        "Sodium-ion": [100, 96.5, 93.5, 90, 87, 84, 81],
        "Nickel-rich": [100, 95, 90, 84.5, 78, 70, 61],
    }
    for (name, values), color, marker in zip(capacity.items(), (GREEN, BLUE, ORANGE), "osD", strict=True):
        axes.plot(range(0, 3001, 500), values, label=name, color=color, marker=marker)
    axes.legend(loc="lower left")
    return figure


def _recovery() -> Figure:
    figure, axes = new_chart("Share recovered (%)", grid="x")
    shares = {"Graphite": 38, "Lithium": 67, "Aluminium": 81, "Nickel": 92, "Copper": 96}
    axes.bar_label(axes.barh(list(shares), list(shares.values()), 0.62, color=PURPLE), padding=3)
    axes.set_xlim(0, 108)
    return figure


def _installed() -> Figure:
    figure, axes = new_chart("Year", "Installed storage (MWh)")
    storage = {
        "Homes": [20, 32, 50, 78, 110, 150, 185],
        "Businesses": [15, 22, 30, 48, 66, 90, 120],
        "Grid": [10, 18, 45, 70, 135, 210, 320],
    }
    axes.stackplot(range(2018, 2025), list(storage.values()), labels=list(storage), colors=COLORS[:3])
    axes.set_xlim(2018, 2024)
    axes.legend(loc="upper left")
    return figure


def _cost() -> Figure:
    figure, axes = new_chart("Packs produced", "Cost (EUR/kWh)")
    axes.plot([10**power for power in range(2, 7)], [880, 560, 340, 205, 130], color=BLUE, marker="o")
    axes.set(xscale="log", ylim=(0, 1000))
    return figure


def paper() -> Paper:
    return Paper(
        title="Lifetime, Cost and Recycling of Batteries for Storing Solar Power",
        year=2025,
        abstract="A battery that stores solar power is charged once a day for many years, so its lifetime "
        "matters more than its weight. We cycle three kinds of cell 3,000 times, and follow a region's "
        "batteries from the factory to the recycling plant.",
        keywords="energy storage, battery ageing, learning curve, recycling",
        columns=[
            [
                "# 1 Ageing",
                "Each cell was charged and emptied at room temperature until the test ended. Figure 1 shows "
                "that two of the three kinds lose capacity steadily, while the third ages ever faster.",
                Plate(_fade(), "Capacity of three cell chemistries over 3,000 charge cycles."),
                "# 2 Recycling",
                "Worn packs were shredded and leached. The valuable metals are almost wholly recovered, but "
                "much of the rest is lost (Figure 2).",
                Plate(_recovery(), "Materials recovered from worn battery packs."),
            ],
            [
                Plate(_installed(), "Battery storage installed in the region, by owner."),
                "# 3 Growth and cost",
                "Households bought the first batteries, and the network has since overtaken them, as seen in "
                "Figure 3. Every tenfold rise in production has cut the cost of a pack by well over a third "
                "(Figure 4).",
                Plate(_cost(), "The learning curve: pack cost against cumulative production."),
            ],
        ],
    )
