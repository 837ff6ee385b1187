"""A simple directed network."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from degcorr.networks.combining import combine_repeats
from degcorr.networks.edges import MUTUAL, count_degrees, dyads
from degcorr.networks.joint import JointDistribution
from degcorr.networks.network import Network, assemble
from degcorr.support.arrays import Array, correlation, frozen
from degcorr.support.caching import cached_property
from degcorr.support.checks import counted
from degcorr.support.errors import InputError
from degcorr.support.seeds import Rng, as_generator

if TYPE_CHECKING:
    import scipy.sparse

# The tail's kind of degree, and then the head's.
ASSORTATIVITIES = ("out-in", "in-out", "out-out", "in-in")


def no_directed_form(what: str) -> InputError:
    return InputError(
        f"{what} is defined only for undirected networks. To ignore directions, use to_undirected(), or read the file "
        "with directed=False."
    )


class DirectedNetwork(Network):
    """A simple directed network, in which each edge is an arc from its tail to its head.

    Two nodes may have an arc each way, and are then a mutual pair. The network is immutable, and has the attributes
    and methods of `Network`, except that `joint` is not defined. `degrees` counts the arcs in and out.

    The methods `from_networkx`, `from_igraph`, `from_scipy` and `from_pandas` keep directions: an arc runs from a
    matrix's row to its column, and from a table's source to its target. An undirected edge becomes two arcs, with a
    warning if all edges are undirected.

    Parameters
    ----------
    edges : array_like of int, shape (m, 2)
        The arcs, as pairs (tail, head) of node indices.
    n_nodes : int, optional
        The number of nodes, isolated ones included. By default the number of labels, or else the largest index plus
        one.
    labels : iterable of hashable, optional
        Distinct names, one for each node. By default the nodes have only their indices.
    simplify : bool, default False
        Whether to drop self-loops and repeated arcs, with a warning. Otherwise they are an error.
    attributes : mapping, optional
        Node attributes. Each name maps to one value for each node, or to a mapping from labels to values.
    weights : array_like of float, shape (m,), optional
        The weight of each arc: a finite number other than 0. With `simplify`, those of repeats add up.

    Attributes
    ----------
    out_degrees, in_degrees : ndarray of int, shape (n_nodes,)
        The numbers of arcs that leave and enter each node.
    out_strengths, in_strengths : ndarray of float, shape (n_nodes,), or None
        The sums of the weights of those arcs. None for an unweighted network.
    assortativities : dict of str to float
        The four degree correlations "out-in", "in-out", "out-out" and "in-in".
    reciprocity : float
        The fraction of arcs whose reverse is an arc too.

    Raises
    ------
    InputError
        If there is a self-loop or a repeated arc and `simplify` is False, or if the indices, labels or attributes do
        not fit the number of nodes.

    See Also
    --------
    read : Read a directed network from a file, with ``directed=True``.
    Model.directed : Random directed networks with given degrees and correlations.

    Examples
    --------
    >>> import degcorr as dc
    >>> network = dc.DirectedNetwork([(0, 1), (1, 0), (1, 2), (0, 2)])
    >>> network.out_degrees.tolist(), network.in_degrees.tolist(), network.reciprocity
    ([2, 2, 0], [1, 1, 2], 0.5)
    """

    _directed = True

    @cached_property
    def out_degrees(self) -> Array:
        """The number of arcs that leave each node, as a read-only array.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.DirectedNetwork([(0, 1), (0, 2), (1, 2)]).out_degrees.tolist()
        [2, 1, 0]
        """
        return frozen(count_degrees(self._edges[:, :1], self.n_nodes))

    @cached_property
    def in_degrees(self) -> Array:
        """The number of arcs that enter each node, as a read-only array.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.DirectedNetwork([(0, 1), (0, 2), (1, 2)]).in_degrees.tolist()
        [0, 1, 2]
        """
        return frozen(count_degrees(self._edges[:, 1:], self.n_nodes))

    @cached_property
    def out_strengths(self) -> Array | None:
        """The sum of the weights of the arcs that leave each node, as a read-only array. None without weights.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.DirectedNetwork([(0, 1), (0, 2), (1, 2)], weights=[1, 2, 4]).out_strengths.tolist()
        [3.0, 4.0, 0.0]
        """
        return self._strengths_at(0)

    @cached_property
    def in_strengths(self) -> Array | None:
        """The sum of the weights of the arcs that enter each node, as a read-only array. None without weights.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.DirectedNetwork([(0, 1), (0, 2), (1, 2)], weights=[1, 2, 4]).in_strengths.tolist()
        [0.0, 1.0, 6.0]
        """
        return self._strengths_at(1)

    def _strengths_at(self, end: int) -> Array | None:
        if self._weights is None:
            return None
        return frozen(np.bincount(self._edges[:, end], self._weights, self.n_nodes).astype(np.float64))

    @property
    def assortativities(self) -> dict[str, float]:
        """The four directed assortativities, as a dictionary.

        Each is Pearson's correlation, over arcs, of a degree of the tail with a degree of the head. "out-in" correlates
        the tail's out-degree with the head's in-degree. The other keys are "in-out", "out-out" and "in-in". A value is
        NaN if one of its two degrees does not vary over the arcs.

        Examples
        --------
        >>> import degcorr as dc
        >>> feed_forward_loop = dc.DirectedNetwork([(0, 1), (0, 2), (1, 2)])
        >>> {name: round(r, 3) for name, r in feed_forward_loop.assortativities.items()}
        {'out-in': -0.5, 'in-out': -0.5, 'out-out': 0.5, 'in-in': 0.5}
        """
        return {name: correlation(*end_degrees(self, name)) for name in ASSORTATIVITIES}

    @cached_property
    def _dyads(self) -> tuple[Array, Array]:
        return dyads(self._edges)

    @property
    def reciprocity(self) -> float:
        """The fraction of arcs whose reverse is an arc too, or NaN if there are no arcs.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.DirectedNetwork([(0, 1), (1, 0), (1, 2), (2, 3)]).reciprocity
        0.5
        """
        return 2 * int(np.count_nonzero(self._dyads[1] == MUTUAL)) / self.n_edges if self.n_edges else float("nan")

    def to_undirected(self) -> Network:
        """Drop the directions.

        Returns
        -------
        Network
            The network on the same nodes in which two nodes are joined if an arc runs between them, either way. A
            mutual pair becomes one edge, with the sum of any weights. If those cancel, there is no edge.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.DirectedNetwork([(0, 1), (1, 0), (2, 1)]).to_undirected().degrees.tolist()
        [1, 2, 1]
        """
        if self._weights is None:
            return assemble(Network, self._dyads[0], self._nodes.plain(), {})
        summed = combine_repeats(self._edges, self._weights, directed=False)
        if not np.isfinite(summed.weights).all():
            raise InputError(
                "The weights of two opposite arcs add up to more than a float can hold. Use a larger unit."
            )
        return assemble(Network, summed.edges, self._nodes.plain(), {}, summed.weights)

    def joint(self) -> JointDistribution:
        """Raise an error, since the symmetric P(j,k) is defined only for undirected networks.

        Use `assortativities` for the directed correlations, or ``to_undirected().joint()`` to ignore directions.

        Raises
        ------
        InputError
            Always.

        Examples
        --------
        >>> import degcorr as dc
        >>> network = dc.DirectedNetwork([(0, 1), (1, 2)])
        >>> network.to_undirected().joint().assortativity
        -1.0
        """
        raise no_directed_form("The joint degree distribution P(j,k)")

    def random_edges(self, count: int, rng: Rng = None) -> Array:
        """Draw arcs uniformly with replacement. Weights are ignored.

        Parameters
        ----------
        count : int
            The number of arcs to draw.
        rng : int, numpy.random.Generator or None, default None
            The seed, or anything else that `numpy.random.default_rng` takes. None gives new random numbers each time.

        Returns
        -------
        ndarray of int64, shape (count, 2)
            The node indices (tail, head) of each arc.

        Raises
        ------
        InputError
            If `count` is positive and the network has no arcs.

        Examples
        --------
        >>> import degcorr as dc
        >>> arcs = dc.DirectedNetwork([(0, 1), (2, 1)]).random_edges(100, rng=1)
        >>> sorted(set(map(tuple, arcs.tolist())))
        [(0, 1), (2, 1)]
        """
        from degcorr.networks.neighbors import checked_edge_count

        picks = as_generator(rng).integers(max(1, self.n_edges), size=checked_edge_count(count, self.n_edges > 0))
        return self._edges[picks].astype(np.int64)

    def to_scipy(self) -> scipy.sparse.csr_array:
        """Convert to a sparse adjacency matrix.

        Returns
        -------
        scipy.sparse.csr_array, shape (n_nodes, n_nodes)
            The matrix with the weight, or else 1.0, in row i and column j for an arc from i to j.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.DirectedNetwork([(0, 1), (1, 2)]).to_scipy().toarray().tolist()
        [[0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [0.0, 0.0, 0.0]]
        """
        from scipy.sparse import csr_array

        return csr_array((self._entries().copy(), tuple(self._edges.T)), shape=(self.n_nodes, self.n_nodes))

    def _facts(self) -> list[tuple[str, str]]:
        largest = f"{self.out_degrees.max():,} out, {self.in_degrees.max():,} in"
        correlations = [(f"{name} r", f"{r:.4f}") for name, r in self.assortativities.items()]
        return [("largest degrees", largest), ("reciprocity", f"{self.reciprocity:.4f}"), *correlations]

    def __repr__(self) -> str:
        text = f"<DirectedNetwork: {counted(self.n_nodes, 'node')}, {self._counted_edges('arc')}"
        return text + (f", reciprocity {self.reciprocity:.4f}>" if self.n_edges else ">")


def as_directed(network: Network) -> DirectedNetwork:
    """For type checkers, where the kind is already known."""
    assert isinstance(network, DirectedNetwork)
    return network


def dyads_of(network: DirectedNetwork) -> tuple[Array, Array]:
    return network._dyads


def end_degrees(network: DirectedNetwork, name: str) -> tuple[Array, Array]:
    """For each arc, the tail's and the head's degree of the kinds that a name such as "out-in" gives."""
    tail, head = (network.out_degrees if kind == "out" else network.in_degrees for kind in name.split("-"))
    return tail[network.edges[:, 0]], head[network.edges[:, 1]]


class DirectedProfile(NamedTuple):
    """The degrees of one kind, with P(k) among all nodes. knn_in and knn_out are the mean in- and out-degree of the
    heads of the arcs that leave nodes with that degree, or NaN if there are none."""

    degrees: Array
    degree_distribution: Array
    knn_in: Array
    knn_out: Array


def directed_profiles(network: DirectedNetwork) -> dict[str, DirectedProfile]:
    profiles = {}
    for kind, own in (("out", network.out_degrees), ("in", network.in_degrees)):
        sizes = np.bincount(own)
        degrees, arcs = np.flatnonzero(sizes), np.bincount(own, network.out_degrees)
        sums = (np.bincount(*end_degrees(network, f"{kind}-{other}"), len(sizes)) for other in ("in", "out"))
        knn_in, knn_out = ((total / np.where(arcs > 0, arcs, np.nan))[degrees] for total in sums)
        profiles[kind] = DirectedProfile(degrees, sizes[degrees] / network.n_nodes, knn_in, knn_out)
    return profiles
