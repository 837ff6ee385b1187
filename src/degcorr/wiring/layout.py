"""Where the edges of each class pair lie in the edge array.

The wiring works on `ends`, the (m, 2) edge array seen flat. A position in it is a *slot*, and slots s and s ^ 1 are
the two ends of one edge. The edges of one class pair are consecutive, and each slot belongs to one class for good.
So any rearrangement of nodes among the slots of a class keeps the degrees and the joint degree matrix.
"""

from typing import NamedTuple

import numpy as np

from degcorr.degrees.classes import Classes
from degcorr.support.arrays import Array, offsets
from degcorr.support.jit import kernel
from degcorr.support.progress import chunks


class Layout(NamedTuple):
    """Pair i joins the classes low[i] <= high[i], with the edges from starts[i] to starts[i + 1].

    `slots` lists the slots class by class, from slot_starts[c] to slot_starts[c + 1].
    """

    low: Array
    high: Array
    starts: Array
    slots: Array
    slot_starts: Array


@kernel
def _list_slots(layout: Layout, cursors: Array, first: int, last: int) -> None:
    for pair in range(len(layout.low)):
        start, stop = max(first, layout.starts[pair]), min(last, layout.starts[pair + 1])
        if start < stop:
            for side in range(2):
                owner = layout.high[pair] if side else layout.low[pair]
                slots = layout.slots[cursors[owner] :]
                for i in range(stop - start):
                    slots[i] = 2 * (start + i) + side
                cursors[owner] += stop - start


def lay_out(counts: Array) -> Layout:
    """The layout of a joint degree matrix."""
    low, high = np.nonzero(np.triu(counts))
    return lay_out_pairs(low, high, counts[low, high] >> (low == high), offsets(counts.sum(axis=1)))


def lay_out_pairs(low: Array, high: Array, n_edges: Array, slot_starts: Array) -> Layout:
    """The same from a list of the class pairs that have edges."""
    starts = offsets(n_edges)
    layout = Layout(
        low.astype(np.int32), high.astype(np.int32), starts, np.empty(2 * starts[-1], np.uint32), slot_starts
    )
    cursors = slot_starts.copy()
    for first, last in chunks(int(starts[-1]), "Laying out edges"):
        _list_slots(layout, cursors, first, last)
    return layout


@kernel
def _repeat_members(members: Array, degrees: Array, node_starts: Array, end_starts: Array, owners: Array) -> None:
    for c in range(len(degrees)):
        nodes, row = members[node_starts[c] : node_starts[c + 1]], owners[end_starts[c] :]
        position = 0
        for node in nodes:
            for _ in range(degrees[c]):
                row[np.uint32(position)] = node
                position += 1


def list_edge_ends(classes: Classes, members: Array) -> Array:
    """Each member as often as its degree, class by class."""
    owners = np.empty(2 * classes.n_edges, np.uint32)
    _repeat_members(members, classes.degrees, classes.node_starts, classes.end_starts, owners)
    return owners
