"""A labelled folder's gold.jsonl, checked as it is read. What a record leaves out is not scored."""

import hashlib
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from figseek.errors import UnreadableFile, UsageError
from figseek.model import Axis, BBox, Chart, ChartType, Kind, Point, Role, Series
from figseek.truth.gold import GOLD_FILE

Line = TypeVar("Line", bound=BaseModel)


class _Gold(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False, coerce_numbers_to_str=True)


class GoldSeries(_Gold):
    name: str | None = None
    points: list[tuple[int | float | str, float]]


class GoldText(_Gold):
    text: str
    bbox: BBox | None = None
    role: Role | None = None


class GoldFigure(_Gold):
    page: int | None = None
    number: str | None = None
    caption: str | None = None
    bbox: BBox | None = None


class Question(_Gold):
    q: str
    a: str | None  # None where the chart does not say
    by: str = "model"


class Record(GoldFigure):
    """One panel of a figure, or with `figures` a whole paper."""

    id: str
    file: str
    tags: list[str] = []
    kind: Kind | None = None
    type: ChartType | None = None
    title: str | None = None
    x_title: str | None = None
    y_title: str | None = None
    series: list[GoldSeries] | None = None
    texts: list[GoldText] | None = None
    questions: list[Question] = []
    figures: list[GoldFigure] | None = None

    @property
    def all_tags(self) -> set[str]:
        return {*self.tags, self.type} if self.type else set(self.tags)

    def chart(self) -> Chart:
        """The true table, as a reader would give it."""
        return Chart(
            type=self.type or "bar",
            title=self.title,
            x_axis=Axis(title=self.x_title),
            y_axis=Axis(title=self.y_title),
            series=[
                Series(name=s.name, points=[Point(x=x, y=y) for x, y in s.points]) for s in self.series or []
            ],
        )


def read_lines(path: Path, model: type[Line]) -> Iterator[Line]:
    """A file of one JSON object a line, in UTF-8 or in UTF-16 with its mark."""
    try:
        with path.open("rb") as head:
            encoding = "utf-16" if head.read(2) in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        with path.open(encoding=encoding) as file:
            for number, line in enumerate(file, 1):
                if line.strip():
                    yield _parsed(line, model, path, number)
    except OSError as error:
        raise UnreadableFile(str(path), error.strerror or str(error)) from None
    except UnicodeError:
        raise UnreadableFile(str(path), "the file is not UTF-8") from None


def _parsed(line: str, model: type[Line], path: Path, number: int) -> Line:
    try:
        return model.model_validate_json(line)
    except ValidationError as error:
        fault = error.errors()[0]
        field = ".".join(map(str, fault["loc"]))
        raise UnreadableFile(
            str(path), f"line {number}: {field + ': ' if field else ''}{fault['msg']}"
        ) from None


def read_records(
    folder: Path, *, tags: Collection[str] = (), skip: Collection[str] = (), limit: int | None = None
) -> list[Record]:
    """Those with all of `tags` and none of `skip`, shuffled by their ids: `limit` takes a fixed sample."""
    records = [
        record
        for record in read_lines(folder / GOLD_FILE, Record)
        if record.all_tags.issuperset(tags) and record.all_tags.isdisjoint(skip)
    ]
    if not records:
        raise UsageError(f"{folder / GOLD_FILE} has no records{' with these tags' if tags or skip else ''}")
    records.sort(key=lambda record: hashlib.md5(record.id.encode(), usedforsecurity=False).digest())
    return records[:limit]
