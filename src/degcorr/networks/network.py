"""A simple undirected network."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from degcorr.networks import foreign, graph_weights
from degcorr.networks.attributes import Values, by_node, exported
from degcorr.networks.combining import Combine
from degcorr.networks.edges import component_of_nodes, count_class_pairs, count_degrees, row_first
from degcorr.networks.frames import table_pairs
from degcorr.networks.joint import JointDistribution
from degcorr.networks.labels import Labels
from degcorr.networks.nodes import Nodes
from degcorr.networks.protocols import DataFrame, IGraph, NetworkXGraph, SparseMatrix
from degcorr.networks.simplifying import converted, simple_edges
from degcorr.networks.sizes import require_size
from degcorr.networks.weight_values import checked_weights, refuse_complex
from degcorr.networks.weighting import Weighting
from degcorr.support.arrays import Array, frozen
from degcorr.support.caching import cached_property
from degcorr.support.checks import brief, counted, index_array, optional, whole_number
from degcorr.support.display import facts_html
from degcorr.support.errors import InputError
from degcorr.support.seeds import Rng, as_generator

if TYPE_CHECKING:  # Imported on use, so that measuring a network does not load Numba.
    import igraph
    import networkx
    import pandas
    import scipy.sparse

    from degcorr.networks.neighbors import NeighborTable

Kind = TypeVar("Kind", bound="Network")
PAIRS_HINT = " For pairs of labels, use Network.from_pandas(pandas.DataFrame(pairs))."


class Network:
    """A simple undirected network: no self-loops or repeated edges. Its edges may have weights.

    A network is immutable, and its arrays are read-only. Nodes are numbered from 0, and may also have labels and
    attributes.

    Parameters
    ----------
    edges : array_like of int, shape (m, 2)
        Pairs of node indices. For pairs of labels, use `Network.from_pandas`.
    n_nodes : int, optional
        The number of nodes, isolated ones included. By default the number of labels, or else the largest index plus
        one.
    labels : iterable of hashable, optional
        Distinct names, one for each node. By default the nodes have only their indices.
    simplify : bool, default False
        Whether to drop self-loops and repeated edges, with a warning. Otherwise they are an error.
    attributes : mapping, optional
        Node attributes. Each name maps to one value for each node, or to a mapping from labels to values.
    weights : array_like of float, shape (m,), optional
        The weight of each edge: a finite number other than 0. With `simplify`, those of repeats add up, except that
        the two directions of a symmetric list are one edge.

    Attributes
    ----------
    edges : ndarray of int32, shape (n_edges, 2)
        The node indices at the two ends of each edge.
    n_nodes, n_edges : int
        The numbers of nodes and of edges.
    degrees : ndarray of int, shape (n_nodes,)
        The degree of each node.
    weights, strengths : ndarray of float, or None
        The weight of each edge, and the sum of each node's weights. None for an unweighted network.
    labels : tuple or None
        The label of each node.
    attributes : mapping of str to ndarray
        The node attributes, by name.
    provenance : dict
        How the network was drawn or read.

    Raises
    ------
    InputError
        If there is a self-loop or a repeated edge and `simplify` is False, if the indices, labels or attributes do
        not fit the number of nodes, or if a weight is 0, missing or infinite.

    See Also
    --------
    read : Read a network from a file.
    DirectedNetwork : A network whose edges have directions.
    TwoModeNetwork : A bipartite (two-mode) network.
    Model.from_network : Random networks with the same degrees and degree correlations.

    Examples
    --------
    >>> import degcorr as dc
    >>> network = dc.Network([(0, 1), (1, 2)], labels=["a", "b", "c"])
    >>> network
    <Network: 3 nodes, 2 edges, degrees 1 to 2, r = -1.0000>
    >>> network.degrees.tolist()
    [1, 2, 1]
    """

    _directed: ClassVar[bool] = False
    _edges: Array
    _nodes: Nodes
    _provenance: dict[str, Any]
    _weights: Array | None = None

    def __init__(
        self,
        edges: ArrayLike | Iterable[Sequence[int]],
        n_nodes: int | None = None,
        labels: Iterable[Hashable] | None = None,
        *,
        simplify: bool = False,
        attributes: Mapping[str, Values] | None = None,
        weights: ArrayLike | None = None,
    ) -> None:
        try:
            pairs = index_array(edges, "Node indices")
        except InputError as error:
            raise InputError(f"{error}{PAIRS_HINT}") from error
        if pairs.size and (pairs.ndim != 2 or pairs.shape[1] != 2):
            raise InputError(f"edges must have shape (m, 2), not {pairs.shape}.")
        n_nodes = None if n_nodes is None else whole_number(n_nodes, "n_nodes")
        names = None if labels is None else Labels.checked(labels, n_nodes)
        largest = int(pairs.max(initial=-1))
        if n_nodes is None:
            n_nodes = largest + 1 if names is None else len(names)
        require_size(n_nodes)
        if largest >= n_nodes:
            raise InputError(f"An edge names node {largest}, but there are {n_nodes} nodes, numbered from 0.")
        pairs = np.array(pairs.reshape(-1, 2), np.int32, order="C")
        values = None if weights is None else checked_weights(weights, len(pairs))
        pairs, values = simple_edges(foreign.Pairs(pairs, n_nodes, values=values), simplify, self._directed)
        self._edges, self._weights = frozen(pairs), None if values is None else frozen(values)
        if attributes is not None and not hasattr(attributes, "items"):
            raise InputError(f"attributes must map names to values, not {brief(attributes)}.")
        arrays = {
            str(name): by_node(Nodes(n_nodes, names), values, f"The attribute {brief(name)}")
            for name, values in (() if attributes is None else attributes.items())
        }
        self._nodes, self._provenance = Nodes(n_nodes, names, arrays, directed=self._directed), {}

    @classmethod
    def from_networkx(
        cls, graph: NetworkXGraph, *, weighted: bool = False, weight: str | None = None, combine: Combine | None = None
    ) -> Self:
        """Convert a NetworkX graph, with its node attributes.

        Parameters
        ----------
        graph : networkx.Graph
            Any NetworkX graph, also a directed graph or a multigraph. Its node objects become the labels.
        weighted : bool, default False
            Whether to keep the weights. If there are none, they count the repeats of each edge.
        weight : str, optional
            The edge attribute with the weights. By default "weight", or else the only likely one.
        combine : {"sum", "mean", "max", "min", "count"}, optional
            With `weighted`, the rule for repeated edges and opposite directions, as in `read`. By default they add up.

        Returns
        -------
        Network
            A network of the class on which the method is called: `DirectedNetwork.from_networkx` keeps directions.

        Warns
        -----
        DegcorrWarning
            If self-loops, repeated edges, weights or directions are dropped. The warning counts them.

        Examples
        --------
        >>> import degcorr as dc
        >>> import networkx as nx
        >>> network = dc.Network.from_networkx(nx.Graph([("a", "b"), ("b", "c")]))
        >>> network.labels, network.degrees.tolist()
        (('a', 'b', 'c'), [1, 2, 1])
        """
        weighting = Weighting(weighted, weight, combine)
        return from_pairs(cls, graph_weights.from_networkx(graph, weighting), weighting, "graph")

    @classmethod
    def from_igraph(
        cls, graph: IGraph, *, weighted: bool = False, weight: str | None = None, combine: Combine | None = None
    ) -> Self:
        """Convert an igraph graph, with its vertex attributes.

        Parameters
        ----------
        graph : igraph.Graph
            Vertex i becomes node i. The vertex attribute "name" gives the labels, if its values are distinct.
        weighted : bool, default False
            Whether to keep the weights. If there are none, they count the repeats of each edge.
        weight : str, optional
            The edge attribute with the weights. By default "weight", or else the only likely one.
        combine : {"sum", "mean", "max", "min", "count"}, optional
            With `weighted`, the rule for repeated edges and opposite directions, as in `read`. By default they add up.

        Returns
        -------
        Network
            A network of the class on which the method is called: `DirectedNetwork.from_igraph` keeps directions.

        Warns
        -----
        DegcorrWarning
            If self-loops, repeated edges, weights or directions are dropped, or if the names are not distinct.

        Examples
        --------
        >>> import degcorr as dc
        >>> import igraph
        >>> dc.Network.from_igraph(igraph.Graph.Star(4)).degrees.tolist()
        [3, 1, 1, 1]
        """
        weighting = Weighting(weighted, weight, combine)
        return from_pairs(cls, graph_weights.from_igraph(graph, weighting), weighting, "graph")

    @classmethod
    def from_scipy(
        cls,
        matrix: SparseMatrix | Array,
        *,
        min_weight: float | None = None,
        density: float | None = None,
        weighted: bool = False,
        combine: Combine | None = None,
    ) -> Self:
        """Convert an adjacency matrix, sparse or dense.

        Every non-zero entry is an edge, unless `min_weight` or `density` keeps only the strong ones, as in `read`.

        Parameters
        ----------
        matrix : scipy.sparse array or matrix, or ndarray, shape (n, n)
            The adjacency matrix. Its entries are the weights. NaN on the diagonal is no edge.
        min_weight : float, optional
            Keep only the edges with at least this weight. Weights count with their sign.
        density : float, optional
            Keep only the strongest edges: this fraction of all pairs of nodes, and any edges that tie with the weakest
            of them. Give `min_weight` or `density`, not both.
        weighted : bool, default False
            Whether to keep the weights. Any threshold then keeps those of the strong edges.
        combine : {"sum", "mean", "max", "min", "count"}, optional
            With `weighted`, the rule for repeated edges and opposite directions, as in `read`. By default they add up.

        Returns
        -------
        Network
            The network in which node i is row i. With `DirectedNetwork.from_scipy`, each arc runs from the
            row to the column.

        Raises
        ------
        InputError
            If the matrix is not square, has NaN off the diagonal, or is a 2×2 array that could also be two edges.

        Warns
        -----
        DegcorrWarning
            If self-loops, repeated edges, weights or directions are dropped. The warning counts them.

        Examples
        --------
        >>> import degcorr as dc
        >>> import numpy as np
        >>> weights = np.array([[0, 0.9, 0.1], [0.9, 0, 0.6], [0.1, 0.6, 0]])
        >>> dc.Network.from_scipy(weights, min_weight=0.5).edges.tolist()
        [[0, 1], [1, 2]]
        >>> dc.Network.from_scipy(weights, weighted=True).weights.tolist()
        [0.9, 0.1, 0.6]
        """
        if isinstance(matrix, np.ndarray) and matrix.shape == (2, 2) and matrix.diagonal().any():
            raise InputError("A 2×2 array could be a matrix or two edges. For edges, use Network(edges).")
        if weighted:
            refuse_complex(matrix)
        weighting = Weighting(weighted, None, combine, min_weight, density)
        return from_pairs(cls, foreign.matrix_pairs(matrix, weighting.needs_values), weighting)

    @classmethod
    def from_pandas(
        cls,
        table: DataFrame,
        *,
        columns: Sequence[Hashable] | None = None,
        min_weight: float | None = None,
        density: float | None = None,
        weighted: bool = False,
        weight: Hashable | None = None,
        combine: Combine | None = None,
    ) -> Self:
        """Convert a table with one edge in each row, or an adjacency matrix with labels.

        Parameters
        ----------
        table : DataFrame
            A table of pandas, polars or pyarrow. A square table whose rows and columns have the same labels is an
            adjacency matrix. The weights are the entries of such a matrix, or else the column "weight".
        columns : pair of column names, optional
            The two columns with the ends of the edges. By default those named like source and target, or else the
            first two.
        min_weight : float, optional
            Keep only the edges with at least this weight. Weights count with their sign.
        density : float, optional
            Keep only the strongest edges: this fraction of all pairs of nodes, and any edges that tie with the weakest
            of them. Give `min_weight` or `density`, not both.
        weighted : bool, default False
            Whether to keep the weights. If there are none, they count the repeats of each edge.
        weight : str, optional
            The column with the weights. By default "weight", or else the only likely one.
        combine : {"sum", "mean", "max", "min", "count"}, optional
            With `weighted`, the rule for repeated edges and opposite directions, as in `read`. By default they add up.

        Returns
        -------
        Network
            The network, labelled with the table's node names. With `DirectedNetwork.from_pandas`, each arc
            runs from the source to the target.

        Raises
        ------
        InputError
            If it is not clear which columns hold the ends, or if a row lacks a node.

        Warns
        -----
        DegcorrWarning
            If self-loops, repeated edges, weights or directions are dropped. The warning counts them.

        Examples
        --------
        >>> import degcorr as dc
        >>> import pandas as pd
        >>> table = pd.DataFrame({"source": ["a", "b", "a"], "target": ["b", "c", "c"], "weight": [9, 7, 1]})
        >>> network = dc.Network.from_pandas(table, min_weight=5)
        >>> network.labels, network.degrees.tolist()
        (('a', 'b', 'c'), [1, 2, 1])
        """
        weighting = Weighting(weighted, weight, combine, min_weight, density)
        return from_pairs(cls, table_pairs(table, columns, weighting, cls._directed), weighting)

    @property
    def edges(self) -> Array:
        """The edges, as a read-only int32 array of node indices with the shape (n_edges, 2).

        The order of the edges means nothing, and is not random. To draw edges at random, use `random_edges`.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.Network([(0, 1), (1, 2)]).edges.tolist()
        [[0, 1], [1, 2]]
        """
        return self._edges

    @property
    def n_nodes(self) -> int:
        """The number of nodes, isolated nodes included.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.Network([(0, 1), (1, 4)]).n_nodes
        5
        """
        return self._nodes.count

    @property
    def n_edges(self) -> int:
        """The number of edges, or of arcs in a directed network.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.Network([(0, 1), (1, 2)]).n_edges
        2
        """
        return len(self._edges)

    @cached_property
    def degrees(self) -> Array:
        """The degree of each node, as a read-only array. In a directed network, out-degree plus in-degree.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.Network([(0, 1), (1, 2)], n_nodes=4).degrees.tolist()
        [1, 2, 1, 0]
        """
        return frozen(count_degrees(self._edges, self.n_nodes))

    @property
    def weights(self) -> Array | None:
        """The weight of each edge, as a read-only array in the order of `edges`. None for an unweighted network.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.Network([(0, 1), (1, 2)], weights=[2, 0.5]).weights.tolist()
        [2.0, 0.5]
        """
        return self._weights

    @cached_property
    def strengths(self) -> Array | None:
        """The sum of each node's weights, as a read-only array. None for an unweighted network.

        In a directed network it is the out-strength plus the in-strength.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.Network([(0, 1), (1, 2)], weights=[2, 0.5]).strengths.tolist()
        [2.0, 2.5, 0.5]
        """
        if self._weights is None:
            return None
        return frozen(np.bincount(self._edges.ravel(), np.repeat(self._weights, 2), self.n_nodes).astype(np.float64))

    @property
    def labels(self) -> tuple[Hashable, ...] | None:
        """The label of each node, as a tuple, or None if the nodes have only their indices.

        Examples
        --------
        >>> import degcorr as dc
        >>> network = dc.Network([(0, 1), (1, 2)], labels=["a", "b", "c"])
        >>> dict(zip(network.labels, network.degrees.tolist()))
        {'a': 1, 'b': 2, 'c': 1}
        """
        return None if self._nodes.labels is None else self._nodes.labels.values

    @property
    def attributes(self) -> Mapping[str, Array]:
        """The node attributes, as a mapping from each name to a read-only array with a value for each node.

        A missing value is None, or NaN among floats. The samples of a null model keep the attributes.

        Examples
        --------
        >>> import degcorr as dc
        >>> network = dc.Network([(0, 1), (1, 2)], labels=["a", "b", "c"], attributes={"sex": {"a": "f", "b": "m"}})
        >>> network.attributes["sex"].tolist()
        ['f', 'm', None]
        """
        return MappingProxyType({name: frozen(values) for name, values in self._nodes.attributes.items()})

    @property
    def provenance(self) -> dict[str, Any]:
        """A record of how the network was drawn or read, as a dictionary that can be saved as JSON.

        A sample has the keys "version", "model", "method" and "seed", which are enough to repeat it, and others on how
        its chain ran. A network from a file has "source", except that a .dcn file restores the record that was saved.
        The record is empty for a network that was built from edges.

        Examples
        --------
        >>> import degcorr as dc
        >>> sample = dc.Model.from_degrees([2] * 6).sample(rng=7)
        >>> sample.provenance["method"], sample.provenance["seed"]
        ('exact', 7)
        """
        return self._provenance

    def joint(self) -> JointDistribution:
        """Compute the joint degree distribution P(j,k), from which all measures of degree correlation follow.

        Returns
        -------
        JointDistribution
            P(j,k), with the assortativity r, k_nn(k) and other measures as attributes. The two sides of a bipartite
            (two-mode) network are pooled by degree.

        Examples
        --------
        In a star, the leaves have a neighbour of degree 3, and the hub has neighbours of degree 1:

        >>> import degcorr as dc
        >>> joint = dc.Network([(0, 1), (0, 2), (0, 3)]).joint()
        >>> joint.degrees.tolist(), joint.knn.tolist(), joint.assortativity
        ([1, 3], [3.0, 1.0], -1.0)
        """
        return JointDistribution(*count_class_pairs(self._edges, self.degrees))

    def largest_component(self) -> Self:
        """Extract the largest connected component, with its labels, attributes and weights.

        Directions are ignored, so a directed network gives its largest weakly connected component. Of components of
        equal size, the one with the lowest node index is taken.

        Returns
        -------
        Network
            A network of the same class, with its nodes numbered anew. Nodes without labels get their former indices as
            labels. A connected network is returned as it is.

        Examples
        --------
        >>> import degcorr as dc
        >>> component = dc.Network([(0, 1), (2, 3), (3, 4)]).largest_component()
        >>> component.labels, component.edges.tolist()
        ((2, 3, 4), [[0, 1], [1, 2]])
        """
        component = component_of_nodes(self._edges, self.n_nodes)
        if not component.any():
            return self
        kept = component == np.bincount(component).argmax()
        return subnetwork(self, kept, {"largest_component_of": {"n_nodes": self.n_nodes, "n_edges": self.n_edges}})

    def to_unweighted(self) -> Self:
        """Drop the weights.

        Returns
        -------
        Network
            A network of the same class, with the same nodes and edges. An unweighted network is returned as it is.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.Network([(0, 1), (1, 2)], weights=[2, 0.5]).to_unweighted().weights is None
        True
        """
        return self if self._weights is None else assemble(type(self), self._edges, self._nodes, self._provenance)

    def _entries(self, dtype: type = np.float64) -> Array:
        """What a matrix has for each edge."""
        return np.ones(self.n_edges, dtype) if self._weights is None else self._weights

    @cached_property
    def _table(self) -> NeighborTable:
        from degcorr.networks.neighbors import quenched_table

        return quenched_table(self._edges, reach_degrees(self), self._directed)

    @cached_property
    def _table_weights(self) -> Array:
        from degcorr.networks.neighbors import quenched_weights

        return quenched_weights(self._edges, weights_of(self), self._table, self._directed)

    def random_neighbors(self, nodes: ArrayLike, rng: Rng = None) -> Array:
        """Draw a neighbour of each given node, uniformly and independently.

        In a directed network, the neighbour is the head of an arc that leaves the node. Weights are ignored.

        Parameters
        ----------
        nodes : array_like of int
            Node indices, not labels. They may repeat.
        rng : int, numpy.random.Generator or None, default None
            The seed, or anything else that `numpy.random.default_rng` takes. None gives new random numbers each time.

        Returns
        -------
        ndarray of int64
            The index of a neighbour for each entry of `nodes`, in the same shape.

        Raises
        ------
        InputError
            If a node does not exist, or has degree 0 (in a directed network, out-degree 0).

        Examples
        --------
        The only neighbour of a leaf of a star is the hub:

        >>> import degcorr as dc
        >>> star = dc.Network([(0, 1), (0, 2), (0, 3)])
        >>> star.random_neighbors([1, 2, 3], rng=1).tolist()
        [0, 0, 0]
        """
        from degcorr.networks.neighbors import draw_neighbors
        from degcorr.support.stream import new_stream

        return draw_neighbors(self._table, nodes, self.n_nodes, new_stream(rng))

    def random_edges(self, count: int, rng: Rng = None) -> Array:
        """Draw edges uniformly with replacement, each in a random direction. Weights are ignored.

        Parameters
        ----------
        count : int
            The number of edges to draw.
        rng : int, numpy.random.Generator or None, default None
            The seed, or anything else that `numpy.random.default_rng` takes. None gives new random numbers each time.

        Returns
        -------
        ndarray of int64, shape (count, 2)
            The node indices at the two ends of each edge.

        Raises
        ------
        InputError
            If `count` is positive and the network has no edges.

        Examples
        --------
        >>> import degcorr as dc
        >>> edges = dc.Network([(0, 1), (1, 2)]).random_edges(100, rng=1)
        >>> edges.shape
        (100, 2)
        >>> sorted(set(map(tuple, edges.tolist())))
        [(0, 1), (1, 0), (1, 2), (2, 1)]
        """
        from degcorr.networks.neighbors import checked_edge_count

        slots = as_generator(rng).integers(max(1, self._edges.size), size=checked_edge_count(count, self.n_edges > 0))
        return self._edges.ravel()[np.column_stack([slots, slots ^ 1])].astype(np.int64)

    def to_networkx(self) -> networkx.Graph:
        """Convert to a NetworkX graph, with the node attributes.

        Returns
        -------
        networkx.Graph or networkx.DiGraph
            A graph whose nodes are the labels, or else the indices. The sides of a bipartite (two-mode) network are in
            the node attribute "bipartite", and any weights in the edge attribute "weight".

        Raises
        ------
        ImportError
            If NetworkX is not installed.

        Examples
        --------
        >>> import degcorr as dc
        >>> graph = dc.Network([(0, 1), (1, 2)], labels=["a", "b", "c"]).to_networkx()
        >>> list(graph.edges)
        [('a', 'b'), ('b', 'c')]
        """
        graph = getattr(optional("networkx", "networkx"), "DiGraph" if self._directed else "Graph")()
        nodes = self.labels or range(self.n_nodes)
        graph.add_nodes_from(nodes)
        for name, values in exported(self._nodes, "A NetworkX graph", ["bipartite"]).items():
            for node, value in zip(nodes, values, strict=True):
                if value is not None:
                    graph.nodes[node][name] = value
        if self._weights is None:
            graph.add_edges_from((nodes[u], nodes[v]) for u, v in self._edges.tolist())
        else:
            weighted = zip(self._edges.tolist(), self._weights.tolist(), strict=True)
            graph.add_weighted_edges_from((nodes[u], nodes[v], weight) for (u, v), weight in weighted)
        return graph

    def to_igraph(self) -> igraph.Graph:
        """Convert to an igraph graph, with the node attributes.

        Returns
        -------
        igraph.Graph
            A graph in which vertex i is node i, directed if the network is. Any labels are in the vertex attribute
            "name", and the sides of a bipartite (two-mode) network in "type". Any weights are in the edge attribute
            "weight".

        Raises
        ------
        ImportError
            If igraph is not installed.

        Examples
        --------
        >>> import degcorr as dc
        >>> graph = dc.Network([(0, 1), (1, 2)], labels=["a", "b", "c"]).to_igraph()
        >>> graph.vs["name"], graph.degree()
        (['a', 'b', 'c'], [1, 2, 1])
        """
        graph = optional("igraph", "igraph").Graph(n=self.n_nodes, edges=self._edges.tolist(), directed=self._directed)
        if self.labels is not None:
            graph.vs["name"] = list(self.labels)
        for name, values in exported(self._nodes, "An igraph graph", ["type"], graph.vs.attributes().count).items():
            graph.vs[name] = values
        if self._weights is not None:
            graph.es["weight"] = self._weights.tolist()
        return graph

    def to_scipy(self) -> scipy.sparse.csr_array:
        """Convert to a sparse adjacency matrix.

        Returns
        -------
        scipy.sparse.csr_array, shape (n_nodes, n_nodes)
            The symmetric matrix with the weight, or else 1.0, for each pair of nodes that an edge joins.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.Network([(0, 1), (1, 2)]).to_scipy().toarray().tolist()
        [[0.0, 1.0, 0.0], [1.0, 0.0, 1.0], [0.0, 1.0, 0.0]]
        """
        from scipy.sparse import csr_array

        entries = (self._edges.ravel(), self._edges[:, ::-1].ravel())
        return csr_array((np.repeat(self._entries(), 2), entries), shape=(self.n_nodes, self.n_nodes))

    def to_pandas(self) -> pandas.DataFrame:
        """Convert to a table with one edge in each row.

        Returns
        -------
        pandas.DataFrame
            The labels, or else the indices, in the columns "source" and "target", and any weights in "weight".
            Isolated nodes do not appear.

        Examples
        --------
        >>> import degcorr as dc
        >>> table = dc.Network([(0, 1), (1, 2)], labels=["a", "b", "c"]).to_pandas()
        >>> table.to_dict("list")
        {'source': ['a', 'b'], 'target': ['b', 'c']}
        """
        import pandas as pd

        ends = self._edges.astype(np.int64)
        if self.labels is not None:
            ends = np.fromiter(self.labels, object, self.n_nodes)[ends]
        table = pd.DataFrame(ends, columns=["source", "target"]).infer_objects()
        return table if self._weights is None else table.assign(weight=self._weights.copy())

    def __reduce__(self) -> tuple[Any, ...]:
        return assemble, (type(self), self._edges, self._nodes, self._provenance, self._weights)

    def _counted_edges(self, noun: str) -> str:
        return counted(self.n_edges, noun if self._weights is None else f"weighted {noun}")

    def __repr__(self) -> str:
        text = f"<Network: {counted(self.n_nodes, 'node')}, {self._counted_edges('edge')}"
        if self.n_edges:
            text += f", degrees {self.degrees.min()} to {self.degrees.max()}, r = {self.joint().assortativity:.4f}"
        return text + ">"

    def _facts(self) -> list[tuple[str, str]]:
        """For the view in a notebook, on a network with edges."""
        degrees = f"{self.degrees.min():,} to {self.degrees.max():,}, mean {self.degrees.mean():.2f}"
        return [("degrees", degrees), ("assortativity r", f"{self.joint().assortativity:.4f}")]

    def _repr_html_(self) -> str:
        rows = [("nodes", f"{self.n_nodes:,}"), ("arcs" if self._directed else "edges", f"{self.n_edges:,}")]
        if self.n_edges:
            rows += self._facts()
        if self._weights is not None:
            rows.append(("weights", _weights_in_brief(self._weights)))
        if self._nodes.labels is not None:
            rows.append(("labels", brief(list(self._nodes.names[:7]))))
        if self._nodes.attributes:
            rows.append(("attributes", ", ".join(self._nodes.attributes)))
        return facts_html(type(self).__name__, rows)


NetworkLike: TypeAlias = Network | NetworkXGraph | IGraph | SparseMatrix | Array | DataFrame


def _weights_in_brief(weights: Array) -> str:
    return f"{weights.min():.4g} to {weights.max():.4g}, total {weights.sum():.6g}" if len(weights) else "none"


def refuse_paths(*arguments: object, read_options: str = "") -> None:
    """For arguments that take degrees or a network. Two columns of numbers could be either, so a file is not read."""
    for value in arguments:
        if isinstance(value, str | os.PathLike):
            raise InputError(
                f"Expected degrees or a network, not the path {brief(os.fspath(value))}, since a file could hold "
                f"either. Load a network with degcorr.read(path{read_options}), or degrees with "
                "degcorr.read_degrees(path)[0]."
            )


def nodes_of(network: Network) -> Nodes:
    return network._nodes


def reach_degrees(network: Network) -> Array:
    """How many neighbours each node can reach: its degree, or its out-degree if edges have directions."""
    return count_degrees(network.edges[:, :1], network.n_nodes) if network._directed else network.degrees


def adjacency(network: Network) -> NeighborTable:
    """The neighbours that each node can reach. They are listed once, on first use."""
    return network._table


def weights_of(network: Network) -> Array:
    """For type checkers, where the network is known to be weighted."""
    assert network.weights is not None
    return network.weights


def adjacent_weights(network: Network) -> Array:
    """The weight of the edge to each neighbour in `adjacency(network).nodes`."""
    return network._table_weights


def with_weights(network: Network, weights: Array | None) -> Network:
    """The same edges with these checked weights, or with none."""
    if weights is network.weights:
        return network
    return assemble(type(network), network.edges, network._nodes, network._provenance, weights)


def subnetwork(network: Kind, kept: Array, record: dict[str, Any]) -> Kind:
    """The nodes for which `kept` is True, and the edges among them. The `record` joins the provenance."""
    within = kept[network.edges[:, 0]] & kept[network.edges[:, 1]]
    edges = (np.cumsum(kept, dtype=np.int32) - 1)[network.edges[within]]
    weights = None if network.weights is None else network.weights[within]
    return assemble(type(network), edges, network._nodes.only(kept), network._provenance | record, weights)


def with_provenance(network: Network, provenance: dict[str, Any]) -> Network:
    """The same network under another record. It shares all that has been worked out, such as the neighbours."""
    twin = type(network).__new__(type(network))
    vars(twin).update(vars(network), _provenance=provenance)
    return twin


def assemble(
    kind: type[Kind], edges: Array, nodes: Nodes, provenance: dict[str, Any], weights: Array | None = None
) -> Kind:
    """A network around 32-bit edges that are known to be simple, with no check. Only turning edges round copies."""
    network, edges = kind.__new__(kind), edges.view(np.int32).reshape(-1, 2)
    network._edges = frozen(edges if nodes.sides is None else row_first(edges, nodes.sides))
    network._nodes, network._provenance = nodes, provenance
    network._weights = None if weights is None else frozen(np.ascontiguousarray(weights, np.float64))
    return network


def from_pairs(kind: type[Kind], given: foreign.Pairs, weighting: Weighting, noun: str = "matrix or table") -> Kind:
    """`given` has its values if `weighting` needs them. `noun` says what it came from."""
    return assemble(kind, *converted(given, weighting, kind._directed, noun))
