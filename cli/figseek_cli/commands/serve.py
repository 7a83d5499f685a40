"""figseek serve"""

import os
import signal
import sys
from typing import Annotated

import typer

from figseek.errors import UnreadableFile
from figseek_cli.options import (
    DEFAULT_LIBRARY,
    JobsOption,
    LanguageOption,
    LibraryOption,
    OcrModelsOption,
    OcrOption,
)
from figseek_cli.terminal import tell


def command(
    paths: Annotated[
        list[str] | None, typer.Argument(metavar="[PATH...]", help="Files or folders to index meanwhile.")
    ] = None,
    library: LibraryOption = DEFAULT_LIBRARY,
    port: Annotated[
        int, typer.Option(envvar="FIGSEEK_PORT", min=0, max=65535, help="0 takes any free one.")
    ] = 8000,
    host: Annotated[
        str, typer.Option(envvar="FIGSEEK_HOST", metavar="ADDRESS", help="The address to listen on.")
    ] = "127.0.0.1",
    allowed_hosts: Annotated[
        list[str] | None,
        typer.Option(
            "--allow-host",
            envvar="FIGSEEK_ALLOW_HOST",
            metavar="NAME",
            help="A name by which visitors reach the site; may be repeated.",
        ),
    ] = None,
    read_only: Annotated[
        bool, typer.Option("--read-only", envvar="FIGSEEK_READ_ONLY", help="Let no visitor change anything.")
    ] = False,
    upload_limit: Annotated[
        int, typer.Option(envvar="FIGSEEK_UPLOAD_LIMIT", min=1, metavar="MB", help="The largest upload.")
    ] = 100,
    open_browser: Annotated[bool, typer.Option("--open", help="Show the site in a browser.")] = False,
    jobs: JobsOption = None,
    ocr_engine: OcrOption = "rapidocr",
    ocr_models: OcrModelsOption = None,
    language: LanguageOption = "eng",
) -> None:
    """Serve the web pages and the REST API. Changes from other machines need FIGSEEK_TOKEN."""
    from figseek.library import open_library
    from figseek.settings import Settings
    from figseek_web.app import make_site
    from figseek_web.guard import is_loopback
    from figseek_web.server import Server

    if missing := [path for path in paths or () if not os.path.lexists(path)]:
        raise UnreadableFile(missing[0], "no such file or directory")
    # The library stays open to the end of the process, as a reading thread may still be writing to it.
    site = make_site(
        open_library(library, read_only=read_only and not paths),
        read_only=read_only,
        allowed_hosts=allowed_hosts or (),
        upload_limit=upload_limit,
        settings=Settings(ocr=ocr_engine, ocr_models=ocr_models, language=language),
    )
    server = Server(site, host, port)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    if paths:
        site.jobs.add_paths(paths, jobs, tell)
    tell(f"Serving {site.library.location} at {server.url} (Ctrl+C stops it)")
    if (allowed_hosts or not is_loopback(host)) and not (read_only or site.guard.token):
        tell("Visitors can read but not change the library. Set FIGSEEK_TOKEN to let them.")
    if open_browser:
        typer.launch(server.url)
    server.run()
