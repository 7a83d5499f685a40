"""Whether a question asks for an x or for a series."""

from figseek_qa.grammar.coordination import is_reciprocal
from figseek_qa.grammar.frame import Frame
from figseek_qa.grammar.selection import binds, whole_of
from figseek_qa.language.intervals import find_intervals
from figseek_qa.language.terms import Kind, Mention, Term, Terms, find, first, has
from figseek_qa.language.words import PLACES, content_keys, split_words
from figseek_qa.query.table import DIMENSIONS, Dimension, Table, other

_LABELS_SAMPLED = 30
_CLOSED_KINDS = {"gender", "sex", "age"}
# The labels by which a noun's kind is known.
_MEMBERS = {
    noun: members
    for nouns, members in (
        ("country nation continent", PLACES),
        ("gender sex", frozenset(content_keys("men women"))),
        ("party", frozenset(content_keys("republican democrat rep dem labour conservative"))),
        ("race ethnicity", frozenset(content_keys("white black hispanic"))),
        ("answer response opinion view", frozenset(content_keys("yes no agree favor approve oppose know"))),
    )
    for noun in content_keys(nouns)
}


def _members(frame: Frame, table: Table, dimension: Dimension) -> list[str]:
    """The labels that are of the kind asked for."""
    nouns = set(content_keys(frame.head.text if frame.head else ""))
    known = PLACES if frame.wh == "who" else nouns.union(*(_MEMBERS.get(noun, ()) for noun in nouns))

    def is_member(label: str) -> bool:
        if "age" in nouns:
            return any(not interval.is_season for interval in find_intervals(split_words(label)))
        return not known.isdisjoint(content_keys(label))

    return list(filter(is_member, table.labels[dimension][:_LABELS_SAMPLED]))


def kin_of(frame: Frame, table: Table, dimension: Dimension) -> list[Term]:
    """A survey lists sexes and ages together, and "which age group" chooses among its own kind."""
    nouns = content_keys(frame.head.text if frame.head else "")
    if not _CLOSED_KINDS.intersection(nouns) or any(binds(term, dimension) for term in frame.terms):
        return []
    members = _members(frame, table, dimension)
    mixed = 1 < len(members) <= table.size(dimension) / 2
    return [Term(Kind.LABEL, Mention(dimension, tuple(members)))] if mixed else []


def without_whole(frame: Frame, table: Table, dimension: Dimension) -> list[Term]:
    """A total is the largest bar, but not the largest country."""
    whole, head = whole_of(table, dimension), frame.head
    generic = (
        head is None or head.means(Kind.NOUN, "mark", "series", "name") or head.text.startswith("categor")
    )
    if (
        whole is None
        or generic
        or not has(frame.terms, Kind.EXTREME)
        or any(binds(t, dimension) for t in frame.terms)
    ):
        return []
    return [Term(Kind.EXCEPT, (whole,))]


def _by_noun(frame: Frame, table: Table) -> Dimension | None:
    """ "Which country" asks for the labels that are countries, and "who" for those that are not."""
    holding = [d for d in DIMENSIONS if len(_members(frame, table, d)) >= min(2, table.size(d) / 2)]
    if len(holding) != 1:
        return None
    return other(holding[0]) if frame.wh == "who" and other(holding[0]) not in table.times else holding[0]


def _comparison_at(terms: Terms) -> int | None:
    """Where the thing compared with starts. "Which is higher in May" compares with nothing."""
    index = find(terms, Kind.COMPARISON, Kind.NEAREST)
    if index is None or has(terms, Kind.THAN):
        return index if index is None else find(terms, Kind.THAN)
    return None if "adjective" in terms[index].traits or is_reciprocal(terms, index) else index


def asked_dimension(frame: Frame, table: Table) -> Dimension:
    terms, head = frame.terms, frame.head
    several = [dimension for dimension in DIMENSIONS if table.size(dimension) > 1]
    named = {d: [t for t in terms if t.kind is Kind.LABEL and binds(t, d)] for d in DIMENSIONS}
    if len(several) < 2:
        lone_series = not named["x"] or (head is not None and head.value == "series" and table.size("x") < 2)
        return (
            several[0]
            if several
            else "series"
            if lone_series and table.labels["series"] and not table.labels["x"]
            else "x"
        )
    if frame.wh in ("when", "period", "since") or (head and head.means(Kind.NOUN, "time")):
        return "series" if list(table.times) == ["series"] else "x"
    if has(terms, Kind.CROSSING, "crossing"):
        return "x"
    if head and head.means(Kind.NOUN, "x", "series"):
        return "x" if head.value == "x" else "series"
    if (known := _by_noun(frame, table)) and (len(named[known]) != 1 or _comparison_at(terms) is not None):
        return known
    looks = next((term for term in terms if "looks" in term.traits and term.kind is Kind.LABEL), None)
    if looks and not first(terms, Kind.EXTREME, Kind.FILTER, Kind.NUMBER, Kind.COMPARISON, Kind.PLACE):
        return "x" if looks.value.dimension == "x" else "series"
    return _by_elimination(frame, named, table)


def _by_elimination(frame: Frame, named: dict[Dimension, list[Term]], table: Table) -> Dimension:
    """The noun says nothing, so the dimension asked for is the one that the question leaves open."""
    terms = frame.terms
    compared = _comparison_at(terms)
    for dimension in DIMENSIONS:
        paired = (
            has(terms, Kind.PAIRWISE)
            or has(terms, Kind.SUMMARY, "sum")
            or first(terms, Kind.CROSSING, Kind.INFIX)
        )
        if len(named[dimension]) > 1 and (
            has(terms, Kind.OR) or (named[other(dimension)] and not paired and compared is None)
        ):
            return dimension
    if compared is not None and (target := first(terms[compared:], Kind.LABEL)):
        dimension = target.value.dimension
        return other(dimension) if any(binds(term, dimension) for term in terms[:compared]) else dimension
    fixed = [d for d in DIMENSIONS if named[d] and (len(named[d]) > 1 or len(named[d][0].value.labels) == 1)]
    scaled = table.numeric or "x" in table.times
    if len(fixed) == 1 and not (
        fixed == ["series"] and scaled and frame.head is None and len(named["series"]) > 1
    ):
        return other(fixed[0])
    if frame.head is not None and frame.head.means(Kind.NOUN, "mark"):
        return "x"
    if "series" in table.times and "x" not in table.times:
        return "x"
    # Had the question meant x, it would have used a word of its title.
    return "series" if scaled or table.chart.x_axis.title or has(terms, Kind.ALWAYS) else "x"
