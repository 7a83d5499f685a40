"""Templates. They have an environment of their own, so that a host application's is left alone."""

import re
from typing import Any
from urllib.parse import urlencode

from flask import request
from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from figseek.counting import counted
from figseek.describe import alt_text
from figseek.documents.files import ENDINGS
from figseek.export.svg import chart_svg
from figseek.geometry import Box
from figseek.library import FIELDS, Highlight
from figseek.model import TRUSTED, BBox, Chart
from figseek_web import wording
from figseek_web.comparing import MOST_SERIES
from figseek_web.site import site, url

_CAPTION_LABEL = re.compile(r"\s*(?:fig(?:ure)?\.?|chart|plate)\s*S?\d+(?:\.\d+)*(?!\w)\s*[.:|–—-]?\s*", re.I)


def render(template: str, **values: Any) -> str:
    here = site()
    frame = {
        "can_write": can_write(),
        "upload_limit": here.upload_limit,
        "busy": any(job.is_open for job in here.jobs.all()),
        "api_root": url("api_health").removesuffix("/health"),
        "endpoint": (request.endpoint or "").rpartition(".")[2],
        "q": "",
    }
    return _templates.get_template(template).render(frame | values)


def can_write() -> bool:
    return site().guard.offers_writing(request)


def changed(**changes: Any) -> str:
    """This page's address with other parameters. None or [] takes one away, and paging starts anew."""
    given = {name: [v for v in values if v] for name, values in request.args.lists() if name != "page"}
    kept = {name: value for name, value in (given | changes).items() if value is not None}
    return "?" + urlencode(kept, doseq=True)


def marked(highlight: Highlight) -> Markup:
    parts, at = [], 0
    for start, end in highlight.spans:
        parts.append(Markup("{}<mark>{}</mark>").format(highlight.text[at:start], highlight.text[start:end]))
        at = end
    return Markup().join([*parts, highlight.text[at:]])


def without_label(caption: Highlight | str) -> Highlight:
    """A caption for a place that names the figure already."""
    whole = Highlight(caption, []) if isinstance(caption, str) else caption
    label = _CAPTION_LABEL.match(whole.text)
    return _from(whole, label.end()) if label else whole


def from_first_match(excerpt: Highlight, lead: int) -> Highlight:
    """Starts about `lead` characters before it, so that the match shows in a card's few lines."""
    first = excerpt.spans[0][0] if excerpt.spans else 0
    cut = excerpt.text.rfind(" ", 0, max(first - lead, 0)) + 1
    return _from(excerpt, cut, "…") if cut else excerpt


def _from(whole: Highlight, cut: int, opening: str = "") -> Highlight:
    shift = cut - len(opening)
    spans = [(start - shift, end - shift) for start, end in whole.spans if start >= cut]
    return Highlight(opening + whole.text[cut:], spans)


def plain(value: str | float | None) -> str:
    """A value as it would be typed."""
    return value if isinstance(value, str) else "" if value is None else f"{value:.12g}"


def redrawn(chart: Chart) -> Markup:
    return Markup(chart_svg(chart))  # built as a tree, so its texts are escaped


def box(bbox: BBox) -> Box:
    return Box(*bbox)


_templates = Environment(
    loader=PackageLoader("figseek_web"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_templates.filters |= {f.__name__: f for f in (marked, without_label, from_first_match, plain, redrawn, box)}
_templates.globals |= {
    "url": url,
    "changed": changed,
    "words": wording,
    "alt_text": alt_text,
    "counted": counted,
    "FIELDS": FIELDS,
    "TRUSTED": TRUSTED,
    "MOST_SERIES": MOST_SERIES,
    "ENDINGS": ",".join(ENDINGS),
}
