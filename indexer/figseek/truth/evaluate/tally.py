"""The scores of many cases: overall, by tag, as confusion matrices, and the worst ones."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Any

from figseek.truth.evaluate.case import Case
from figseek.truth.evaluate.measures import MEASURES, merit

NOTHING = "none"  # in a confusion matrix: no figure, or no chart, was found
_HEADLINES = ("data", "figure_recall", "kind", "words", "answers")


@dataclass
class Mean:
    total: float = 0
    count: int = 0

    @property
    def value(self) -> float:
        return self.total / self.count

    def add(self, values: list[float]) -> None:
        self.total += sum(values)
        self.count += len(values)


class Tally:
    """Keeps only the worst cases by each measure that may rank them, so memory does not grow with the set."""

    def __init__(self, by: str | None = None, most_worst: int = 0) -> None:
        self.records = 0
        self.by_tag: dict[str, dict[str, Mean]] = defaultdict(lambda: defaultdict(Mean))
        self.confusions: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)  # of (true, read)
        self._means: dict[str, Mean] = defaultdict(Mean)
        self._most_worst = most_worst
        self._worst: dict[str, list[Case]] = {measure: [] for measure in ([by] if by else _HEADLINES)}

    def add(self, case: Case) -> None:
        record = case.record
        self.records += 1
        for measure, values in case.scores.items():
            for means in (self._means, *(self.by_tag[tag] for tag in record.all_tags)):
                means[measure].add(values)
        if record.kind and "kind" in case.scores:
            self.confusions["kind"][record.kind, case.kind or NOTHING] += 1
        if record.type and "type" in case.scores:
            self.confusions["type"][record.type, case.chart.type if case.chart else NOTHING] += 1
        for measure in self._worst.keys() & case.scores.keys():
            if merit(measure, case.mean(measure)) < max(0, merit(measure, 1)):
                self._rank(case, measure)

    def _rank(self, case: Case, measure: str) -> None:
        worst = self._worst[measure]
        worst.append(case)
        worst.sort(key=lambda each: (merit(measure, each.mean(measure)), each.record.id))
        del worst[self._most_worst :]

    @property
    def means(self) -> dict[str, Mean]:
        names = [
            *(name for name in MEASURES if name in self._means),
            *sorted(self._means.keys() - MEASURES.keys()),
        ]
        return {name: self._means[name] for name in names}

    @property
    def by(self) -> str:
        """The measure that ranks tags and cases: the one asked for, or the set's most telling."""
        return next((measure for measure in self._worst if measure in self._means), next(iter(self._worst)))

    @property
    def worst(self) -> list[Case]:
        return self._worst[self.by]

    def ranked_tags(self) -> list[tuple[str, Mean]]:
        """The weakest first."""
        tags = [(tag, means[self.by]) for tag, means in self.by_tag.items() if self.by in means]
        return sorted(tags, key=lambda pair: (merit(self.by, pair[1].value), pair[0]))

    def shortfalls(self, needs: dict[str, float]) -> list[str]:
        return [
            f"{name} is {self._means[name].value:.3f}, and {level:g} is needed"
            if name in self._means
            else f"{name} was not measured"
            for name, level in needs.items()
            if name not in self._means or not merit(name, self._means[name].value) >= merit(name, level)
        ]

    def as_json(self) -> dict[str, Any]:
        def plain(means: dict[str, Mean]) -> dict[str, Any]:
            return {name: {"mean": mean.value, "count": mean.count} for name, mean in means.items()}

        return {
            "records": self.records,
            "measures": plain(self.means),
            "tags": {tag: plain(means) for tag, means in sorted(self.by_tag.items())},
            "confusions": {
                name: [
                    {"true": true, "read": read, "count": count}
                    for (true, read), count in sorted(pairs.items())
                ]
                for name, pairs in self.confusions.items()
            },
            "by": self.by,
            "worst": [
                {"id": c.record.id, "file": c.record.file, "mean": c.mean(self.by)} for c in self.worst
            ],
        }
