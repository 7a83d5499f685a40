"""Answers a question from one chart."""

from dataclasses import dataclass

from figseek.model import TRUSTED, Chart
from figseek_qa.answer import Evidence, Finding, UsedPoint, Value
from figseek_qa.grammar.parser import Parse, parse
from figseek_qa.intent import is_query
from figseek_qa.language.subject import Context, Subject
from figseek_qa.language.terms import Kind, Term, only
from figseek_qa.phrasing import answer_sentence
from figseek_qa.query import operators  # noqa: F401
from figseek_qa.query.execution import Result, Run, Statement, execute, rounded
from figseek_qa.query.table import Entries, Table
from figseek_qa.query.tree import read_query
from figseek_qa.refusals import NoAnswer

MOST_EVIDENCE_POINTS = 500


@dataclass(frozen=True)
class ChartFinding:
    finding: Finding
    terms: list[Term]
    subject: Subject


def answer_from_chart(question: str, chart: Chart, context: Context, source: Evidence) -> ChartFinding:
    """Raises NoAnswer where the chart does not say."""
    table = Table(chart)
    subject = Subject(table, context)
    parsed = Parse(read_query(question), []) if is_query(question) else parse(question, subject)
    if not table.entries and any(part.operator == "points" for part in parsed.query.walk()):
        raise NoAnswer("No values were read from the chart.")
    run = Run(table)
    result = execute(parsed.query, run)
    value, unit = _value(result)
    text = answer_sentence(parsed.query, result, table)
    warnings = [*_reading_notes(parsed.terms), *run.warnings]
    if chart.confidence < TRUSTED:
        doubt = (
            f"The chart was read with low confidence ({chart.confidence:.2f}): check it against the picture."
        )
        text, warnings = f"{text} {doubt}", [doubt, *warnings]
    support = result.support if isinstance(result, Statement) else result
    evidence = source.model_copy(update={"confidence": chart.confidence, "points": used_points(support)})
    finding = Finding(
        answer=value, unit=unit, text=text, query=str(parsed.query), evidence=[evidence], warnings=warnings
    )
    return ChartFinding(finding, parsed.terms, subject)


def _value(result: Result) -> tuple[Value, str | None]:
    if isinstance(result, Statement):
        return result.value, result.unit
    if not result:
        raise NoAnswer("No point of the chart meets the condition.")
    units = {entry.unit for entry in result}
    unit = units.pop() if len(units) == 1 else None
    if len(result) == 1:
        return rounded(result[0].value, result[0].step), unit
    return [rounded(entry.value, entry.step) for entry in result], unit


def used_points(entries: Entries) -> list[UsedPoint]:
    sources = {
        id(point): (name, point)
        for entry in entries
        for one in (entry, *entry.ties)
        for name, point in one.sources
    }
    kept = list(sources.values())[:MOST_EVIDENCE_POINTS]
    return [
        UsedPoint(series=name, x=point.x, y=point.y or 0, position=point.position) for name, point in kept
    ]


def _reading_notes(terms: list[Term]) -> list[str]:
    notes = [
        f"“{term.text}” was taken to mean {', '.join(term.value.labels[:4])}."
        for term in only(terms, Kind.LABEL)
        if term.value.loose or "mended" in term.traits
    ]
    if unknown := list(dict.fromkeys(term.text for term in only(terms, Kind.UNKNOWN))):
        notes.append(
            f"The chart does not mention these words, which were taken on trust: {', '.join(unknown)}."
        )
    return notes
