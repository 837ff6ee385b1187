"""One table for drawing neighbours on either kind of network, so that a process is written once."""

from __future__ import annotations

from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from degcorr.support.alias import build_alias
from degcorr.support.arrays import Array, Integer, frozen, offsets
from degcorr.support.checks import index_array, require_memory, whole_number
from degcorr.support.errors import InputError
from degcorr.support.jit import inline, kernel, prefetch, shared
from degcorr.support.progress import chunks
from degcorr.support.stream import random_below, random_bits

# Annealed draws that make their reads together.
_STAGED = 128


class NeighborTable(NamedTuple):
    """The neighbours of every node, in the form that `random_neighbor` takes.

    Get one from `neighbor_table`, and pass it unchanged to your own Numba function. The table has one type for quenched
    and annealed networks, so one compiled function serves both. Its fields are private and may change.

    Examples
    --------
    >>> import degcorr as dc
    >>> table = dc.compiled.neighbor_table(dc.Network([(0, 1)]))
    >>> dc.compiled.random_neighbor(table, 0, dc.compiled.new_stream(1))
    1
    """

    # List i is nodes[starts[i]:starts[i + 1]]. On a quenched network it holds the neighbours of node i, and the other
    # arrays are empty. On an annealed one it holds degree class i. Row k of the (K + 1)×K alias table then picks the
    # class of a neighbour of class k, and the last row that of a random edge end. Isolated nodes have the class K.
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


@kernel
def _fill_weights(ends: Array, weights: Array, step: int, cursors: Array, listed: Array) -> None:
    for slot in range(0, len(ends), step):
        listed[cursors[ends[slot]]] = weights[slot // 2]
        cursors[ends[slot]] += 1


def quenched_weights(edges: Array, weights: Array, table: NeighborTable, directed: bool) -> Array:
    """In the order of the nodes in the `quenched_table` of these edges."""
    listed = np.empty(len(table.nodes))
    cursors = table.starts.copy()
    for first, last in chunks(len(edges), "Indexing edges"):
        _fill_weights(edges[first:last].ravel().view(np.uint32), weights[first:last], 1 + directed, cursors, listed)
    return listed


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
def _scaled(bits: Any, limit: Any) -> Any:
    """64 random bits as an integer below `limit`. The chances of two values differ by at most 2**-64."""
    half, limit = np.uint64(32), np.uint64(limit)
    return (bits >> half) * limit + (np.uint64(np.uint32(bits)) * limit >> half) >> half


@inline
def _cell(table: NeighborTable, row: Any, bits: Any) -> tuple[Any, Any]:
    """The column of the alias table that `bits` pick in a row, and its entry."""
    column = _scaled(bits, len(table.starts) - 1)
    return column, np.uint64(row) * np.uint64(len(table.starts) - 1) + column


@inline
def _class_from(table: NeighborTable, row: Any, bits: Any) -> Any:
    """What is left of `bits` after the column decides between that and its alias."""
    column, entry = _cell(table, row, bits)
    rest, other = np.int64(bits * np.uint64(len(table.starts) - 1) >> np.uint64(11)) * 2.0**-53, table.alias[entry]
    return np.uint32(column) if rest < table.keep[entry] else other


@inline
def _places_from(table: NeighborTable, own: Any, class_bits: Any, bits: Any) -> tuple[Any, Any]:
    """In its own class a node draws from all but the last, and the last stands in for the node itself."""
    other = _class_from(table, own, class_bits)
    start, last = table.starts[other], np.uint32(table.starts[other + np.uint32(1)] - 1)
    return np.uint32(start + _scaled(bits, np.int64(last - start) + (other != own))), last


@shared
def random_neighbor(table: NeighborTable, node: Integer, stream: Array) -> Integer:
    """Draw a random neighbour of a node, in constant time.

    Call this function from Python or from your own Numba function. On a quenched network each neighbour is equally
    likely, and in a directed network the draw follows the arcs. On an annealed network the neighbour is drawn anew from
    P(j|k), and is never the node itself.

    Parameters
    ----------
    table : NeighborTable
        The network, from `neighbor_table`.
    node : int
        The index of a node, from 0 to N - 1. The index is not checked: any other value may crash Python.
    stream : numpy.ndarray
        A stream of random numbers from `new_stream`, which the draw advances.

    Returns
    -------
    int
        The index of the neighbour, or -1 if the node has degree 0 (out-degree 0 in a directed network).

    Examples
    --------
    Node 0 has the single neighbour 1, and node 2 is isolated:

    >>> import degcorr as dc
    >>> from degcorr.compiled import neighbor_table, new_stream, random_neighbor
    >>> table, stream = neighbor_table(dc.Network([(0, 1)], n_nodes=3)), new_stream(1)
    >>> random_neighbor(table, 0, stream), random_neighbor(table, 2, stream)
    (1, -1)
    """
    node = np.uint32(node)
    if not len(table.class_of):
        start, stop = table.starts[node], table.starts[node + np.uint32(1)]
        return np.int64(table.nodes[np.uint32(start + random_below(stream, stop - start))]) if start < stop else -1
    own = table.class_of[node]
    if own == len(table.starts) - 1:
        return -1
    place, last = _places_from(table, own, random_bits(stream), random_bits(stream))
    return np.int64(table.nodes[last if table.nodes[place] == node else place])


@kernel
def _draw_neighbors(table: NeighborTable, nodes: Array, found: Array, stream: Array) -> int:
    """Returns a node that has no neighbour, or -1."""
    for i in range(len(nodes)):
        found[i] = random_neighbor(table, nodes[i], stream)
        if found[i] < 0:
            return nodes[i]
    return -1


@kernel
def _draw_in_stages(work: Array, table: NeighborTable, nodes: Array, found: Array, stream: Array) -> int:
    """The same draws on an annealed network. Each makes three dependent reads, so a batch makes each read together."""
    for first in range(0, len(nodes), len(work)):
        part = nodes[first : first + len(work)]
        for i in range(len(part)):
            own = table.class_of[np.uint64(part[i])]
            if own == len(table.starts) - 1:
                return part[i]
            work[i, 0], work[i, 1], work[i, 2] = own, random_bits(stream), random_bits(stream)
            entry = _cell(table, own, work[i, 1])[1]
            prefetch(table.keep, entry)
            prefetch(table.alias, entry)
        for i in range(len(part)):
            work[i, 1], work[i, 2] = _places_from(table, np.uint16(work[i, 0]), work[i, 1], work[i, 2])
            prefetch(table.nodes, work[i, 1])
            prefetch(table.class_of, nodes[np.uint64(min(first + len(work) + i, len(nodes) - 1))])
        for i in range(len(part)):
            neighbor = table.nodes[work[i, 1]]
            found[np.uint64(first + i)] = table.nodes[work[i, 2]] if neighbor == part[i] else neighbor
    return -1


@kernel
def _draw_annealed_edges(table: NeighborTable, edges: Array, stream: Array) -> None:
    for i in range(len(edges)):
        own = _class_from(table, len(table.starts) - 1, random_bits(stream))
        edges[i, 0] = table.nodes[table.starts[own] + random_below(stream, table.starts[own + 1] - table.starts[own])]
        edges[i, 1] = random_neighbor(table, edges[i, 0], stream)


def checked_nodes(nodes: ArrayLike, n_nodes: int) -> Array:
    """These node indices as int64. The array may be the one that was given."""
    indices = index_array(nodes, "Node indices")
    if indices.max(initial=-1) >= n_nodes:
        raise InputError(f"There is no node {indices.max()}: the {n_nodes:,} nodes are numbered from 0.")
    return np.asarray(indices, np.int64, order="C")


def draw_neighbors(table: NeighborTable, nodes: ArrayLike, n_nodes: int, stream: Array) -> Array:
    given = checked_nodes(nodes, n_nodes)
    result, flat = np.empty_like(given), frozen(given.reshape(-1).view())
    draw = partial(_draw_in_stages, np.empty((_STAGED, 3), np.uint64)) if len(table.class_of) else _draw_neighbors
    for first, last in chunks(result.size, "Drawing neighbours"):
        if (lonely := draw(table, flat[first:last], result.reshape(-1)[first:last], stream)) >= 0:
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
