"""Betweenness, PageRank and the mean neighbour degree of each node, scaled as in NetworkX."""

from typing import NamedTuple

import numpy as np

from degcorr.networks.network import Network, adjacency
from degcorr.support.arrays import Array
from degcorr.support.jit import kernel
from degcorr.support.progress import CHUNK, chunks

DAMPING = 0.85
# The error shrinks by the damping in each step, so after these it is below 1e-14.
_PAGERANK_STEPS = 200
_SETTLED = 1e-14


class _Paths(NamedTuple):
    """From one source: the nodes in the `order` reached, and their distances and numbers of shortest paths.

    `shares` has (1 + dependency)/paths for the nodes that are done.
    """

    order: Array
    distances: Array
    counts: Array
    shares: Array


@kernel
def _add_dependencies(starts: Array, neighbors: Array, first: int, last: int, paths: _Paths, totals: Array) -> None:
    """Brandes' algorithm. Distances are -1 on entry, and again on return."""
    order, distances, counts, shares = paths
    for source in range(first, last):
        order[0] = source
        distances[source] = 0
        counts[source] = 1
        done = 0
        reached = 1
        while done < reached:
            u = order[done]
            done += 1
            for v in neighbors[starts[u] : starts[u + 1]]:
                if distances[v] < 0:
                    distances[v] = distances[u] + 1
                    counts[v] = 0
                    order[reached] = v
                    reached += 1
                counts[v] += counts[u] * (distances[v] > distances[u])
        for place in range(reached - 1, 0, -1):
            u = order[place]
            beyond = 0.0
            for v in neighbors[starts[u] : starts[u + 1]]:
                beyond += shares[v] * (distances[v] > distances[u])
            totals[u] += counts[u] * beyond
            shares[u] = 1 / counts[u] + beyond
        for u in order[:reached]:
            distances[u] = -1


def betweenness(network: Network) -> Array:
    """Over the number of ordered pairs of other nodes. Paths follow any directions."""
    n = network.n_nodes
    table = adjacency(network)
    paths = _Paths(np.empty(n, np.uint32), np.full(n, -1, np.int32), np.zeros(n), np.zeros(n))
    totals = np.zeros(n)
    for first, last in chunks(n, "Betweenness", max(1, 4 * CHUNK // (n + network.n_edges))):
        _add_dependencies(table.starts, table.nodes, first, last, paths, totals)
    return totals / max(1, (n - 1) * (n - 2))


@kernel
def _walk(starts: Array, neighbors: Array, ranks: Array, following: Array) -> float:
    """One step. The walker jumps anywhere at a dead end, or else with the chance 1 − DAMPING. Returns the change."""
    following[:] = 0
    jumping = 1 - DAMPING
    for u in range(len(ranks)):
        own = neighbors[starts[u] : starts[u + 1]]
        if len(own) == 0:
            jumping += DAMPING * ranks[u]
        share = DAMPING * ranks[u] / max(1, len(own))
        for v in own:
            following[v] += share
    change = 0.0
    for u in range(len(ranks)):
        following[u] += jumping / len(ranks)
        change += abs(following[u] - ranks[u])
    return change


def pagerank(network: Network) -> Array:
    """It sums to 1. The walker follows any directions."""
    table = adjacency(network)
    ranks = np.full(network.n_nodes, 1 / network.n_nodes)
    following = np.empty(network.n_nodes)
    for _ in chunks(_PAGERANK_STEPS, "PageRank", 1):
        change = _walk(table.starts, table.nodes, ranks, following)
        ranks, following = following, ranks
        if change < _SETTLED:
            break
    return ranks


def mean_neighbor_degrees(network: Network) -> Array:
    """0 for an isolated node."""
    edges = network.edges
    sums = np.bincount(edges.ravel(), network.degrees[edges[:, ::-1]].ravel(), network.n_nodes)
    return sums / np.maximum(network.degrees, 1)
