"""Arrays of node pairs: make them simple, and count them by degree."""

from typing import NamedTuple

import numpy as np

from degcorr.networks.sizes import check_matrix_fits
from degcorr.support.arrays import Array
from degcorr.support.checks import counted
from degcorr.support.progress import CHUNK, chunks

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


def simplify(pairs: Array) -> tuple[Array, Dropped]:
    """The distinct undirected edges among `pairs`, sorted, and what was dropped."""
    # A key is (smaller node, larger node, direction), so one sort puts all copies of an edge side by side.
    keys = np.empty(len(pairs), np.int64)
    kept = 0
    for first, last in chunks(len(pairs), "Checking edges", _CACHED_PAIRS):
        u, v = pairs[first:last].T
        part = np.minimum(u, v).astype(np.int64) << 32 | np.maximum(u, v).astype(np.int64) << 1 | (u > v)
        part = part[u != v]
        keys[kept : kept + len(part)] = part
        kept += len(part)
    keys = keys[:kept]
    keys.sort()
    repeats = int(np.count_nonzero(keys[1:] == keys[:-1]))
    keys >>= 1
    new = keys[1:] != keys[:-1]
    if not new.all():
        keys = keys[np.append(True, new)]
    edges = np.empty((len(keys), 2), np.int32)
    np.right_shift(keys, 31, out=edges[:, 0], casting="unsafe")
    np.bitwise_and(keys, 2**31 - 1, out=edges[:, 1], casting="unsafe")
    return edges, Dropped(len(pairs) - kept, repeats, kept - repeats - len(keys))


def row_first(edges: Array, sides: Array) -> Array:
    """Each edge of a two-mode network as (row, column)."""
    turned = sides.take(edges[:, 0])
    return np.where(turned[:, None], edges[:, ::-1], edges) if turned.any() else edges


def count_degrees(edges: Array, n_nodes: int) -> Array:
    degrees = np.zeros(n_nodes, np.int64)
    for first, last in chunks(len(edges), "Counting degrees", 2 * CHUNK):
        degrees += np.bincount(edges[first:last].ravel(), minlength=n_nodes)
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
