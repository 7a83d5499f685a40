"""How long work shows that it has not hung. A worker's time limit runs from its last beat."""

from collections.abc import Callable

listeners: list[Callable[[], None]] = []


def beat() -> None:
    """Call after each page and each figure. Outside a worker it does nothing."""
    for listener in listeners:
        listener()
