"""Finds the commands and turns errors into one line and an exit status."""

import atexit
import gc
import importlib
import io
import os
import pkgutil
import signal
import sys
from typing import Annotated, NoReturn

import typer

from figseek.errors import FigseekError
from figseek_cli import commands
from figseek_cli.terminal import tell


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"figseek {version('figseek')}")
        raise typer.Exit


def _common_options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit."),
    ] = False,
) -> None:
    """Find, read, search and question the figures of papers."""


def build_app() -> typer.Typer:
    app = typer.Typer(
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    )
    app.callback()(_common_options)
    for module in pkgutil.iter_modules(commands.__path__):
        app.command(module.name)(importlib.import_module(f"{commands.__name__}.{module.name}").command)
    return app


def _fail(message: str, status: int) -> NoReturn:
    if os.environ.get("FIGSEEK_DEBUG"):
        import traceback

        traceback.print_exc()
    tell(f"figseek: {message}")
    sys.exit(status)


def main() -> None:
    # Collecting garbage while modules load, and again at exit, would take a quarter of a search's time.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    # Leaving by an exception ends the workers and removes half-written files.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # for a terminal that lacks a document's letters
    try:
        build_app()()
    except FigseekError as error:
        _fail(str(error), error.exit_status)
    except OSError as error:
        _fail(": ".join(map(str, filter(None, [error.filename, error.strerror or error]))), 1)
