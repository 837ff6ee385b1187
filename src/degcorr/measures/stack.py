"""Measures of many networks with the same nodes and degrees, all at once.

Laid side by side they form one large network, which the usual kernels measure without a return to Python.
"""

import numpy as np

from degcorr.measures.components import component_sizes, strong_component_sizes
from degcorr.measures.cores import core_numbers
from degcorr.measures.modularity import Partitions, best_partitions
from degcorr.measures.shared_neighbors import cycles_from_nodes, overlaps
from degcorr.measures.square_motifs import square_motifs
from degcorr.measures.triads import triad_census
from degcorr.measures.triangles import local_clustering, triangles_at_nodes
from degcorr.networks.directed import as_directed, dyads_of
from degcorr.networks.edges import MUTUAL
from degcorr.networks.kinds import trusted_network
from degcorr.networks.network import Network, nodes_of
from degcorr.networks.nodes import Nodes
from degcorr.support.arrays import Array, frozen
from degcorr.support.caching import cached_property
from degcorr.support.progress import chunks

_CACHED_EDGES = 1 << 16


def _side_by_side(like: Network, edges: Array) -> Network:
    count = len(edges)
    shifts = np.arange(count, dtype=np.int32)[:, None, None] * np.int32(like.n_nodes)
    nodes = Nodes(count * like.n_nodes, directed=nodes_of(like).directed)
    union = trusted_network(edges + shifts, nodes, {})
    union.degrees = frozen(np.tile(like.degrees, count))
    return union


class Stack:
    """`edges` has the (m, 2) edges of each network, and `like` is any network with their nodes and degrees.

    Without `edges` it is a stack of `like` alone. Each array has a first axis for the networks. Of directed ones, ask
    only for components and for what needs directions.
    """

    def __init__(self, like: Network, edges: Array | None = None) -> None:
        self.like = like
        self._edges = like.edges[None] if edges is None else edges
        self._union = like if edges is None else _side_by_side(like, edges)

    @property
    def degrees(self) -> Array:
        """Those of any one network."""
        return self.like.degrees

    @property
    def sides(self) -> Array:
        """For each node of two-mode networks, whether it is a column."""
        sides = nodes_of(self.like).sides
        assert sides is not None
        return sides

    @property
    def directed_degrees(self) -> dict[str, Array]:
        """The "out" and "in" degrees of directed networks."""
        like = as_directed(self.like)
        return {"out": like.out_degrees, "in": like.in_degrees}

    def _by_network(self, by_node: Array) -> Array:
        return by_node.reshape(len(self._edges), -1)

    @cached_property
    def triangles(self) -> Array:
        """At each node."""
        return self._by_network(triangles_at_nodes(self._union))

    @cached_property
    def clustering(self) -> Array:
        """Of each node."""
        return local_clustering(self.triangles, self.degrees)

    @cached_property
    def component_sizes(self) -> Array:
        """Each component's size at one of its nodes, and 0 at the others."""
        return self._by_network(component_sizes(self._union))

    @cached_property
    def strong_component_sizes(self) -> Array:
        return self._by_network(strong_component_sizes(self._union))

    @property
    def core_numbers(self) -> Array:
        return self._by_network(core_numbers(self._union))

    @cached_property
    def four_cycles(self) -> Array:
        return self._by_network(cycles_from_nodes(self._union)).sum(axis=1)

    @property
    def overlaps(self) -> Array:
        """The sum, over pairs of nodes of unequal degree, of their shared neighbours over the smaller degree."""
        return overlaps(self._union, self.degrees)

    def sum_products(self, first: Array, second: Array) -> Array:
        """Over the edges, of values at their first and second nodes. For degrees it is at most 2m², which fits."""
        total = np.zeros(len(self._edges), np.int64)
        for start, stop in chunks(self._edges.shape[1], "Correlating degrees", _CACHED_EDGES):
            part = self._edges[:, start:stop]
            total += (first.take(part[..., 0]) * second.take(part[..., 1])).sum(axis=1)
        return total

    @cached_property
    def degree_products(self) -> Array:
        return self.sum_products(self.degrees, self.degrees)

    @cached_property
    def triads(self) -> dict[str, Array]:
        return triad_census(as_directed(self._union), len(self._edges))

    @cached_property
    def square_motifs(self) -> dict[str, Array]:
        return square_motifs(as_directed(self._union), len(self._edges))

    @cached_property
    def partitions(self) -> Partitions:
        """Without any weights."""
        return best_partitions(self._edges, None, nodes_of(self.like))

    @property
    def mutual_pairs(self) -> Array:
        pairs, ways = dyads_of(as_directed(self._union))
        networks = pairs[ways == MUTUAL, 0] // max(1, self.like.n_nodes)
        return np.bincount(networks, minlength=len(self._edges))
