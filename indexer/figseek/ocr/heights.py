"""Frees a recognition model from the one height of strip that it was exported for.

Its convolutions take any height. The ONNX file is edited as protocol buffers, which spares a large library.
"""

from collections.abc import Iterator

# Field numbers of onnx.proto.
_GRAPH = 7
_NODE, _INPUT, _INNER_SHAPES = 1, 11, 13
_NUMBER, _BYTES = 0, 2  # wire types

_POOLING = b"\x22\x0bAveragePool"
# Each as it is and as it becomes, in equally many bytes.
_HEIGHT = b"\x0a\x02\x08\x30", b"\x0a\x02\x12\x00"  # a dimension of 48, and one without a name
_PADS = b"pads@\0@\0@\0@\0", b"pads@\0@\0@\1@\0"  # with a row of padding, two rows pool like three


def with_free_height(model: bytes) -> bytes | None:
    """It reads a strip of 48 pixels exactly as before. None for a model that is built otherwise."""
    parts: list[bytes | memoryview] = []
    for number, whole, content in _fields(memoryview(model)):
        if number != _GRAPH:
            parts.append(whole)
        elif graph := _freed(content):
            parts += [_encoded(_GRAPH << 3 | _BYTES), _encoded(sum(map(len, graph))), *graph]
        else:
            return None
    return b"".join(parts)


def _freed(graph: memoryview) -> list[bytes | memoryview] | None:
    parts: list[bytes | memoryview] = []
    edits = []
    for number, whole, _ in _fields(graph):
        if number == _INPUT or (number == _NODE and _POOLING in bytes(whole)):
            edit = _HEIGHT if number == _INPUT else _PADS
            edits += [edit] * bytes(whole).count(edit[0])
            parts.append(bytes(whole).replace(*edit))
        elif number != _INNER_SHAPES:
            parts.append(whole)
    return parts if sorted(edits) == [_HEIGHT, _PADS] else None


def _fields(message: memoryview) -> Iterator[tuple[int, memoryview, memoryview]]:
    """Each field's number, all its bytes, and its content. Models and graphs have none of fixed width."""
    start = 0
    while start < len(message):
        key, after_key = _decoded(message, start)
        value, content = _decoded(message, after_key)
        end = content if key & 7 == _NUMBER else content + value
        yield key >> 3, message[start:end], message[content:end]
        start = end


def _decoded(data: memoryview, start: int) -> tuple[int, int]:
    """A number of variable length, and where it ends."""
    value = 0
    for index, byte in enumerate(data[start : start + 10]):
        value |= (byte & 127) << 7 * index
        if byte < 128:
            return value, start + index + 1
    return 0, len(data)  # a damaged file, which loading reports


def _encoded(value: int) -> bytes:
    return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + _encoded(value >> 7)
