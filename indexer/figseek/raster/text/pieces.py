"""Parts of a reading, with their ink."""

from collections.abc import Iterable

from figseek.raster.text.run import Run


def letters_of(run: Run) -> str:
    return "".join(letter.text for letter in run.letters)


def pieces_of(run: Run, spans: Iterable[tuple[int, int]]) -> list[Run]:
    """The parts of the run that hold these ranges of its letters."""
    pieces = []
    for start, end in spans:
        before, own, after = (
            [letter for letter in part if letter.text != " "]
            for part in (run.letters[:start], run.letters[start:end], run.letters[end:])
        )
        if own:
            left = run.cut_between(before[-1], own[0]) if before else run.extent.x0
            right = run.cut_between(own[-1], after[0]) if after else run.extent.x1
            pieces.append(run.part(left, right, run.letters[start:end]))
    return [piece for piece in pieces if piece]
