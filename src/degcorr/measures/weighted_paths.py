"""Shortest paths where a strong edge is short: its length is the largest weight over its own."""

from typing import NamedTuple

import numpy as np

from degcorr.networks.network import Network, adjacency, adjacent_weights
from degcorr.support.arrays import Array, Integer
from degcorr.support.jit import inline, kernel
from degcorr.support.progress import CHUNK, chunks


class PathSums(NamedTuple):
    """For each source, over the other nodes that it reaches: their number, their distances, and the inverses."""

    reached: Array
    distances: Array
    inverses: Array


class _Heap(NamedTuple):
    """A binary heap of nodes by their `distances`. `places` says where each node is in it."""

    nodes: Array
    places: Array
    distances: Array


@inline
def _raise(heap: _Heap, node: Integer, place: int) -> None:
    """Put a node at this place or above."""
    while place > 0:
        parent = heap.nodes[(place - 1) // 2]
        if heap.distances[parent] <= heap.distances[node]:
            break
        heap.nodes[place] = parent
        heap.places[parent] = place
        place = (place - 1) // 2
    heap.nodes[place] = node
    heap.places[node] = place


@inline
def _close_gap(heap: _Heap, size: int) -> None:
    """The first node has left, and `size` remain. The gap sinks to the bottom, where the last node fills it."""
    place = 0
    while 2 * place + 2 < size:
        child = 2 * place + 1
        child += heap.distances[heap.nodes[child + 1]] < heap.distances[heap.nodes[child]]
        heap.nodes[place] = heap.nodes[child]
        heap.places[heap.nodes[child]] = place
        place = child
    if 2 * place + 1 < size:
        heap.nodes[place] = heap.nodes[2 * place + 1]
        heap.places[heap.nodes[place]] = place
        place = 2 * place + 1
    if size:
        _raise(heap, heap.nodes[size], place)


@kernel
def _dijkstra(starts: Array, neighbors: Array, lengths: Array, sources: Array, heap: _Heap, sums: PathSums) -> None:
    distances = heap.distances
    for i in range(len(sources)):
        distances[:] = np.inf
        distances[sources[i]] = 0
        heap.nodes[0] = sources[i]
        size = 1
        while size:
            u = heap.nodes[0]
            size -= 1
            _close_gap(heap, size)
            if u != sources[i]:
                sums.reached[i] += 1
                sums.distances[i] += distances[u]
                sums.inverses[i] += 1 / distances[u]
            for slot in range(starts[u], starts[u + 1]):
                v = neighbors[slot]
                distance = distances[u] + lengths[slot]
                if distance < distances[v]:
                    is_new = distances[v] == np.inf
                    distances[v] = distance
                    _raise(heap, np.int64(v), size if is_new else heap.places[v])
                    size += is_new


def path_sums(network: Network, sources: Array) -> PathSums:
    """Paths follow any directions."""
    table = adjacency(network)
    weights = adjacent_weights(network)
    lengths = weights.max(initial=0) / weights
    n = network.n_nodes
    heap = _Heap(np.empty(n, np.int64), np.empty(n, np.int64), np.empty(n))
    sums = PathSums(*np.zeros((3, len(sources))))
    for first, last in chunks(len(sources), "Distances", max(1, CHUNK // (n + len(weights)))):
        part = PathSums(*(values[first:last] for values in sums))
        _dijkstra(table.starts, table.nodes, lengths, sources[first:last], heap, part)
    return sums
