"""The number of neighbours that pairs of nodes share: for all pairs of a side, for some, or as a summary of all.

A side's nodes are numbered by their places in it. They are visited from the last to the first, and each then enters
itself in a list at each of its neighbours. Those lists thus lead from a node to just the later nodes that it meets.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from degcorr.networks.kinds import kind_of
from degcorr.networks.neighbors import quenched_table
from degcorr.networks.network import Network, adjacency
from degcorr.support.arrays import Array, dot, offsets
from degcorr.support.jit import inline, kernel
from degcorr.support.progress import CHUNK, chunks

# A summary has the highest and the lowest score, and then counts the positive and the negative ones in these bins.
BINS_PER_UNIT = 16
BINS = 32 * BINS_PER_UNIT
SUMMARY_WIDTH = 2 + 2 * BINS
# A pair that shares nothing has the score -1 if this is expected. Scores nearer 0 than that count as 0.
_LEAST_EXPECTED = (1 + 5**0.5) / 2


class Side(NamedTuple):
    """The nodes whose pairs count. In a directed network they share the heads of their arcs, unless `by_tails`."""

    nodes: Array
    by_tails: bool = False


class _Lists(NamedTuple):
    """Node u has the neighbours[starts[u]:starts[u + 1]]. Neighbour w has the places entered[firsts[w]:lasts[w]]."""

    nodes: Array
    starts: Array
    neighbors: Array
    firsts: Array
    lasts: Array
    entered: Array


class _Row(NamedTuple):
    """What one node shares with each later place, and the places at which that is not 0."""

    counts: Array
    met: Array


class Expectation(NamedTuple):
    """The places i and j are expected to share about factors[i]·factors[j] neighbours."""

    factors: Array
    descending: Array

    def scores(self, pairs: Array, counts: Array) -> Array:
        """Those that a summary has for these pairs."""
        expected = self.factors[pairs[:, 0]] * self.factors[pairs[:, 1]]
        scores = (counts - expected) / np.sqrt(expected + 1)
        return np.where(np.abs(scores) > 1, scores, 0.0)


def _lists(network: Network, side: Side) -> _Lists:
    first, second = kind_of(network).degrees_by_end(network)
    table = adjacency(network) if not side.by_tails else quenched_table(network.edges[:, ::-1].copy(), second, True)
    room = (first if side.by_tails else second) if kind_of(network).is_directed else network.degrees
    firsts = offsets(room)[:-1]
    return _Lists(side.nodes, table.starts, table.nodes, firsts, firsts.copy(), np.empty(len(table.nodes), np.uint32))


def _new_row(side: Side) -> _Row:
    return _Row(np.zeros(len(side.nodes), np.int32), np.empty(len(side.nodes) + 1, np.uint32))


def _backwards(lists: _Lists) -> Iterator[tuple[int, int]]:
    """Runs of places, the last run first."""
    n = len(lists.nodes)
    room = np.diff(lists.firsts)
    for first, last in chunks(n, "Counting shared neighbours", max(1, int(8 * CHUNK * n / max(1, dot(room, room))))):
        yield n - last, n - first


@inline
def _visit(lists: _Lists, place: int, row: _Row) -> int:
    """Fill an empty row, and return the number of places met."""
    node = lists.nodes[place]
    n_met = 0
    for w in lists.neighbors[lists.starts[node] : lists.starts[node + 1]]:
        for other in lists.entered[lists.firsts[w] : lists.lasts[w]]:
            row.met[n_met] = other
            n_met += row.counts[other] == 0
            row.counts[other] += 1
        lists.entered[lists.lasts[w]] = place
        lists.lasts[w] += 1
    return n_met


@inline
def _empty(row: _Row, n_met: int) -> None:
    for other in row.met[:n_met]:
        row.counts[other] = 0


@kernel
def _list_met(lists: _Lists, first: int, last: int, row: _Row, bounds: Array, partners: Array) -> None:
    """Without room for `partners`, it puts their numbers in the place of the `bounds`."""
    for place in range(last - 1, first - 1, -1):
        n_met = _visit(lists, place, row)
        if len(partners):
            for i in range(n_met):
                partners[bounds[place] + i] = row.met[i]
        else:
            bounds[place] = n_met
        _empty(row, n_met)


def _pass_over_met(network: Network, side: Side, bounds: Array, partners: Array) -> None:
    lists = _lists(network, side)
    row = _new_row(side)
    for first, last in _backwards(lists):
        _list_met(lists, first, last, row, bounds, partners)


def count_later_partners(network: Network, side: Side) -> Array:
    """For each place, the number of later ones with which it shares a neighbour."""
    counts = np.zeros(len(side.nodes), np.int64)
    _pass_over_met(network, side, counts, np.empty(0, np.int32))
    return counts


def occurring_pairs(network: Network, side: Side, later_partners: Array) -> Array:
    """The pairs of places that share a neighbour, in ascending order. There must be some."""
    partners = np.empty(later_partners.sum(), np.int32)
    _pass_over_met(network, side, offsets(later_partners), partners)
    firsts = np.repeat(np.arange(len(side.nodes), dtype=np.int32), later_partners)
    return np.column_stack([firsts, partners[np.lexsort((partners, firsts))]])


def expectation(network: Network, side: Side, by_degree: bool) -> Expectation:
    """In proportion to the product of the two degrees, or else equal for all pairs, and with the true total."""
    lists = _lists(network, side)
    degrees = np.diff(lists.starts)[side.nodes].astype(np.float64)
    is_on_side = np.zeros(network.n_nodes, bool)
    is_on_side[side.nodes] = True
    sizes = np.bincount(lists.neighbors[np.repeat(is_on_side, np.diff(lists.starts))]).astype(np.float64)
    weights = degrees if by_degree else np.ones(len(degrees))
    scale = dot(sizes, sizes - 1) / max(1.0, weights.sum() ** 2 - dot(weights, weights))
    return Expectation(weights * scale**0.5, np.argsort(-weights, kind="stable"))


@inline
def _add_score(summary: Array, count: int, expected: float) -> None:
    score = (count - expected) / np.sqrt(expected + 1)
    if abs(score) > 1:
        summary[0] = max(summary[0], score)
        summary[1] = min(summary[1], score)
        summary[2 + BINS * (score < 0) + int(min(abs(score) * BINS_PER_UNIT, BINS - 1))] += 1


@inline
def _summarise_row(place: int, row: _Row, n_met: int, expected: Expectation, summary: Array) -> None:
    own = expected.factors[place]
    for other in row.met[:n_met]:
        _add_score(summary, row.counts[other], own * expected.factors[other])
    for other in expected.descending:
        if own * expected.factors[other] < _LEAST_EXPECTED:
            break
        if other > place and row.counts[other] == 0:
            _add_score(summary, 0, own * expected.factors[other])


@kernel
def _count_pairs(
    lists: _Lists, first: int, last: int, row: _Row, pairs: Array, expected: Expectation, values: Array, done: int
) -> int:
    """The pairs from `done` on are counted, before and after. Any further `values` take the summary."""
    for place in range(last - 1, first - 1, -1):
        n_met = _visit(lists, place, row)
        while done > 0 and pairs[done - 1, 0] == place:
            done -= 1
            values[done] = row.counts[pairs[done, 1]]
        if len(values) > len(pairs):
            _summarise_row(place, row, n_met, expected, values[len(pairs) :])
        _empty(row, n_met)
    return done


def shared_neighbors(network: Network, side: Side, pairs: Array, expected: Expectation | None = None) -> Array:
    """For these ascending pairs of places. With an expectation, a summary of the scores of all pairs follows them."""
    lists = _lists(network, side)
    row = _new_row(side)
    values = np.zeros(len(pairs) + (0 if expected is None else SUMMARY_WIDTH))
    expected = expected or Expectation(np.empty(0), np.empty(0, np.int64))
    done = len(pairs)
    for first, last in _backwards(lists):
        done = _count_pairs(lists, first, last, row, pairs, expected, values, done)
    return values
