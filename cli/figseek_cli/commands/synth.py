"""figseek synth"""

from importlib.util import find_spec
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from figseek.counting import counted
from figseek.errors import UsageError
from figseek.truth.degradations import Degradation, parse_span
from figseek_cli.options import JobsOption
from figseek_cli.progress import tracked
from figseek_cli.terminal import tell

_TYPES = (
    "bar, bar3d, line, scatter, pie, pie3d, doughnut, area, histogram, box, heatmap (together: charts); "
    "diagram, plot3d, photo, table, text, map (together: negatives). All if unset."
)
_LOOKS = "matplotlib, excel, excel-2003, prism, r, ggplot, matlab, origin, gnuplot, stata, web. All if unset."


def _level(help: str) -> Any:
    return typer.Option(metavar="X|LOW:HIGH", help=help)


def _names(given: list[str] | None) -> tuple[str, ...]:
    return tuple(name.strip().lower() for names in given or [] for name in names.split(","))


def command(
    out: Annotated[Path, typer.Argument(metavar="OUT", help="A new or empty folder.")],
    count: Annotated[int, typer.Option(min=1, help="How many pictures.")] = 100,
    seed: Annotated[int, typer.Option(help="The same seed gives the same files.")] = 0,
    type: Annotated[list[str] | None, typer.Option(metavar="NAME,...", help=_TYPES)] = None,
    format: Annotated[
        list[str] | None, typer.Option(metavar="NAME,...", help="png (if unset), jpeg, pdf.")
    ] = None,
    look: Annotated[list[str] | None, typer.Option(metavar="NAME,...", help=_LOOKS)] = None,
    csv: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw this table, not random data.")
    ] = None,
    encoding: Annotated[str | None, typer.Option(help="Of a CSV file that is not Unicode.")] = None,
    decimal: Annotated[
        Literal["point", "comma"] | None, typer.Option(help="The CSV file's decimal mark.")
    ] = None,
    degraded: Annotated[
        float | None,
        typer.Option(
            metavar="SHARE",
            help="The share of pictures to degrade, 0 to 1: as the flags below say, or else by a usual mix. "
            "If unset, all with such a flag and none without.",
        ),
    ] = None,
    rotation: Annotated[str | None, _level("Degrees anticlockwise, -180 to 180.")] = None,
    shear: Annotated[str | None, _level("Horizontal shear, -1 to 1.")] = None,
    edge: Annotated[str | None, _level("Edge distortion, 0 to 10.")] = None,
    blur: Annotated[str | None, _level("Radius of motion blur in pixels, 0 to 5.")] = None,
    blur_angle: Annotated[str | None, _level("Its direction in degrees; random if unset.")] = None,
    noise: Annotated[str | None, _level("Sigma of Gaussian noise, 0 to 50.")] = None,
    downscale: Annotated[str | None, _level("A factor, 0.1 to 1.")] = None,
    jpeg: Annotated[str | None, _level("JPEG quality, 1 to 100.")] = None,
    threshold: Annotated[str | None, _level("Make it 1-bit at this grey level, 1 to 254.")] = None,
    sheets: Annotated[int, typer.Option(min=0, help="Contact sheets to write, with the truth drawn on.")] = 0,
    jobs: JobsOption = None,
) -> None:
    """Generate charts and other figures with their ground truth."""
    flags: dict[Degradation, str | None] = {
        "rotation": rotation,
        "shear": shear,
        "edge": edge,
        "blur": blur,
        "blur_angle": blur_angle,
        "noise": noise,
        "downscale": downscale,
        "jpeg": jpeg,
        "threshold": threshold,
    }
    spans = {name: parse_span(name, text) for name, text in flags.items() if text is not None}
    if degraded is not None and not 0 <= degraded <= 1:
        raise UsageError(f"--degraded takes a share from 0 to 1, not {degraded:g}")
    if not find_spec("matplotlib"):
        raise UsageError('synth needs the extra of that name: in the checkout, run pip install ".[synth]"')

    from figseek.truth.synth.folder import write_folder
    from figseek.truth.synth.recipe import Recipe
    from figseek.truth.synth.sheets import write_sheets
    from figseek.truth.synth.table import read_table

    recipe = Recipe(
        seed=seed,
        types=_names(type),
        formats=_names(format) or ("png",),
        looks=_names(look),
        table=read_table(csv, encoding=encoding, decimal=decimal) if csv else None,
        degraded=float(bool(spans)) if degraded is None else degraded,
        spans=spans,
    )
    for part in recipe.table.left_out if recipe.table else []:
        tell(f"{csv}: left out {part}")
    for _ in tracked(write_folder(out, recipe, count, jobs=jobs), "Drawing", count, "pictures"):
        pass
    write_sheets(out, sheets)
    tell(f"Wrote {counted(count, 'picture')} with their truth to {out}")
