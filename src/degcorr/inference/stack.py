"""Statistics of many networks with the same nodes and degrees, all at once. One network is a stack of one.

Laid side by side they form one large network, which the usual kernels measure without a return to Python.
"""

import math
from functools import cached_property

import numpy as np

from degcorr.inference import shared_neighbors, structure
from degcorr.networks.network import Network, assemble
from degcorr.networks.nodes import Nodes
from degcorr.networks.triangles import local_clustering, triangles_at_nodes
from degcorr.networks.two_mode import TwoModeNetwork, shape_of
from degcorr.support.arrays import Array
from degcorr.support.progress import chunks


def _moments(degrees: Array) -> tuple[int, int, int]:
    """The number of edge ends at these nodes, and the sums of their degrees and of the squares of those."""
    sizes = np.bincount(degrees)
    terms = [(int(sizes[k]), k) for k in np.flatnonzero(sizes).tolist()]
    count, first, second = (sum(size * k**power for size, k in terms) for power in (1, 2, 3))
    return count, first, second


class Stack:
    """`edges` has the (m, 2) edges of each network, and `like` is any network with their nodes and degrees.

    Each array has a first axis for the networks.
    """

    def __init__(self, like: Network, edges: Array | None = None) -> None:
        self._like, self.degrees = like, like.degrees
        self._edges, self._union = like.edges[None] if edges is None else edges, like
        if edges is not None:
            shifts = np.arange(len(edges), dtype=np.int32)[:, None, None] * np.int32(like.n_nodes)
            self._union = assemble(Network, edges + shifts, Nodes(len(edges) * like.n_nodes), {})
            self._union.degrees = np.tile(like.degrees, len(edges))

    def _by_network(self, by_node: Array) -> Array:
        return by_node.reshape(len(self._edges), -1)

    @cached_property
    def triangles(self) -> Array:
        """At each node."""
        return self._by_network(triangles_at_nodes(self._union))

    @cached_property
    def clustering(self) -> Array:
        return local_clustering(self.triangles, self.degrees)

    @property
    def transitivity(self) -> Array:
        return self.triangles.sum(axis=1) / max(1, (self.degrees * (self.degrees - 1) // 2).sum())

    @cached_property
    def _component_sizes(self) -> Array:
        return self._by_network(structure.component_sizes(self._union))

    @property
    def components(self) -> Array:
        return np.count_nonzero(self._component_sizes, axis=1)

    @property
    def largest_component(self) -> Array:
        return self._component_sizes.max(axis=1)

    @property
    def largest_core(self) -> Array:
        return self._by_network(structure.core_numbers(self._union)).max(axis=1, initial=0)

    @cached_property
    def four_cycles(self) -> Array:
        return self._by_network(shared_neighbors.cycles_from_nodes(self._union)).sum(axis=1)

    @cached_property
    def _products(self) -> Array:
        """Σ j·k over the edges. It is at most 2m², which fits."""
        total = np.zeros(len(self._edges), np.int64)
        for first, last in chunks(self._edges.shape[1], "Correlating degrees", 1 << 16):
            ends = self.degrees.take(self._edges[:, first:last])
            total += (ends[..., 0] * ends[..., 1]).sum(axis=1)
        return total

    def _correlation(self, products: Array, first: Array, second: Array) -> Array:
        """Of the degrees of two sets of nodes over their edges. Whole numbers keep it exact as long as possible."""
        (count, x, xx), (_, y, yy) = _moments(first), _moments(second)
        if not (spread := math.sqrt((count * xx - x * x) * (count * yy - y * y))):
            return np.full(len(products), np.nan)
        whole, rest = divmod(x * y, count)
        return (((products - whole) * float(count) - rest) / spread).clip(-1, 1)

    @property
    def assortativity(self) -> Array:
        return self._correlation(2 * self._products, self.degrees, self.degrees)

    @property
    def _two_mode(self) -> TwoModeNetwork:
        assert isinstance(self._like, TwoModeNetwork)
        return self._like

    @property
    def side_correlation(self) -> Array:
        sides = self._two_mode.sides
        return self._correlation(self._products, self.degrees[~sides], self.degrees[sides])

    @property
    def nodf(self) -> Array:
        """Nestedness by overlap and decreasing fill (Almeida-Neto et al. 2008), from 0 to 100.

        For two rows or two columns of unequal degree, take the share of the smaller one's neighbours that the other
        has too. NODF is the mean over all pairs of rows and all pairs of columns, with 0 for equal degrees.
        """
        pairs = sum(math.comb(count, 2) for count in shape_of(self._two_mode))
        return 100 * shared_neighbors.overlaps(self._union, self.degrees) / (pairs or np.nan)

    def c_score(self, side: int) -> Array:
        """The mean of (j - s)(k - s) over pairs on one side, with degrees j and k and s shared neighbours.

        Multiplied out, only Σ s² depends on more than the degrees of each edge, and Σ s(s - 1)/2 counts four-cycles.
        """
        own = self._two_mode.sides == bool(side)
        (n_edges, own_squares, _), (_, other_squares, _) = _moments(self.degrees[own]), _moments(self.degrees[~own])
        constant = (n_edges**2 + own_squares + other_squares - n_edges) // 2
        return (constant - self._products + 2 * self.four_cycles) / (math.comb(int(own.sum()), 2) or np.nan)
