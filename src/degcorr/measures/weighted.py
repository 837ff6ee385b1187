"""Weighted clustering, neighbour degrees, entropies and the rich club. The weights must be positive."""

from typing import NamedTuple

import numpy as np

from degcorr.networks.network import Network, weights_of
from degcorr.support.arrays import Array, offsets
from degcorr.support.jit import kernel
from degcorr.support.progress import CHUNK, chunks


class _Oriented(NamedTuple):
    """Node u points to higher[starts[u]:stops[u]], by edges with these `weights` and their cube `roots`."""

    starts: Array
    stops: Array
    higher: Array
    weights: Array
    roots: Array


@kernel
def _orient(edges: Array, weights: Array, roots: Array, degrees: Array, oriented: _Oriented) -> None:
    for i in range(len(edges)):
        u, v = edges[i, 0], edges[i, 1]
        if (degrees[u] << 32) + u > (degrees[v] << 32) + v:
            u, v = v, u
        place = oriented.stops[u]
        oriented.higher[place] = v
        oriented.weights[place] = weights[i]
        oriented.roots[place] = roots[i]
        oriented.stops[u] += 1


@kernel
def _add_triangles(oriented: _Oriented, first: int, last: int, places: Array, products: Array, sums: Array) -> None:
    """For each corner, add the product of the three roots, and the weights of its own two edges.

    places[w] is where the current node points to w, or -1.
    """
    starts, stops, higher, weights, roots = oriented
    for u in range(first, last):
        for uv in range(starts[u], stops[u]):
            places[higher[uv]] = uv
        for uv in range(starts[u], stops[u]):
            v = higher[uv]
            for vw in range(starts[v], stops[v]):
                w = higher[vw]
                uw = places[w]
                if uw >= 0:
                    product = roots[uv] * roots[vw] * roots[uw]
                    products[u] += product
                    products[v] += product
                    products[w] += product
                    sums[u] += weights[uv] + weights[uw]
                    sums[v] += weights[uv] + weights[vw]
                    sums[w] += weights[uw] + weights[vw]
        for uv in range(starts[u], stops[u]):
            places[higher[uv]] = -1


def _strengths(network: Network) -> Array:
    """With 1 for isolated nodes, by which nothing but 0 is divided."""
    return np.where(network.degrees > 0, network.strengths, 1.0)  # type: ignore[arg-type]


def onnela_and_barrat(network: Network) -> tuple[Array, Array]:
    """The two weighted clustering coefficients of each node of an undirected network, with 0 below degree 2."""
    weights = weights_of(network)
    degrees = network.degrees
    n = network.n_nodes
    size = 2 * network.n_edges
    starts = offsets(degrees)[:-1]
    oriented = _Oriented(starts, starts.copy(), np.empty(size, np.uint32), np.empty(size), np.empty(size))
    roots = np.cbrt(weights / weights.max(initial=0))
    for first, last in chunks(network.n_edges, "Indexing edges"):
        _orient(network.edges[first:last].view(np.uint32), weights[first:last], roots[first:last], degrees, oriented)

    places = np.full(n, -1, np.int64)
    products = np.zeros(n)
    sums = np.zeros(n)
    for first, last in chunks(n, "Counting triangles", max(1, CHUNK * n // max(1, 4 * size))):
        _add_triangles(oriented, first, last, places, products, sums)
    others = np.maximum(degrees - 1, 1)
    return 2 * products / (np.maximum(degrees, 1) * others), sums / (_strengths(network) * others)


def _sums_by_node(network: Network, by_end: Array) -> Array:
    return np.bincount(network.edges.ravel(), by_end.ravel(), network.n_nodes)


def weighted_neighbor_degrees(network: Network) -> Array:
    """The mean degree of each node's neighbours, each counting with its edge's weight. 0 for an isolated node."""
    by_end = weights_of(network)[:, None] * network.degrees[network.edges[:, ::-1]]
    return _sums_by_node(network, by_end) / _strengths(network)


def entropy(network: Network) -> float:
    """Shannon's, of the weights as fractions of their sum. They are sorted, so their order changes no digit."""
    fractions = np.sort(weights_of(network))
    fractions /= fractions.sum()
    return float(-(fractions * np.log(fractions)).sum())


def entropies(network: Network) -> Array:
    """That of each node's own weights."""
    fractions = weights_of(network)[:, None] / _strengths(network)[network.edges]
    return 0.0 - _sums_by_node(network, fractions * np.log(fractions))


def rich_club(network: Network, thresholds: Array) -> Array:
    """The weight among the nodes of degree above each threshold, over that of as many of the strongest edges."""
    weights = weights_of(network)
    lower_degrees = network.degrees[network.edges].min(axis=1)
    size = max(lower_degrees.max(initial=0), thresholds.max(initial=0)) + 2
    counts = np.bincount(lower_degrees, minlength=size)[::-1].cumsum()[::-1][thresholds + 1]
    totals = np.bincount(lower_degrees, weights, size)[::-1].cumsum()[::-1][thresholds + 1]
    strongest = np.append(np.nan, np.sort(weights)[::-1].cumsum())
    return totals / strongest[counts]
