"""Uniform samples of simple directed networks, with given degrees or with given arcs between classes.

Swaps and trades alone cannot reach every network: they never turn a directed triangle round, for one. So each sample
ends by exchanging nodes of equal out- and in-degree at random. That commutes with every move, and so once is enough.
"""

from typing import NamedTuple

import numpy as np

from degcorr.degrees.classes import Classes, DegreeSequence
from degcorr.degrees.directed import DirectedDegrees
from degcorr.support.arrays import Array
from degcorr.support.progress import chunks
from degcorr.support.stream import new_stream, shuffle
from degcorr.wiring.chains.from_greedy import GreedyWiring
from degcorr.wiring.chains.from_spread import SpreadWiring
from degcorr.wiring.moves.arc_swaps import ArcSwaps
from degcorr.wiring.moves.matrix_swaps import Shape
from degcorr.wiring.moves.swaps import Swapper
from degcorr.wiring.starts.arc_starts import kleitman_wang, remove_loops
from degcorr.wiring.starts.construct import spread_evenly
from degcorr.wiring.structures.layout import lay_out_pairs, slots_from
from degcorr.wiring.structures.places import Naming


def twin_naming(degrees: DirectedDegrees, nodes: Array) -> Naming:
    """The tail 2i and the head 2i + 1 stand for nodes[i], or for a twin of it."""
    twins, positions = degrees.twins, np.zeros(degrees.nodes.count, np.uint32)
    positions[twins.members] = np.arange(len(twins.members), dtype=np.uint32)
    return Naming(twins.members, twins.classes.node_starts, np.repeat(positions[nodes], 2))


def _split(tails: DegreeSequence, heads: DegreeSequence) -> DegreeSequence:
    """The classes of tails, and then those of heads."""
    first, second = tails.classes, heads.classes
    classes = Classes(np.append(first.degrees, second.degrees), np.append(first.sizes, second.sizes))
    return DegreeSequence(classes, np.append(2 * tails.members, 2 * heads.members + 1), 2 * tails.n_nodes)


class ArcWiring(GreedyWiring):
    """Keeps the degrees. Swaps miss only the reversal of some triangles, whose three nodes have equal degrees."""

    def __init__(self, degrees: DirectedDegrees) -> None:
        self._out_degrees, in_degrees = degrees.out_degrees[degrees.order], degrees.in_degrees[degrees.order]
        tails, start = DegreeSequence.of(self._out_degrees), kleitman_wang(self._out_degrees, in_degrees)
        places, naming = _split(tails, DegreeSequence.of(in_degrees)), twin_naming(degrees, degrees.order)
        shape = Shape(places.n_nodes, len(tails.members), directed=True)
        super().__init__(start, "Kleitman-Wang", places, shape, naming, degrees.has_one_network)

    def _swaps(self, ends: Array) -> Swapper:
        return ArcSwaps(ends, self._out_degrees)


class ArcClasses(NamedTuple):
    """Classes of tails and of heads. The pair of tail class a and head class b has the number a·(head classes) + b."""

    tails: DegreeSequence
    heads: DegreeSequence

    @classmethod
    def of(cls, degrees: DirectedDegrees, by_both: bool) -> "ArcClasses":
        """A tail's class is its out-degree and a head's its in-degree, with the node's group, or with both degrees."""
        out, into = degrees.out_degrees, degrees.in_degrees
        if by_both:
            return cls(DegreeSequence.of(out, into), DegreeSequence.of(into, out))
        return cls(DegreeSequence.of(out, degrees.groups), DegreeSequence.of(into, degrees.groups))

    def count_arcs(self, arcs: Array) -> tuple[Array, Array]:
        """The class pairs that have arcs, and how many. A matrix of all pairs could be far larger than the network."""
        width = len(self.heads.classes)
        pairs = np.empty(len(arcs), np.min_scalar_type(len(self.tails.classes) * width))
        rows, columns = self.tails.class_of().astype(np.int64) * width, self.heads.class_of()
        for first, last in chunks(len(arcs), "Counting class pairs", 1 << 16):
            pairs[first:last] = rows.take(arcs[first:last, 0]) + columns.take(arcs[first:last, 1])
        found, counts = np.unique(pairs, return_counts=True)
        return found.astype(np.int64), counts

    def capacity(self, pairs: Array) -> Array:
        """For ascending class pairs: the pairs of a tail and a head in each, less those that are one node."""
        rows, columns = np.divmod(pairs, len(self.heads.classes))
        both = np.intersect1d(self.tails.members, self.heads.members, assume_unique=True)
        own, loops = self.count_arcs(np.column_stack([both, both]))
        capacity = self.tails.classes.sizes[rows] * self.heads.classes.sizes[columns]
        _, here, there = np.intersect1d(pairs, own, assume_unique=True, return_indices=True)
        capacity[here] -= loops[there]
        return capacity


def arc_joint_wiring(degrees: DirectedDegrees, classes: ArcClasses, pairs: Array, counts: Array) -> SpreadWiring:
    """Keeps the arcs between classes as well. That it reaches every network is tested, not proved."""
    places, unique = _split(*classes), bool((counts == classes.capacity(pairs)).all()) or degrees.has_one_network
    split, (rows, columns) = places.classes, np.divmod(pairs, len(classes.heads.classes))
    layout = lay_out_pairs(rows, columns + len(classes.tails.classes), counts, split.end_starts)
    # In their own order, the tail and the head of a node would often meet.
    members = shuffle(places.members.copy(), new_stream(0), split.node_starts)
    start, slots = spread_evenly(split, members, layout), slots_from(layout)
    del layout, members, rows, columns  # What follows is the peak of memory.
    loops, naming = remove_loops(start, places, slots), twin_naming(degrees, np.arange(degrees.nodes.count))
    return SpreadWiring(start, places, slots, naming, unique, directed=True, repaired=loops)
