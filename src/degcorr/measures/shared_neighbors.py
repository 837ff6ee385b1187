"""Statistics of the neighbours that two nodes share: four-cycles, and the overlaps of nestedness."""

import numpy as np

from degcorr.networks.network import Network, adjacency, adjacent_weights
from degcorr.support.arrays import Array
from degcorr.support.jit import kernel, step
from degcorr.support.progress import CHUNK, chunks


@kernel
def _count_cycles(
    starts: Array, neighbors: Array, ranks: Array, first: int, last: int, paths: Array, counts: Array
) -> None:
    """paths[w] has the node last counted from in its upper half, and the paths from that to w in its lower."""
    for u in range(first, last):
        cycles = 0
        for v in neighbors[starts[u] : starts[u + 1]]:
            if ranks[v] < ranks[u]:
                for w in neighbors[starts[v] : starts[v + 1]]:
                    if ranks[w] < ranks[u]:
                        earlier = max(0, paths[w] - (u << 32))
                        cycles += earlier
                        paths[w] = (u << 32) + earlier + 1
        counts[u] = cycles


def cycles_from_nodes(network: Network) -> Array:
    """Each four-cycle is counted at its node of highest degree, so an edge costs the smaller degree of its ends."""
    table, paths = adjacency(network), np.zeros(network.n_nodes, np.int64)
    ranks = (network.degrees << 32) + np.arange(network.n_nodes)
    size = max(1, CHUNK * network.n_nodes // max(1, 16 * network.n_edges))
    counts = np.empty(network.n_nodes, np.int64)
    for first, last in chunks(network.n_nodes, "Counting four-cycles", size):
        _count_cycles(table.starts, table.nodes, ranks, first, last, paths, counts)
    return counts


@step
def _sum_overlaps(starts: Array, neighbors: Array, descending: Array, seen: Array) -> float:
    """Σ shared neighbours/smaller degree, over pairs of unequal degree. seen[v] counts the larger nodes next to v."""
    total, first = 0.0, 0
    while first < len(descending):
        degree, last, shared = starts[descending[first] + 1] - starts[descending[first]], first, 0
        while last < len(descending) and starts[descending[last] + 1] - starts[descending[last]] == degree:
            for v in neighbors[starts[descending[last]] : starts[descending[last] + 1]]:
                shared += seen[v]
            last += 1
        for u in descending[first:last]:
            for v in neighbors[starts[u] : starts[u + 1]]:
                seen[v] += 1
        total += shared / max(1, degree)
        first = last
    return total


@kernel
def _sum_each(starts: Array, neighbors: Array, descending: Array, seen: Array, totals: Array) -> None:
    for i in range(len(totals)):
        totals[i] = _sum_overlaps(starts[i * len(descending) :], neighbors, descending, seen)


def overlaps(union: Network, degrees: Array) -> Array:
    """That sum for each of the networks with these `degrees` that lie side by side in `union`, in time of order m."""
    table, totals = adjacency(union), np.empty(union.n_nodes // len(degrees))
    _sum_each(table.starts, table.nodes, np.argsort(-degrees), np.zeros(union.n_nodes, np.int64), totals)
    return totals


@kernel
def _sum_decreasing(starts: Array, degrees: Array, weights: Array, first: int, last: int) -> float:
    """`degrees` and `weights` are those of each node's neighbours, and of its edges to them."""
    total = 0.0
    for node in range(first, last):
        own_degrees = degrees[starts[node] : starts[node + 1]]
        own_weights = weights[starts[node] : starts[node + 1]]
        for i in range(len(own_degrees)):
            greater = 0
            for j in range(len(own_degrees)):
                greater += (own_degrees[j] > own_degrees[i]) & (own_weights[j] > own_weights[i])
            total += greater / own_degrees[i]
    return total


def weighted_overlaps(network: Network) -> float:
    """As `overlaps`, but a shared neighbour counts only if its edge to the node of lower degree is the weaker."""
    table = adjacency(network)
    degrees = network.degrees[table.nodes]
    size = max(1, int(8 * CHUNK * network.n_nodes / max(1, degrees.sum())))
    parts = chunks(network.n_nodes, "Measuring nestedness", size)
    return sum(_sum_decreasing(table.starts, degrees, adjacent_weights(network), *part) for part in parts)
