"""Statistics of many networks with the same nodes and degrees, all at once. One network is a stack of one.

Laid side by side they form one large network, which the usual kernels measure without a return to Python.
"""

import math
from functools import cached_property

import numpy as np

from degcorr.inference import shared_neighbors, structure
from degcorr.inference.triads import triad_census
from degcorr.networks.directed import DirectedNetwork, dyads_of
from degcorr.networks.edges import MUTUAL
from degcorr.networks.kinds import trusted_network
from degcorr.networks.network import Network, nodes_of
from degcorr.networks.nodes import Nodes
from degcorr.networks.triangles import local_clustering, triangles_at_nodes
from degcorr.networks.two_mode import TwoModeNetwork, shape_of
from degcorr.support.arrays import Array, frozen
from degcorr.support.progress import chunks


def _moments(values: Array, ends: Array) -> tuple[int, int, int]:
    """For nodes with these whole values and edge ends: the ends, and the sums over them of the value and its square."""
    sizes = np.bincount(values, ends)
    terms = [(int(sizes[k]), k) for k in np.flatnonzero(sizes).tolist()]
    count, first, second = (sum(size * k**power for size, k in terms) for power in (0, 1, 2))
    return count, first, second


def _correlation(products: Array, first: tuple[int, int, int], second: tuple[int, int, int]) -> Array:
    """Pearson's, from the sums of products and the `_moments` of each side. Whole numbers keep it exact for long."""
    (count, x, xx), (_, y, yy) = first, second
    if not (spread := math.sqrt((count * xx - x * x) * (count * yy - y * y))):
        return np.full(len(products), np.nan)
    whole, rest = divmod(x * y, count)
    return (((products - whole) * float(count) - rest) / spread).clip(-1, 1)


class Stack:
    """`edges` has the (m, 2) edges of each network, and `like` is any network with their nodes and degrees.

    Each array has a first axis for the networks. Of a directed one, ask only for components and what needs directions.
    """

    def __init__(self, like: Network, edges: Array | None = None) -> None:
        self._like, self.degrees = like, like.degrees
        self._edges, self._union = like.edges[None] if edges is None else edges, like
        if edges is not None:
            shifts = np.arange(len(edges), dtype=np.int32)[:, None, None] * np.int32(like.n_nodes)
            nodes = Nodes(len(edges) * like.n_nodes, directed=nodes_of(like).directed)
            self._union = trusted_network(edges + shifts, nodes, {})
            self._union.degrees = frozen(np.tile(like.degrees, len(edges)))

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

    def _sum_products(self, first: Array, second: Array) -> Array:
        """Over the edges, of values at their first and second nodes. For degrees it is at most 2m², which fits."""
        total = np.zeros(len(self._edges), np.int64)
        for start, stop in chunks(self._edges.shape[1], "Correlating degrees", 1 << 16):
            part = self._edges[:, start:stop]
            total += (first.take(part[..., 0]) * second.take(part[..., 1])).sum(axis=1)
        return total

    @cached_property
    def _products(self) -> Array:
        return self._sum_products(self.degrees, self.degrees)

    @property
    def assortativity(self) -> Array:
        moments = _moments(self.degrees, self.degrees)
        return _correlation(2 * self._products, moments, moments)

    @property
    def _two_mode(self) -> TwoModeNetwork:
        assert isinstance(self._like, TwoModeNetwork)
        return self._like

    def _side_moments(self, side: int) -> tuple[int, int, int]:
        return _moments(self.degrees, self.degrees * (self._two_mode.sides == bool(side)))

    @property
    def side_correlation(self) -> Array:
        return _correlation(self._products, self._side_moments(0), self._side_moments(1))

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
        (n_edges, own_squares, _), (_, other_squares, _) = self._side_moments(side), self._side_moments(1 - side)
        constant = (n_edges**2 + own_squares + other_squares - n_edges) // 2
        return (constant - self._products + 2 * self.four_cycles) / (
            math.comb(shape_of(self._two_mode)[side], 2) or np.nan
        )

    @property
    def _directed(self) -> tuple[DirectedNetwork, DirectedNetwork]:
        assert isinstance(self._like, DirectedNetwork) and isinstance(self._union, DirectedNetwork)
        return self._like, self._union

    @cached_property
    def triads(self) -> dict[str, Array]:
        return triad_census(self._directed[1], len(self._edges))

    @property
    def reciprocity(self) -> Array:
        pairs, ways = dyads_of(self._directed[1])
        mutual = np.bincount(pairs[ways == MUTUAL, 0] // max(1, len(self.degrees)), minlength=len(self._edges))
        return 2 * mutual / (self._like.n_edges or np.nan)

    def directed_assortativity(self, name: str) -> Array:
        like = self._directed[0]
        tail, head = (like.out_degrees if kind == "out" else like.in_degrees for kind in name.split("-"))
        products = self._sum_products(tail, head)
        return _correlation(products, _moments(tail, like.out_degrees), _moments(head, like.in_degrees))

    @cached_property
    def strong_sizes(self) -> Array:
        """Each strong component's size at one of its nodes, and 0 at the others."""
        from scipy.sparse.csgraph import connected_components

        count, components = connected_components(self._union.to_scipy(), connection="strong")
        nodes, sizes = np.empty(count, np.int64), np.zeros(len(components), np.int64)
        nodes[components] = np.arange(len(components))
        sizes[nodes] = np.bincount(components)
        return self._by_network(sizes)
