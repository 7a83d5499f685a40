"""What a caption's words say about its figure. They tip a close call, and do not overrule a clear picture."""

import re

from figseek.model import ChartType, Kind

_NAMED, _HINTED = 2.0, 0.8  # in the logarithm of the odds

# The words that name a kind, and those that only hint at it.
_KIND_CUES: dict[Kind, tuple[str, str]] = {
    "chart": (
        r"(bar|pie|line|area|column|dough?nut) (chart|graph|plot)|(scatter|box|violin|forest) ?plot"
        r"|histogram|error bar|[xy].axis|kaplan.meier|roc curve|heat ?map",
        r"plot|curve|as a function of|versus|percentage|distribution|accuracy|spectr(um|a)|mean",
    ),
    "photo": (
        r"photo(graph|micrograph)?|micrograph|radiograph|(western|northern|southern|immuno) ?blot"
        r"|(sem|tem|mri?|ct|confocal|microscop\w+|x-ray|ultrasound) (image|scan)|scale bar|magnification",
        r"image|stain(ing|ed)?|specimen|gel",
    ),
    "diagram": (
        r"schematic|flow ?(chart|diagram)|(block|venn|state|circuit) diagram|architecture|workflow"
        r"|(parse|syntax|dependency|phylogenetic) tree|cladogram|(chemical|molecular) structure",
        r"diagram|overview|pipeline|framework|scheme|illustration|set-?up|pathway|tree|sketch",
    ),
    "plot3d": (r"(3-?d|three.dimensional) (scatter|surface|plot)|surface plot|response surface", r"3-?d"),
    "other": (
        r"screen ?shot|pseudo-?code|(sequence|amino acid) alignment|(?<!heat )maps? (of|showing)|listing",
        r"algorithm|excerpt|prompt|snippet|interface|table",
    ),
}
_TYPE_CUES: dict[ChartType, str] = {
    "bar": r"(bar|column) ?(chart|graph|plot|diagram)",
    "line": r"line (chart|graph|plot)|curve",
    "scatter": r"scatter ?(plot|gram|chart|diagram)",
    "pie": r"(pie|dough?nut) ?(chart|graph|diagram)",
    "area": r"area (chart|graph|plot)|stacked area",
    "box": r"box.?(plot|and.whisker)",
    "histogram": r"histogram",
    "heatmap": r"heat ?map|confusion matrix",
}


def _says(caption: str, words: str) -> bool:
    return re.search(rf"\b(?:{words})s?\b", caption, re.IGNORECASE) is not None


def kind_cue(caption: str, kind: Kind) -> float:
    names, hints = _KIND_CUES[kind]
    return _NAMED if _says(caption, names) else _HINTED * _says(caption, hints)


def type_cue(caption: str, type: ChartType) -> float:
    return _NAMED * _says(caption, _TYPE_CUES[type])
