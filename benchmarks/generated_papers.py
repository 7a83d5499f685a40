"""Papers of made-up words, as frequent as those of a language, with queries and questions about them."""

import random
from itertools import accumulate

from figseek.model import Axis, Chart, Document, Extraction, Figure, Paragraph, Point, Series, Text

FIGURES_PER_PAPER = 5
BODY_WORDS = 300
VOCABULARY = 50_000
STOP_WORDS = 100  # the ranks that "the" and "of" would take; nobody searches for those
QUERY_KINDS = ("one word", "three words", "phrase", "typing error", "with a filter", "with facets")


def _word(rng: random.Random) -> str:
    syllables = (rng.choice("bcdfghklmnprstvz") + rng.choice("aeiou") for _ in range(rng.randint(2, 4)))
    return "".join(syllables) + rng.choice("kmnptx")


_rng = random.Random(0)
_WORDS = list(dict.fromkeys(_word(_rng) for _ in range(2 * VOCABULARY)))[:VOCABULARY]
_ZIPF = list(accumulate(1 / (STOP_WORDS + rank) for rank in range(VOCABULARY)))


def _text(rng: random.Random, words: int) -> str:
    return " ".join(rng.choices(_WORDS, cum_weights=_ZIPF, k=words))


def _figure(rng: random.Random, id: str, number: int) -> Figure:
    years = [str(year) for year in range(2010, 2018)]
    names, measure = [_text(rng, 1), _text(rng, 1)], _text(rng, 2)
    series = [
        Series(name=name, points=[Point(x=year, y=round(rng.uniform(0, 100), 1)) for year in years])
        for name in names
    ]
    chart = Chart(
        type=rng.choice(["bar", "line"]), x_axis=Axis(title="Year"), y_axis=Axis(title=measure), series=series
    )
    printed = [measure, *names, _text(rng, 3), "Year", *years, "0", "50", "100"]
    return Figure(
        id=id,
        page=number,
        number=str(number),
        caption=f"Figure {number}: {_text(rng, 20)}.",
        mentions=[_text(rng, 12)],
        bbox=(0, 0, 300, 200),
        kind="chart",
        texts=[Text(text=text, bbox=(0, 10 * at, 80, 10 * at + 8)) for at, text in enumerate(printed)],
        description=f"A {chart.type} chart of {measure} by year, for {names[0]} and {names[1]}.",
        charts=[chart],
    )


def paper(number: int) -> Extraction:
    rng = random.Random(number)
    id = rng.randbytes(8).hex()
    document = Document(
        id=id,
        source=f"{number}.pdf",
        pages=FIGURES_PER_PAPER,
        title=_text(rng, 8),
        authors=[f"{_text(rng, 1)} {_text(rng, 1)}".title() for _ in range(3)],
        year=rng.randint(1990, 2025),
        abstract=_text(rng, 80),
        figures=[_figure(rng, f"{id}-{page}-1", page) for page in range(1, FIGURES_PER_PAPER + 1)],
        body=[Paragraph(page=1, text=_text(rng, BODY_WORDS))],
    )
    return Extraction(document=document)


def some_figure(rng: random.Random, figures: int) -> Figure:
    return rng.choice(paper(rng.randrange(figures // FIGURES_PER_PAPER)).document.figures)


def query(rng: random.Random, figure: Figure, kind: str) -> str:
    """Of words that the figure holds, so frequent words are asked for as often as they are written."""
    caption = (figure.caption or "").rstrip(".").split()[2:]
    first, second, third = rng.sample(caption, 3)
    return {
        "one word": first,
        "three words": f"{first} {second} {third}",
        "phrase": f'"{caption[3]} {caption[4]}"',
        "typing error": f"{first} {second[:2]}{second[3]}{second[2]}{second[4:]}",
        "with a filter": f"{first} type:{figure.charts[0].type} value:>50",
        "with facets": f"{first} {second}",
    }[kind]


def question(figure: Figure) -> tuple[str, str | float]:
    """With its answer."""
    chart = figure.charts[0]
    series = chart.series[0]
    peak = max(series.points, key=lambda point: point.y or 0)
    return f"Which year has the highest {chart.y_axis.title} for {series.name}?", peak.x
