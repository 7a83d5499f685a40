"""figseek migrate"""

from typing import Annotated

import typer

from figseek.counting import counted
from figseek_cli.progress import progress_bar
from figseek_cli.terminal import tell


def command(
    source: Annotated[str, typer.Argument(metavar="FROM", help="A library's folder or URL.")],
    target: Annotated[str, typer.Argument(metavar="TO", help="Another, which is made if need be.")],
) -> None:
    """Copy a library with its corrections. No file is read again."""
    from figseek.library import open_library
    from figseek.migrating import migrate

    with (
        open_library(source, read_only=True) as origin,
        open_library(target) as copy,
        progress_bar("Copying") as advance,
    ):
        total = origin.counts().documents
        copied = migrate(origin, copy, progress=lambda done: advance(done.documents, total, "documents"))
    tell(f"Copied {counted(copied.documents, 'document')} with {counted(copied.figures, 'figure')}.")
