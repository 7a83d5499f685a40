"""References by looks: "the dark blue bars", "the dashed line"."""

from collections.abc import Iterator

from figseek_qa.colors import colors_called
from figseek_qa.language.terms import Kind, Mention, Term
from figseek_qa.language.words import Word
from figseek_qa.query.table import DIMENSIONS, Table, grouped

_PLAIN = (
    "red",
    "orange",
    "yellow",
    "green",
    "teal",
    "blue",
    "purple",
    "pink",
    "brown",
    "gray",
    "black",
    "white",
)
_COLORS = {name: (name, 0) for name in _PLAIN} | {
    "grey": ("gray", 0),
    "silver": ("gray", 1),
    "navy": ("blue", -1),
    "cyan": ("teal", 1),
    "turquoise": ("teal", 1),
    "violet": ("purple", 0),
    "magenta": ("pink", 0),
    "maroon": ("red", -1),
    "olive": ("green", -1),
    "golden": ("yellow", 0),
    "beige": ("yellow", 1),
}
_SHADES = {"light": 1, "lighter": 1, "lightest": 1, "pale": 1, "sky": 1}
_SHADES |= {"dark": -1, "darker": -1, "darkest": -1, "deep": -1, "navy": -1}
_STROKES = {"dashed": True, "dotted": True, "solid": False}
_DRAWN = {"bar", "line", "curv", "color", "colour", "graph", "segment", "slice", "area", "dot", "point", "1"}


def find_looks(words: list[Word], table: Table) -> Iterator[tuple[int, int, list[Term]]]:
    for index, word in enumerate(words):
        if word.lower in _COLORS:
            name, shade = _COLORS[word.lower]
            start = index - 1 if index and words[index - 1].lower in _SHADES else index
            mention = _colored(table, name, _SHADES[words[start].lower] if start < index else shade)
        elif word.lower in _STROKES:
            names = [n for n, series in table.series.items() if series.dashed == _STROKES[word.lower]]
            start, mention = index, Mention("series", tuple(map(str, names))) if names else None
            if len(table.series) == 1 and names:
                mention = Mention("series", ())
        else:
            continue
        drawn = any(w.key in _DRAWN for w in words[index + 1 : index + 2]) or index == len(words) - 1
        if mention:
            # The only series needs no choosing.
            term = (
                Term(Kind.LABEL, mention, traits=frozenset({"looks"}))
                if mention.labels
                else Term(Kind.FILLER, "looks")
            )
            yield start, index + 1, [term]
        elif drawn:
            yield start, index + 1, [Term(Kind.ABSENT)]


def _colored(table: Table, name: str, shade: int) -> Mention | None:
    palette = {color for entry in table.entries if (color := table.color_of(entry))}
    colors = colors_called(name, shade, palette)
    if not colors:
        return None
    if len(palette) == 1:
        return Mention("series", ())
    for dimension in reversed(DIMENSIONS):
        labels = [
            label
            for label, entries in grouped(table.entries, dimension).items()
            if label is not None and sum(table.color_of(e) in colors for e in entries) > 0.7 * len(entries)
        ]
        if labels:
            return Mention(dimension, tuple(labels), loose=len(colors) > 1)
    return None
