"""What kind of answer a question wants, and about which dimension."""

from dataclasses import dataclass
from typing import Literal

from figseek_qa.grammar.choosers import find_choosers
from figseek_qa.grammar.selection import binds
from figseek_qa.language.terms import Kind, Term, Terms, at, dropped, find, first, has, only, without
from figseek_qa.language.words import content_keys, quantity_families
from figseek_qa.query.table import Table

Wanted = Literal["truth", "count", "label", "color", "period", "start", "value"]
_NAMING_NOUNS = ("x", "time", "entity", "series", "name")
_NOUNS = (Kind.NOUN, Kind.TOPIC, Kind.UNKNOWN, Kind.SUMMARY, Kind.PAIRWISE, Kind.MOVEMENT, Kind.PART)


@dataclass(frozen=True)
class Frame:
    wanted: Wanted
    terms: list[Term]  # without the question word
    wh: str | None = None
    head: Term | None = None  # the noun asked for


def read_frame(terms: Terms, table: Table) -> Frame:
    index, opener = find(terms, Kind.WH), find(terms, Kind.AUXILIARY)
    if index is None and at(terms, 0).means(Kind.SHOWN, "there"):
        return Frame("truth", [*terms[1:], Term(Kind.SHOWN, "there")])
    if opener is not None and (index is None or opener < index) and not _offers_choice(terms):
        return Frame("truth", dropped(terms, opener))
    if index is not None and _is_relative(terms, index):
        index = None
    wh = terms[index].value if index is not None else None
    rest = dropped(terms, index)
    after = rest[index or 0 :]
    if wh in ("high", "low"):
        return Frame("value", [Term(Kind.EXTREME, 1 if wh == "high" else -1), *rest], "what")
    if wh == "much" and terms[index or 0].text.casefold() == "how long" and has(rest, Kind.FILTER):
        return Frame("count", rest, "many", Term(Kind.NOUN, "time"))
    if wh in ("much", "percent", "manner"):
        return Frame("value", list(terms), wh)
    if wh in ("period", "since"):
        return Frame("period" if wh == "period" else "start", rest, wh)
    head = _head(after, wh)
    if wh == "many":
        return Frame(
            "count", rest, "times" if terms[index or 0].text.casefold().endswith("times") else wh, head
        )
    if has(terms, Kind.ONSET):
        return Frame("start", rest, wh)
    if counted := _counted(after, wh):
        return Frame("count", rest, "many", counted)
    if head and head.means(Kind.NOUN, "color") and not any("looks" in term.traits for term in rest):
        return Frame("color", rest, wh, head)
    return Frame("label" if _wants_label(rest, wh, head, table) else "value", rest, wh, head)


def _offers_choice(terms: Terms) -> bool:
    """ "Is A or B higher?" is no question of yes or no."""
    joint = find(terms, Kind.OR)
    listed = joint is not None and has(terms[:joint], Kind.LABEL) and has(terms[joint:], Kind.LABEL)
    return listed and not first(terms, Kind.THAN, Kind.FILTER)


def _is_relative(terms: Terms, index: int) -> bool:
    """ "Show the years when...", "the bar which..."."""
    word = terms[index].text.casefold()
    before = without(terms[:index], Kind.SHOWN)
    introduced = (
        bool(before)
        and before[-1].kind in (*_NOUNS, Kind.LABEL)
        and before[0].lead not in ("in", "for", "of", "among")
    )
    return (
        word in ("which", "whose", "where", "when", "who")
        and introduced
        and not has(before, Kind.COMMA)
        and terms[index].lead not in ("is", "was")
        and (before[-1].kind is not Kind.LABEL or word == "when")
        and before[0].kind is not Kind.LABEL
    )


def _head(after: Terms, wh: str | None) -> Term | None:
    """The last noun of the first noun phrase: "German chain" is a chain, "market share" a share."""
    start = find(after, *_NOUNS)
    noun = at(after, -1 if start is None else start)
    if wh == "which" and noun.means(Kind.NOUN, "value", "percent") and after[0].lead in ("is", "was"):
        return noun  # "which is the highest value"
    if wh == "many" and noun.means(Kind.NOUN, "mark") and not without(after[:start], Kind.LABEL):
        return noun  # "how many blue bars"
    if start is None or (
        wh in ("which", "many", "who", "when") and without(after[:start], Kind.COUNT, Kind.OTHERS, Kind.SHOWN)
    ):
        return None
    head = after[start]
    # "Sales in the year that...", "output per year" and "30 percent of..." do not ask for these nouns.
    if (
        wh == "what"
        and head.kind is Kind.NOUN
        and (
            at(after, start - 1).kind is Kind.NUMBER
            or (start > 1 and after[start - 1].kind is Kind.EACH)
            or (head.lead in ("in", "at") and head.value in ("x", "time") and has(after[:start], Kind.LABEL))
        )
    ):
        return None
    for previous, term in zip(after[start:], after[start + 1 :], strict=False):
        compound = term.kind in _NOUNS and previous.text.casefold().endswith(term.lead) and bool(term.lead)
        if (
            not compound
            or previous.means(Kind.NOUN, "x", "color")
            or (
                previous.kind is Kind.NOUN and (wh != "what" or term.kind is not Kind.NOUN) and wh is not None
            )
        ):
            break
        head = term if term.kind is not Kind.UNKNOWN else head
    return head


def _counted(after: Terms, wh: str | None) -> Term | None:
    """ "The number of bars" counts; "the number of deaths" looks up."""
    nouns = without(after, Kind.SHOWN)[:3]
    nouns = nouns[1:] if nouns and nouns[0].means(Kind.SUMMARY, "sum") else nouns
    if wh in (None, "what") and len(nouns) > 1 and nouns[0].text.casefold() in ("number", "count"):
        countable = nouns[1].means(Kind.NOUN, "x", "time", "entity", "series", "mark", "color")
        return nouns[1] if countable and not has(after, Kind.EXTREME) else None
    return None


def _wants_label(terms: Terms, wh: str | None, head: Term | None, table: Table) -> bool:
    if has(terms, Kind.MISSING) or (
        has(terms, Kind.RANK, "rank") and has(terms, Kind.LABEL) and not find_choosers(terms) and head is None
    ):
        return False
    if has(terms, Kind.NUMBER) and (
        has(terms, Kind.SHOWN, "means") or at(terms, len(terms) - 1).lead == "its"
    ):
        return True
    if (
        head is not None
        and head.kind is Kind.TOPIC
        and wh != "which"
        and any(t.traits & {"best", "worst"} for t in terms)
        and set(content_keys(head.text)) <= set(content_keys(table.chart.y_axis.title))
    ):
        return False
    if wh in ("who", "when") or has(terms, Kind.SORT) or has(terms, Kind.NOUN, "name"):
        return True
    if head is not None and head.means(Kind.NOUN, "value", "percent"):
        return False
    if wh == "which" or (wh is None and has(terms, Kind.OR)):
        return True
    choosers = find_choosers(terms)
    if has(terms, Kind.SHOWN, "means") and (choosers or any("looks" in term.traits for term in terms)):
        return True
    if head is None:
        return bool(first(terms, Kind.FILTER, Kind.NUMBER)) or any("naming" in t.traits for t in terms)
    leading = terms[: terms.index(head)]
    if head.means(Kind.NOUN, *_NAMING_NOUNS):
        return not (
            head.value == "x" and table.continuous and at(leading, len(leading) - 1).kind is Kind.SUMMARY
        )
    if head.kind not in (Kind.UNKNOWN, Kind.TOPIC, Kind.NOUN):
        return False
    if _names_a_thing(head, leading, terms, table):
        return True
    if any("naming" in term.traits for term in leading) or (
        leading
        and leading[-1].text.casefold() in ("most", "least")
        and head.text.endswith(("ed", "ful", "ive", "ent"))
    ):
        return True
    # "What alloy has the highest..." and "Alloys with more than 5": the noun comes before the condition.
    bare = not only(leading, Kind.EXTREME, Kind.LABEL, Kind.ORDINAL, Kind.PLACE) and head.lead in (
        "what",
        "",
        "show",
        "find",
        "me",
        "give",
        "all",
    )
    return (
        bare
        and bool(first(terms, Kind.EXTREME, Kind.FILTER, Kind.NUMBER, Kind.RANK))
        and (head.kind is not Kind.TOPIC or wh == "what")
    )


def _names_a_thing(head: Term, leading: Terms, terms: Terms, table: Table) -> bool:
    """In "the largest airport", the noun is not what the chart measures, so it is what the chart lists."""
    lists_things = table.chart.y_axis.title and not table.numeric and "x" not in table.times
    by_size = has(leading[-1:], Kind.EXTREME) or has(leading[-1:], Kind.PLACE, "top")
    foreign = head.kind is Kind.UNKNOWN and head.value not in quantity_families()
    return bool(lists_things) and by_size and foreign and not any(binds(term, "x") for term in terms)
