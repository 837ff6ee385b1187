"""What one null model says of a curve, a census or any other statistic with many values."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from degcorr.inference.comparing import Comparison, Status
from degcorr.inference.result import Result
from degcorr.inference.topics import Topic
from degcorr.measures.profile import BinPair, bin_name
from degcorr.networks.constraints import DEGREES
from degcorr.networks.kinds import Kind
from degcorr.report.text import effects
from degcorr.report.text.verdicts import not_tested
from degcorr.statistics.record import Domain
from degcorr.support.arrays import Array
from degcorr.support.checks import counted
from degcorr.support.text import capitalized, listed, printable

# So many rows are named, or ranges of degrees.
_NAMED = 3


class _Difference(NamedTuple):
    """The significant rows of one direction. `places` are their positions in the topic, the strongest effect first."""

    is_higher: bool
    places: Array
    rows: Comparison
    has_ratio: bool

    @property
    def direction(self) -> str:
        return "higher" if self.is_higher else "lower"

    @property
    def frequency(self) -> str:
        return "more common" if self.is_higher else "less common"

    @property
    def unnamed(self) -> int:
        return max(0, len(self.places) - _NAMED)

    @property
    def evidence(self) -> str:
        """For the named rows."""
        named = self.rows[:_NAMED]
        return f"{effects.sizes_text(named, self.has_ratio)}, {effects.p_text(named)}"


def _differences(rows: Comparison, is_tested: Array, has_ratio: bool) -> list[_Difference]:
    strongest_first = np.argsort(-effects.strengths(rows, has_ratio), kind="stable")
    is_significant = is_tested & rows.is_significant
    found = []
    for is_higher in (True, False):
        differs = is_significant & ((rows.observed > rows.mean) == is_higher)
        if len(places := strongest_first[differs[strongest_first]]):
            found.append(_Difference(is_higher, places, rows[places], has_ratio))
    return found


def degree_ranges(degrees: Sequence[Any], differs: Array) -> str:
    pairs = zip(degrees, differs, strict=True)
    runs = [[degree for degree, _ in run] for is_marked, run in groupby(pairs, lambda pair: pair[1]) if is_marked]
    if len(runs) > _NAMED:
        lowest = runs[0][0]
        highest = runs[-1][-1]
        inside = sum(lowest <= degree <= highest for degree in degrees)
        return f"at {differs.sum()} of the {inside} degrees from {lowest:,} to {highest:,}"
    spans = [f"{run[0]:,}" if len(run) == 1 else f"{run[0]:,}–{run[-1]:,}" for run in runs]
    return f"at degree{'s' if differs.sum() > 1 else ''} {listed(spans)}"


def _at_degrees(topic: Topic, is_tested: Array, difference: _Difference) -> str:
    tested = np.flatnonzero(is_tested)
    where = degree_ranges([topic.keys[i] for i in tested.tolist()], np.isin(tested, difference.places))
    scale = effects.RATIO if difference.has_ratio else effects.DIFFERENCE
    reach = "=" if len(difference.places) == 1 else "up to" if difference.is_higher else "down to"
    sizes = effects.sizes(difference.rows, difference.has_ratio)
    finite = sizes[np.isfinite(sizes)]
    size = [f"{scale} {reach} {effects.size_text(finite[0], difference.has_ratio)}"] if len(finite) else []
    return f"{where} ({', '.join([*size, effects.p_text(difference.rows)])})"


def _for_keys(topic: Topic, difference: _Difference) -> str:
    names = [printable(topic.keys[i]) for i in difference.places[:_NAMED]]
    others = f", and for {difference.unnamed:,} more" if difference.unnamed else ""
    return f"for {listed(names)} ({difference.evidence}){others}"


def _on_curve(subject: str, topic: Topic, is_tested: Array, found: list[_Difference], explainer: str) -> str:
    is_by_degree = topic.domain == Domain.DEGREES
    first, *others = (_at_degrees(topic, is_tested, one) if is_by_degree else _for_keys(topic, one) for one in found)
    contrast = "".join(f", and {one.direction} {where}" for one, where in zip(found[1:], others, strict=True))
    return f"{subject} is {found[0].direction} than expected from {explainer} {first}{contrast}."


def _degree_class(number: int, prefix: str = "") -> str:
    name = bin_name(number).replace("-", "–")
    return f"{prefix}degree{'s' if '–' in name else ''} {name}"


def _ends(pair: Any, kind: Kind) -> str:
    assert isinstance(pair, BinPair)
    if kind.is_directed:
        return f"from {_degree_class(pair.first, 'out-')} to {_degree_class(pair.second, 'in-')}"
    if kind.has_sides:
        return f"between rows of {_degree_class(pair.first)} and columns of {_degree_class(pair.second)}"
    if pair.first == pair.second:
        return f"among nodes of {_degree_class(pair.first)}"
    return f"between {_degree_class(pair.first)} and {_degree_class(pair.second)}"


def _on_degree_pairs(topic: Topic, difference: _Difference, expected: str, kind: Kind) -> str:
    named = [_ends(topic.keys[i], kind) for i in difference.places[:_NAMED]]
    where = named[0] if len(named) == 1 else f"{', '.join(named[:-1])}, and {named[-1]}"
    sentence = f"{capitalized(kind.edge_noun)}s {where} are {difference.frequency} than {expected}"
    others = counted(difference.unnamed, "more pair")
    return f"{sentence} ({difference.evidence})" + (
        f", as are those of {others} of classes." if difference.unnamed else "."
    )


def _on_subgraphs(topic: Topic, difference: _Difference, expected: str) -> str:
    """It may follow an opening phrase."""
    titles = listed([str(topic.parts[i].title) for i in difference.places[:_NAMED]])
    others = [str(topic.parts[i].title) for i in difference.places[_NAMED:]]
    sentence = f"{titles} are {difference.frequency} than {expected} ({difference.evidence})"
    return sentence + (f", as are {listed(others)}." if others else ".")


def _significant(subject: str, result: Result, topic: Topic, is_tested: Array, found: list[_Difference]) -> str:
    explainer = result.words.explainer
    wordings = zip(found, (f"expected from {explainer}", "expected"), strict=False)
    if topic.domain == Domain.DEGREE_PAIRS:
        return " ".join(_on_degree_pairs(topic, *pair, result.provenance.measured_kind) for pair in wordings)
    if not topic.is_census:
        return _on_curve(subject, topic, is_tested, found, explainer)
    first, *others = (_on_subgraphs(topic, *pair) for pair in wordings)
    return " ".join([f"In {topic.subject}, {first}", *map(capitalized, others)])


def on_tied_counts(results: list[Result], topic: Topic) -> list[str]:
    """For a census that has both an excess and a deficit."""
    for result in results:
        rows = result.comparison[topic.rows]
        found = _differences(rows, rows.has(Status.TESTED) & ~topic.is_implied, has_ratio=True)
        if len(found) > 1 and DEGREES in result.provenance.null.exact_constraints:
            return ["The degrees tie these counts together, so an excess of one implies a deficit of others."]
    return []


def _not_significant(subject: str, result: Result, rows: Comparison) -> str:
    explainer = result.words.explainer
    values = counted(len(rows.p), "value")
    if rows.lacks_samples.any():
        beyond = int(rows.is_bound.sum())
        return (
            f"{subject} lies beyond all samples that keep {explainer} in {beyond:,} of its {values}, but the samples "
            "are too few for significance."
        )
    least = effects.p_text(rows[int(np.argmin(rows.p_familywise))])
    answer = effects.not_significantly(result.provenance.alternative, f"what is expected from {explainer}")
    return f"{subject} {answer} ({values}, least {least})."


def _untested(subject: str, explainer: str, rows: Comparison) -> str:
    untested = rows.status[~rows.has(Status.TESTED)]
    if not len(untested):
        return f"{subject} has only values that follow from those of the other patterns, and get no verdict."
    # It is only said to be fixed if no point was free to vary.
    free = rows.status[rows.has(Status.UNVARIED, Status.NO_VERDICT)]
    return f"{subject} {not_tested(int(free[-1] if len(free) else untested[-1]), explainer)}."


def verdict_on_many(subject: str, result: Result, topic: Topic) -> str:
    """`subject` starts a sentence."""
    rows = result.comparison[topic.rows]
    explainer = result.words.explainer
    is_tested = rows.has(Status.TESTED) & ~topic.is_implied
    if not is_tested.any():
        return _untested(subject, explainer, rows)
    if found := _differences(rows, is_tested, topic.has_ratio(result)):
        sentence = _significant(subject, result, topic, is_tested, found)
    else:
        sentence = _not_significant(subject, result, rows[is_tested])
    fewest = int(rows.defined[is_tested].min())
    if fewest < result.provenance.samples:
        sentence += f" Some points exist in only {fewest:,} of the samples."
    if lacking := int((rows.has(Status.UNDEFINED) & np.isfinite(rows.observed)).sum()):
        sentence += f" {counted(lacking, 'point is', 'points are')} in too few samples to be tested."
    return sentence
