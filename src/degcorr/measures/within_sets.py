"""The edges within and between sets of nodes, and the components that a set forms."""

import numpy as np

from degcorr.networks.kinds import kind_of
from degcorr.networks.network import Network, adjacency
from degcorr.networks.node_sets import Members
from degcorr.support.arrays import Array
from degcorr.support.jit import inline, kernel
from degcorr.support.progress import chunks

_SETS_AT_ONCE = 256


@inline
def _mark_neighbors(starts: Array, neighbors: Array, nodes: Array, reached: Array, change: int) -> None:
    for u in nodes:
        for v in neighbors[starts[u] : starts[u + 1]]:
            reached[v] += change


@kernel
def _count_arcs(
    starts: Array, neighbors: Array, sets: Members, others: Members, pairs: Array, reached: Array, counts: Array
) -> None:
    """From the first set of each pair to the second. It is quickest if the pairs are in order of their first sets."""
    for i in range(len(pairs)):
        first = pairs[i, 0]
        second = pairs[i, 1]
        own = sets.nodes[sets.bounds[first] : sets.bounds[first + 1]]
        if i == 0 or pairs[i - 1, 0] != first:
            _mark_neighbors(starts, neighbors, own, reached, 1)
        total = 0
        for v in others.nodes[others.bounds[second] : others.bounds[second + 1]]:
            total += reached[v]
        counts[i] = total
        if i + 1 == len(pairs) or pairs[i + 1, 0] != first:
            _mark_neighbors(starts, neighbors, own, reached, -1)


def edges_between(network: Network, sets: Members, others: Members, pairs: Array) -> Array:
    """Ordered pairs of adjacent nodes, so an undirected edge that lies within both sets counts twice."""
    table = adjacency(network)
    reached = np.zeros(network.n_nodes, np.int32)
    counts = np.empty(len(pairs), np.int64)
    for first, last in chunks(len(pairs), "Counting edges", max(_SETS_AT_ONCE, 8 * sets.n_sets)):
        _count_arcs(table.starts, table.nodes, sets, others, pairs[first:last], reached, counts[first:last])
    return counts


def edges_within(network: Network, sets: Members) -> Array:
    with_itself = np.repeat(np.arange(sets.n_sets), 2).reshape(-1, 2)
    return edges_between(network, sets, sets, with_itself) // (1 if kind_of(network).is_directed else 2)


@inline
def _take_component(starts: Array, neighbors: Array, start: int, is_left: Array, queue: Array) -> int:
    """Its size, among the nodes that are left."""
    is_left[start] = False
    queue[0] = start
    done = 0
    size = 1
    while done < size:
        for v in neighbors[starts[queue[done]] : starts[queue[done] + 1]]:
            if is_left[v]:
                is_left[v] = False
                queue[size] = v
                size += 1
        done += 1
    return size


@kernel
def _find_largest(starts: Array, neighbors: Array, sets: Members, is_left: Array, queue: Array, sizes: Array) -> None:
    for i in range(len(sizes)):
        own = sets.nodes[sets.bounds[i] : sets.bounds[i + 1]]
        for u in own:
            is_left[u] = True
        for u in own:
            if is_left[u]:
                sizes[i] = max(sizes[i], _take_component(starts, neighbors, u, is_left, queue))


def largest_components(network: Network, sets: Members) -> Array:
    """The size of the largest component that each set's own edges form."""
    table = adjacency(network)
    is_left = np.zeros(network.n_nodes, bool)
    queue = np.empty(network.n_nodes, np.int64)
    sizes = np.zeros(sets.n_sets, np.int64)
    for first, last in chunks(sets.n_sets, "Finding components", _SETS_AT_ONCE):
        some = Members(sets.bounds[first : last + 1], sets.nodes)
        _find_largest(table.starts, table.nodes, some, is_left, queue, sizes[first:last])
    return sizes
