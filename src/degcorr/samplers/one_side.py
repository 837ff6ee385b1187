"""Keep the degrees of one side, or the out-degrees, and let each such node choose its neighbours freely."""

from typing import Any

import numpy as np

from degcorr.networks.kinds import kind_of, trusted_network
from degcorr.networks.network import Network, nodes_of
from degcorr.samplers.interface import Sampler, Words
from degcorr.support.arrays import Array, offsets
from degcorr.support.jit import kernel
from degcorr.support.progress import CHUNK, chunks
from degcorr.support.stream import random_below, seeded_streams

_REACH = (
    "Each such node drew its neighbours without replacement from all possible ones, so the samples are exactly uniform "
    "and need no Markov chain."
)


@kernel
def _choose(starts: Array, first: int, last: int, taken_by: Array, chosen: Array, stream: Array) -> None:
    """By Floyd's method, each node fills its part of `chosen` with distinct places of `taken_by`."""
    for node in range(first, last):
        limit = len(taken_by) - (starts[node + 1] - starts[node])
        for slot in range(starts[node], starts[node + 1]):
            place = random_below(stream, limit + 1)
            chosen[slot] = limit if taken_by[place] == node else place
            taken_by[chosen[slot]] = node
            limit += 1


class OneSideSampler(Sampler):
    """Exactly uniform, at a cost of order n + m. `end` is 0 for the rows or tails, and 1 for the columns or heads."""

    def __init__(self, network: Network, end: int, description: dict[str, Any]) -> None:
        super().__init__(nodes_of(network), description)
        kind = kind_of(network)
        self._end = end
        self._own = kind.nodes_by_end(self.nodes)[end]
        self._others = kind.nodes_by_end(self.nodes)[1 - end]
        self._degrees = kind.degrees_by_end(network)[end]
        self._n_choices = max(0, len(self._others) - kind.is_directed)
        degree = kind.degree_nouns[end]
        self.words = Words(f"same {degree}s", f"the {degree}s", f"every {degree}", reach=_REACH)

    def draw(self, seed: int, sweeps: int | None) -> Network:
        own = np.repeat(self._own, self._degrees)
        starts = offsets(self._degrees)
        taken_by = np.full(self._n_choices, -1, np.int32)
        chosen = np.empty(len(own), np.int32)
        stream = seeded_streams([seed])[0]
        for first, last in chunks(len(self._own), "Drawing edges", 1 + CHUNK * len(self._own) // (1 + len(own))):
            _choose(starts, first, last, taken_by, chosen, stream)
        if self.nodes.directed:
            chosen += chosen >= own  # No node chooses itself.
        edges = np.empty((len(own), 2), np.int32)
        edges[:, self._end] = own
        edges[:, 1 - self._end] = self._others[chosen]
        is_unique = bool(((self._degrees == 0) | (self._degrees == self._n_choices)).all())
        return trusted_network(edges, self.nodes, self.provenance(seed, is_unique))

    def identity(self) -> list[object]:
        return ["one side", self._end, self._degrees, self.nodes.stored_labels, self.nodes.sides, self.nodes.directed]
