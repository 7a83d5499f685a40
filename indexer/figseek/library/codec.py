"""How figures, bodies and metadata are stored: as the JSON of the model, deflated where it is large."""

from __future__ import annotations

import json
import re
import zlib
from dataclasses import fields
from typing import TYPE_CHECKING, Any

from figseek.errors import LibraryError
from figseek.library.results import Paper

if TYPE_CHECKING:
    from figseek.model import Figure

_SURROGATE = re.compile("[\ud800-\udfff]")
_PAPER_FIELDS = [field.name for field in fields(Paper)]


def storable(text: str) -> str:
    """Undecodable bytes of a file name, and broken text from a PDF, cannot be written as UTF-8."""
    return text if text.isascii() else _SURROGATE.sub("\ufffd", text)


def to_json(value: Any) -> str:
    return storable(json.dumps(value, ensure_ascii=False, separators=(",", ":")))


def to_strict_json(value: Any) -> str:
    """With NaN and the infinities as strings, which the model reads back as numbers."""
    text = to_json(value)
    return to_json(json.loads(text, parse_constant=str)) if "NaN" in text or "Infinity" in text else text


def pack(value: Any) -> bytes:
    return zlib.compress(to_json(value).encode(), level=3)


def unpack(packed: bytes) -> Any:
    try:
        return json.loads(zlib.decompress(packed))
    except (zlib.error, ValueError) as error:
        raise LibraryError(f"the library holds a damaged record: {error}") from error


def pack_figure(figure: Figure) -> bytes:
    return pack(figure.model_dump())


def unpack_figure(packed: bytes) -> Figure:
    from figseek.model import Figure  # importing the model takes half the time that a search may take

    return Figure.model_validate(unpack(packed))


def paper_to_json(paper: Paper) -> str:
    return to_json(vars(paper))


def paper_from(stored: dict[str, Any]) -> Paper:
    return Paper(**{name: stored[name] for name in _PAPER_FIELDS if name in stored})
