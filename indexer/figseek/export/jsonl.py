"""A document as one line of JSON."""

import json
import re

from figseek.model import Document

# Terminal controls, what some readers take for a line's end, and a file name's undecodable bytes.
_ESCAPED = re.compile("[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def document_json(document: Document) -> str:
    # Pydantic refuses a source with undecodable bytes, so that one field goes round it.
    head = {"format": document.format, "id": document.id, "source": document.source}
    rest = document.model_dump_json(exclude=set(head))
    line = f"{json.dumps(head, ensure_ascii=False, separators=(',', ':'))[:-1]},{rest[1:]}"
    return _ESCAPED.sub(lambda found: f"\\u{ord(found[0]):04x}", line) + "\n"
