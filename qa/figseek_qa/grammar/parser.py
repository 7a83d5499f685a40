"""Turns a question into a query on one chart."""

from dataclasses import dataclass

from figseek_qa.grammar.choosers import find_choosers
from figseek_qa.grammar.counting import count
from figseek_qa.grammar.dimensions import asked_dimension, kin_of, without_whole
from figseek_qa.grammar.facts import fact
from figseek_qa.grammar.frame import Frame, read_frame
from figseek_qa.grammar.grounding import check_grounds, check_words
from figseek_qa.grammar.labels import picked, stretches
from figseek_qa.grammar.selection import IDLE, binds, probe, selection
from figseek_qa.grammar.tidying import tidied
from figseek_qa.grammar.truth import truth
from figseek_qa.grammar.values import value
from figseek_qa.language.subject import Subject
from figseek_qa.language.tagging import readings
from figseek_qa.language.terms import Kind, Term, Terms, first, has, only, without
from figseek_qa.language.words import SCALES, key_of, split_words
from figseek_qa.query.execution import Run, execute
from figseek_qa.query.table import Dimension, Table
from figseek_qa.query.tree import Query, call
from figseek_qa.refusals import NotUnderstood

_MOST_OPERATIVE_TERMS = 40


@dataclass(frozen=True)
class Parse:
    query: Query
    terms: list[Term]


def parse(question: str, subject: Subject) -> Parse:
    """Takes the likeliest reading that makes sense. Raises NoAnswer with the first one's fault."""
    faults = []
    for terms in readings(split_words(question), subject):
        try:
            return Parse(_in_asked_scale(_query(terms, subject), terms, subject), terms)
        except NotUnderstood as fault:
            faults.append(fault)
    raise faults[0]


def _in_asked_scale(query: Query, terms: Terms, subject: Subject) -> Query:
    """ "In millions", of a chart that writes its values in full."""
    asked = next(
        (
            SCALES[key]
            for term in terms
            if term.lead == "in" and (key := key_of(term.text.casefold())) in SCALES
        ),
        None,
    )
    if asked is None or subject.scale or subject.table.extent[1] < asked or query.operator == "count":
        return query
    return call("scaled", query, asked) if isinstance(execute(query, Run(subject.table)), list) else query


def _query(terms: Terms, subject: Subject) -> Query:
    table = subject.table
    terms = tidied(terms, table)
    if len(without(terms, *IDLE, Kind.LABEL)) > _MOST_OPERATIVE_TERMS:
        raise NotUnderstood("The question asks too much at once.")
    check_words(terms, table)
    if query := fact(terms, table):
        return query
    frame = read_frame(terms, table)
    asked = asked_dimension(frame, table) if frame.wanted not in ("value", "truth") else None
    if frame.wanted == "truth":
        query = truth(frame.terms, table)
    elif frame.wanted == "count":
        query = count(frame, table)
        asked = asked if query.operator == "count" else None
    elif asked is None:
        query = value(frame, table)
    else:
        query = _naming(frame, table, asked)
    check_grounds(query, terms, subject, asked)
    probe(query, table)  # a reading that names what cannot be named gives way to the next
    return query


def _naming(frame: Frame, table: Table, dimension: Dimension) -> Query:
    terms = frame.terms
    moving = has(terms, Kind.MOVEMENT) and not first(terms, Kind.FILTER, Kind.NUMBER, Kind.COMPARISON)
    a_period = frame.head is not None and frame.head.text.casefold().endswith(("period", "periods"))
    if a_period and has(terms, Kind.SHOWN, "shown") and not without(terms, *IDLE):
        return call("extent", call("points"))
    a_period = (
        a_period
        or has(terms, Kind.TREND)
        or any(t.text.startswith("on the") for t in only(terms, Kind.MOVEMENT))
    )
    terms = (
        [*terms, *kin_of(frame, table, dimension)]
        if has(terms, Kind.EXTREME) or has(terms, Kind.COMPARISON)
        else terms
    )
    if frame.wanted == "start":
        end = "last" if moving and not has(terms, Kind.ONSET) else "first"
        return call("start", call(end, stretches(without(terms, Kind.ONSET), table), 1))
    if (
        dimension == "x"
        and moving
        and (frame.wanted == "period" or a_period or (frame.wh == "when" and not has(terms, Kind.EXTREME)))
    ):
        return call("period", stretches(terms, table))
    if not without(terms, *IDLE, Kind.LABEL, Kind.SPAN):
        return _listing(frame, table, dimension)
    if frame.wanted == "color":
        several = table.size("series") > 1 and not any(binds(term, "series") for term in terms)
        return call("color", picked(terms, table, "series" if several else dimension))
    query = picked([*terms, *without_whole(frame, table, dimension)], table, dimension)
    if has(terms, Kind.NUMBER) and not probe(query, table):
        raise NotUnderstood(f"No point of the chart has the value {only(terms, Kind.NUMBER)[0].text}.")
    by_name = (
        dimension == "x" and not (frame.head and frame.head.means(Kind.NOUN, "x")) and frame.wh != "when"
    )
    if by_name and table.continuous and all(entry.sources[0][1].label for entry in table.entries):
        return call("label", query)
    return call("period" if has(terms, Kind.CROSSING, "crossing") else dimension, query)


def _listing(frame: Frame, table: Table, dimension: Dimension) -> Query:
    """Nothing chooses: "which countries are shown?", "what is the blue line?", "what colour is A?"."""
    terms = frame.terms
    points, labels = selection(terms, table), only(terms, Kind.LABEL)
    if frame.wanted == "color":
        if not labels and has(terms, Kind.UNKNOWN) and len({table.color_of(e) for e in table.entries}) > 1:
            raise NotUnderstood("The question does not say whose colour.")
        return call("color", points)
    if looks := next((term for term in labels if "looks" in term.traits), None):
        return call(looks.value.dimension, points)
    plural = frame.head is not None and frame.head.text.casefold().endswith("s")
    if frame.head is not None and frame.head.value == "series":
        dimension = "series"
    named = any(binds(term, dimension) for term in labels)
    if named and frame.wh == "which" and frame.head is not None and frame.head.means(Kind.NOUN, "series"):
        return call("color", points)
    if (
        plural
        and not named
        and (has(terms, Kind.SHOWN) or not has(terms, Kind.UNKNOWN))
        and probe(points, table)
    ):
        return call(dimension, points)
    if frame.wh == "what" and labels and not find_choosers(terms):
        return value(frame, table)
    raise NotUnderstood("The question does not say which to pick.")
