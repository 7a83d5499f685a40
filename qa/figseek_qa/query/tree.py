"""A query and its text form, such as `x(max(points(series="Rural")))`."""

import ast
import json
import math
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field

from figseek_qa.refusals import NoAnswer

Option = str | float | tuple[str | float, ...]
MAX_DEPTH = 30


@dataclass(frozen=True)
class Query:
    operator: str
    arguments: tuple["Query | float", ...] = ()
    options: dict[str, Option] = field(default_factory=dict)

    def __str__(self) -> str:
        parts = [_written(argument) for argument in self.arguments]
        parts += [f"{name}={_written(value)}" for name, value in self.options.items()]
        return f"{self.operator}({', '.join(parts)})"

    def walk(self) -> Iterator["Query"]:
        yield self
        for argument in self.arguments:
            if isinstance(argument, Query):
                yield from argument.walk()


Operand = Query | float


def call(operator: str, *arguments: Operand, **options: Option | None) -> Query:
    return Query(operator, arguments, {name: value for name, value in options.items() if value is not None})


def plain(number: float) -> str:
    return f"{number + 0.0:.15g}"


def _written(value: Query | Option) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(map(_written, value))}]"
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False)
    return str(value) if isinstance(value, Query) else plain(value)


def read_query(text: str) -> Query:
    """Python's parser reads the text; nothing of it is evaluated."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return _query(ast.parse(text.strip(), mode="eval").body, MAX_DEPTH)
    except (SyntaxError, ValueError, OverflowError, RecursionError, MemoryError) as error:
        cause = error.msg if isinstance(error, SyntaxError) else error
        raise NoAnswer(f"The query is not well formed: {cause}.") from None


def _query(node: ast.expr, depth: int) -> Query:
    if depth == 0:
        raise ValueError(f"it is nested more than {MAX_DEPTH} deep")
    if not (isinstance(node, ast.Call) and isinstance(node.func, ast.Name)):
        raise ValueError("expected an operator such as max(...)")
    arguments = [_query(a, depth - 1) if isinstance(a, ast.Call) else _number(a) for a in node.args]
    return Query(node.func.id, tuple(arguments), {k.arg or "**": _option(k.value) for k in node.keywords})


def _option(node: ast.expr) -> Option:
    return tuple(map(_literal, node.elts)) if isinstance(node, ast.List) else _literal(node)


def _literal(node: ast.expr) -> str | float:
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else _number(node)


def _number(node: ast.expr) -> float:
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        return -_number(node.operand)
    if isinstance(node, ast.Constant) and isinstance(node.value, int | float) and math.isfinite(node.value):
        return float(node.value)
    raise ValueError("expected a number or an operator; labels go in options, as in points(x=...)")
