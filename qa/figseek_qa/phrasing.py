"""Puts a query and its result into a sentence."""

import re

from figseek.describe.english import listed, sentence
from figseek.describe.numbers import format_number, with_unit
from figseek_qa.answer import Scalar, Value
from figseek_qa.query.execution import OPERATORS, Result, Statement, name_of, rounded
from figseek_qa.query.table import Entries, Entry, Table
from figseek_qa.query.tree import Operand, Option, Query

_MOST_NAMED = 12
_NAMING = ("x", "series", "label", "period")
_ORDINALS = (
    "",
    "first",
    "second",
    "third",
    "fourth",
    "fifth",
    "sixth",
    "seventh",
    "eighth",
    "ninth",
    "tenth",
)
_BOUNDS = {"start": "from", "end": "up to", "after": "after", "before": "before"}


_LONGEST_NAME = 40
_PICKING = ("max", "min", "rank", "top", "bottom", "first", "last", "nth")
_PLURAL = re.compile(r"the (value|rise|fall|change)s\b")


def in_sentence(title: str | None, otherwise: str) -> str:
    """ "Wheat yield (t/ha)" becomes "wheat yield", and "GDP" stays."""
    name = " ".join(re.sub(r"[(\[].*|,? in .*", "", title or "").split())
    if not 1 < len(name) <= _LONGEST_NAME:
        return otherwise
    if all(word[0].isupper() for word in name.split() if len(word) > 3):
        return re.sub(r"\b[A-Z][a-z]+\b", lambda word: word[0].lower(), name)
    return name[0].lower() + name[1:] if name[1].islower() else name


def quantity(table: Table) -> str:
    """A singular noun for what the chart measures."""
    name = in_sentence(table.chart.y_axis.title if table.chart.y2_axis is None else None, "value")
    return f"value of {name}" if re.search(r"[a-rt]s$", name) and " of " not in name else name


def _shortened(query: Query, says: str, parts: list[str], table: Table) -> tuple[str, list[str]]:
    """ "The highest of the values of A" is "the highest value of A"."""
    if not parts or not parts[0].startswith("the "):
        return says, parts
    if says.startswith("those of "):
        return says.removeprefix("those of "), parts
    plural = _PLURAL.match(parts[0])
    if query.operator == "count" and plural:
        return says, [parts[0].removeprefix("the ")]
    if query.operator not in _PICKING:
        return says, parts
    rest = parts[0].removeprefix("the ")
    if plural and (query.operator in ("max", "min", "rank", "nth") or query.arguments[-1] == 1):
        noun = quantity(table) if plural[1] == "value" else plural[1]
        rest = noun + parts[0][plural.end() :].replace(" that are ", " that is ", 1)
    return says.replace("of {0}", "{0}"), [rest, *parts[1:]]


def _written(value: Scalar, unit: str | None = None) -> str:
    return value if isinstance(value, str) else with_unit(format_number(value), unit)


def _amount(entry: Entry) -> str:
    return _written(rounded(entry.value, entry.step), entry.unit)


def _names(option: Option) -> str:
    return listed(map(name_of, option), _MOST_NAMED) if isinstance(option, tuple) else name_of(option)


def _points(query: Query, table: Table) -> str:
    series, x = query.options.get("series"), query.options.get("x")
    one = x is not None and not isinstance(x, tuple) and (isinstance(series, str) or len(table.series) == 1)
    phrase = f"the {quantity(table)}" if one else "the values"
    if series is not None:
        phrase += f" {'in' if 'series' in table.times else 'of'} {_names(series)}"
    if x is not None:
        phrase += f" {'in' if 'x' in table.times else 'at' if table.numeric else 'for'} {_names(x)}"
        phrase = f"{phrase} {table.x_unit}" if table.numeric and table.x_unit else phrase
    return phrase


def _ordinal(number: int) -> str:
    return _ORDINALS[number] if number < len(_ORDINALS) else f"number {number}"


def _phrase(query: Operand, table: Table, *, holds: bool = True) -> str:
    if not isinstance(query, Query):
        return format_number(query)
    if query.operator == "points":
        return _points(query, table)
    parts = [_phrase(argument, table) for argument in query.arguments]
    last = query.arguments[-1] if query.arguments else 0
    number = 0 if isinstance(last, Query) else int(last)
    words = {
        "all": listed(parts),
        "not": "" if holds else "not ",
        "no": "" if holds else "no ",
        "some": "no " if holds else "",
        "rank": f"{_ordinal(abs(number))} {'highest' if number > 0 else 'lowest'}",
        "place": _ordinal(abs(number)) + ("" if number > 0 else " from the end"),
        "several": f"{number} " if number > 1 else "",
    }
    says, parts = _shortened(query, OPERATORS[query.operator].says, parts, table)
    phrase = says.format(*parts, **words)
    phrase += "".join(
        f" {word} {_names(query.options[key])}" for key, word in _BOUNDS.items() if key in query.options
    )
    if "by" in query.options and query.operator != "span":
        along_x = query.options["by"] == "x"
        phrase += f" by {in_sentence(table.chart.x_axis.title, 'category') if along_x else 'series'}"
    return phrase


def _where(entry: Entry, query: Query, table: Table) -> str:
    """The labels that the query did not name itself."""
    given = {
        name_of(value)
        for part in query.walk()
        for value in part.options.values()
        if not isinstance(value, tuple)
    }
    x = f"{entry.since} to {entry.x}" if entry.since else entry.x
    if entry.ties:
        x = listed(dict.fromkeys(str(one.x) for one in (entry, *entry.ties) if one.x), _MOST_NAMED)
    if x and x not in given and table.numeric:
        x = with_unit(x, table.x_unit)
    labels = [label for label in (entry.series, x) if label and label not in given]
    return f" ({', '.join(labels)})" if labels else ""


def _amounts(entries: Entries, query: Query, table: Table) -> str:
    return listed(
        (_amount(entry) + _where(entry, query, table) for entry in entries[: _MOST_NAMED * 2]), _MOST_NAMED
    )


def _said(value: Value) -> str:
    values = value if isinstance(value, list) else [value]
    return listed((v if isinstance(v, str) else name_of(v) for v in values), _MOST_NAMED)


def answer_sentence(query: Query, result: Result, table: Table) -> str:
    if not isinstance(result, Statement):
        verb = "is" if len(result) == 1 else "are"
        return sentence(f"{_phrase(query, table)} {verb} {_amounts(result, query, table)}")
    if isinstance(result.value, bool):
        compared = result.support if query.operator.startswith("is_") and len(result.support) == 2 else []
        values = (
            f" ({' against '.join(map(_amount, compared))})"
            if compared and query.operator != "is_among"
            else ""
        )
        return sentence(
            f"{'Yes' if result.value else 'No'}: {_phrase(query, table, holds=result.value)}{values}"
        )
    if result.value == []:
        return sentence(f"None: nothing is among {_phrase(query, table)}")
    if query.operator not in _NAMING:
        return sentence(f"{_phrase(query, table)} is {_said(result.value)}")
    amounts = f" ({listed(map(_amount, result.support))})" if len(result.support) <= 4 else ""
    named = with_unit(_said(result.value), result.unit)
    inner = query.arguments[0]
    if isinstance(inner, Query) and inner.operator in _PICKING and query.operator != "period":
        return (
            f"{named} {'have' if isinstance(result.value, list) else 'has'} {_phrase(query, table)}{amounts}."
        )
    return f"{named}: {_phrase(query, table)}{amounts}."
