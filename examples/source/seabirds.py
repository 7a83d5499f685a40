"""Bars by year, a pie and lines. "Kittiwake" stands only inside Figure 3."""

from matplotlib.figure import Figure

from examples.source.style import BLUE, COLORS, new_chart
from examples.source.typeset import Paper, Plate


def _pairs() -> Figure:
    figure, axes = new_chart("Year", "Breeding pairs")
    axes.bar([str(year) for year in range(2016, 2024)], [420, 465, 590, 710, 860, 640, 690, 755], color=BLUE)
    axes.tick_params("x", labelsize=6.5)
    return figure


def _diet() -> Figure:
    figure, axes = new_chart(grid=None)
    prey = {"Sand eel": 46, "Sprat": 24, "Herring": 15, "Whiting": 9, "Squid": 6}
    axes.pie(
        list(prey.values()),
        labels=list(prey),
        colors=COLORS,
        autopct="%d%%",
        pctdistance=0.72,
        startangle=90,
        counterclock=False,
        wedgeprops={"edgecolor": "white"},
    )
    return figure


def _success() -> Figure:
    figure, axes = new_chart("Sea temperature (°C)", "Chicks fledged per nest")
    chicks = {
        "Puffin": [0.82, 0.80, 0.74, 0.66, 0.55, 0.47],
        "Kittiwake": [1.15, 1.04, 0.86, 0.58, 0.34, 0.18],
        "Fulmar": [0.46, 0.47, 0.45, 0.44, 0.42, 0.38],
    }
    for (name, values), color, marker in zip(chicks.items(), COLORS, "os^", strict=False):
        axes.plot(range(9, 15), values, label=name, color=color, marker=marker)
    axes.set_ylim(0, 1.3)
    axes.legend()
    return figure


def paper() -> Paper:
    return Paper(
        title="Seabird Recovery on a North Atlantic Island after the Removal of Rats",
        year=2024,
        abstract="Rats eat the eggs and chicks of birds that nest in burrows. We follow an island's puffin "
        "colony for eight summers after the last rat was trapped. The colony doubled, lost a quarter of its "
        "pairs in one stormy winter, and has grown again since. Breeding success depends on small fish, and "
        "falls as the sea warms.",
        keywords="seabirds, island restoration, puffin, sea temperature",
        columns=[
            [
                "# 1 Introduction",
                "Islands hold most of the world's seabird colonies because they lack predators. Where ships "
                "have brought rats, the colonies shrink to the steepest cliffs. Removing the rats is "
                "costly, so those who pay for it want to know how soon the birds return.",
                "# 2 The colony",
                "We counted occupied burrows along the same twelve lines each June. Figure 1 shows the "
                "number of breeding pairs, which rose quickly at first and was set back by winter storms.",
                Plate(_pairs(), "Puffin pairs breeding on the island in each summer of the survey."),
                "Young birds from neighbouring islands made up most of the increase. They settled first "
                "on the grassy slopes where the rats had been most numerous.",
            ],
            [
                Plate(_diet(), "Prey brought to puffin chicks, as a share of its mass."),
                "# 3 Food and warmth",
                "Parents carry fish crosswise in the bill, so the diet can be read from photographs. One "
                "species of fish makes up almost half of it (Figure 2). In warm summers that fish stays "
                "deeper, and birds that feed at the surface suffer most, as Figure 3 shows.",
                Plate(_success(), "Breeding success of three seabird species against sea temperature."),
            ],
        ],
    )
