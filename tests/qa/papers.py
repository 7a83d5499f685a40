"""Invented papers around the charts of charts.py."""

from figseek.model import Axis, Chart, Document, Figure, Paragraph
from tests.qa.charts import CHARTS, series

ROADS_TEXT = [
    (1, "We gathered reports from 42 police districts in Norway. Records began in 1979, as Lindqvist et al. "
        "(1991) first showed. The share of drivers who wore a seat belt was 63% in the first survey. "
        "The stations were visited every autumn. The average age of the drivers was 46.9 ± 15.3 years. "
        "Figure 4 shows the coded reports. "
        "The highest count of speeding tickets is 860, in 1996."),
    (2, "In total, 1,885 crashes were screened, and 1589 crashes were ultimately included (Figure 1) [12]. "
        "The reports were coded with the CrashCoder package. "
        "Night records were dropped because the clocks of "
        "the stations disagreed. The injury severity score (ISS) ranks each victim. Each interview lasted 45 "
        "minutes. Our model is 8x faster than the earlier implementation, which takes 9 hours."),
]  # fmt: skip
COUNTRIES = ["France", "Egypt", "Peru"]


def figure(id, number, caption, *charts, page=3):
    return Figure(
        id=id,
        page=page,
        number=number,
        caption=caption,
        bbox=(0, 0, 200, 100),
        kind="chart",
        charts=list(charts),
    )


def panel(letter, title, values, left):
    return Chart(
        type="line",
        panel=letter,
        title=title,
        bbox=(left, 0, left + 90, 100),
        x_axis=Axis(title="Epoch", scale="linear"),
        y_axis=Axis(title="Accuracy (%)"),
        series=[series(None, [1, 2, 3], values)],
    )


ROADS = Document(
    id="roads",
    source="roads.pdf",
    pages=4,
    title="Traffic safety in the Nordic countryside",
    figures=[
        figure("roads-1", "1", "Figure 1. Road fatalities by year.", CHARTS["roads"]),
        figure("roads-2", "2", "Figure 2. How commuters travel.", CHARTS["commute"], page=4),
        Figure(
            id="roads-3",
            page=4,
            number="3",
            bbox=(0, 0, 9, 9),
            kind="photo",
            caption="Figure 3. A junction with 14 traffic lights.",
        ),
    ],
    body=[Paragraph(page=page, text=text) for page, text in ROADS_TEXT],
)
HARVESTS = Document(
    id="harvests",
    source="harvests.pdf",
    pages=5,
    title="Grain harvests under drought",
    figures=[
        figure("harvests-1", "1", "Figure 1. Wheat yield in 2015.", CHARTS["wheat"]),
        figure(
            "harvests-2",
            "2",
            "Figure 2. Wheat yield in 1990.",
            Chart(y_axis=Axis(title="Wheat yield (t/ha)"), series=[series(None, COUNTRIES, [6.5, 5, 1.5])]),
        ),
        figure(
            "harvests-3",
            "3",
            "Figure 3. Rainfall.",
            Chart(
                confidence=0.5,
                y_axis=Axis(title="Rainfall (mm)"),
                series=[series(None, COUNTRIES, [870, 18, 1700])],
            ),
        ),
    ],
)
LEARNING = Document(
    id="learning",
    source="learning.pdf",
    pages=8,
    title="Learning to read birdsong",
    figures=[
        figure(
            "learning-1",
            "1",
            "Figure 1. Learning curves for (a) finches and (b) wrens.",
            panel("a", "Training", [70, 85, 96], 0),
            panel("b", "Validation", [80, 75, 60], 100),
        )
    ],
)
PAPERS = [ROADS, HARVESTS, LEARNING]
