"""A network with two kinds of node, in which every edge joins one of each."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from degcorr.networks import foreign, graph_weights
from degcorr.networks.attributes import Values, attribute_array
from degcorr.networks.combining import Combine
from degcorr.networks.edges import row_first
from degcorr.networks.frames import table_pairs
from degcorr.networks.network import Network, assemble, from_pairs, nodes_of
from degcorr.networks.protocols import DataFrame, IGraph, NetworkXGraph, SparseMatrix
from degcorr.networks.sides import SIDES, incidence_pairs, split_ends, with_required_sides, with_side_labels
from degcorr.networks.sizes import require_size
from degcorr.networks.weight_values import refuse_complex
from degcorr.networks.weighting import Weighting
from degcorr.support.arrays import Array, correlation, dot, frozen
from degcorr.support.checks import brief, counted, one_of
from degcorr.support.errors import InputError

if TYPE_CHECKING:
    import pandas
    import scipy.sparse

Side: TypeAlias = Literal["rows", "columns"] | str


class TwoModeNetwork(Network):
    """A simple bipartite (two-mode) network, such as species by sites or plants by pollinators.

    The two sides are called rows and columns, as in an incidence matrix, and every edge joins a row to a column. The
    network is immutable, and has the attributes and methods of `Network`. Most users make one with `from_incidence`,
    `from_pandas` or `read`.

    Parameters
    ----------
    edges : array_like of int, shape (m, 2)
        Pairs of node indices, with the nodes of both sides numbered together. Each pair is stored as (row, column).
    n_nodes : int, optional
        The number of nodes on both sides together. By default the length of `sides`.
    labels : iterable of hashable, optional
        Distinct names, one for each node. By default the nodes have only their indices.
    sides : array_like of bool
        False or 0 for each node that is a row, and True or 1 for each column.
    simplify : bool, default False
        Whether to drop self-loops and repeated edges, with a warning. Otherwise they are an error.
    attributes : mapping, optional
        Node attributes. Each name maps to one value for each node, or to a mapping from labels to values.
    weights : array_like of float, shape (m,), optional
        The weight of each edge: a finite number other than 0. With `simplify`, those of repeats add up, except that
        the two directions of a symmetric list are one edge.

    Attributes
    ----------
    sides : ndarray of bool, shape (n_nodes,)
        False for rows, True for columns.
    row_labels, column_labels : tuple or None
        The ids of the nodes on each side.
    side_correlation : float
        The correlation between the degrees of an edge's row and its column.

    Raises
    ------
    InputError
        If an edge lies within a side, if `sides` does not have a value for each node, or as for `Network`.

    See Also
    --------
    Model.two_mode : Random bipartite networks with given degrees and side correlation.

    Examples
    --------
    >>> import degcorr as dc
    >>> network = dc.TwoModeNetwork([(0, 2), (0, 3), (3, 1), (4, 1)], sides=[0, 0, 1, 1, 1])
    >>> network.edges.tolist()
    [[0, 2], [0, 3], [1, 3], [1, 4]]
    >>> network.to_incidence().toarray().tolist()
    [[1, 1, 0], [0, 1, 1]]
    """

    def __init__(
        self,
        edges: ArrayLike | Iterable[Sequence[int]],
        n_nodes: int | None = None,
        labels: Iterable[Hashable] | None = None,
        *,
        sides: ArrayLike,
        simplify: bool = False,
        attributes: Mapping[str, Values] | None = None,
        weights: ArrayLike | None = None,
    ) -> None:
        marks = attribute_array(sides) if isinstance(sides, Iterable) else None
        if marks is None or not all(mark in (0, 1) for mark in marks.tolist()):
            raise InputError(
                f"sides must be False or 0 for each row and True or 1 for each column, not {brief(sides)}."
            )
        n_nodes = len(marks) if n_nodes is None else n_nodes
        super().__init__(edges, n_nodes, labels, simplify=simplify, attributes=attributes, weights=weights)
        if len(marks) != self.n_nodes:
            raise InputError(f"There are {counted(len(marks), 'side')} for {counted(self.n_nodes, 'node')}.")
        nodes = self._nodes
        given = foreign.Pairs(self._edges, nodes.count, nodes.labels, 0, nodes.attributes, marks.astype(bool))
        self._nodes = with_required_sides(given).nodes()
        self._edges = frozen(row_first(self._edges, self.sides))

    @classmethod
    def from_incidence(
        cls,
        matrix: ArrayLike | SparseMatrix | DataFrame,
        *,
        row_labels: Iterable[Hashable] | None = None,
        column_labels: Iterable[Hashable] | None = None,
        min_weight: float | None = None,
        density: float | None = None,
        weighted: bool = False,
    ) -> TwoModeNetwork:
        """Convert an incidence (biadjacency) matrix, such as a presence–absence table.

        Every non-zero entry is an edge, unless `min_weight` or `density` keeps only the strong ones.

        Parameters
        ----------
        matrix : array_like, scipy.sparse array or matrix, or DataFrame
            The table of rows by columns. Its entries are the weights. A DataFrame brings its own labels.
        row_labels, column_labels : iterable of hashable, optional
            The ids of the rows and of the columns, which replace those of a DataFrame. If only one side has ids, the
            other is numbered from 0.
        min_weight : float, optional
            Keep only the edges with at least this weight. Weights count with their sign.
        density : float, optional
            Keep only the strongest edges: this fraction of all pairs of a row and a column, and any edges that tie
            with the weakest of them. Give `min_weight` or `density`, not both.
        weighted : bool, default False
            Whether to keep the weights. Any threshold then keeps those of the strong edges.

        Returns
        -------
        TwoModeNetwork
            The network whose nodes are the rows, followed by the columns. Empty rows and columns stay, as
            isolated nodes.

        Raises
        ------
        InputError
            If an entry is missing, or is negative without `weighted`, `min_weight` or `density`.

        Warns
        -----
        DegcorrWarning
            If weights are ignored, or if the first or last row or column looks like the total of the others.

        Examples
        --------
        >>> import degcorr as dc
        >>> network = dc.TwoModeNetwork.from_incidence(
        ...     [[1, 1, 0], [0, 1, 1]], row_labels=["bee", "fly"], column_labels=["rose", "sage", "ivy"]
        ... )
        >>> dict(zip(network.labels, network.degrees.tolist()))
        {'bee': 2, 'fly': 2, 'rose': 1, 'sage': 2, 'ivy': 1}
        """
        if weighted:
            refuse_complex(matrix)
        weighting = Weighting(weighted, min_weight=min_weight, density=density)
        read = incidence_pairs(matrix, signed=weighting.needs_values)
        if read.labels is not None:
            ids, n_rows = read.nodes().own_ids, int(np.count_nonzero(~np.asarray(read.sides)))
            row_labels = ids[:n_rows] if row_labels is None else row_labels
            column_labels = ids[n_rows:] if column_labels is None else column_labels
        return from_pairs(TwoModeNetwork, with_side_labels(read, row_labels, column_labels), weighting)

    @classmethod
    def from_networkx(
        cls, graph: NetworkXGraph, *, weighted: bool = False, weight: str | None = None, combine: Combine | None = None
    ) -> TwoModeNetwork:
        """Convert a bipartite NetworkX graph, with its node attributes.

        Parameters
        ----------
        graph : networkx.Graph
            The node attribute "bipartite" gives the sides: 0 for rows and 1 for columns. The node objects become the
            labels.
        weighted : bool, default False
            Whether to keep the weights. If there are none, they count the repeats of each edge.
        weight : str, optional
            The edge attribute with the weights. By default "weight", or else the only likely one.
        combine : {"sum", "mean", "max", "min", "count"}, optional
            With `weighted`, the rule for repeated edges and opposite directions, as in `read`. By default they add up.

        Returns
        -------
        TwoModeNetwork
            The network, with its nodes in the order of the graph.

        Raises
        ------
        InputError
            If the side of a node is not clear, or an edge lies within a side.

        Examples
        --------
        >>> import degcorr as dc
        >>> import networkx as nx
        >>> network = dc.TwoModeNetwork.from_networkx(nx.complete_bipartite_graph(2, 3))
        >>> network.row_labels, network.column_labels
        ((0, 1), (2, 3, 4))
        """
        weighting = Weighting(weighted, weight, combine)
        read = with_required_sides(graph_weights.from_networkx(graph, weighting))
        return from_pairs(TwoModeNetwork, read, weighting, "graph")

    @classmethod
    def from_igraph(
        cls, graph: IGraph, *, weighted: bool = False, weight: str | None = None, combine: Combine | None = None
    ) -> TwoModeNetwork:
        """Convert a bipartite igraph graph, with its vertex attributes.

        Parameters
        ----------
        graph : igraph.Graph
            The vertex attribute "type" gives the sides: False for rows and True for columns. "name" gives the labels.
        weighted : bool, default False
            Whether to keep the weights. If there are none, they count the repeats of each edge.
        weight : str, optional
            The edge attribute with the weights. By default "weight", or else the only likely one.
        combine : {"sum", "mean", "max", "min", "count"}, optional
            With `weighted`, the rule for repeated edges and opposite directions, as in `read`. By default they add up.

        Returns
        -------
        TwoModeNetwork
            The network in which node i is vertex i.

        Raises
        ------
        InputError
            If the side of a node is not clear, or an edge lies within a side.

        Examples
        --------
        >>> import degcorr as dc
        >>> import igraph
        >>> dc.TwoModeNetwork.from_igraph(igraph.Graph.Full_Bipartite(2, 3)).sides.tolist()
        [False, False, True, True, True]
        """
        weighting = Weighting(weighted, weight, combine)
        read = with_required_sides(graph_weights.from_igraph(graph, weighting))
        return from_pairs(TwoModeNetwork, read, weighting, "graph")

    @classmethod
    def from_scipy(
        cls,
        matrix: SparseMatrix | Array,
        *,
        min_weight: float | None = None,
        density: float | None = None,
        weighted: bool = False,
        combine: Combine | None = None,
    ) -> TwoModeNetwork:
        """Convert an incidence matrix that is not square.

        Parameters
        ----------
        matrix : scipy.sparse array or matrix, or ndarray
            The table of rows by columns. Every non-zero entry is an edge, and the entries are the weights.
        min_weight : float, optional
            Keep only the edges with at least this weight. Weights count with their sign.
        density : float, optional
            Keep only the strongest edges: this fraction of all pairs of a row and a column, and any edges that tie
            with the weakest of them. Give `min_weight` or `density`, not both.
        weighted : bool, default False
            Whether to keep the weights. Any threshold then keeps those of the strong edges.
        combine : {"sum", "mean", "max", "min", "count"}, optional
            As for `Network.from_scipy`. It has no effect, since an incidence matrix has one entry for each pair.

        Returns
        -------
        TwoModeNetwork
            The network whose nodes are the rows, followed by the columns.

        Raises
        ------
        InputError
            If the matrix is square, since it could as well be an adjacency matrix. Use `from_incidence` then.

        Examples
        --------
        >>> import degcorr as dc
        >>> from scipy.sparse import csr_array
        >>> dc.TwoModeNetwork.from_scipy(csr_array([[1, 1, 0], [0, 1, 1]])).degrees.tolist()
        [2, 2, 1, 2, 1]
        """
        if len(set(getattr(matrix, "shape", ()))) == 1:
            raise InputError(
                "An adjacency matrix does not say which side each node is on. If this is an incidence matrix, use "
                "TwoModeNetwork.from_incidence."
            )
        Weighting(weighted, combine=combine).check()
        return cls.from_incidence(matrix, min_weight=min_weight, density=density, weighted=weighted)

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
    ) -> TwoModeNetwork:
        """Convert a table with one edge in each line.

        The first end of each edge is a row and the second a column, even if their ids are equal. For a table of rows
        by columns, use `from_incidence`.

        Parameters
        ----------
        table : DataFrame
            A table of pandas, polars or pyarrow. Any weights are in the column "weight".
        columns : pair of column names, optional
            The table's column with the row nodes, and that with the column nodes. By default those named like source
            and target, or else the first two.
        min_weight : float, optional
            Keep only the edges with at least this weight. Weights count with their sign.
        density : float, optional
            Keep only the strongest edges: this fraction of all pairs of a row and a column, and any edges that tie
            with the weakest of them. Give `min_weight` or `density`, not both.
        weighted : bool, default False
            Whether to keep the weights. If there are none, they count the repeats of each edge.
        weight : str, optional
            The column with the weights. By default "weight", or else the only likely one.
        combine : {"sum", "mean", "max", "min", "count"}, optional
            With `weighted`, the rule for repeated edges and opposite directions, as in `read`. By default they add up.

        Returns
        -------
        TwoModeNetwork
            The network whose nodes are the rows, followed by the columns.

        Raises
        ------
        InputError
            If it is not clear which columns hold the ends, or if a line lacks a node.

        Examples
        --------
        >>> import degcorr as dc
        >>> import pandas as pd
        >>> visits = pd.DataFrame({"insect": ["bee", "bee", "fly"], "plant": ["rose", "sage", "sage"]})
        >>> network = dc.TwoModeNetwork.from_pandas(visits)
        >>> network.row_labels, network.column_labels
        (('bee', 'fly'), ('rose', 'sage'))
        """
        weighting = Weighting(weighted, weight, combine, min_weight, density)
        read = table_pairs(table, columns, weighting, ordered=True, two_mode=True)
        return from_pairs(TwoModeNetwork, split_ends(read), weighting)

    @property
    def sides(self) -> Array:
        """The side of each node, as a read-only array: False for rows, True for columns.

        Examples
        --------
        >>> import degcorr as dc
        >>> network = dc.TwoModeNetwork.from_incidence([[1, 1, 0], [0, 1, 1]])
        >>> network.sides.tolist()
        [False, False, True, True, True]
        >>> network.degrees[network.sides].tolist()  # The column totals.
        [1, 2, 1]
        """
        assert self._nodes.sides is not None
        return frozen(self._nodes.sides)

    @property
    def row_labels(self) -> tuple[Hashable, ...] | None:
        """Your own ids for the rows of `to_incidence`, as a tuple, or None if the nodes have no labels.

        `labels` must be distinct. So if the two sides share ids, `labels` has L before each row's id and R before each
        column's.

        Examples
        --------
        >>> import degcorr as dc
        >>> network = dc.TwoModeNetwork.from_incidence([[1, 1], [0, 1]], row_labels=[1, 2], column_labels=[1, 2])
        >>> network.row_labels, network.labels
        ((1, 2), ('L1', 'L2', 'R1', 'R2'))
        """
        return self._ids(~self.sides)

    @property
    def column_labels(self) -> tuple[Hashable, ...] | None:
        """Your own ids for the columns of `to_incidence`, as a tuple, or None if the nodes have no labels.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.TwoModeNetwork.from_incidence([[1, 1], [0, 1]], column_labels=["rose", "sage"]).column_labels
        ('rose', 'sage')
        """
        return self._ids(self.sides)

    def _ids(self, chosen: Array) -> tuple[Hashable, ...] | None:
        ids = self._nodes.own_ids
        return None if self._nodes.labels is None else tuple(ids[i] for i in np.flatnonzero(chosen).tolist())

    @property
    def side_correlation(self) -> float:
        """The Pearson correlation, over edges, between the degree of the row and that of the column.

        This is the assortativity of a bipartite (two-mode) network. It is NaN if the degrees on one side do not vary.
        Newman's r pools the sides, so a difference between their mean degrees alone pushes r towards -1.

        Examples
        --------
        In a nested table, the specialists are joined to the generalists:

        >>> import degcorr as dc
        >>> nested = dc.TwoModeNetwork.from_incidence([[1, 1, 1], [1, 1, 0], [1, 0, 0]])
        >>> round(nested.side_correlation, 3)
        -0.5
        """
        return correlation(*self.degrees[self._edges].T)

    def to_incidence(self) -> scipy.sparse.csr_array:
        """Convert to a sparse incidence (biadjacency) matrix.

        Returns
        -------
        scipy.sparse.csr_array
            The rows by the columns, each in the order of the nodes. `row_labels` and `column_labels` name them. Each
            edge has its weight as a float, or else the integer 1.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.TwoModeNetwork([(0, 2), (0, 3), (1, 3)], sides=[0, 0, 1, 1]).to_incidence().toarray().tolist()
        [[1, 1], [0, 1]]
        """
        from scipy.sparse import csr_array

        places = tuple(side_places(self)[self._edges].T)
        return csr_array((self._entries(np.int64).copy(), places), shape_of(self))

    def to_pandas(self) -> pandas.DataFrame:
        """Convert to a table with one edge in each line.

        Returns
        -------
        pandas.DataFrame
            The label, or else the index, of each edge's row in "source" and of its column in "target". Where degcorr
            has put L and R before your ids, "row" and "column" have the ids themselves. Any weights are in "weight".
            Isolated nodes do not appear.

        Examples
        --------
        >>> import degcorr as dc
        >>> network = dc.TwoModeNetwork.from_incidence([[1, 1]], row_labels=[1], column_labels=[1, 2])
        >>> network.to_pandas().to_dict("list")
        {'source': ['L1', 'L1'], 'target': ['R1', 'R2'], 'row': [1, 1], 'column': [1, 2]}
        """
        table = super().to_pandas()
        if self._nodes.ids is not None:
            table["row"], table["column"] = np.fromiter(self._nodes.ids, object, self.n_nodes)[self._edges].T
        return table.infer_objects()

    def project(self, side: Side, *, weighted: bool | None = None) -> Network:
        """Compute the one-mode projection onto the rows or onto the columns.

        Parameters
        ----------
        side : {"rows", "columns"}
            The side whose nodes are kept.
        weighted : bool, optional
            Whether the projection has weights. By default it has if this network has.

        Returns
        -------
        Network
            The network of that side's nodes, with their ids and attributes, in which two nodes are joined if they
            share a neighbour. An edge's weight is the sum, over those neighbours, of the product of the two weights.
            Without weights here, it is the number of shared neighbours. Products that cancel leave no edge.

        See Also
        --------
        significance : With ``project=``, compare a projection with those of random bipartite networks.

        Examples
        --------
        >>> import degcorr as dc
        >>> network = dc.TwoModeNetwork.from_incidence([[1, 1, 0], [0, 1, 1]])
        >>> network.project("columns").edges.tolist()
        [[0, 1], [1, 2]]
        >>> dc.TwoModeNetwork.from_incidence([[1, 1, 0], [1, 1, 1]]).project("rows", weighted=True).weights.tolist()
        [2.0]
        """
        from scipy.sparse import triu

        Weighting(weighted).check()
        weighted = self._weights is not None if weighted is None else weighted
        chosen = self.sides == (one_of(side, "The side to project on", SIDES) == "columns")
        count, groups = int(chosen.sum()), self.degrees[~chosen].astype(np.float64)
        require_size(count, min(count * (count - 1), dot(groups, groups - 1)) / 2)
        matrix = self.to_incidence().astype(np.float64 if weighted else bool)
        shared = triu(matrix @ matrix.T if side == "rows" else matrix.T @ matrix, 1, "csr")
        shared.sort_indices()
        weights = shared.data[shared.data != 0] if weighted else None
        if weights is not None and not np.isfinite(weights).all():
            raise InputError("The products of these weights are more than a float can hold. Use a larger unit.")
        edges = np.column_stack(shared.nonzero()).astype(np.int32)
        return assemble(Network, edges, self._nodes.of_side(chosen), {"projection": side}, weights)

    def _facts(self) -> list[tuple[str, str]]:
        n_rows, n_columns = shape_of(self)
        return [
            ("rows × columns", f"{n_rows:,} × {n_columns:,}"),
            ("fill", f"{self.n_edges / (n_rows * n_columns):.1%}"),
            ("side correlation", f"{self.side_correlation:.4f}"),
        ]

    def __repr__(self) -> str:
        rows, columns = shape_of(self)
        text = f"<TwoModeNetwork: {counted(rows, 'row')}, {counted(columns, 'column')}, {self._counted_edges('edge')}"
        return text + (f", side correlation {self.side_correlation:.4f}>" if self.n_edges else ">")


def as_two_mode(network: Network) -> TwoModeNetwork:
    """For type checkers, where the kind is already known."""
    assert isinstance(network, TwoModeNetwork)
    return network


def shape_of(network: TwoModeNetwork) -> tuple[int, int]:
    columns = int(np.count_nonzero(network.sides))
    return network.n_nodes - columns, columns


def side_places(network: TwoModeNetwork) -> Array:
    """The index of each node within its side."""
    return np.where(network.sides, np.cumsum(network.sides), np.cumsum(~network.sides)) - 1


def shares_ids(network: Network) -> bool:
    """Whether the labels are not the user's own ids, so that a file needs to mark the sides."""
    return nodes_of(network).ids is not None


class SideProfile(NamedTuple):
    """The positive degrees on one side, with P(k) among its nodes that have edges, and k_nn(k)."""

    degrees: Array
    degree_distribution: Array
    knn: Array


def side_profiles(network: TwoModeNetwork) -> dict[str, SideProfile]:
    ends, profiles = network.degrees[network.edges], {}
    for i, side in enumerate(SIDES):
        counts, sums = np.bincount(ends[:, i]), np.bincount(ends[:, i], ends[:, 1 - i])
        degrees = np.flatnonzero(counts)
        sizes = counts[degrees] / degrees
        profiles[side] = SideProfile(degrees, sizes / sizes.sum(), sums[degrees] / counts[degrees])
    return profiles
