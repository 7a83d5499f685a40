"""The register of operators, and the checking and running of a query."""

import inspect
import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar

from figseek_qa.answer import Value
from figseek_qa.query.table import DIMENSIONS, Entries, Entry, Table
from figseek_qa.query.tree import Operand, Query, plain
from figseek_qa.refusals import NoAnswer

# "whole" is a whole number written out; "any" is points or a statement.
Kind = Literal["points", "whole", "any"]


@dataclass(frozen=True)
class Statement:
    """A result that is not a number: labels, a period, yes or no. `support` is what it rests on."""

    value: Value
    support: Entries = field(default_factory=list)
    unit: str | None = None


Result = Entries | Statement


@dataclass
class Run:
    table: Table
    warnings: list[str] = field(default_factory=list)

    def warn(self, warning: str) -> None:
        if warning not in self.warnings:
            self.warnings.append(warning)


@dataclass(frozen=True)
class Operator:
    function: Callable[..., Result]
    takes: tuple[Kind, ...]
    says: str  # a phrase in which {0}, {1} stand for the arguments
    options: frozenset[str]
    repeats: bool  # takes any number of its last argument


OPERATORS: dict[str, Operator] = {}
Function = TypeVar("Function", bound=Callable[..., Result])


def operator(name: str, *takes: Kind, says: str) -> Callable[[Function], Function]:
    """Registers `function(run, *arguments, **options)`; its keyword-only parameters are the options."""

    def register(function: Function) -> Function:
        parameters = inspect.signature(function).parameters.values()
        options = frozenset(p.name for p in parameters if p.kind is p.KEYWORD_ONLY)
        repeats = any(p.kind is p.VAR_POSITIONAL for p in parameters)
        OPERATORS[name] = Operator(function, takes, says, options, repeats)
        return function

    return register


def execute(query: Query, run: Run) -> Result:
    known = OPERATORS.get(query.operator)
    if known is None:
        raise NoAnswer(f"There is no operator {query.operator}().")
    kinds = _checked_kinds(query, known)
    arguments = [_argument(query, a, kind, run) for a, kind in zip(query.arguments, kinds, strict=True)]
    try:
        result = known.function(run, *arguments, **query.options)
    except OverflowError:
        raise NoAnswer("The result is too large to work out.") from None
    if isinstance(result, list) and not all(math.isfinite(entry.value) for entry in result):
        raise NoAnswer("The result is too large to work out.")
    return result


def _checked_kinds(query: Query, known: Operator) -> tuple[Kind, ...]:
    extra = len(query.arguments) - len(known.takes)
    if extra < 0 or (extra and not known.repeats):
        raise NoAnswer(
            f"{query.operator}() takes {len(known.takes)} argument(s), not {len(query.arguments)}."
        )
    if unknown := sorted(set(query.options) - known.options):
        raise NoAnswer(f"{query.operator}() has no option {unknown[0]}.")
    if query.options.get("by", "x") not in DIMENSIONS:
        raise NoAnswer('The option by is "x" or "series".')
    return known.takes + known.takes[-1:] * extra


def _argument(parent: Query, argument: Operand, kind: Kind, run: Run) -> Any:
    if kind == "whole":
        if isinstance(argument, Query) or argument != int(argument) or argument == 0:
            raise NoAnswer(f"{parent.operator}() needs a whole number other than 0.")
        return int(argument)
    if not isinstance(argument, Query):
        return [Entry(argument)]
    result = execute(argument, run)
    if kind == "points" and isinstance(result, Statement):
        raise NoAnswer(f"{parent.operator}() needs numbers, and {argument.operator}() gives none.")
    return result


def some(entries: Entries) -> Entries:
    if not entries:
        raise NoAnswer("No point of the chart meets the condition.")
    return entries


def derived(value: float, entries: Iterable[Entry], **changes: Any) -> Entry:
    """A number worked out from entries. It keeps the labels and the unit on which they agree."""
    entries = list(entries)
    measured = [entry for entry in entries if entry.sources] or entries
    fields: dict[str, Any] = {}
    for name in ("series", "x", "at", "unit"):
        values = {getattr(entry, name) for entry in measured}
        fields[name] = values.pop() if len(values) == 1 else None
    fields["step"] = max((entry.step for entry in entries), default=0)
    fields["sources"] = tuple(source for entry in entries for source in entry.sources)
    return Entry(value, **(fields | changes))


def digits_step(value: float, digits: int) -> float:
    """The step that leaves a quotient this many significant digits."""
    return 10.0 ** (math.floor(math.log10(abs(value))) - digits + 1) if value and math.isfinite(value) else 0


def rounded(value: float, step: float = 0) -> int | float:
    if step > 0:
        value = round(value, -math.floor(math.log10(step) + 1e-9))
    value = float(f"{value:.12g}")
    return int(value) if value == int(value) and abs(value) < 1e15 else value


def name_of(label: str | float) -> str:
    return label if isinstance(label, str) else plain(label)
