"""Allow for many tests: the familywise p of every row, and the false discovery rate q among many."""

import math
from collections import Counter
from collections.abc import Hashable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from degcorr.inference.alternatives import LEVEL, oriented, tails
from degcorr.inference.comparing import Comparison, Status
from degcorr.inference.result import Result
from degcorr.inference.scores import Scores, score_rows
from degcorr.statistics.blocks import Block
from degcorr.support.arrays import Array

# Equal counts in two rows can get scores that differ in their last digits.
_TIE = 1e-9


class Corrected(NamedTuple):
    """Each row's familywise `p` within its statistic, and whether no sample had a row as extreme."""

    p: Array
    is_bound: Array


def statistic_of(block: Block) -> Hashable:
    """The same for the blocks that are corrected together, which are the parts of a family."""
    return block if block.part is None else block.statistic


def within_statistic(rows: Comparison, scores: Scores, alternative: str) -> Corrected:
    """Westfall and Young's single-step maxT. It is never below the row's own p."""
    extremes = np.sort(scores.null.extremes(alternative))
    sizes = oriented(scores.observed, alternative)
    reached = len(extremes) - np.searchsorted(extremes, sizes - _TIE * np.abs(sizes))
    return Corrected(np.maximum(rows.p, (1 + reached) / (1 + len(extremes))), rows.is_bound & (reached == 0))


def across_statistics(p: Array, statistics: Array) -> Array:
    """Holm's method, in which a statistic passes on its share of the level only when all its rows are significant.

    Passing it on sooner would leave its other rows with more than their share (Goeman and Solari).
    """
    order = np.argsort(p, kind="stable")[: np.count_nonzero(~np.isnan(p))]
    _, last_places = np.unique(statistics[order][::-1], return_index=True)
    remaining = np.searchsorted(np.sort(last_places), np.arange(len(order)), side="right")[::-1]
    adjusted = np.full(len(p), np.nan)
    adjusted[order] = np.minimum(1.0, np.maximum.accumulate(remaining * p[order]))
    return adjusted


def q_values(rows: Comparison, scores: Scores, alternative: str) -> Array:
    """The mean number of rows that reach a score, over the observed number; at the best threshold that admits the row.

    The observed network counts among the samples. As with Benjamini and Hochberg's method, q is never below p.
    """
    sizes = oriented(scores.observed, alternative)
    ascending = np.sort(sizes[sizes > 0])
    found = len(ascending) - np.searchsorted(ascending, ascending * (1 - _TIE))
    expected = (scores.null.reaching(ascending, alternative) + found) / (len(scores.null.highest) + 1)
    q = np.ones(len(sizes))
    q[sizes > 0] = np.minimum.accumulate(expected / found)[np.searchsorted(ascending, sizes[sizes > 0])]
    return np.clip(q, rows.p, 1)


def _of_blocks(result: Result, places: list[int], rows: Comparison) -> Corrected:
    if rows.has(Status.TESTED).sum() < 2:
        return Corrected(rows.p, rows.is_bound)
    alternative = result.provenance.alternative
    values = result.values[places[0]] if len(places) == 1 else np.hstack([result.values[i] for i in places])
    steps = result.blocks[places[0]].steps_under(result.provenance.keeps_degrees)
    return within_statistic(rows, score_rows(rows, values, steps), alternative)


def with_familywise(result: Result) -> Result:
    """Within each statistic, and then across them."""
    groups: dict[Hashable, list[int]] = {}
    for place, block in enumerate(result.blocks):
        groups.setdefault(statistic_of(block), []).append(place)
    comparison = result.comparison
    p = comparison.p.copy()
    is_bound = comparison.is_bound.copy()
    statistics = np.zeros(len(p), np.int64)
    for number, places in enumerate(groups.values()):
        rows = np.concatenate([np.arange(result.slices[i].start, result.slices[i].stop) for i in places])
        p[rows], is_bound[rows] = _of_blocks(result, places, comparison[rows])
        statistics[rows] = number
    comparison = replace(comparison, p_familywise=across_statistics(p, statistics), is_familywise_bound=is_bound)
    return replace(result, comparison=comparison)


def samples_needed(n_statistics: int, alternative: str) -> int:
    """The fewest with which a value beyond all samples is significant."""
    return math.ceil(tails(alternative) * n_statistics / LEVEL - 1e-9) - 1


def _tested_rows(result: Result) -> Counter[Hashable]:
    counts: Counter[Hashable] = Counter()
    is_tested = result.comparison.has(Status.TESTED)
    for block, rows in zip(result.blocks, result.slices, strict=True):
        counts[statistic_of(block)] += int(is_tested[rows].sum())
    return +counts


def count_tested(result: Result) -> int:
    """The statistics among which the level is shared."""
    return len(_tested_rows(result))


def has_many_rows(result: Result) -> bool:
    """Whether any statistic was corrected for its own rows."""
    return any(count > 1 for count in _tested_rows(result).values())
