"""figseek remove"""

from typing import Annotated

import typer

from figseek.counting import counted
from figseek.errors import UsageError
from figseek_cli.options import DEFAULT_LIBRARY, LibraryOption
from figseek_cli.terminal import tell


def command(
    targets: Annotated[
        list[str], typer.Argument(metavar="PATH|ID...", help="Indexed files or folders, or ids of documents.")
    ],
    library: LibraryOption = DEFAULT_LIBRARY,
    missing: Annotated[
        bool, typer.Option("--missing", help="Of the files under these paths, only those that are gone.")
    ] = False,
) -> None:
    """Take documents out of a library, with their corrections. The files themselves stay."""
    from figseek.library import NotFound, open_library

    if not all(targets):
        raise UsageError("an empty path names nothing to remove")
    removed = failed = 0
    with open_library(library, create=False) as opened:
        for target in targets:
            try:
                if not missing and target in opened:
                    opened.remove(target)
                    removed += 1
                else:
                    outcome = opened.remove_files(target, only_missing=missing)
                    removed += outcome.documents
                    if kept := outcome.files - outcome.documents:
                        tell(f"{target}: {counted(kept, 'file')} had a copy that stays in the library")
            except NotFound:
                tell(f"{target}: the library has no such file, folder or document")
                failed += 1
    tell(f"Removed {counted(removed, 'document')}.")
    raise typer.Exit(1 if failed else 0)
