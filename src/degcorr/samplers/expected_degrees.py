"""The soft configuration model: independent edges, whose chances give each node its degree on average."""

import math
from typing import Any, NamedTuple

import numpy as np

from degcorr.degrees.classes import DegreeSequence
from degcorr.degrees.directed import DirectedDegrees
from degcorr.degrees.soft_fit import End, fit_degrees
from degcorr.networks.kinds import kind_of, trusted_network
from degcorr.networks.network import Network, nodes_of
from degcorr.samplers.interface import Sampler, Words
from degcorr.support.arrays import Array, offsets
from degcorr.support.jit import inline, kernel
from degcorr.support.progress import CHUNK, Task
from degcorr.support.stream import random_fraction, seeded_streams

# With less variance in the number of edges, all pairs are forced.
_NO_FREEDOM = 1e-3


class _Ranked(NamedTuple):
    """The classes at one `End`. Class c has the nodes members[starts[c]:starts[c + 1]]. Likely heads are first."""

    levels: Array
    parameters: Array
    starts: Array
    members: Array


class _Cursor(NamedTuple):
    """Where a draw goes on: in a class of tails, after its pair with this number, which had the chance `bound`.

    `head_class` is the one after that pair's.
    """

    tail_class: int
    pair: int
    head_class: int
    bound: float


_START = _Cursor(0, -1, 0, 1.0)


@inline
def _chance(tails: _Ranked, a: int, heads: _Ranked, b: int) -> float:
    if tails.levels[a] != heads.levels[b]:
        return 1.0 if tails.levels[a] < heads.levels[b] else 0.0
    return 1 / (1 + math.exp(-tails.parameters[a] - heads.parameters[b]))


@kernel
def _draw(
    tails: _Ranked, heads: _Ranked, is_symmetric: bool, cursor: _Cursor, edges: Array, stream: Array
) -> tuple[int, _Cursor]:
    """Fill `edges` as far as they go, and return their number.

    The pairs of a class of tails are listed head by head, so their chances never rise. As in Miller and Hagberg (2011),
    a geometric jump at the last chance leads to a candidate, which is kept in proportion to its own.
    """
    a, pair, b, bound = cursor
    count = 0
    while a < len(tails.parameters):
        size = tails.starts[a + 1] - tails.starts[a]
        # An undirected pair belongs to its earlier node.
        first_head = tails.starts[a] if is_symmetric else 0
        n_pairs = size * (len(heads.members) - first_head)
        scale = 1 / math.log1p(-bound)
        while count < len(edges):
            jump = math.log(1 - random_fraction(stream)) * scale
            if bound == 0 or not jump < n_pairs - pair - 1:
                break
            pair += 1 + int(jump)
            head = first_head + np.int64(np.uint64(pair) // np.uint64(size))
            tail = tails.starts[a] + pair - (head - first_head) * size
            if head >= heads.starts[b]:
                while head >= heads.starts[b]:
                    b += 1
                earlier = bound
                bound = _chance(tails, a, heads, b - 1)
                scale = 1 / math.log1p(-bound)
                if random_fraction(stream) * earlier >= bound:
                    continue
            edges[count, 0] = tails.members[tail]
            edges[count, 1] = heads.members[head]
            count += head > tail if is_symmetric else edges[count, 0] != edges[count, 1]
        if count == len(edges):
            break
        a, pair, b, bound = a + 1, -1, 0, 1.0
    return count, _Cursor(a, pair, b, bound)


def _ranked(twins: DegreeSequence, end: End, order: Array) -> _Ranked:
    classes = end.classes[order]
    sizes = twins.classes.sizes[classes]
    starts = offsets(sizes)
    places = np.arange(starts[-1]) + np.repeat(twins.classes.node_starts[classes] - starts[:-1], sizes)
    return _Ranked(end.levels[order], end.parameters[order], starts, twins.members[places])


class ExpectedDegreeSampler(Sampler):
    """Exact for the fitted chances, which give each degree to a part in 10⁹. Equal degrees mean an equal chance.

    The fit costs the square of the number of classes, once. A sample costs of the order of its edges.
    """

    words = Words(
        "same degrees on average",
        "the degrees (on average)",
        "the degree of every node on average",
        drawn="drawn with independent edges, from the distribution of greatest entropy whose networks keep",
        reach="Nodes u and v were joined with the chance xy/(1 + xy), where u's x and v's y were fitted so that every "
        "expected degree is the observed one, to a part in 10⁹. The samples need no Markov chain.",
    )

    def __init__(self, network: Network, description: dict[str, Any]) -> None:
        super().__init__(nodes_of(network), description)
        kind = kind_of(network)
        self._is_symmetric = not kind.ends_differ
        self._n_edges = network.n_edges
        self._degrees = np.zeros((2, network.n_nodes), np.int64)
        for end, degrees in enumerate(kind.degrees_by_end(network)):
            self._degrees[end, kind.nodes_by_end(self.nodes)[end]] = degrees
        if not network.n_edges:
            return
        both = DirectedDegrees(self._degrees[0], self._degrees[1], self.nodes)
        fit = fit_degrees(both)
        order = np.lexsort((-fit.heads.parameters, -fit.heads.levels))
        self._heads = _ranked(both.twins, fit.heads, order)
        self._tails = _ranked(both.twins, fit.tails, order if self._is_symmetric else np.arange(len(fit.tails.classes)))
        self._is_unique = fit.variance < _NO_FREEDOM

    def _edges(self, stream: Array) -> Array:
        room = min(CHUNK, self._n_edges + 8 * math.isqrt(self._n_edges) + 1)
        cursor = _START
        parts = []
        with Task("Drawing edges", self._n_edges) as task:
            while cursor.tail_class < len(self._tails.parameters):
                edges = np.empty((room, 2), np.uint32)
                count, cursor = _draw(self._tails, self._heads, self._is_symmetric, cursor, edges, stream)
                parts.append(edges[:count])
                task.advance(count)
        return np.concatenate(parts)

    def draw(self, seed: int, sweeps: int | None) -> Network:
        if not self._n_edges:
            return trusted_network(np.empty(0, np.uint32), self.nodes, self.provenance(seed, unique=True))
        edges = self._edges(seeded_streams([seed])[0])
        return trusted_network(edges, self.nodes, self.provenance(seed, self._is_unique))

    def identity(self) -> list[object]:
        return ["expected degrees", self._degrees, self.nodes.stored_labels, self.nodes.sides, self.nodes.directed]
