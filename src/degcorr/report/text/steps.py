"""What each step from a weaker null model to a stronger one does to a difference that remains."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from degcorr.inference.result import Result
from degcorr.inference.soft_degrees import is_soft
from degcorr.inference.topics import Topic
from degcorr.networks.constraints import COLUMN_DEGREES, ROW_DEGREES
from degcorr.support.text import listed

# A step counts if it moves the mean by this many standard errors, and this fraction of the way to the observed value.
_CLEAR_ERRORS = 4
_CLEAR_FRACTION = 0.05


class NullMean(NamedTuple):
    value: float
    standard_error: float


def step_sentence(
    observed: float, weak: NullMean, strong: NullMean, added: str, is_first: bool, is_significant: bool = True
) -> str:
    """`is_significant` is about the difference from the `strong` null model."""
    moved = strong.value - weak.value
    fraction = moved / (observed - weak.value)
    error = math.hypot(weak.standard_error, strong.standard_error)
    if abs(moved) <= _CLEAR_ERRORS * error or abs(fraction) < _CLEAR_FRACTION:
        return f"Keeping {added} makes little or no difference."
    if fraction < 0:
        return f"Keeping {added} widens the difference."
    if fraction > 1:
        return f"Keeping {added} {'reverses' if is_significant else 'removes'} the difference."
    difference = "the difference" if is_first else "the remaining difference"
    return f"Keeping {added} explains {'most' if fraction > 0.5 else 'part'} of {difference}."


def _added(weak: Result, strong: Result) -> str | None:
    """None unless the one keeps all that the other does, and more."""
    first = weak.provenance
    second = strong.provenance
    if not first.null.is_weaker_than(second.null) or first.null.method != second.null.method:
        return None
    if first.sampling.model.get("attribute") not in (None, second.sampling.model.get("attribute")):
        return None
    added = [one for one in second.null.constraints if one not in first.null.scope]
    if ROW_DEGREES in added or COLUMN_DEGREES in added:  # Their names depend on the kind of network.
        return f"the {second.null.kind.degree_nouns[COLUMN_DEGREES in added]}s"
    return listed([one.name for one in added])


def _null_mean(result: Result, row: int) -> NullMean:
    own = result.comparison[row]
    return NullMean(float(own.mean), float(own.std) / math.sqrt(result.provenance.samples))


def _adds_strengths(weak: Result, strong: Result) -> bool:
    first = weak.provenance.null
    second = strong.provenance.null
    return first.model is second.model and second.keeps_strengths and not first.keeps_strengths


def _the_strengths(strong: Result, results: list[Result]) -> str:
    """A ladder adds them to several null models, each on its own."""
    return (
        f"the strengths in the null model {strong.provenance.null.model.name}" if len(results) > 2 else "the strengths"
    )


def on_strengths(results: list[Result], topic: Topic) -> list[str]:
    """For a statistic with many values: how many of its significant differences go once the strengths are kept."""
    sentences = []
    for weak, strong in pairwise(results):
        before = weak.comparison[topic.rows]
        after = strong.comparison[topic.rows]
        if not (_adds_strengths(weak, strong) and before.is_significant.any()):
            continue
        is_same_way = (before.observed > before.mean) == (after.observed > after.mean)
        count = int(before.is_significant.sum())
        gone = int((before.is_significant & ~(after.is_significant & is_same_way)).sum())
        among = f"the {count:,} significant differences" if count > 1 else "the one significant difference"
        extent = f"{gone:,} of {among}" if 0 < gone < count else f"all of {among}" if count > 1 else among
        outcome = f"removes or reverses {extent}" if gone else f"leaves {extent}"
        sentences.append(f"Keeping {_the_strengths(strong, results)} {outcome}.")
    return sentences


def _steps(results: list[Result]) -> Iterator[tuple[Result, Result]]:
    """Each result after the nearest weaker one. Neither side's totals, say, keep more than the other's.

    Degrees on average make no step: that null mean is also moved by the chance that samples add to the degrees.
    """
    results = [result for result in results if not is_soft(result.provenance.null)]
    for i, strong in enumerate(results):
        if weaker := [weak for weak in results[:i] if weak.provenance.null.is_weaker_than(strong.provenance.null)]:
            yield weaker[-1], strong


def step_sentences(results: list[Result], row: int) -> list[str]:
    sentences = []
    for weak, strong in _steps(results):
        added = _added(weak, strong)
        observed = float(weak.comparison.observed[row])
        # What the strengths explain is told even if no difference is left.
        needed = (weak,) if _adds_strengths(weak, strong) else (weak, strong)
        remains = all(result.comparison[row].is_significant for result in needed)
        if added is not None and remains and observed != weak.comparison.mean[row]:
            means = _null_mean(weak, row), _null_mean(strong, row)
            is_first = weak is results[0]
            if _adds_strengths(weak, strong):
                added, is_first = _the_strengths(strong, results), True
            is_significant = bool(strong.comparison[row].is_significant)
            sentences.append(step_sentence(observed, *means, added, is_first, is_significant))
    return sentences
