"""Percolation by the method of Newman and Ziff: add edges or nodes one by one, and merge their components."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from degcorr.dynamics.annealed import AnnealedNetwork
from degcorr.dynamics.results import REMOVALS, Percolation, Removal
from degcorr.dynamics.weights import refuse_weights
from degcorr.formats.reading import given_network
from degcorr.networks.kinds import kind_of
from degcorr.networks.network import Network, NetworkLike
from degcorr.support.arrays import Array, offsets
from degcorr.support.atomic import PathLike
from degcorr.support.checks import one_of, require_memory
from degcorr.support.errors import InputError, warn
from degcorr.support.jit import inline, kernel, prefetch
from degcorr.support.progress import chunks
from degcorr.support.seeds import Rng, as_seed
from degcorr.support.stream import new_stream, shuffle

_HALF = np.uint64(32)
_AHEAD = 16


class _Forest(NamedTuple):
    """A root holds minus the size of its component in `parents`. `giant` and `small` get a value for each step.

    `keys` are the edges in the order of their arrival, with one end in each half. `tally` has the edges added so far,
    the size of the largest component, and the sum of s(s - 1) over the sizes s of all.
    """

    keys: Array
    parents: Array
    tally: Array
    giant: Array
    small: Array


@inline
def _root(parents: Array, node: Any) -> Any:
    while parents[node] >= 0:
        above = np.uint32(parents[node])
        if parents[above] < 0:
            return above
        parents[node] = parents[above]
        node = np.uint32(parents[above])
    return node


@kernel
def _add(forest: _Forest, by_nodes: bool, first: int, last: int) -> None:
    """Step i adds edge i, or node i with its edges to earlier nodes."""
    keys, parents, n_nodes = forest.keys, forest.parents, len(forest.parents)
    edge, largest, pairs = forest.tally[0], forest.tally[1], forest.tally[2]
    for step in range(first, last):
        while edge < len(keys) and (np.int64(keys[np.uint64(edge)] >> _HALF) if by_nodes else edge) == step:
            # First the ends of a later edge are fetched, and then their parents.
            far, near = (
                keys[np.uint64(min(edge + 2 * _AHEAD, len(keys) - 1))],
                keys[np.uint64(min(edge + _AHEAD, len(keys) - 1))],
            )
            prefetch(parents, np.uint32(far))
            prefetch(parents, np.uint32(far >> _HALF))
            prefetch(parents, max(parents[np.uint32(near)], 0))
            prefetch(parents, max(parents[np.uint32(near >> _HALF)], 0))
            key = keys[np.uint64(edge)]
            u, v = _root(parents, np.uint32(key)), _root(parents, np.uint32(key >> _HALF))
            if u != v:
                a, b = -np.int64(parents[u]), -np.int64(parents[v])
                root, other = (u, v) if a >= b else (v, u)
                parents[root], parents[other] = -(a + b), root
                largest, pairs = max(largest, a + b), pairs + 2 * a * b
            edge += 1
        outside = (step + 1 if by_nodes else n_nodes) - largest
        forest.giant[np.uint64(step + 1)] = largest / n_nodes
        forest.small[np.uint64(step + 1)] = (pairs - largest * (largest - 1) + outside) / max(outside, 1)
    forest.tally[0], forest.tally[1], forest.tally[2] = edge, largest, pairs


@kernel
def _key_edges(ends: Array, arrival: Array, keys: Array) -> None:
    for edge in range(len(keys)):
        ahead = min(2 * (edge + 2 * _AHEAD), len(ends) - 2)
        prefetch(arrival, ends[ahead])
        prefetch(arrival, ends[ahead + 1])
        u, v = arrival[ends[2 * edge]], arrival[ends[2 * edge + 1]]
        keys[edge] = np.uint64(max(u, v)) << _HALF | np.uint64(min(u, v))


@kernel
def _deal_by_degree(places: Array, degrees: Array, cursors: Array, arrival: Array) -> None:
    for node in range(len(degrees)):
        arrival[node] = places[cursors[degrees[node]]]
        cursors[degrees[node]] += 1


def _keys_by_arrival(network: Network, hubs_last: bool, stream: Array) -> Array:
    """With the nodes numbered in the order of their arrival. An edge arrives with its later node."""
    arrival, keys = np.arange(network.n_nodes, dtype=np.uint32), np.empty(network.n_edges, np.uint64)
    if hubs_last:
        starts = offsets(np.bincount(network.degrees))
        _deal_by_degree(shuffle(arrival.copy(), stream, starts), network.degrees, starts, arrival)
    else:
        shuffle(arrival, stream)
    for first, last in chunks(len(keys), "Ordering edges"):
        _key_edges(network.edges[first:last].ravel().view(np.uint32), arrival, keys[first:last])
    keys.sort()
    return keys


def percolate(network: NetworkLike | PathLike, remove: Removal = "edges", rng: Rng = None) -> Percolation:
    """Simulate percolation: follow the largest component as edges or nodes are removed.

    One random order of removal gives the whole curve, with a point for each number of edges or nodes kept.

    Parameters
    ----------
    network : Network, graph, matrix, table or path
        A `Network`, a NetworkX or igraph graph, a SciPy or NumPy matrix, a pandas table, or the path of a file, which
        is read with the defaults of `degcorr.read`. Directions are ignored.
    remove : {"edges", "nodes", "hubs"}, default "edges"
        "edges" removes edges at random (bond percolation), and "nodes" removes nodes at random (site percolation).
        "hubs" removes nodes by descending degree in the intact network (targeted attack), with ties broken at random.
    rng : int, numpy.random.Generator or None, optional
        The seed or generator of the random numbers. By default a fresh seed is drawn. The result records the seed.

    Returns
    -------
    Percolation
        The fraction of nodes in the largest component, and the mean size of the other components, at each point.

    Raises
    ------
    InputError
        If the network is annealed or weighted, or has no edges or nodes to remove.

    Warns
    -----
    DegcorrWarning
        If the network is directed. Its components are then the weakly connected ones.

    See Also
    --------
    degcorr.branching.giant : The size of the giant component in theory.

    Notes
    -----
    The method of Newman and Ziff [1]_ adds the edges or nodes one by one and merges their components, at a cost roughly
    proportional to the number of edges. Point i keeps exactly i edges or nodes. On a small network that differs a
    little from keeping each with a fixed probability.

    References
    ----------
    .. [1] Newman and Ziff 2000. Efficient Monte Carlo algorithm and high-precision results for percolation. Physical
       Review Letters 85, 4104.

    Examples
    --------
    A star falls apart as soon as its hub is removed. The curve runs from no nodes kept to all four:

    >>> import degcorr as dc
    >>> star = dc.Network([(0, 1), (0, 2), (0, 3)])
    >>> dc.dynamics.percolate(star, "hubs", rng=1).giant.tolist()
    [0.0, 0.25, 0.25, 0.25, 1.0]
    """
    if isinstance(network, AnnealedNetwork):
        raise InputError("An annealed network has no fixed edges to remove. Use a sample, or degcorr.branching.giant.")
    network, by_nodes, seed = given_network(network), one_of(remove, "remove", REMOVALS) != "edges", as_seed(rng)
    refuse_weights(network, "Percolation")
    steps, stream = network.n_nodes if by_nodes else network.n_edges, new_stream(seed)
    if not steps:
        raise InputError(f"The network has no {'nodes' if by_nodes else 'edges'} to remove.")
    if kind_of(network).is_directed:
        warn("Percolation ignores directions: components are the weakly connected ones, and hubs have most arcs.")
    require_memory(24 * steps + 16 * network.n_edges, f"A curve of {steps:,} points")
    if by_nodes:
        keys = _keys_by_arrival(network, remove == "hubs", stream)
    else:
        keys = shuffle(network.edges.flatten().view(np.uint64), stream)
    forest = _Forest(keys, np.full(network.n_nodes, -1, np.int32), np.array([0, 1, 0]), *np.empty((2, steps + 1)))
    forest.giant[0], forest.small[0] = (0, 0) if by_nodes else (1 / network.n_nodes, 1)
    for first, last in chunks(steps, "Percolating"):
        _add(forest, by_nodes, first, last)
    return Percolation(remove, forest.giant, forest.small, seed)
