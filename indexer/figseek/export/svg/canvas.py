"""The picture's root, its texts, title and legend. Only presentation attributes, and no ids."""

from lxml import etree

from figseek.describe.english import one_line
from figseek.export.markup import Element, add, clean

WIDTH = 640
MARGIN = 14
FONT = 13
LINE = 19
_CHARACTER = 0.58 * FONT  # a generous mean width: the viewer picks the font
_SWATCH = 11
_DARKEST = 70
_MOST_LEGEND_ENTRIES = 30
_NAMESPACE = "http://www.w3.org/2000/svg"


def text_width(text: str) -> float:
    return sum(FONT if ord(char) >= 0x2E80 else _CHARACTER for char in text)


def fitted(text: str, width: float) -> str:
    text = one_line(text)
    if text_width(text) <= width:
        return text
    kept = max(int(len(text) * width / text_width(text)) - 1, 1)
    tail = kept // 3  # long labels often differ only at their ends
    return f"{text[: kept - tail].rstrip()}…{text[len(text) - tail :].lstrip()}"


def ink(color: str) -> str:
    """Black follows the page's text colour, so that it shows on a dark page."""
    return "currentColor" if max(bytes.fromhex(color[1:])) < _DARKEST else color


def draw(parent: Element, tag: str, text: str | None = None, /, **attributes: object) -> Element:
    rounded = {
        name: round(value, 2) if isinstance(value, float) else value for name, value in attributes.items()
    }
    return add(parent, tag, text, **rounded)


def write(
    parent: Element, text: str, x: float, y: float, anchor: str = "middle", angle: float = 0
) -> Element:
    """Centred vertically on `y`."""
    turn = f"rotate({-angle:g} {x:.1f} {y:.1f})" if angle else None
    return draw(parent, "text", text, x=x, y=y, dy="0.35em", text_anchor=anchor, transform=turn)


class Canvas:
    """Fills from the top: `y` is where the free space starts."""

    def __init__(self, label: str) -> None:
        self.root = etree.Element(f"{{{_NAMESPACE}}}svg", nsmap={None: _NAMESPACE})
        self.root.attrib.update({"role": "img", "aria-label": clean(label), "fill": "currentColor"})
        self.root.attrib.update({"font-family": "system-ui, sans-serif", "font-size": str(FONT)})
        self.y: float = MARGIN

    def title(self, text: str | None) -> None:
        if text:
            line = write(self.root, fitted(text, WIDTH / 1.25), WIDTH / 2, self.y + LINE / 2)
            line.attrib.update({"font-size": str(FONT + 2), "font-weight": "600"})
            self.y += LINE + 10

    def legend(self, entries: list[tuple[str, str]]) -> None:
        """Names and colours, in centred rows."""
        room = WIDTH - 2 * MARGIN
        rows: list[list[tuple[str, str, float]]] = []
        for name, color in entries[:_MOST_LEGEND_ENTRIES]:
            name = fitted(name, room - 3 * _SWATCH)
            width = text_width(name) + 3 * _SWATCH
            if not rows or sum(entry[2] for entry in rows[-1]) + width > room:
                rows.append([])
            rows[-1].append((name, color, width))
        widest = max((sum(entry[2] for entry in row) for row in rows), default=0)
        for row in rows:
            x, middle = (WIDTH - widest + _SWATCH) / 2, self.y + LINE / 2
            for name, color, width in row:
                top = middle - _SWATCH / 2
                draw(self.root, "rect", x=x, y=top, width=_SWATCH, height=_SWATCH, rx=2, fill=ink(color))
                write(self.root, name, x + 1.5 * _SWATCH, middle, "start")
                x += width
            self.y += LINE
        if len(entries) > _MOST_LEGEND_ENTRIES:
            write(self.root, f"and {len(entries) - _MOST_LEGEND_ENTRIES} more", WIDTH / 2, self.y + LINE / 2)
            self.y += LINE

    def finish(self) -> str:
        self.root.set("viewBox", f"0 0 {WIDTH} {self.y + MARGIN:.0f}")
        return etree.tostring(self.root, encoding="unicode")
