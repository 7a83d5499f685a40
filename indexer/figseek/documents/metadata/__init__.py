"""Title, authors and bibliographic data, from the first pages and from what the file declares."""

from collections import deque

from figseek.documents.blocks import Block, group_lines
from figseek.documents.images import WholeImage
from figseek.documents.layout import Layout
from figseek.documents.leaves import Leaf
from figseek.documents.metadata.authors import find_authors
from figseek.documents.metadata.citation import find_doi, find_venue, find_year, own_citation
from figseek.documents.metadata.summary import find_abstract, find_keywords
from figseek.documents.metadata.title import Title, declared_title, find_title, parted_from_byline
from figseek.documents.order import reading_order
from figseek.documents.page import Line, Page
from figseek.documents.prose import tidy
from figseek.documents.typography import Typography
from figseek.model import Document

FRONT_PAGES = 3  # a cover sheet may come first, and an abstract may have a page of its own


def _all_blocks(page: Page, layout: Layout) -> list[Block]:
    """With the running heads, and with the text of a banner that was taken for a figure."""
    if all(spot.caption for spot in layout.spots):
        return layout.body + group_lines(layout.heads)
    figures = [spot.box for spot in layout.spots if spot.caption or (not layout.body and page.number > 1)]
    lines = [line for line in page.lines if not any(box.holds(line.box.center) for box in figures)]
    return reading_order(group_lines([line for line in lines if line not in layout.line_numbers]))


class FrontMatter:
    def __init__(self, declared: dict[str, str]) -> None:
        self.pages = 0
        self._declared = {key: tidy(value) for key, value in declared.items()}
        self._blocks: list[list[Block]] = []  # of each page; a title in a coloured band is among them
        self._heights: list[float] = []
        self._heads: list[Line] = []
        self._last_pages: deque[list[Block]] = deque(maxlen=2)
        self._typography: Typography | None = None

    def add(self, leaf: Leaf) -> None:
        self.pages += 1
        self._last_pages.append(leaf.layout.body)
        if len(self._blocks) < FRONT_PAGES and not isinstance(leaf.page, WholeImage) and leaf.page.lines:
            self._blocks.append(
                [part for block in _all_blocks(leaf.page, leaf.layout) for part in parted_from_byline(block)]
            )
            self._heights.append(leaf.page.box.height)
            self._heads += leaf.layout.heads
            self._typography = leaf.typography

    def fill(self, document: Document) -> None:
        declared, typography = self._declared, self._typography
        document.title = declared_title(declared)
        if typography is None:
            return
        start, title = self._title(typography)
        first = self._blocks[start]
        opening = [block for blocks in self._blocks[start:] for block in blocks]
        heads = [tidy(line.text) for line in self._heads]
        if title:
            document.title = title.text
            document.authors = find_authors(first, title, declared.get("author", ""))
        document.abstract = find_abstract(opening, first, title, typography)
        document.keywords = find_keywords(self._blocks[start:], declared.get("keywords", ""))
        notes = [block for block in first if not title or block not in title.blocks]
        cited = own_citation([block for page in self._last_pages for block in page])
        document.doi = find_doi(notes, heads, declared) or find_doi(cited, [], {})
        document.venue = find_venue(notes, heads, declared, title, typography)
        document.year = find_year(notes, heads, declared, typography)

    def _title(self, typography: Typography) -> tuple[int, Title | None]:
        for index, (blocks, height) in enumerate(zip(self._blocks[:2], self._heights, strict=False)):
            if title := find_title(blocks, height, typography, self._declared.get("title", "")):
                return index, title
        return 0, None
