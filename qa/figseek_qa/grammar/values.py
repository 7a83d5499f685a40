"""Questions that ask for a number."""

from figseek_qa.grammar.attachment import sides, with_others
from figseek_qa.grammar.choosers import CHOOSING, find_choosers
from figseek_qa.grammar.coordination import SUBSTANCE, completed, halves
from figseek_qa.grammar.expression import OPERATING, expression, operand
from figseek_qa.grammar.frame import Frame
from figseek_qa.grammar.labels import CONDITIONS, as_superlative
from figseek_qa.grammar.movement import in_percent
from figseek_qa.grammar.selection import JOINTS, binds, labelled, probe, selection, varies, whole_of
from figseek_qa.grammar.shares import asks_share, part_of, share
from figseek_qa.language.terms import Kind, Term, Terms, at, dropped, find, first, has, only, without
from figseek_qa.language.words import content_keys
from figseek_qa.query.operators.selecting import listing
from figseek_qa.query.table import DIMENSIONS, Table, grouped
from figseek_qa.query.tree import Query, call
from figseek_qa.refusals import NotUnderstood

_MOST_LISTED = 12
_EVERYONE = frozenset(content_keys("people respondents adults Americans participants population"))


def value(frame: Frame, table: Table) -> Query:
    terms = frame.terms
    if has(terms, Kind.MISSING):
        numbers = [term.value for term in only(terms, Kind.NUMBER)]
        points = selection(without(terms, Kind.MISSING, Kind.NUMBER), table)
        return call("missing", points, call("join", *numbers))
    moves = frame.wh == "manner" and not first(terms, Kind.THAN, Kind.SPAN, Kind.AND)
    if (has(terms, Kind.TREND) or moves) and not has(terms, Kind.EXTREME):
        return call("trend", selection(without(terms, Kind.TREND, Kind.MOVEMENT), table))
    if has(terms, Kind.RANK) and not find_choosers(terms):
        return _rank_of(without(terms, Kind.RANK), table)
    if query := excess(terms, table, frame.wh):
        return query
    if has(terms, Kind.THAN) and not first(terms, Kind.COMPARISON, Kind.PAIRWISE, Kind.MOVEMENT):
        terms = [Term(Kind.PAIRWISE, "difference"), *terms]  # "how does A compare with B?"
    if (
        table.chart.type == "histogram"
        and has(terms, Kind.SPAN)
        and not first(terms, *OPERATING, Kind.EXTREME)
    ):
        return call("sum", selection(terms, table))
    if query := part_of(terms, table):
        return query
    if asks_share(terms, table):
        return share(terms, table)
    terms = _without_asides(as_superlative(terms), table)
    return _determined(terms, table)


def excess(terms: Terms, table: Table, wh: str | None) -> Query | None:
    """ "How much higher is A than B?", "How many times larger...?"."""
    index = find(terms, Kind.COMPARISON)
    if index is None or terms[index].value not in ("above", "below", "equal"):
        return None
    times = next((i for i, term in enumerate(terms[:index]) if term.means(Kind.PAIRWISE, "ratio")), None)
    name, percent = terms[index].value, in_percent(terms, index, table)
    if name == "equal" and times is None:
        return None
    parts = sides(dropped(terms, times), index - (times is not None))
    if not (first(parts[0], *SUBSTANCE) and first(parts[1], *SUBSTANCE)):
        parts = halves(dropped(terms, index, times)) or [] if wh == "much" or times is not None else []
        # "How much higher than B is A?" names the standard first.
        if not first(terms[: find(terms, Kind.THAN) or index], *SUBSTANCE) and (
            has(terms, Kind.THAN) or "adjective" not in terms[index].traits
        ):
            parts.reverse()
    if not parts:
        return None
    left, right = (operand(part, table) for part in completed(with_others(parts), table))
    single = len(probe(left, table)) == 1 and (isinstance(right, float) or len(probe(right, table)) == 1)
    names_point = (
        (has(parts[0], Kind.LABEL) and not has(parts[0], Kind.SUMMARY))
        or wh in ("much", "percent")
        or index == 0
    )
    if times is None and not (single and (names_point or wh == "many")):
        return None
    if "best" in terms[index].traits or "fastest" in terms[index].traits or name != "below":
        larger, smaller = (right, left) if name == "below" else (left, right)
    else:
        larger, smaller = right, left
    if times is not None:
        return call("ratio", larger, smaller)
    if percent:
        change = call("percent_change", right, left)
        return call("negative", change) if name == "below" else change
    return call("minus", larger, smaller)


def _rank_of(terms: Terms, table: Table) -> Query:
    label = first(terms, Kind.LABEL)
    if label is None or len(probe(selection(terms, table), table)) != 1:
        raise NotUnderstood("The question does not say whose rank.")
    return call("rank_of", selection(terms, table), selection([t for t in terms if t is not label], table))


def _without_asides(terms: Terms, table: Table) -> list[Term]:
    """Once the labels name one point, "under 65" or "per 1,000" only describes what it counts."""
    if (
        has(terms, Kind.COUNT)
        and not first(terms, *OPERATING, *JOINTS)
        and has(terms, Kind.LABEL)
        and len(probe(labelled(terms, table), table)) == 1
    ):
        return without(terms, *CHOOSING)  # "of the leading 10 brands in 2019"
    aside = (*CONDITIONS, Kind.ORDINAL)
    if (
        first(terms, *aside)
        and has(terms, Kind.LABEL)
        and not first(terms, Kind.INFIX, Kind.PAIRWISE, Kind.FACTOR, Kind.EXTREME)
        and not has(terms, Kind.WH, "when", "much")
        and len(probe(labelled(terms, table), table)) == 1
    ):
        if any(
            term.kind is Kind.NUMBER and (terms[i - 1].kind in JOINTS or at(terms, i + 1).kind in JOINTS)
            for i, term in enumerate(terms)
        ):
            return list(terms)
        return without(terms, *aside)
    return list(terms)


def _determined(terms: Terms, table: Table) -> Query:
    """Several values answer only a question that asks for several."""
    query = expression(terms, table)
    entries = probe(query, table)
    if query.operator == "join" and at(terms, 0).kind is Kind.UNKNOWN and at(terms, 1).lead == "of":
        raise NotUnderstood(f"I cannot work out “{terms[0].text}”.")
    if (
        len(entries) <= 1
        or first(terms, Kind.COUNT, Kind.FILTER, Kind.CROSSING)
        or query.operator in ("join", "middle")
    ):
        return query
    plural = has(terms, Kind.EACH) or any(term.text.casefold() == "values" for term in terms)
    listed = {d: sum(term.kind is Kind.LABEL and binds(term, d) for term in terms) > 1 for d in DIMENSIONS}
    open_ = [d for d in DIMENSIONS if varies(entries, d) and not listed[d]]
    either = has(terms, Kind.OR) and not has(terms, Kind.AND) and query.operator == "points"
    if either and not open_ and not any(d in table.times for d in DIMENSIONS if listed[d]):
        return call("sum", query)  # those who say "good or excellent"
    unbound = [d for d in open_ if not any(binds(term, d) for term in terms)]
    strange = any(
        t.lead in ("of", "for", "among") and t.value not in _EVERYONE for t in only(terms, Kind.UNKNOWN)
    )
    if not plural and not strange and (wholes := [whole for d in unbound if (whole := whole_of(table, d))]):
        return _determined([*terms, *wholes], table)
    every_series = (
        open_ == ["series"]
        and not has(terms, Kind.UNKNOWN)
        and has(terms, Kind.LABEL)
        and not any(binds(t, "series") for t in terms)
    )
    if (
        not open_
        or (len(entries) <= _MOST_LISTED and every_series)
        or (plural and len(open_) == 1 and not has(terms, Kind.UNKNOWN))
    ):
        return query
    strangers = [t for t in only(terms, Kind.UNKNOWN) if t.traits]
    if strangers := strangers or [t for t in only(terms, Kind.UNKNOWN) if t.lead in ("of", "for", "by")]:
        names = " ".join(term.text for term in strangers[:3])
        raise NotUnderstood(f"The chart has no “{names}”. {listing(table.labels[open_[-1]])}")
    labels = [label for label in grouped(entries, open_[-1]) if label is not None]
    raise NotUnderstood(f"The question does not say which point is meant. {listing(labels)}")
