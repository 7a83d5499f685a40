"""The innermost part of a query: which points the labels, ranges, filters and choosers pick."""

from figseek_qa.grammar.choosers import CHOOSING, Chooser, find_choosers
from figseek_qa.language.terms import Kind, Mention, Term, Terms, find, has, only, without
from figseek_qa.query.execution import Run, execute
from figseek_qa.query.table import DIMENSIONS, Dimension, Entries, Table, grouped
from figseek_qa.query.tree import Operand, Option, Query, call
from figseek_qa.refusals import NotUnderstood

JOINTS = (Kind.AND, Kind.OR, Kind.COMMA)
# Terms that ask for nothing where they are left over.
IDLE = (
    *(Kind.NOUN, Kind.TOPIC, Kind.UNKNOWN, Kind.SHOWN, Kind.AUXILIARY, Kind.WH, Kind.EACH, Kind.EVER),
    *(Kind.ALWAYS, Kind.TO, Kind.FROM, Kind.BETWEEN, *JOINTS),
)
_WHOLES = ("all", "total", "overall")


def probe(query: Operand, table: Table) -> Entries:
    """The shape of a part's result decides how it combines with the others."""
    result = execute(query, Run(table)) if isinstance(query, Query) else []
    return result if isinstance(result, list) else result.support


def varies(entries: Entries, dimension: Dimension) -> bool:
    return len(grouped(entries, dimension)) > 1


def binds(term: Term, dimension: Dimension) -> bool:
    if term.kind is Kind.LABEL:
        return bool(term.value.dimension == dimension)
    return term.kind is Kind.SPAN and term.value[0] == dimension


def reject_leftovers(terms: Terms, *expected: Kind) -> None:
    if leftovers := without(terms, *IDLE, *expected):
        raise NotUnderstood(f"I cannot tell what “{leftovers[0].text}” asks for here.")


def labelled(terms: Terms, table: Table) -> Query:
    """The points that the labels and ranges leave."""
    query = call("points", series=_named(terms, "series"), x=_named(terms, "x"))
    for term in only(terms, Kind.SPAN):
        dimension, bounds = term.value[:2]
        query = call("span", query, **bounds, by=None if dimension == "x" else dimension)
    return query


def selection(terms: Terms, table: Table) -> Query:
    terms, excluded = _exclusions(terms)
    reject_leftovers(terms, Kind.LABEL, Kind.SPAN, Kind.FILTER, Kind.NUMBER, Kind.OTHERS, *CHOOSING)
    choosers = find_choosers(terms)
    if not choosers and has(terms, Kind.RANK) and not has(terms, Kind.LABEL):
        raise NotUnderstood("The question does not say which rank.")
    if not only(terms, Kind.FILTER, Kind.NUMBER):
        terms, choosers = _whole_rows(terms, choosers, table)
    query = labelled(terms, table)
    for term in excluded:
        query = call("without", query, labelled([term], table))
    query = filtered(query, terms)
    for chooser in reversed(choosers):
        query = chooser.applied(query, table)
    return query


def filtered(query: Query, terms: Terms) -> Query:
    conditions = [
        t.value if t.kind is Kind.FILTER else ("equal", t.value)
        for t in only(terms, Kind.FILTER, Kind.NUMBER)
    ]
    if len(conditions) > 1 and has(terms, Kind.OR):
        return call("join", *(call(name, query, *numbers) for name, *numbers in conditions))
    for name, *numbers in conditions:
        query = call(name, query, *numbers)
    return query


def _exclusions(terms: Terms) -> tuple[list[Term], list[Term]]:
    start = find(terms, Kind.EXCEPT)
    if start is None:
        return list(terms), []
    end = start + 1
    while end < len(terms) and (
        terms[end].kind in (Kind.AND, Kind.OR, Kind.NOUN)
        or (terms[end].kind is Kind.LABEL and terms[end - 1].kind is not Kind.LABEL)
    ):
        end += 1
    excluded = only(terms[start:end], Kind.LABEL)
    if not excluded:
        raise NotUnderstood(f"I cannot tell what “{terms[start].text}” leaves out.")
    return [*terms[:start], *terms[end:]], excluded


def _named(terms: Terms, dimension: Dimension) -> Option | None:
    places = [i for i, term in enumerate(terms) if term.kind is Kind.LABEL and binds(term, dimension)]
    if not places:
        return None
    mentions: list[Mention] = [terms[place].value for place in places]
    if len(places) > 1 and not only(terms[places[0] : places[-1]], *JOINTS, Kind.TO):
        mentions = [_reconciled(mentions)]
    labels = tuple(dict.fromkeys(label for mention in mentions for label in mention.labels))
    return labels[0] if len(labels) == 1 else labels


def _reconciled(mentions: list[Mention]) -> Mention:
    """Labels that are not listed with "and" must all mean the same point."""
    common = [label for label in mentions[0].labels if all(label in m.labels for m in mentions)]
    if common:
        return Mention(mentions[0].dimension, tuple(common))
    firm = [m for m in mentions if not m.loose and m.labels[0].casefold() not in _WHOLES]
    firm = firm or [m for m in mentions if m.labels[0].casefold() not in _WHOLES]
    if len(set(firm)) == 1:
        return firm[0]
    raise NotUnderstood(f"I cannot tell how {mentions[0].labels[0]} and {mentions[-1].labels[0]} relate.")


def _whole_rows(terms: Terms, choosers: list[Chooser], table: Table) -> tuple[list[Term], list[Chooser]]:
    """ "The last year" and "the top line" name a label, with all of its points."""
    terms, remaining = list(terms), []
    for chooser in choosers:
        dimension: Dimension = "series" if chooser.noun == "series" else "x"
        dimension = "series" if chooser.noun == "time" and list(table.times) == ["series"] else dimension
        entries = probe(labelled(terms, table), table)
        rows = chooser.noun != "mark" and all(varies(entries, d) for d in DIMENSIONS)
        if (
            chooser.direction(table)
            or not rows
            or chooser.place == "middle"
            or any(t.kind is Kind.LABEL and binds(t, dimension) for t in terms)
        ):
            remaining.append(chooser)
            continue
        labels = _in_order(chooser, entries, dimension, table)
        labels = labels[::-1] if chooser.from_the_end else labels
        picked = labels[chooser.ordinal - 1 : chooser.ordinal - 1 + chooser.count]
        if not picked:
            raise NotUnderstood(f"There are only {len(labels)} to choose from.")
        terms.append(Term(Kind.LABEL, Mention(dimension, tuple(picked))))
    return terms, remaining


def _in_order(chooser: Chooser, entries: Entries, dimension: Dimension, table: Table) -> list[str]:
    if dimension == "x":
        ordered = probe(call(chooser.order(table), call("points")), table)
    elif chooser.place in ("top", "bottom"):
        ordered = probe(call("sorted", call("average", call("points"), by="series")), table)
    else:
        ordered = table.in_order(entries, "series")
    present = grouped(entries, dimension)
    return [label for label in grouped(ordered, dimension) if label is not None and label in present]
