"""A document as one line of JSON."""

import re

from figseek.model import Document

# Terminal controls, and what some readers take for a line's end.
_ESCAPED = re.compile("[\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def document_json(document: Document) -> str:
    return _ESCAPED.sub(lambda found: f"\\u{ord(found[0]):04x}", document.model_dump_json()) + "\n"
