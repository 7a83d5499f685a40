"""The chances of each kind and chart type, from a figure's picture and caption."""

from dataclasses import dataclass

from scipy.special import softmax

from figseek.classify.captions import kind_cue, type_cue
from figseek.classify.network import KINDS, TYPES, logits
from figseek.model import ChartType, Kind
from figseek.picture import Pixels


@dataclass(frozen=True)
class Guess:
    kinds: dict[Kind, float]  # a compound figure with a chart among its panels counts as a chart
    types: dict[ChartType, float]  # supposing that it is a chart

    @property
    def kind(self) -> Kind:
        return max(self.kinds, key=self.kinds.__getitem__)

    @property
    def type(self) -> ChartType:
        return max(self.types, key=self.types.__getitem__)


def classify_picture(pixels: Pixels, caption: str | None = None) -> Guess:
    """`pixels` is RGB of any size; more than about 400 pixels a side adds nothing."""
    kinds, types = logits(pixels)
    if caption:
        kinds += [kind_cue(caption, kind) for kind in KINDS]
        types += [type_cue(caption, type) for type in TYPES]
    return Guess(
        dict(zip(KINDS, softmax(kinds).tolist(), strict=True)),
        dict(zip(TYPES, softmax(types).tolist(), strict=True)),
    )
