"""Walks through a file: each page with its layout, and never more than a few pages in memory."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass

from figseek.collector import collector_paused
from figseek.documents.blocks import Block
from figseek.documents.captions import Caption
from figseek.documents.images import WholeImage
from figseek.documents.layout import Layout, Spot, lay_out
from figseek.documents.page import Cutout, Page
from figseek.documents.prose import tidy
from figseek.documents.scan.page import ScanPage
from figseek.documents.source import Source
from figseek.documents.typography import Typography, learn_typography
from figseek.errors import FigseekError, UnreadableFile, UsageError
from figseek.model import Paragraph

SAMPLE = 8  # the pages that show how a document is set
SAMPLED_PICTURES = 4  # fewer of those that are held as pixels
LARGE = 0.2  # of a page: a figure whose caption may have been pushed to the next one


@dataclass
class Leaf:
    page: Page | WholeImage
    layout: Layout
    typography: Typography

    def cutouts(self) -> list[tuple[Cutout, str | None]]:
        """Each figure with its number, in reading order."""
        if isinstance(self.page, WholeImage):
            return [(self.page, None)]
        return [
            (self.page.cut_out(spot.box, spot.caption.text), spot.caption.label.number)
            if spot.caption
            else (self.page.cut_out(spot.box, None), None)
            for spot in self.layout.spots
        ]

    def paragraphs(self) -> list[Paragraph]:
        return [self.paragraph(block) for block in self.layout.body if block.text]

    def paragraph(self, block: Block) -> Paragraph:
        heading = self.typography.is_heading(block) and not self.typography.is_prose(block)
        box = self.page.place(block.box).rounded()
        return Paragraph(page=self.page.number, text=block.text, bbox=box, heading=heading)


def read_leaves(source: Source, warnings: list[str]) -> Iterator[Leaf]:
    """A page that cannot be read is left out, with a line in `warnings`."""
    last = None
    legends: dict[tuple[str, str | None], tuple[Caption, int]] = {}
    for leaf in _laid_out(_pages(source, warnings), warnings):
        if last:
            _join_across_break(last, leaf)
            legends |= {(c.label.series, c.label.number): (c, last.page.number) for c in last.layout.orphans}
            # A manuscript lists its captions, and then gives each figure a page with a bare label.
            for spot in leaf.layout.spots:
                if spot.caption and (label := spot.caption.label).points_elsewhere:
                    spot.caption, spot.caption_page = legends.get(
                        (label.series, label.number), (spot.caption, None)
                    )
            yield last
        last = leaf
    if last:
        yield last


def _pages(source: Source, warnings: list[str]) -> Iterator[Page | WholeImage]:
    for number in range(1, source.pages + 1):
        try:
            with collector_paused():
                page = source.load(number)
        except (UsageError, UnreadableFile, MemoryError):
            raise
        except Exception as error:
            warnings.append(f"Page {number} could not be read: {cause_of(error)}")
        else:
            yield page


def _laid_out(pages: Iterator[Page | WholeImage], warnings: list[str]) -> Iterator[Leaf]:
    sample: deque[Page | WholeImage] = deque()
    for page in pages:
        sample.append(page)
        if (
            len(sample) == SAMPLE
            or sum(isinstance(p, ScanPage | WholeImage) for p in sample) == SAMPLED_PICTURES
        ):
            break
    typography = learn_typography([page for page in sample if not isinstance(page, WholeImage)])
    while following := (sample.popleft() if sample else next(pages, None)):
        try:
            layout = (
                Layout([], [], []) if isinstance(following, WholeImage) else lay_out(following, typography)
            )
        except MemoryError:
            raise
        except Exception as error:
            warnings.append(f"Page {following.number} could not be read: {cause_of(error)}")
        else:
            yield Leaf(following, layout, typography)


def cause_of(error: Exception) -> str:
    return tidy(str(error) if isinstance(error, FigseekError) else f"{type(error).__name__}: {error}")[:200]


def _join_across_break(first: Leaf, second: Leaf) -> None:
    """A figure at the foot of one page and its caption on the next, or the other way round."""
    for here, there, end in ((first, second, -1), (second, first, 0)):
        spots, orphans = here.layout.spots, there.layout.orphans
        if not spots or not orphans or not _lacks_caption(spots[end]):
            continue
        spot, caption = spots[end], orphans[-1 - end]
        at_break = spot in _at_end(here.layout.flow, end) and any(
            block in caption.blocks for block in _at_end(there.layout.flow, -1 - end)
        )
        if (at_break or spot.box.area > LARGE * here.page.box.area) and _agree(spot.caption, caption):
            spot.caption = caption
            spot.caption_page = there.page.number
            orphans.remove(caption)
            there.layout.flow = [item for item in there.layout.flow if item not in caption.blocks]


def _at_end(flow: list[Block | Spot], end: int) -> list[Block | Spot]:
    return flow[-2:] if end else flow[:2]


def _lacks_caption(spot: Spot) -> bool:
    return spot.caption is None or spot.caption.label.points_elsewhere


def _agree(own: Caption | None, other: Caption) -> bool:
    return own is None or own.label.number == other.label.number
