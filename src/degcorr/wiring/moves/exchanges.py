"""Two edges exchange their weights, or one end each. Metropolis' rule accepts that by what it does to the strengths.

The edges are held in order of weight. A move takes two that lie a log-uniform number of ranks apart, which offers
changes of every size, whatever the unit and the spread of the weights. The chance of a pair need not be exact, since
the same pair undoes the move.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from degcorr.support.arrays import Array, Integer
from degcorr.support.jit import inline, prefetch
from degcorr.support.stream import random_bits, random_fraction
from degcorr.wiring.moves.matrix_swaps import Matrix, try_in_matrix
from degcorr.wiring.moves.swaps import try_in_table
from degcorr.wiring.structures.edge_set import edge_hash, edge_key

_HALF = np.uint64(32)
_ONE = np.uint32(1)
# With fewer edges, all that a move reads lies in the nearest caches.
_CACHED_EDGES = 1 << 14


class State(NamedTuple):
    """Edge i joins ends[2i] and ends[2i + 1], and has weights[i]. The number of edges has so many binary `levels`.

    `tally` counts the accepted moves. `picks` has the two slots of each of the next few. Which those are does not
    depend on the moves before them, and choosing them together lets their reads of memory overlap.
    """

    ends: Array
    weights: Array
    levels: int
    strengths: Array
    aims: Array
    inverse_aims: Array
    tally: Array
    picks: Array


class Anchors(NamedTuple):
    """One end of each edge. Those of class c are at the slots listed[starts[c]:starts[c + 1]], in order of weight."""

    classes: Array
    sided: bool
    starts: Array
    levels: Array
    cursors: Array
    listed: Array


class Lookup(NamedTuple):
    """The edges, where they are in no matrix. Node u may not be joined to u ^ flip."""

    table: Array
    flip: int


@inline
def _first_of_pair(bits: Any, size: int) -> Integer:
    return np.int64((bits >> _HALF) * np.uint64(size) >> _HALF)


@inline
def _second_of_pair(bits: Any, first: Integer, low: int, high: int, levels: int) -> Integer:
    """A place from `low` to below `high`, at a log-uniform distance from the first; or else the first itself."""
    span = 1 << np.int64((bits & np.uint64(0xFFFF)) * np.uint64(levels) >> np.uint64(16))
    distance = span + (np.int64(bits * np.uint64(0x9E3779B97F4A7C15) >> _HALF) & (span - 1))
    second = first + distance if first + distance < high else first - distance
    return second if second >= low else first


@inline
def _cost(state: State, node: Any, gain: float) -> float:
    """The change in (s − a)²/(s·a). Rounding must not take a strength to 0 or below."""
    now = state.strengths[node]
    return gain * (state.inverse_aims[node] - state.aims[node] / (now * max(now + gain, 1e-15 * now)))


@inline
def _accepts(exponent: float, stream: Array) -> bool:
    """With the chance exp(−exponent), or for certain. Two bounds mostly save working that out."""
    if exponent > 36:
        return False
    chance = random_fraction(stream)
    if chance <= 1 - exponent:
        return True
    return chance * (1 + exponent * (1 + 0.5 * exponent)) < 1 and chance < math.exp(-exponent)


@inline
def _fetch_node(state: State, node: Any) -> None:
    prefetch(state.strengths, node)
    prefetch(state.aims, node)
    prefetch(state.inverse_aims, node)


@inline
def _try_weights(state: State, first: Any, second: Any, stiffness: float, stream: Array) -> None:
    ends, strengths = state.ends, state.strengths
    u, v, x, y = ends[first], ends[first | _ONE], ends[second], ends[second | _ONE]
    gain = state.weights[second >> _ONE] - state.weights[first >> _ONE]
    # A node that both edges have keeps its strength.
    at_u = gain * ((u != x) & (u != y))
    at_v = gain * ((v != x) & (v != y))
    at_x = -gain * ((x != u) & (x != v))
    at_y = -gain * ((y != u) & (y != v))
    cost = _cost(state, u, at_u) + _cost(state, v, at_v) + _cost(state, x, at_x) + _cost(state, y, at_y)
    if _accepts(stiffness * cost, stream):
        ends[first], ends[first | _ONE], ends[second], ends[second | _ONE] = x, y, u, v
        strengths[u] += at_u
        strengths[v] += at_v
        strengths[x] += at_x
        strengths[y] += at_y
        state.tally[0] += first != second


@inline
def exchange_weights(state: State, attempts: int, stiffness: float, stream: Array) -> None:
    picks = state.picks
    n_edges = len(state.weights)
    while attempts > 0:
        count = min(attempts, len(picks) // 2)
        attempts -= count
        for i in range(count):
            bits = random_bits(stream)
            first = _first_of_pair(bits, n_edges)
            picks[2 * i] = 2 * first
            picks[2 * i + 1] = 2 * _second_of_pair(bits, first, 0, n_edges, state.levels)
        if n_edges > _CACHED_EDGES:
            for slot in picks[: 2 * count]:
                prefetch(state.weights, slot >> _ONE)
                _fetch_node(state, state.ends[slot])
                _fetch_node(state, state.ends[slot | _ONE])
        for i in range(count):
            _try_weights(state, picks[2 * i], picks[2 * i + 1], stiffness, stream)


@inline
def _turn_at_random(ends: Array, stream: Array) -> None:
    bits = np.uint64(0)
    for edge in range(len(ends) // 2):
        bits = random_bits(stream) if edge % 64 == 0 else bits >> np.uint64(1)
        change = (ends[2 * edge] ^ ends[2 * edge + 1]) * np.uint32(bits & np.uint64(1))
        ends[2 * edge] ^= change
        ends[2 * edge + 1] ^= change


@inline
def list_anchors(ends: Array, anchors: Anchors, stream: Array) -> None:
    """A random end of each edge; or if the ends have sides, those of a random side."""
    if not anchors.sided:
        _turn_at_random(ends, stream)
    side = np.int64(random_bits(stream) & np.uint64(1))
    anchors.cursors[:] = 0
    for edge in range(len(anchors.listed)):
        anchors.cursors[anchors.classes[ends[2 * edge + side]]] += 1
    for own in range(len(anchors.starts) - 1):
        size = anchors.cursors[own]
        anchors.starts[own + 1] = anchors.starts[own] + size
        anchors.cursors[own] = anchors.starts[own]
        anchors.levels[own] = 1
        while 1 << anchors.levels[own] < size:
            anchors.levels[own] += 1
    for edge in range(len(anchors.listed)):
        own = anchors.classes[ends[2 * edge + side]]
        anchors.listed[anchors.cursors[own]] = 2 * edge + side
        anchors.cursors[own] += 1


@inline
def _pick_ends(state: State, anchors: Anchors, count: int, stream: Array) -> None:
    for i in range(count):
        bits = random_bits(stream)
        place = _first_of_pair(bits, len(state.weights))
        anchor = anchors.listed[np.uint64(place)]
        own = anchors.classes[state.ends[anchor]]
        other_place = _second_of_pair(bits, place, anchors.starts[own], anchors.starts[own + 1], anchors.levels[own])
        far_end = np.uint32(bits >> np.uint64(16)) & _ONE
        state.picks[2 * i] = anchor ^ far_end
        state.picks[2 * i + 1] = anchors.listed[np.uint64(other_place)] ^ far_end


@inline
def _fetch_ends(state: State, lookup: Lookup, count: int) -> None:
    ends, picks = state.ends, state.picks
    for i in range(2 * count):
        slot = picks[i]
        prefetch(state.weights, slot >> _ONE)
        _fetch_node(state, ends[slot])
        for end in (ends[slot], ends[picks[i ^ 1]]):
            prefetch(lookup.table, edge_hash(edge_key(ends[slot ^ _ONE], end), len(lookup.table)))


@inline
def exchange_ends(
    state: State,
    anchors: Anchors,
    matrix: Matrix | None,
    lookup: Lookup,
    attempts: int,
    stiffness: float,
    stream: Array,
) -> None:
    """Two edges whose anchors are of one class exchange those, or their other ends. The weights stay where they are.

    Either keeps the edges between each pair of classes, and the class of every anchor, so the lists stay true.
    """
    ends, weights, picks = state.ends, state.weights, state.picks
    while attempts > 0:
        count = min(attempts, len(picks) // 2)
        attempts -= count
        _pick_ends(state, anchors, count, stream)
        if len(weights) > _CACHED_EDGES:
            _fetch_ends(state, lookup, count)
        for i in range(count):
            first, second = picks[2 * i], picks[2 * i + 1]
            v, y = ends[first], ends[second]
            gain = weights[second >> _ONE] - weights[first >> _ONE]
            if v == y or not _accepts(stiffness * (_cost(state, v, gain) + _cost(state, y, -gain)), stream):
                continue
            if matrix is None:
                is_done = try_in_table(lookup.table, ends, first, second, lookup.flip)
            else:
                is_done = try_in_matrix(matrix, ends, first, second) != 0
            state.strengths[v] += gain * is_done
            state.strengths[y] -= gain * is_done
            state.tally[0] += is_done
