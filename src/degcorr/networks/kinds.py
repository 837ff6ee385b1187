"""The three kinds of network. Code that must tell them apart asks `kind_of(network)` the question that it has.

Data on edges makes no new kind. It is a `Feature`, which a network of any kind may have.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar, TypeAlias

import numpy as np

from degcorr.networks.combining import edge_keys
from degcorr.networks.constraints import TWO_SIDES, Constraint
from degcorr.networks.directed import DirectedNetwork, as_directed, end_degrees
from degcorr.networks.edges import simplify
from degcorr.networks.network import Network, assemble, nodes_of
from degcorr.networks.nodes import Nodes
from degcorr.networks.two_mode import TwoModeNetwork
from degcorr.support.arrays import Array


@dataclass(frozen=True)
class Feature:
    """What some networks have and a statistic may need. `keyword` is the option of `read` that gives it."""

    adjective: str
    keyword: str


HAS_SIDES = Feature("two-mode", "two_mode")
HAS_DIRECTIONS = Feature("directed", "directed")
HAS_WEIGHTS = Feature("weighted", "weighted")


@dataclass(frozen=True)
class Kind:
    """An undirected network with one kind of node. The other kinds override what differs."""

    name: ClassVar[str] = "undirected"
    with_article: ClassVar[str] = "an undirected"
    edge_noun: ClassVar[str] = "edge"
    network_type: ClassVar[type[Network]] = Network
    features: ClassVar[tuple[Feature, ...]] = ()
    # What every null model of this kind keeps.
    constraints: ClassVar[tuple[Constraint, ...]] = ()
    is_directed: ClassVar[bool] = False
    has_sides: ClassVar[bool] = False
    # Whether the two ends of an edge play different parts, and the names of their degrees.
    ends_differ: ClassVar[bool] = False
    end_titles: ClassVar[tuple[str, str]] = ("degree $j$", "degree $k$")
    # For a sentence: the degree of a node at each end.
    degree_nouns: ClassVar[tuple[str, str]] = ("degree", "degree")
    # How a user gets a network of this kind, and how an undirected one from it. Each completes "To use it, ...".
    way_in: ClassVar[str] = ""
    way_to_undirected: ClassVar[str] = ""

    @property
    def marks(self) -> dict[str, bool]:
        """The entries by which JSON and stored runs show this kind."""
        return {feature.keyword: True for feature in self.features}

    def way_to(self, other: "Kind") -> str:
        return other.way_in or self.way_to_undirected

    def without_directions(self, network: Network) -> Network:
        return network

    def side_sizes(self, nodes: Nodes) -> tuple[int, int] | None:
        """The numbers of rows and of columns, if there are sides."""
        return None

    def end_degrees(self, network: Network) -> tuple[Array, Array]:
        """For each edge, the degrees that `end_titles` names."""
        first, second = network.degrees[network.edges].T
        return first, second

    def nodes_by_end(self, nodes: Nodes) -> tuple[Array, Array]:
        """Those that can be an edge's first end, and those that can be its second."""
        return np.arange(nodes.count), np.arange(nodes.count)

    def degrees_by_end(self, network: Network) -> tuple[Array, Array]:
        """The degrees of the `nodes_by_end` at that end."""
        return network.degrees, network.degrees

    def count_pairs(self, nodes: Nodes) -> int:
        """How many edges there can be."""
        return nodes.count * (nodes.count - 1) // 2

    def pairs_at(self, nodes: Nodes, numbers: Array) -> Array:
        """The possible edges with these numbers, which run from 0 to `count_pairs`.

        With the nodes in a ring, those one step apart come first, then those two apart, and so on. Half way round,
        every pair has been listed once. All the way round, it has been listed once in each direction.
        """
        steps, first = np.divmod(numbers, max(1, nodes.count))
        return np.column_stack([first, (first + steps + 1) % max(1, nodes.count)])

    def identity(self, network: Network) -> list[object]:
        """What a stored run recognises a network by. No later version may change it."""
        parts = [network.n_nodes, simplify(network.edges, self.is_directed)[0], nodes_of(network).stored_labels]
        if network.weights is not None:
            parts += ["weights", network.weights[np.argsort(edge_keys(network.edges, self.is_directed))]]
        return parts


class _TwoMode(Kind):
    name = "two-mode"
    with_article = "a bipartite (two-mode)"
    network_type = TwoModeNetwork
    features = (HAS_SIDES,)
    constraints = (TWO_SIDES,)
    has_sides = True
    ends_differ = True
    end_titles = ("row's degree", "column's degree")
    degree_nouns = ("row degree", "column degree")
    way_in = "read the file with two_mode=True"
    way_to_undirected = "ignore the sides with two_mode=False"

    def nodes_by_end(self, nodes: Nodes) -> tuple[Array, Array]:
        assert nodes.sides is not None
        return np.flatnonzero(~nodes.sides), np.flatnonzero(nodes.sides)

    def side_sizes(self, nodes: Nodes) -> tuple[int, int]:
        rows, columns = self.nodes_by_end(nodes)
        return len(rows), len(columns)

    def degrees_by_end(self, network: Network) -> tuple[Array, Array]:
        rows, columns = self.nodes_by_end(nodes_of(network))
        return network.degrees[rows], network.degrees[columns]

    def count_pairs(self, nodes: Nodes) -> int:
        n_rows, n_columns = self.side_sizes(nodes)
        return n_rows * n_columns

    def pairs_at(self, nodes: Nodes, numbers: Array) -> Array:
        """The cells of the incidence matrix, row by row."""
        rows, columns = self.nodes_by_end(nodes)
        i, j = np.divmod(numbers, max(1, len(columns)))
        return np.column_stack([rows[i], columns[j]])

    def identity(self, network: Network) -> list[object]:
        return [*super().identity(network), nodes_of(network).sides]


class _Directed(Kind):
    name = "directed"
    with_article = "a directed"
    edge_noun = "arc"
    network_type = DirectedNetwork
    features = (HAS_DIRECTIONS,)
    is_directed = True
    ends_differ = True
    end_titles = ("tail's out-degree", "head's in-degree")
    degree_nouns = ("out-degree", "in-degree")
    way_in = "read the file with directed=True (for a graph, DirectedNetwork.from_networkx)"
    way_to_undirected = "ignore directions with to_undirected() or directed=False"

    def without_directions(self, network: Network) -> Network:
        return as_directed(network).to_undirected()

    def end_degrees(self, network: Network) -> tuple[Array, Array]:
        return end_degrees(as_directed(network), "out-in")

    def degrees_by_end(self, network: Network) -> tuple[Array, Array]:
        return as_directed(network).out_degrees, as_directed(network).in_degrees

    def count_pairs(self, nodes: Nodes) -> int:
        return nodes.count * (nodes.count - 1)

    def identity(self, network: Network) -> list[object]:
        return [*super().identity(network), "directed"]


UNDIRECTED, TWO_MODE, DIRECTED = KINDS = (Kind(), _TwoMode(), _Directed())

# What else the user must change, to have the network read as this kind.
Changes: TypeAlias = Callable[[Kind], list[str]]


def kind_of_nodes(nodes: Nodes) -> Kind:
    if nodes.directed:
        return DIRECTED
    return UNDIRECTED if nodes.sides is None else TWO_MODE


def kind_of(network: Network) -> Kind:
    return kind_of_nodes(nodes_of(network))


def trusted_network(edges: Array, nodes: Nodes, provenance: dict[str, Any], weights: Array | None = None) -> Network:
    """A network around 32-bit edges that are known to be simple, and to keep any sides apart."""
    return assemble(kind_of_nodes(nodes).network_type, edges, nodes, provenance, weights)
