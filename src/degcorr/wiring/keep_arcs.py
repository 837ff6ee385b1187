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
from degcorr.wiring.arc_starts import kleitman_wang, remove_loops
from degcorr.wiring.arc_swaps import ArcSwaps
from degcorr.wiring.construct import spread_evenly
from degcorr.wiring.degree_chain import DegreeChain
from degcorr.wiring.keep_joint import sweeps_after_spread
from degcorr.wiring.layout import lay_out_pairs, slots_from
from degcorr.wiring.mixing import Wired, mixing_record
from degcorr.wiring.trades import Trader


def _exchanged_twins(degrees: DirectedDegrees, stream: Array) -> Array:
    twins, nodes = degrees.twins, np.arange(degrees.nodes.count, dtype=np.uint32)
    nodes[twins.members] = shuffle(twins.members.copy(), stream, twins.classes.node_starts)
    return nodes


def _to_nodes(ends: Array, nodes: Array) -> Array:
    """Replace the tail 2u and the head 2u + 1 by nodes[u], in place."""
    for first, last in chunks(len(ends), "Naming nodes", 1 << 16):
        ends[first:last] = nodes.take(ends[first:last] >> 1)
    return ends


def _split(tails: DegreeSequence, heads: DegreeSequence) -> DegreeSequence:
    """The classes of tails, and then those of heads."""
    first, second = tails.classes, heads.classes
    classes = Classes(np.append(first.degrees, second.degrees), np.append(first.sizes, second.sizes))
    return DegreeSequence(classes, np.append(2 * tails.members, 2 * heads.members + 1), 2 * tails.n_nodes)


class ArcWiring:
    """Keeps the degrees. Swaps miss only the reversal of some triangles, whose three nodes have equal degrees."""

    def __init__(self, degrees: DirectedDegrees) -> None:
        self._degrees, self.unique = degrees, degrees.has_one_network
        self._out_degrees, in_degrees = degrees.out_degrees[degrees.order], degrees.in_degrees[degrees.order]
        self._start = kleitman_wang(self._out_degrees, in_degrees)
        tails = DegreeSequence.of(self._out_degrees)
        self._sequence, self._n_tails = _split(tails, DegreeSequence.of(in_degrees)), len(tails.members)

    def sample(self, stream: Array, sweeps: int | None) -> Wired:
        swaps, mixing = ArcSwaps(self._start.copy(), self._out_degrees), mixing_record(0)
        if sweeps != 0 and not self.unique:
            mixing = DegreeChain(swaps, self._sequence, stream, self._n_tails, directed=True).run(sweeps)
        nodes = _exchanged_twins(self._degrees, stream)[self._degrees.order]
        return Wired(_to_nodes(swaps.ends, nodes), {"start": "Kleitman-Wang", "edges": 0}, mixing)


class ArcClasses(NamedTuple):
    """Classes of tails and of heads. The pair of tail class a and head class b has the number a·(head classes) + b."""

    tails: DegreeSequence
    heads: DegreeSequence

    @classmethod
    def of(cls, degrees: DirectedDegrees, by_both: bool) -> "ArcClasses":
        """A tail's class is its out-degree and a head's its in-degree, or each has that of the node's two degrees."""
        out, into = degrees.out_degrees, degrees.in_degrees
        return cls(DegreeSequence.of(out, into if by_both else None), DegreeSequence.of(into, out if by_both else None))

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


class ArcJointWiring:
    """Keeps the arcs between classes as well. That it reaches every network is tested, not proved."""

    def __init__(self, degrees: DirectedDegrees, classes: ArcClasses, pairs: Array, counts: Array) -> None:
        self._degrees, self._sequence = degrees, _split(*classes)
        self.unique = bool((counts == classes.capacity(pairs)).all())
        split, (rows, columns) = self._sequence.classes, np.divmod(pairs, len(classes.heads.classes))
        layout = lay_out_pairs(rows, columns + len(classes.tails.classes), counts, split.end_starts)
        # In their own order, the tail and the head of a node would often meet.
        members = shuffle(self._sequence.members.copy(), new_stream(0), split.node_starts)
        self._start, self._slots = spread_evenly(split, members, layout), slots_from(layout)
        self._loops = remove_loops(self._start, self._sequence, self._slots)

    def sample(self, stream: Array, sweeps: int | None) -> Wired:
        ends, mixing, classes = self._start.copy(), mixing_record(0), self._sequence.classes
        if sweeps != 0 and not self.unique:
            sweeps = sweeps or sweeps_after_spread(classes)
            trader = Trader(ends, self._sequence, self._slots, directed=True)
            trader.sweep(classes.node_starts, sweeps, stream)
            mixing = mixing_record(sweeps, trader.attempted, trader.accepted, move="trade")
        nodes = _exchanged_twins(self._degrees, stream)
        return Wired(_to_nodes(ends, nodes), {"start": "even spread", "edges": self._loops}, mixing)
