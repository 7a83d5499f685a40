"""How closely a chart's table agrees with the true one."""

from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cdist
from scipy.optimize import linear_sum_assignment

from figseek.model import Chart, ChartType
from figseek.truth.evaluate.likeness import f1, fold, same_text
from figseek.truth.evaluate.points import PointMatcher
from figseek.truth.evaluate.records import Record
from figseek.truth.evaluate.tables import Column, read_table, transposed, true_table

TOLERANCE = 0.02  # of the span of the true values
EXACT = 0.005
UNTABULAR = ("scatter", "histogram")  # their x values are measurements, not the labels of rows
_UNLISTED_LINES = {"unlisted-lines", "reference-line"}  # tags: lines are drawn that the gold leaves out
_RMS_LEAST_LIKENESS, _RMS_MOST_ERROR = 0.5, 0.1


class Agreement(NamedTuple):
    data: float  # F1 over points, with series paired one to one
    names: float | None  # the share of series named rightly, where there are names to get


def same_type(record: Record, chart: Chart | None) -> bool:
    """Public sets file histograms under bar."""
    return chart is not None and (
        chart.type == record.type or (record.type, chart.type) == ("bar", "histogram")
    )


def agreement(record: Record, chart: Chart | None, tolerance: float = TOLERANCE) -> Agreement:
    true, read = true_table(record), read_table(chart)
    type = chart.type if chart and (not record.type or same_type(record, chart)) else record.type
    tables = [true, transposed(true)] if type not in UNTABULAR and len(true) > 1 else [true]
    return max(
        (_compare(table, read, type, record.tags, tolerance) for table in tables), key=lambda a: a.data
    )


def _compare(
    true: list[Column], read: list[Column], type: ChartType | None, tags: list[str], tolerance: float
) -> Agreement:
    true, read = ([column for column in table if column.points] for table in (true, read))
    if not true or not read:
        return Agreement(0.0, 0.0 if any(column.name for column in true) else None)
    matcher = PointMatcher(true, type, log=any(tag.startswith("log") for tag in tags), tolerance=tolerance)
    hits = np.array([[matcher.hits(a.points, b.points) for b in read] for a in true])
    rows, columns = linear_sum_assignment(hits.min(axis=2), maximize=True)
    found, right = hits[rows, columns].sum(axis=0).tolist()
    counted = [read[j] for j in columns] if _UNLISTED_LINES.intersection(tags) else read
    recall, precision = found / sum(len(c.points) for c in true), right / sum(len(c.points) for c in counted)
    data = 2 * precision * recall / (precision + recall) if found else 0.0
    named = sum(bool(column.name) for column in true) if len(true) > 1 else 0
    names = [(true[i].name, read[j].name) for i, j in zip(rows, columns, strict=True)]
    rightly_named = sum(bool(name) and same_text(name, given) for name, given in names)
    return Agreement(data, rightly_named / named if named else None)


def rms_f1(record: Record, chart: Chart | None) -> float:
    """Relative Mapping Similarity (Liu et al., DePlot), without the title entry."""
    true, read = true_table(record), _cells(read_table(chart))
    return max(_mapping_similarity(_cells(table), read) for table in (true, transposed(true)))


def _cells(table: list[Column]) -> list[tuple[str, float]]:
    """A lone series is keyed by its labels only: its name is rarely in the picture."""
    return [
        (fold(f"{f'{x:g}' if isinstance(x, float) else x} {name if len(table) > 1 else ''}"), y)
        for name, points in table
        for x, y in points
    ]


def _mapping_similarity(true: list[tuple[str, float]], read: list[tuple[str, float]]) -> float:
    if not true or not read:
        return 0.0
    true_keys, read_keys = ([key for key, _ in cells] for cells in (true, read))
    likeness = cdist(true_keys, read_keys, scorer=Levenshtein.normalized_similarity, dtype=np.float64)
    likeness[likeness <= _RMS_LEAST_LIKENESS] = 0
    shared = 0.0
    for i, j in zip(*linear_sum_assignment(likeness, maximize=True), strict=True):
        expected, found = true[i][1], read[j][1]
        error = abs(found - expected) / abs(expected) if expected else float(found != 0)
        shared += likeness[i, j] * (1 - error) if error < _RMS_MOST_ERROR else 0
    return f1(float(shared), len(read), len(true))
