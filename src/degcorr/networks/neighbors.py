"""One table for drawing neighbours on either kind of network, so that a process is written once."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from degcorr.support.alias import build_alias, draw_alias
from degcorr.support.arrays import Array, Integer, offsets
from degcorr.support.checks import index_array, require_memory, whole_number
from degcorr.support.errors import InputError
from degcorr.support.jit import inline, kernel
from degcorr.support.progress import chunks
from degcorr.support.stream import random_below


class NeighborTable(NamedTuple):
    """Lists of nodes, list i at nodes[starts[i]:starts[i + 1]].

    On a quenched network, list i holds the neighbours of node i, and the other arrays are empty. On an annealed one it
    holds degree class i. Row k of the (K + 1)×K alias table then picks the class of a neighbour of class k, and the
    last row that of a random edge end. Isolated nodes have the class K.
    """

    starts: Array
    nodes: Array
    class_of: Array
    keep: Array
    alias: Array


@kernel
def _fill_lists(ends: Array, step: int, cursors: Array, nodes: Array) -> None:
    for slot in range(0, len(ends), step):
        nodes[cursors[ends[slot]]] = ends[slot ^ 1]
        cursors[ends[slot]] += 1


def quenched_table(edges: Array, degrees: Array, directed: bool) -> NeighborTable:
    starts, nodes = offsets(degrees).astype(np.uint32), np.empty(degrees.sum(), np.uint32)
    cursors = starts.copy()
    for first, last in chunks(len(edges), "Indexing edges"):
        _fill_lists(edges[first:last].ravel().view(np.uint32), 1 + directed, cursors, nodes)
    return NeighborTable(starts, nodes, np.empty(0, np.uint16), np.empty(0), np.empty(0, np.uint32))


def annealed_table(members: Array, sizes: Array, n_nodes: int, weights: Array) -> NeighborTable:
    """`weights` are the rows of the alias table. A node's own class must have no weight if it is alone in it."""
    class_of = np.full(n_nodes, len(sizes), np.uint16)
    class_of[members] = np.repeat(np.arange(len(sizes)), sizes)
    keep, alias, work = (
        np.array(weights, np.float64),
        np.zeros(weights.shape, np.uint32),
        np.empty(len(sizes), np.uint32),
    )
    for row in range(len(keep)):
        build_alias(keep[row], alias[row], work)
    return NeighborTable(offsets(sizes).astype(np.uint32), members.copy(), class_of, keep.ravel(), alias.ravel())


@inline
def _draw_class(table: NeighborTable, row: Any, stream: Array) -> Any:
    n_classes = len(table.starts) - 1
    return np.uint32(draw_alias(table.keep, table.alias, row * n_classes, n_classes, stream))


@inline
def random_neighbor(table: NeighborTable, node: Integer, stream: Array) -> Integer:
    """A random neighbour of a node, in constant time, or -1 if it has degree 0. The index is not checked."""
    node = np.uint32(node)
    if not len(table.class_of):
        start, stop = table.starts[node], table.starts[node + np.uint32(1)]
        return np.int64(table.nodes[np.uint32(start + random_below(stream, stop - start))]) if start < stop else -1
    own = np.int64(table.class_of[node])
    if own == len(table.starts) - 1:
        return -1
    other = _draw_class(table, own, stream)
    start, stop = np.int64(table.starts[other]), np.int64(table.starts[other + np.uint32(1)])
    # In its own class the node draws from all but the last, and the last stands in for the node itself.
    neighbor = table.nodes[np.uint32(start + random_below(stream, stop - start - (other == own)))]
    return np.int64(table.nodes[stop - 1] if neighbor == node else neighbor)


@kernel
def _draw_neighbors(table: NeighborTable, nodes: Array, stream: Array) -> int:
    """Replace each node by a neighbour. Returns a node that has none, or -1."""
    for i in range(len(nodes)):
        neighbor = random_neighbor(table, nodes[i], stream)
        if neighbor < 0:
            return nodes[i]
        nodes[i] = neighbor
    return -1


@kernel
def _draw_annealed_edges(table: NeighborTable, edges: Array, stream: Array) -> None:
    for i in range(len(edges)):
        own = _draw_class(table, len(table.starts) - 1, stream)
        edges[i, 0] = table.nodes[table.starts[own] + random_below(stream, table.starts[own + 1] - table.starts[own])]
        edges[i, 1] = random_neighbor(table, edges[i, 0], stream)


def checked_nodes(nodes: ArrayLike, n_nodes: int) -> Array:
    """A fresh int64 array of these node indices."""
    indices = index_array(nodes, "Node indices")
    if indices.max(initial=-1) >= n_nodes:
        raise InputError(f"There is no node {indices.max()}: the {n_nodes:,} nodes are numbered from 0.")
    return np.array(indices, np.int64, order="C")


def draw_neighbors(table: NeighborTable, nodes: ArrayLike, n_nodes: int, stream: Array) -> Array:
    result = checked_nodes(nodes, n_nodes)
    for first, last in chunks(result.size, "Drawing neighbours"):
        if (lonely := _draw_neighbors(table, result.reshape(-1)[first:last], stream)) >= 0:
            raise InputError(f"Node {lonely} has degree 0, or out-degree 0, so it has no neighbour to draw.")
    return result


def checked_edge_count(count: int, has_edges: bool) -> int:
    count = whole_number(count, "count")
    require_memory(32 * count, f"{count:,} edges")
    if count and not has_edges:
        raise InputError("The network has no edges to draw.")
    return count


def draw_annealed_edges(table: NeighborTable, count: int, stream: Array) -> Array:
    edges = np.empty((checked_edge_count(count, len(table.nodes) > 0), 2), np.int64)
    for first, last in chunks(len(edges), "Drawing edges"):
        _draw_annealed_edges(table, edges[first:last], stream)
    return edges
