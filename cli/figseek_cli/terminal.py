"""Text from documents and file names reaches the terminal as text, never as control sequences."""

import re
import sys

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", text)


def show(text: str) -> None:
    """A result for people, on standard output."""
    print(printable(text))


def tell(message: str) -> None:
    """One line on standard error."""
    print(printable(message).replace("\n", " "), file=sys.stderr)
