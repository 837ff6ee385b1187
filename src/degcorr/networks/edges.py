"""Arrays of node pairs: make them simple, and count them by degree."""

from typing import NamedTuple

import numpy as np

from degcorr.networks.sizes import check_matrix_fits
from degcorr.support.arrays import Array
from degcorr.support.checks import counted
from degcorr.support.progress import chunks

# NumPy's temporary arrays for this many pairs stay in the cache.
_CACHED_PAIRS = 1 << 16


class Dropped(NamedTuple):
    """What stood between some pairs of nodes and a simple undirected network."""

    self_loops: int = 0
    repeated_edges: int = 0
    reverse_edges: int = 0
    weights: int = 0

    def __str__(self) -> str:
        actions = (
            ("dropped", "self-loop"),
            ("dropped", "repeated edge"),
            ("merged", "reverse edge"),
            ("ignored", "weight"),
        )
        return ", ".join(f"{verb} {counted(n, noun)}" for (verb, noun), n in zip(actions, self, strict=True) if n)


def _sorted_keys(pairs: Array, directed: bool) -> Array:
    """For each pair but self-loops: (smaller node, larger node, whether it points down), or else (tail, head, 0).

    One sort then puts all copies of an edge side by side.
    """
    keys = np.empty(len(pairs), np.int64)
    kept = 0
    for first, last in chunks(len(pairs), "Checking edges", _CACHED_PAIRS):
        u, v = pairs[first:last].T
        low, high, down = (u, v, 0) if directed else (np.minimum(u, v), np.maximum(u, v), u > v)
        part = (low.astype(np.int64) << 32 | high.astype(np.int64) << 1 | down)[u != v]
        keys[kept : kept + len(part)] = part
        kept += len(part)
    keys = keys[:kept]
    keys.sort()
    return keys


def _pairs_of(keys: Array) -> Array:
    """From keys without their last bit."""
    edges = np.empty((len(keys), 2), np.int32)
    np.right_shift(keys, 31, out=edges[:, 0], casting="unsafe")
    np.bitwise_and(keys, 2**31 - 1, out=edges[:, 1], casting="unsafe")
    return edges


def simplify(pairs: Array, directed: bool = False) -> tuple[Array, Dropped]:
    """The distinct edges among `pairs`, sorted, and what was dropped."""
    keys = _sorted_keys(pairs, directed)
    kept, repeats = len(keys), int(np.count_nonzero(keys[1:] == keys[:-1]))
    keys >>= 1
    new = keys[1:] != keys[:-1]
    if not new.all():
        keys = keys[np.append(True, new)]
    return _pairs_of(keys), Dropped(len(pairs) - kept, repeats, kept - repeats - len(keys))


UP, DOWN, MUTUAL = 1, 2, 3


def dyads(arcs: Array) -> tuple[Array, Array]:
    """The joined pairs of a simple directed network, smaller node first; and for each UP, DOWN or MUTUAL."""
    keys = _sorted_keys(arcs, directed=False)
    ways = (keys & 1).astype(np.uint8) + np.uint8(UP)
    keys >>= 1
    first = np.ones(len(keys), bool)
    first[1:] = keys[1:] != keys[:-1]
    ways[:-1][~first[1:]] = MUTUAL
    return _pairs_of(keys[first]), ways[first]


def row_first(edges: Array, sides: Array) -> Array:
    """Each edge of a two-mode network as (row, column)."""
    turned = sides.take(edges[:, 0])
    return np.where(turned[:, None], edges[:, ::-1], edges) if turned.any() else edges


def component_of_nodes(edges: Array, n_nodes: int) -> Array:
    """The components are numbered from 0, in the order of their first nodes."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    return connected_components(coo_array((np.ones(len(edges), bool), tuple(edges.T)), (n_nodes, n_nodes)), False)[1]


def count_degrees(edges: Array, n_nodes: int) -> Array:
    degrees = np.zeros(n_nodes, np.int64)
    for first, last in chunks(len(edges), "Counting degrees", _CACHED_PAIRS):
        np.add.at(degrees, edges[first:last].ravel(), 1)  # bincount would make an array of all nodes for each chunk.
    return degrees


def count_class_pairs(pairs: Array, node_degrees: Array) -> tuple[Array, Array]:
    """The positive degrees that occur, and the joint degree matrix of `pairs` over them.

    Throughout the package the matrix counts edge ends: entry (j, k) is the number of ends in class j whose other end
    is in class k. So an edge within a class adds 2 to the diagonal, and row k sums to k·n_k.
    """
    occurs = np.bincount(node_degrees, minlength=1) > 0
    occurs[0] = False
    degrees = np.flatnonzero(occurs)
    # 2^16 distinct degrees would need more than MAX_EDGES edges.
    return degrees, count_pairs(pairs, (np.cumsum(occurs) - 1).astype(np.uint16).take(node_degrees), len(degrees))


def count_pairs(pairs: Array, class_of: Array, size: int) -> Array:
    """The matrix of edge ends between `size` classes of any kind. `class_of` has the class of each node."""
    check_matrix_fits(size)
    counts = np.zeros(size * size, np.int64)
    for first, last in chunks(len(pairs), "Counting class pairs", _CACHED_PAIRS):
        ends = class_of.take(pairs[first:last])
        np.add.at(counts, ends[:, 0] * np.int64(size) + ends[:, 1], 1)
    return counts.reshape(size, size) + counts.reshape(size, size).T
