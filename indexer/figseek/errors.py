"""Errors that a user can act on. Each carries the exit status of the command that meets it."""


class FigseekError(Exception):
    exit_status = 1


class UsageError(FigseekError):
    """The request itself is wrong: an unknown figure, a value out of range, a missing extra."""

    exit_status = 2


class UnreadableFile(FigseekError):
    """One input cannot be read. The rest of a batch goes on."""

    def __init__(self, path: str, cause: str) -> None:
        super().__init__(path, cause)
        self.path = path
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.path}: {self.cause}"


class LibraryError(FigseekError):
    """The library cannot be opened, reached or written."""

    exit_status = 3
