"""Take node pairs, labels and attributes out of other libraries' networks."""

import sys
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from degcorr.networks.attributes import attribute_array, by_name
from degcorr.networks.edges import Dropped, simplify
from degcorr.networks.labels import Labels
from degcorr.networks.nodes import Nodes
from degcorr.networks.sizes import require_size
from degcorr.support.arrays import Array
from degcorr.support.checks import brief, counted
from degcorr.support.errors import InputError

# What the source says of a pair: that it is an undirected edge, that it is an arc, or nothing.
EDGE, ARC, UNSTATED = 0, 1, 2
_NEARLY_COMPLETE = 0.75
_MAX_LAYERS = 100_000


class Pairs(NamedTuple):
    """A network as it was given, with any self-loops and repeats. Most fields are those of `Nodes`.

    `repeating` is the attribute that would have given the labels, if its values were distinct. `directions` is
    EDGE, ARC or UNSTATED, for all pairs or for each. `weights` counts the pairs that have a weight. `values` has the
    weight of each, or NaN, and is kept only where edges are to be chosen by it or to keep it. `lines` then has the
    number of each one's line in a file, for errors.
    """

    pairs: Array
    n_nodes: int
    labels: Labels | None = None
    weights: int = 0
    attributes: Mapping[str, Array] = MappingProxyType({})
    sides: Array | None = None
    ids: tuple[Hashable, ...] | None = None
    repeating: str | None = None
    directions: Array | int = UNSTATED
    values: Array | None = None
    lines: Array | None = None

    def nodes(self) -> Nodes:
        return Nodes(self.n_nodes, self.labels, dict(self.attributes), self.sides, self.ids)

    def only(self, kept: Array) -> "Pairs":
        """The pairs for which `kept` is True, on all the nodes."""
        return self._replace(
            pairs=self.pairs[kept],
            weights=min(self.weights, int(np.count_nonzero(kept))),
            directions=self.directions[kept] if isinstance(self.directions, np.ndarray) else self.directions,
            values=None if self.values is None else self.values[kept],
            lines=None if self.lines is None else self.lines[kept],
        )

    def simplified(self, directed: bool) -> tuple[Array, Nodes, Dropped, str]:
        """The simple network's edges and nodes, what was dropped, and how its directions differ from the source's."""
        pairs, remark = self.pairs, ""
        if directed and (both_ways := np.broadcast_to(self.directions == EDGE, len(pairs))).any():
            if both_ways.all():
                remark = "it is undirected, so each edge became two opposite arcs"
            pairs = np.vstack([pairs, pairs[both_ways & (pairs[:, 0] != pairs[:, 1]), ::-1]])
        edges, dropped = simplify(pairs, directed)
        if not directed and self.sides is None and np.any(self.directions == ARC):
            arcs = self.simplified(directed=True)[0] if np.ndim(self.directions) else None
            one_way = len(edges) - dropped.reverse_edges if arcs is None else 2 * len(edges) - len(arcs)
            if one_way:
                remark = f"it is directed, and {counted(one_way, 'edge')} that ran only one way became undirected"
        return edges, replace(self.nodes(), directed=directed), dropped._replace(weights=self.weights), remark


def layers_of(stack: Array) -> list[Array]:
    """The square matrices of a 3-D array, if it has any.

    MATLAB users stack along the last axis, and NumPy users along the first. In a cube, the symmetric layers tell.
    """
    views = [np.moveaxis(stack, axis, 0) for axis in (2, 0)]
    views = [view for view in views if view.shape[1] == view.shape[2] and view.size and view.dtype.kind in "biuf"]
    views.sort(key=lambda view: not np.allclose(view[0], view[0].T, equal_nan=True))
    return list(views[0][:_MAX_LAYERS]) if views else []


def library_of(value: object) -> str | None:
    """Which library's network `value` is, if any. Imports nothing: the owner of such a value has done that.

    A dense matrix counts as SciPy's, and a table of polars or pyarrow as pandas'.
    """
    if isinstance(value, np.ndarray) and value.ndim == 2:
        return "scipy"
    for module, kinds in (
        ("networkx", ["Graph"]),
        ("igraph", ["Graph"]),
        ("scipy.sparse", ["sparray", "spmatrix"]),
        ("pandas", ["DataFrame"]),
    ):
        if _is_instance(value, module, kinds):
            return module.partition(".")[0]
    return "pandas" if _is_polars(value) or _is_arrow(value) else None


def _is_instance(value: object, module: str, kinds: list[str]) -> bool:
    loaded = sys.modules.get(module)
    return loaded is not None and isinstance(value, tuple(getattr(loaded, kind) for kind in kinds))


def _is_polars(value: object) -> bool:
    return _is_instance(value, "polars", ["DataFrame"])


def _is_arrow(value: object) -> bool:
    return _is_instance(value, "pyarrow", ["Table", "RecordBatch"])


def as_pandas(table: Any) -> Any:
    """From a table of pandas, polars or pyarrow."""
    if _is_polars(table):  # Its own to_pandas needs pyarrow.
        import pandas as pd

        return pd.DataFrame({column.name: column.to_numpy() for column in table.get_columns()})
    return table.to_pandas() if _is_arrow(table) else table


def require_library(value: object, library: str, expected: str) -> None:
    if library_of(value) != library:
        raise InputError(f"Expected {expected}, not {type(value).__name__}.")


def networkx_pairs(graph: Any) -> Pairs:
    require_library(graph, "networkx", "a NetworkX graph")
    index = {node: i for i, node in enumerate(graph)}
    pairs = np.fromiter((index[node] for edge in graph.edges() for node in edge), np.int32).reshape(-1, 2)
    weights = sum(weight is not None for _, _, weight in graph.edges(data="weight"))
    attributes = by_name([graph.nodes[node] for node in graph])
    return Pairs(pairs, len(index), Labels(tuple(index)), weights, attributes, directions=int(graph.is_directed()))


def igraph_pairs(graph: Any) -> Pairs:
    require_library(graph, "igraph", "an igraph Graph")
    pairs = np.array(graph.get_edgelist(), np.int32).reshape(-1, 2)
    attributes = {name: attribute_array(graph.vs[name]) for name in graph.vs.attributes()}
    read = Pairs(
        pairs, graph.vcount(), None, len(pairs) * graph.is_weighted(), attributes, directions=int(graph.is_directed())
    )
    if "name" not in attributes:
        return read
    if len(set(graph.vs["name"])) < graph.vcount():
        return read._replace(repeating="name")
    del attributes["name"]
    return read._replace(labels=Labels.checked(graph.vs["name"]))


def sparse_form(matrix: Any) -> Any:
    from scipy.sparse import coo_array

    if not isinstance(matrix, np.ndarray):
        return matrix
    if np.ma.is_masked(matrix):
        raise InputError("The matrix has masked entries. Set them to 0 for no edge, or to 1 for an edge.")
    if matrix.dtype.kind not in "biufc":
        raise InputError(f"A matrix must hold numbers, not {brief(matrix.dtype.name)} values.")
    places = np.nonzero(matrix := np.asarray(matrix))
    return coo_array((matrix[places].astype(np.result_type(matrix, 1.0, np.float32)), places), matrix.shape)


def nonzero_entries(matrix: Any, adjacency: bool = False) -> Any:
    """A copy of a sparse matrix, with each non-zero entry stored once.

    NaN on the diagonal of an `adjacency` matrix is no edge.
    """
    require_size(max(matrix.shape))
    matrix = matrix.tocsr(copy=True)
    matrix.sum_duplicates()
    if (missing := np.isnan(matrix.data)).any():
        if not adjacency or (matrix.tocoo().row != matrix.indices)[missing].any():
            raise InputError("The matrix has NaN entries. Set them to 0 for no edge, or to 1 for an edge.")
        matrix.data[missing] = 0
    matrix.eliminate_zeros()
    return matrix


def stated_directions(words: Iterable[object]) -> Array:
    """From the cells of Gephi's column Type."""
    codes = {"directed": ARC, "undirected": EDGE, "mutual": EDGE}
    return np.fromiter((codes.get(str(word).lower(), UNSTATED) for word in words), np.uint8)


def matrix_directions(entries: Array) -> int:
    """An entry points from its row to its column. But a single triangle is also how undirected networks are stored."""
    rows, columns = entries.T
    return ARC if (rows < columns).any() and (rows > columns).any() else UNSTATED


def matrix_pairs(matrix: Any, with_values: bool = False) -> Pairs:
    """The non-zero entries of an adjacency matrix. If their pattern is symmetric, one triangle of them.

    `with_values` keeps the entries, which must then be symmetric too, up to rounding, for one triangle to do.
    """
    require_library(matrix, "scipy", "a SciPy sparse matrix or a NumPy matrix")
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        hint = " If its rows are edges, use Network(edges)." if matrix.shape[1:] == (2,) else ""
        hint += " If its columns are edges, use Network(edges.T)." if matrix.shape[0] == 2 else ""
        raise InputError(
            f"An adjacency matrix must be square, not of shape {matrix.shape}.{hint} If its rows and columns are two "
            "kinds of node, use TwoModeNetwork.from_incidence."
        )
    matrix = nonzero_entries(sparse_form(matrix), adjacency=True)
    pattern = matrix.astype(bool)
    symmetric = (pattern != pattern.T).nnz == 0
    if symmetric and with_values:
        symmetric = np.allclose(matrix.data, matrix.T.tocsr().data, rtol=1e-6, atol=0)
    entries = matrix.tocoo()
    keep = entries.row <= entries.col if symmetric else slice(None)
    pairs = np.column_stack([entries.row[keep], entries.col[keep]])
    weights, directions = len(pairs) * bool((matrix.data != 1).any()), EDGE if symmetric else matrix_directions(pairs)
    values = entries.data[keep].real if with_values else None
    return Pairs(pairs, matrix.shape[0], None, weights, directions=directions, values=values)


def possible_edges(n_nodes: int, sides: Array | None, directed: bool) -> int:
    if sides is not None:
        return int(np.count_nonzero(sides)) * int(np.count_nonzero(~sides))
    return n_nodes * (n_nodes - 1) // (1 if directed else 2)


def nearly_complete(edges: Array, nodes: Nodes, weights: int) -> str | None:
    """A remark if most pairs are joined and there were weights, so that those were the real content."""
    possible = possible_edges(nodes.count, nodes.sides, nodes.directed)
    if weights and nodes.count > 3 and len(edges) > _NEARLY_COMPLETE * possible:
        return f"{len(edges) / possible:.0%} of all pairs are joined, since every weight makes an edge, however weak"
    return None


def lists_every_pair(read: Pairs) -> bool:
    """As a matrix does that was melted into a table: one triangle or both, or all rows by all columns."""
    n, count = read.n_nodes, len(read.pairs)
    first, second = (np.count_nonzero(np.bincount(ends)) for ends in read.pairs.T)
    whole = count in (n * (n - 1) // 2, n * (n + 1) // 2, n * (n - 1), first * second) and min(first, second) > 1
    return bool(whole) and count > 3 and len(np.unique(read.pairs[:, 0] * np.int64(n) + read.pairs[:, 1])) == count
