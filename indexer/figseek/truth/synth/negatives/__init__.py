"""Figures that are not charts, which a classifier must learn to tell from them."""

from collections.abc import Callable

from figseek.model import Kind
from figseek.truth.synth.canvas import Canvas
from figseek.truth.synth.colors import BLACK, WHITE
from figseek.truth.synth.compose import Artwork
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.looks import Look
from figseek.truth.synth.negatives import diagrams, maps, photos, print_matter, schematics, surfaces
from figseek.truth.synth.shapes import Paint

Drawer = Callable[[Canvas, Look, Dice], None]

# For each subject: its kind, and how often each drawer is used.
SUBJECTS: dict[str, tuple[Kind, dict[Drawer, float]]] = {
    "diagram": (
        "diagram",
        {
            diagrams.flow_chart: 7,
            diagrams.tree: 3,
            diagrams.network: 2,
            diagrams.nested_blocks: 1.5,
            diagrams.arcs: 0.7,
            diagrams.venn: 1.8,
            schematics.apparatus: 2.5,
            schematics.architecture: 1.5,
            schematics.molecules: 0.7,
            schematics.phylogeny: 1,
            schematics.tracks: 0.8,
        },
    ),
    "plot3d": ("plot3d", {surfaces.surface: 3, surfaces.cloud: 2}),
    "photo": (
        "photo",
        {photos.scene: 3, photos.specimen: 1.5, photos.micrograph: 2, photos.blot: 0.8, photos.gel: 0.7},
    ),
    "table": ("other", {print_matter.table: 1}),
    "text": (
        "other",
        {
            print_matter.paragraphs: 3,
            print_matter.listing: 2,
            print_matter.screenshot: 1.5,
            print_matter.formulae: 1,
            print_matter.alignment: 0.7,
        },
    ),
    "map": ("other", {maps.region_map: 1}),
}


def draw_negative(subject: str, look: Look, dice: Dice) -> Artwork:
    kind, drawers = SUBJECTS[subject]
    canvas, drawer = Canvas(), dice.weighted(drawers)
    look.ink, look.paper = BLACK, WHITE
    if dice.chance(0.4):
        look.family = dice.choice(["times", "stix"])
    drawer(canvas, look, dice)
    if kind != "photo" and dice.chance(0.25):
        canvas.backdrop("paper", canvas.extent.grown(look.size), Paint(WHITE, BLACK))
    return Artwork(kind, canvas, tags=[subject, drawer.__name__.replace("_", "-")])
