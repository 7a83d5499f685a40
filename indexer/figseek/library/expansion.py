"""Replaces each typed term of a query by the forms in which the library may hold it."""

import re
from collections.abc import Iterable
from dataclasses import replace

from figseek.library import spelling
from figseek.library.fields import DOUBT_MARK, DOUBTFUL
from figseek.library.store import Store, Vocabulary
from figseek.library.tree import All, AnyOf, Data, Forms, Node, Not, Phrase, Typed, leaves
from figseek.library.words import stem

SHORTEST_PREFIX = 2
MOST_COMPLETIONS = 48
MOST_FORMS = 400  # of all terms together; Elasticsearch refuses a query of too many clauses


def expand(query: Node, store: Store) -> tuple[Node, dict[str, list[str]]]:
    """The query for the store, and the words that stand in for those that the library lacks."""
    typed = [(leaf, negated) for leaf, negated in leaves(query) if isinstance(leaf, Typed)]
    prefixes = sorted({leaf.words[0] for leaf, _ in typed if _is_prefix(leaf)})
    loose = sorted({leaf.words[0] for leaf, negated in typed if _is_loose(leaf) and not negated})
    probes = [*map(spelling.probe_near, loose), *map(spelling.probe_prefix, prefixes)]
    candidates = store.look_up(probes)
    most = MOST_FORMS // max(len(typed), 1)
    expander = _Expander()
    near = dict(zip(loose, candidates, strict=False))
    known = _known(near, store)
    for word, found in near.items():
        if word in known:
            expander.misread[word] = _misreadings(word, found)[:most]
        elif others := _other_words(word, found, known=False):
            expander.respelled[word] = others[:most]
    expander.misread = _without_real_words(expander.misread, store)
    for prefix, found in zip(prefixes, candidates[len(loose) :], strict=True):
        completions = sorted((word for word in found if word.startswith(prefix)), key=lambda w: (len(w), w))
        expander.completed[prefix] = completions[: min(most, MOST_COMPLETIONS)]
    return expander.expanded(query, negated=False), expander.respelled


def _known(near: dict[str, Vocabulary], store: Store) -> set[str]:
    """The words that need no respelling. The vocabulary vouches for most, which spares a search."""
    unsure = {word for word, found in near.items() if found and not found.get(word)}
    held = store.held(sorted(set(map(stem, unsure))))
    return {word for word in near if word not in unsure or stem(word) in held}


def _other_words(word: str, found: Iterable[str], *, known: bool) -> list[str]:
    return [other for other in spelling.variants(word, found, known=known) if stem(other) != stem(word)]


def _misreadings(word: str, found: Vocabulary) -> list[str]:
    suspects = (other for other, written in found.items() if not written or spelling.look_alike(word, other))
    return _other_words(word, suspects, known=True)


def _without_real_words(misread: dict[str, list[str]], store: Store) -> dict[str, list[str]]:
    """A word that some author wrote, such as "share", is no misreading of "shade"."""
    real = store.in_prose(sorted({stem(other) for others in misread.values() for other in others}))
    return {
        word: [other for other in others if stem(other) not in real or spelling.look_alike(word, other)]
        for word, others in misread.items()
    }


def _is_prefix(term: Typed) -> bool:
    return term.prefix and len(term.words[0]) >= SHORTEST_PREFIX


def _is_loose(term: Typed) -> bool:
    single = len(term.words) == 1 and not term.quoted and not term.prefix
    return single and len(term.words[0]) >= spelling.SHORTEST


class _Expander:
    def __init__(self) -> None:
        self.respelled: dict[str, list[str]] = {}  # the error is in the query, or in all that was read
        self.misread: dict[str, list[str]] = {}  # the word is right, and a picture may have it wrong
        self.completed: dict[str, list[str]] = {}

    def expanded(self, node: Node, *, negated: bool) -> Node:
        if isinstance(node, All | AnyOf):
            return type(node)(tuple(self.expanded(part, negated=negated) for part in node.parts))
        if isinstance(node, Not):
            return Not(self.expanded(node.part, negated=not negated))
        if isinstance(node, Data):
            nearest = {stem(word): stem(others[0]) for word, others in self.respelled.items()}
            x, y = (tuple(nearest.get(token, token) for token in title) for title in (node.x, node.y))
            return replace(node, x=x, y=y)
        return self.forms(node, negated) if isinstance(node, Typed) else node

    def forms(self, term: Typed, negated: bool) -> Forms:
        word = term.words[0]
        written = [term.words] if term.quoted else _spacings(term.words)
        doubtful = []
        if _is_prefix(term):
            written += [(other,) for other in self.completed[word]]
        elif _is_loose(term) and not negated:
            written += [(other,) for other in self.respelled.get(word, [])]
            doubtful = self.misread.get(word, []) if "text" in term.fields else []
        phrases = [Phrase(tuple(map(stem, form)), term.fields) for form in written]
        phrases += [Phrase((DOUBT_MARK + stem(other),), (DOUBTFUL,)) for other in doubtful]
        return Forms(tuple(dict.fromkeys(phrases)))


def _spacings(words: tuple[str, ...]) -> list[tuple[str, ...]]:
    """ResNet-50 is also written ResNet50, and CO2 is set as CO and 2."""
    if len(words) == 2 and not words[0][-1].isdigit():
        return [words, ("".join(words),)]
    if len(words) == 1 and (parts := re.fullmatch(r"([^\W\d]+)(\d+)", words[0])):
        return [words, parts.groups()]
    return [words]
