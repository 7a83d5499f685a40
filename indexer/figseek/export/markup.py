"""Builds XML, SVG and HTML elements from text that may hold anything."""

import base64
import re
from typing import TypeAlias

from lxml import etree

Element: TypeAlias = etree._Element
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def clean(text: str) -> str:
    """Replaces control characters, and the stand-ins for a file name's undecodable bytes."""
    return _NOT_XML.sub("\ufffd", text)


def data_url(picture: bytes) -> str:
    """Of a figure's picture, which is a PNG or a JPEG."""
    format = "png" if picture.startswith(b"\x89PNG") else "jpeg"
    return f"data:image/{format};base64,{base64.b64encode(picture).decode()}"


def _spelled(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.12g}".replace("inf", "INF").replace("nan", "NaN")
    if isinstance(value, tuple):
        return " ".join(map(_spelled, value))
    return clean(str(value))


def add(parent: Element | None, tag: str, text: object = None, /, **attributes: object) -> Element:
    """A child in its parent's namespace. `class_` and `font_size` stand for class and font-size."""
    if parent is None:
        element = etree.Element(tag)
    else:
        element = etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, tag))
    if text is not None:
        element.text = _spelled(text)
    for name, value in attributes.items():
        if value is not None:
            element.set(name.rstrip("_").replace("_", "-"), _spelled(value))
    return element
