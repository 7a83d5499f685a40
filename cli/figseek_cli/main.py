"""Finds the commands and turns errors into one line and an exit status."""

import importlib
import pkgutil
import sys

import typer

from figseek.errors import FigseekError
from figseek_cli import commands
from figseek_cli.terminal import tell


def build_app() -> typer.Typer:
    app = typer.Typer(
        help="Find, read, search and question the figures of papers.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback()(lambda: None)
    for module in pkgutil.iter_modules(commands.__path__):
        app.command(module.name)(importlib.import_module(f"{commands.__name__}.{module.name}").command)
    return app


def main() -> None:
    try:
        build_app()()
    except FigseekError as error:
        tell(f"figseek: {error}")
        sys.exit(error.exit_status)
