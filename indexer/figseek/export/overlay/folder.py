"""A folder of overlay pictures, named after their files and pages."""

from collections import Counter
from pathlib import Path

from figseek.errors import UsageError
from figseek.model import Extraction

_LONGEST_STEM = 180  # bytes, so that the whole name fits any file system


class OverlayFolder:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._owners: dict[str, str] = {}  # the id of the first document with each stem
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise self._refusal(error) from None

    def save(self, extraction: Extraction) -> None:
        from figseek.export.overlay.drawing import draw_overlay  # loads the PDF library, for its font

        document = extraction.document
        stem = Path(document.source).stem.encode()[:_LONGEST_STEM].decode(errors="ignore")
        if self._owners.setdefault(stem.casefold(), document.id) != document.id:
            stem += f"-{document.id[:8]}"
        ranks: Counter[int] = Counter()
        for figure in document.figures:
            ranks[figure.page] += 1
            if picture := extraction.pictures.get(figure.id):
                path = self._folder / f"{stem}-p{figure.page}-{ranks[figure.page]}.png"
                try:
                    path.write_bytes(draw_overlay(figure, picture))
                except OSError as error:
                    raise self._refusal(error) from None

    def _refusal(self, error: OSError) -> UsageError:
        return UsageError(f"Overlays cannot be written to {self._folder}: {error.strerror or error}.")
