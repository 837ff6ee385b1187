"""Keep the network, and draw each set of nodes anew among nodes of like degree."""

from typing import Any

import numpy as np

from degcorr.networks.directed import as_directed
from degcorr.networks.kinds import kind_of
from degcorr.networks.network import Network, adjacency, nodes_of, with_provenance
from degcorr.networks.node_sets import DRAWN_SETS, Draw, Members
from degcorr.samplers.interface import Sampler, Words
from degcorr.support.arrays import Array, offsets
from degcorr.support.jit import kernel
from degcorr.support.stream import random_below, seeded_streams, shuffle

# By default a bin is closed at so many nodes, or where its degrees would differ by more than this factor. Wider bins
# would make a set of hubs significant by its degrees alone.
_ENOUGH_NODES = 20
_WIDEST = 1.1
_HOW = {
    Draw.SETS: "each tested set by itself",
    Draw.BOTH: "each set by itself",
    Draw.JOINTLY: "by one permutation of the nodes for all sets",
}


def _bins_of(degrees: Array, bin_size: int | None) -> Array:
    """Nodes of one degree share a bin. With a `bin_size`, every bin has at least that many, however wide it gets."""
    distinct, inverse, counts = np.unique(degrees, return_inverse=True, return_counts=True)
    bins = np.zeros(len(distinct), np.int64)
    lowest = distinct[0]
    size = counts[0]
    for i in range(1, len(distinct)):
        is_closed = size >= bin_size if bin_size else size >= _ENOUGH_NODES or distinct[i] > _WIDEST * lowest
        bins[i] = bins[i - 1] + is_closed
        if is_closed:
            lowest = distinct[i]
            size = 0
        size += counts[i]
    if bin_size and size < bin_size and bins[-1]:
        bins[bins == bins[-1]] -= 1
    return bins[inverse]


def degree_bins(network: Network, bin_size: int | None) -> Array:
    """The bin of each node. Sides are kept apart, and a directed network's bins match out- and in-degree."""
    sides = nodes_of(network).sides
    if kind_of(network).is_directed:
        directed = as_directed(network)
        codes = _bins_of(directed.out_degrees, bin_size) * network.n_nodes + _bins_of(directed.in_degrees, bin_size)
    elif sides is None:
        codes = _bins_of(network.degrees, bin_size)
    else:
        codes = sides.astype(np.int64)
        for side in (sides, ~sides):
            codes[side] += 2 * _bins_of(network.degrees[side], bin_size)
    return np.unique(codes, return_inverse=True)[1]


@kernel
def _draw_sets(
    sets: Members, bins: Array, starts: Array, pool: Array, taken: Array, stream: Array, drawn: Array
) -> None:
    """`pool` has the nodes by bin. A set takes the first steps of a Fisher-Yates shuffle in each of its bins."""
    for i in range(len(sets.bounds) - 1):
        for place in range(sets.bounds[i], sets.bounds[i + 1]):
            own = bins[sets.nodes[place]]
            here = starts[own] + taken[own]
            there = here + np.int64(random_below(stream, starts[own + 1] - here))
            pool[here], pool[there] = pool[there], pool[here]
            drawn[place] = pool[here]
            taken[own] += 1
        for node in sets.nodes[sets.bounds[i] : sets.bounds[i + 1]]:
            taken[bins[node]] = 0


class LikeDegreeSampler(Sampler):
    """Each set is exactly uniform among those with as many nodes in each bin.

    It is independent of the other sets, unless they are drawn jointly. A sample is the network itself, with the drawn
    sets in its provenance. The cost is of the order of the nodes and the sets' sizes.
    """

    def __init__(self, network: Network, sets: Members, draw: Draw, bin_size: int | None) -> None:
        self._network = network
        self._sets = sets
        self._is_joint = draw is Draw.JOINTLY
        self._bins = degree_bins(network, bin_size)
        self._sizes = np.bincount(self._bins)
        self._pool = np.argsort(self._bins, kind="stable")
        super().__init__(nodes_of(network), self._description(bin_size))
        bins = f"closed at {_ENOUGH_NODES} nodes, or where degrees would differ by more than {_WIDEST - 1:.0%}"
        if bin_size is not None:
            bins = f"each with at least {bin_size:,} nodes"
        matched = "out- and in-degree" if self.nodes.directed else "degree"
        self.words = Words(
            name="random sets of like degree",
            explainer="random sets of like degree",
            kept=f"the number of their nodes in each bin of {matched} ({bins})",
            drawn=f"drawn on the fixed network, {_HOW[draw]}, uniformly from the sets that keep",
            reach="Nodes were drawn without replacement within their bins, so the sets need no Markov chain.",
        )

    def _description(self, bin_size: int | None) -> dict[str, Any]:
        """With how well the degrees are matched, and how many of the sets' nodes have no stand-in."""
        degrees = self._network.degrees
        bounds, nodes = self._sets
        bin_means = np.bincount(self._bins, degrees) / self._sizes
        own = np.add.reduceat(degrees[nodes], bounds[:-1])
        drawn = np.add.reduceat(bin_means[self._bins[nodes]], bounds[:-1])
        return {
            "kind": "sets",
            "preserve": "wiring",
            "bin_size": bin_size,
            "degree_error": float((np.abs(drawn - own) / np.maximum(own, 1)).max()),
            "irreplaceable": int((self._sizes[self._bins[np.unique(nodes)]] == 1).sum()),
            **kind_of(self._network).marks,
        }

    def _independently(self, stream: Array) -> Array:
        drawn = np.empty_like(self._sets.nodes)
        taken = np.zeros(len(self._sizes), np.int64)
        _draw_sets(self._sets, self._bins, offsets(self._sizes), self._pool.copy(), taken, stream, drawn)
        return drawn

    def _jointly(self, stream: Array) -> Array:
        stand_ins = np.empty_like(self._pool)
        stand_ins[self._pool] = shuffle(self._pool.astype(np.uint32), stream, offsets(self._sizes))
        return stand_ins[self._sets.nodes]

    def draw(self, seed: int, sweeps: int | None) -> Network:
        drawn = (self._jointly if self._is_joint else self._independently)(seeded_streams([seed])[0])
        adjacency(self._network)  # All samples then share it.
        return with_provenance(self._network, {"seed": seed, DRAWN_SETS: Members(self._sets.bounds, drawn)})

    def identity(self) -> list[object]:
        return ["like degree", self._bins, *self._sets]
