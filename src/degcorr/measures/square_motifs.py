"""Bi-fans and bi-parallels, as induced subgraphs: four one-way arcs round a square that has no diagonal.

Each is counted at its node of highest degree, from the paths of two arcs to the opposite corner. So an arc costs the
smaller degree of its ends.
"""

from typing import Any, NamedTuple

import numpy as np

from degcorr.networks.directed import DirectedNetwork, dyads_of
from degcorr.networks.edges import DOWN, MUTUAL, UP
from degcorr.support.arrays import Array, offsets
from degcorr.support.jit import kernel, step
from degcorr.support.progress import CHUNK, Task

SQUARES = ("bifans", "biparallels")
_NEITHER = len(SQUARES)


def _outcomes() -> Array:
    """The square that two paths make. A path's code has the ways of its two arcs, as seen when it is walked."""
    meeting = 4 * UP + DOWN  # u → v ← w
    parting = 4 * DOWN + UP  # u ← v → w
    forward = 4 * UP + UP
    backward = 4 * DOWN + DOWN
    outcomes = np.full((16, 16), _NEITHER, np.uint8)
    for first, second in ((meeting, meeting), (parting, parting)):
        outcomes[first, second] = SQUARES.index("bifans")
    for first, second in ((forward, forward), (backward, backward), (meeting, parting), (parting, meeting)):
        outcomes[first, second] = SQUARES.index("biparallels")
    return outcomes


_OUTCOMES = _outcomes()
_CODES = np.flatnonzero((_OUTCOMES != _NEITHER).any(axis=1))


class _Neighbors(NamedTuple):
    """Node u's are nodes[starts[u]:starts[u + 1]], and those of higher rank begin at splits[u]. UP is an arc from u."""

    starts: Array
    splits: Array
    nodes: Array
    ways: Array
    ranks: Array


class _Paths(NamedTuple):
    """Those from one node, as a linked list for each far corner. Paths count from 1, and 0 ends a list."""

    corners: Array
    latest: Array
    earlier: Array
    middles: Array
    codes: Array
    is_neighbor: Array
    marks: Array
    tally: Array


@kernel
def _fill(pairs: Array, ways: Array, neighbors: _Neighbors, backs: Array) -> None:
    """Lower neighbours from the front of each list, and higher ones from its back."""
    for i in range(len(pairs)):
        u, v, way = pairs[i, 0], pairs[i, 1], np.int64(ways[i])
        back = way >> 1 | (way & 1) << 1
        if neighbors.ranks[u] > neighbors.ranks[v]:
            u, v, way, back = v, u, back, way
        backs[u] -= 1
        neighbors.nodes[backs[u]] = v
        neighbors.ways[backs[u]] = way
        neighbors.nodes[neighbors.splits[v]] = u
        neighbors.ways[neighbors.splits[v]] = back
        neighbors.splits[v] += 1


@step
def _list_paths(neighbors: _Neighbors, u: int, paths: _Paths) -> tuple[int, int]:
    """Through lower nodes to lower ones that are not joined to u. Returns the numbers of corners and of steps."""
    starts, splits, nodes, ways, ranks = neighbors
    n_corners = n_paths = work = 0
    for i in range(starts[u], splits[u]):
        paths.is_neighbor[nodes[i]] = 1
    for i in range(starts[u], splits[u]):
        if ways[i] == MUTUAL:
            continue
        v = nodes[i]
        work += starts[v + 1] - starts[v]
        for j in range(starts[v], starts[v + 1]):
            w = nodes[j]
            if ways[j] != MUTUAL and ranks[w] < ranks[u] and not paths.is_neighbor[w]:
                n_paths += 1
                paths.corners[n_corners] = w
                n_corners += paths.latest[w] == 0
                paths.earlier[n_paths] = paths.latest[w]
                paths.middles[n_paths] = v
                paths.codes[n_paths] = 4 * ways[i] + ways[j]
                paths.latest[w] = n_paths
    for i in range(starts[u], splits[u]):
        paths.is_neighbor[nodes[i]] = 0
    return n_corners, work


@step
def _count_squares(neighbors: _Neighbors, paths: _Paths, latest: Any, counts: Array) -> int:
    """Every two paths to one corner count, unless their middles are joined. Returns the number of steps."""
    work = 0
    path = latest
    while path:
        for code in _CODES:
            counts[_OUTCOMES[paths.codes[path], code]] += paths.tally[code]
        paths.tally[paths.codes[path]] += 1
        paths.marks[paths.middles[path]] = paths.codes[path]
        path = paths.earlier[path]
    path = latest
    while path:
        v = paths.middles[path]
        work += neighbors.starts[v + 1] - neighbors.splits[v]
        for higher in neighbors.nodes[neighbors.splits[v] : neighbors.starts[v + 1]]:
            counts[_OUTCOMES[paths.codes[path], paths.marks[higher]]] -= 1
        path = paths.earlier[path]
    path = latest
    while path:
        paths.tally[paths.codes[path]] = 0
        paths.marks[paths.middles[path]] = 0
        path = paths.earlier[path]
    return work


@kernel
def _count_from(neighbors: _Neighbors, first: int, paths: _Paths, by_network: Array) -> int:
    """From node `first` on, for a chunk of work. Returns the next node."""
    n = len(neighbors.ranks)
    work = 0
    for u in range(first, n):
        if work > 16 * CHUNK:
            return u
        n_corners, steps = _list_paths(neighbors, u, paths)
        work += steps
        for corner in paths.corners[:n_corners]:
            if paths.earlier[paths.latest[corner]]:
                work += _count_squares(neighbors, paths, paths.latest[corner], by_network[u * len(by_network) // n])
            paths.latest[corner] = 0
    return n


def square_motifs(network: DirectedNetwork, count: int = 1) -> dict[str, Array]:
    """For each of `count` networks of one size that lie side by side in `network`."""
    pairs, ways = dyads_of(network)
    n = network.n_nodes
    degrees = np.bincount(pairs.ravel(), minlength=n)
    starts = offsets(degrees)
    size = starts[-1] + 1
    ranks = (degrees << 32) + np.arange(n)
    neighbors = _Neighbors(starts, starts[:-1].copy(), np.empty(size, np.uint32), np.empty(size, np.uint8), ranks)
    _fill(np.array(pairs, np.uint32), np.array(ways, np.uint8), neighbors, starts[1:].copy())
    paths = _Paths(
        corners=np.empty(n + 1, np.uint32),
        latest=np.zeros(n, np.uint32),
        earlier=np.empty(size, np.uint32),
        middles=np.empty(size, np.uint32),
        codes=np.empty(size, np.uint8),
        is_neighbor=np.zeros(n, np.uint8),
        marks=np.zeros(n, np.uint8),
        tally=np.zeros(16, np.int64),
    )
    counts = np.zeros((count, _NEITHER + 1), np.int64)
    done = 0
    with Task("Counting motifs", n) as task:
        while done < n:
            last = _count_from(neighbors, done, paths, counts)
            task.advance(last - done)
            done = last
    return {name: counts[:, i] for i, name in enumerate(SQUARES)}
