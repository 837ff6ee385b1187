"""The lengths of shortest paths."""

from typing import Any, NamedTuple

import numpy as np

from degcorr.networks.network import Network, adjacency
from degcorr.networks.node_sets import Members
from degcorr.support.arrays import Array
from degcorr.support.jit import inline, kernel
from degcorr.support.progress import chunks

_AT_ONCE = 64


class _Search(NamedTuple):
    """64 breadth-first searches at once, one in each bit."""

    seen: Array
    fresh: Array
    arriving: Array
    frontier: Array
    following: Array


def _new_search(n_nodes: int) -> _Search:
    return _Search(*np.zeros((3, n_nodes), np.uint64), *np.empty((2, n_nodes + 1), np.uint32))


@inline
def _start(search: _Search, size: int, node: int, bit: int) -> int:
    """Add a source to one search. `size` is that of the frontier, whose new size is returned."""
    search.frontier[size] = node
    is_new = search.seen[node] == 0
    search.seen[node] |= np.uint64(1) << np.uint64(bit)
    search.fresh[node] = search.seen[node]
    return size + is_new


@inline
def _start_each(search: _Search, sources: Array) -> int:
    """Begin afresh, with one search for each source. Returns the size of the frontier."""
    search.seen[:] = 0
    size = 0
    for bit in range(len(sources)):
        size = _start(search, size, sources[bit], bit)
    return size


@inline
def _advance(starts: Array, neighbors: Array, search: _Search, size: int) -> int:
    """Go one step further. `fresh` then says which searches have just reached each node of the frontier."""
    seen, fresh, arriving, frontier, following = search
    found = 0
    for u in frontier[:size]:
        for v in neighbors[starts[u] : starts[u + 1]]:
            new = fresh[u] & ~seen[v]
            following[found] = v
            found += (new != 0) & (arriving[v] == 0)
            arriving[v] |= new
    for i in range(found):
        v = frontier[i] = following[i]
        fresh[v] = arriving[v]
        seen[v] |= arriving[v]
        arriving[v] = 0
    return found


@inline
def _count_bits(bits: Any) -> int:
    count = 0
    while bits:
        bits &= bits - np.uint64(1)
        count += 1
    return count


@kernel
def _add_distances(starts: Array, neighbors: Array, sources: Array, search: _Search, sums: Array) -> None:
    """`sums` has for each node the total distance from the sources that reach it, and their number."""
    size = _start_each(search, sources)
    distance = 0
    while size:
        distance += 1
        size = _advance(starts, neighbors, search, size)
        for v in search.frontier[:size]:
            count = _count_bits(search.fresh[v])
            sums[v, 0] += count * distance
            sums[v, 1] += count


def _distance_sums(network: Network, sources: Array) -> Array:
    table = adjacency(network)
    search = _new_search(network.n_nodes)
    sums = np.zeros((network.n_nodes, 2), np.int64)
    for first, last in chunks(len(sources), "Distances", _AT_ONCE):
        _add_distances(table.starts, table.nodes, sources[first:last], search, sums)
    return sums


def mean_distance(network: Network, sources: Array) -> float:
    """The mean distance from `sources` to the other nodes of their components."""
    total, reached = _distance_sums(network, sources).sum(axis=0).tolist()
    return total / reached if reached else float("nan")


@kernel
def _count_by_distance(starts: Array, neighbors: Array, sources: Array, search: _Search, counts: Array) -> None:
    size = _start_each(search, sources)
    distance = 0
    while size:
        distance += 1
        size = _advance(starts, neighbors, search, size)
        for v in search.frontier[:size]:
            counts[distance] += _count_bits(search.fresh[v])


def sum_inverse_distances(network: Network, sources: Array) -> float:
    """From `sources` to all nodes that they reach. Paths follow any directions."""
    table = adjacency(network)
    search = _new_search(network.n_nodes)
    counts = np.zeros(network.n_nodes, np.int64)
    for first, last in chunks(len(sources), "Distances", _AT_ONCE):
        _count_by_distance(table.starts, table.nodes, sources[first:last], search, counts)
    lengths = np.flatnonzero(counts)
    return float((counts[lengths] / lengths).sum())


def closeness(network: Network) -> Array:
    """One over the mean distance from the nodes that reach a node, times their fraction of all others."""
    total, reached = _distance_sums(network, np.flatnonzero(network.degrees)).T
    return reached / np.maximum(total, 1) * reached / max(1, network.n_nodes - 1)


@kernel
def _to_nearest(starts: Array, neighbors: Array, bounds: Array, members: Array, search: _Search, found: Array) -> None:
    """found[v, i] becomes the distance between v and the nearest of members[bounds[i]:bounds[i + 1]]."""
    search.seen[:] = 0
    found[:] = 0
    size = 0
    for bit in range(len(bounds) - 1):
        for node in members[bounds[bit] : bounds[bit + 1]]:
            size = _start(search, size, node, bit)
    distance = 0
    while size:
        distance += 1
        size = _advance(starts, neighbors, search, size)
        for v in search.frontier[:size]:
            bits = search.fresh[v]
            for bit in range(found.shape[1]):
                found[v, bit] += distance * np.int32((bits >> np.uint64(bit)) & np.uint64(1))


@kernel
def _add_by_set(found: Array, bounds: Array, members: Array, totals: Array) -> None:
    for i in range(len(totals)):
        for node in members[bounds[i] : bounds[i + 1]]:
            for j in range(found.shape[1]):
                totals[i, j] += found[node, j]


def proximities(network: Network, sets: Members, others: Members) -> Array:
    """The mean distance from the nodes of each of `sets` to the nearest of each of `others`. All must be connected."""
    table = adjacency(network)
    search = _new_search(network.n_nodes)
    found = np.empty((network.n_nodes, min(_AT_ONCE, others.n_sets)), np.int32)
    parts = []
    for first, last in chunks(others.n_sets, "Distances", _AT_ONCE):
        _to_nearest(table.starts, table.nodes, others.bounds[first : last + 1], others.nodes, search, found)
        totals = np.zeros((sets.n_sets, found.shape[1]), np.int64)
        _add_by_set(found, sets.bounds, sets.nodes, totals)
        parts.append(totals[:, : last - first])
    return np.hstack(parts) / sets.sizes[:, None]
