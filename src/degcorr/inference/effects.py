"""One statistic across the networks and densities of a study."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from degcorr.inference.cases import Case, StudyResult
from degcorr.inference.comparing import Comparison, Status
from degcorr.inference.result import Result
from degcorr.inference.topics import Topic, topics, without_implied
from degcorr.support.arrays import Array


class Effect(NamedTuple):
    """One topic in one test. `null` is the name of its null model."""

    case: Case
    null: str
    result: Result
    topic: Topic

    @property
    def rows(self) -> Comparison:
        return self.result.comparison[self.topic.rows]

    @property
    def is_tested(self) -> bool:
        return bool(self.rows.has(Status.TESTED).any())

    def differs(self, higher: bool) -> Array:
        rows = self.rows
        return rows.is_significant & ((rows.observed > rows.mean) == higher)


@dataclass(frozen=True)
class Effects:
    """All that a study has of one topic."""

    name: str
    each: list[Effect]

    @property
    def topic(self) -> Topic:
        return self.each[0].topic

    @property
    def by_null(self) -> dict[str, list[Effect]]:
        found: dict[str, list[Effect]] = {}
        for effect in self.each:
            found.setdefault(effect.null, []).append(effect)
        return found

    @property
    def is_ratio(self) -> bool:
        """Whether its scale is observed / expected. If any value is negative, it is observed - expected."""
        return all(effect.topic.has_ratio(effect.result) for effect in self.each)

    @property
    def scale(self) -> str:
        return "observed / expected" if self.is_ratio else "observed − expected"

    def sizes(self, effects: list[Effect]) -> list[Array]:
        """On that scale, and NaN where the ratio is infinite."""
        if not self.is_ratio:
            return [effect.rows.observed - effect.rows.mean for effect in effects]
        return [np.where(np.isfinite(ratio := effect.rows.ratio), ratio, np.nan) for effect in effects]


def _own_topics(result: Result) -> list[Topic]:
    """A census without the counts that follow from the others."""
    return [without_implied(topic) if topic.is_census and topic.is_implied.any() else topic for topic in topics(result)]


def effects_of(study: StudyResult) -> list[Effects]:
    """A function of the user's may give one network a number and another a curve. Those are kept apart."""
    found: dict[tuple[str, bool, bool], list[Effect]] = {}
    for case, results in study.cases.items():
        for null, result in results.items():
            for topic in _own_topics(result):
                if len(topic.rows):
                    key = (topic.name, topic.is_single, topic.is_census)
                    found.setdefault(key, []).append(Effect(case, null, result, topic))
    return [Effects(key[0], each) for key, each in found.items()]
