"""The truth as XML, with the same names as its JSON."""

from typing import Any

from lxml import etree

from figseek.export.markup import Element, add
from figseek.truth.synth.truth import Truth

_SINGULARS = {"series": "series", "quad": "corner"}


def truth_xml(truth: Truth) -> bytes:
    root = _element(None, "truth", truth.model_dump(exclude_none=True))
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _element(parent: Element | None, tag: str, value: Any) -> Element:
    """Plain values become attributes, and each member of a list a child named in the singular."""
    if not isinstance(value, dict):
        return add(parent, tag, value)
    element = add(parent, tag, **{name: v for name, v in value.items() if not isinstance(v, dict | list)})
    for name, held in value.items():
        if isinstance(held, dict):
            _element(element, name, held)
        elif isinstance(held, list):
            for member in held:
                _element(element, _SINGULARS.get(name, name.removesuffix("s")), member)
    return element
