"""Questions as JSON Lines: one answer for each line, whatever is wrong with the others."""

import codecs
import io
import sys
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from typing import BinaryIO, TextIO

from pydantic import BaseModel, ValidationError

from figseek.errors import LibraryError, UnreadableFile, UsageError
from figseek.model import Chart
from figseek_qa.answer import Answer

LONGEST_LINE = 16_000_000  # characters
_MARKED = ((codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"))

Answerer = Callable[[str, str | None, Chart | None], Answer]


class Request(BaseModel):
    question: str
    figure: str | None = None
    chart: Chart | None = None


def answer_lines(path: str, answer: Answerer) -> Iterator[tuple[Answer, str | None]]:
    """Each answer, with the line's fault if it has one. Blank lines get no answer; "-" is standard input."""
    name = "standard input" if path == "-" else path
    for number, line in enumerate(_lines(path), start=1):
        if not line.strip():
            continue
        try:
            asked = _parsed(line)
            yield answer(asked.question, asked.figure, asked.chart), None
        except (UsageError, LibraryError) as error:
            reason = f"Line {number}: {error}."
            yield Answer(text=reason, reason=reason), f"{name}, line {number}: {error}"


def _parsed(line: str) -> Request:
    if len(line) > LONGEST_LINE:
        raise UsageError(f"the line is longer than {LONGEST_LINE:,} characters")
    try:
        return Request.model_validate_json(line.removeprefix("\ufeff").encode())
    except UnicodeEncodeError:
        raise UsageError("the line is not UTF-8; save the file as UTF-8") from None
    except ValidationError as error:
        fault = error.errors()[0]
        where = ".".join(map(str, fault["loc"])) or 'expected an object such as {"question": "..."}'
        raise UsageError(f"{where}: {fault['msg']}") from None


def _lines(path: str) -> Iterator[str]:
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as stream:
            text = _decoded(stream)
            while line := text.readline(LONGEST_LINE + 1):
                yield line
                while len(line) > LONGEST_LINE and not line.endswith("\n"):
                    line = text.readline(LONGEST_LINE + 1)
    except OSError as error:
        raise UnreadableFile(path, error.strerror or str(error)) from None
    except UnicodeError as error:
        raise UnreadableFile(path, f"the text is damaged ({error})") from None


def _decoded(stream: BinaryIO) -> TextIO:
    buffered = io.BufferedReader(stream) if not isinstance(stream, io.BufferedReader) else stream  # type: ignore[type-var]
    start = buffered.peek(4)
    encoding = next((name for mark, name in _MARKED if start.startswith(mark)), "utf-8")
    return io.TextIOWrapper(buffered, encoding, errors="surrogateescape")
