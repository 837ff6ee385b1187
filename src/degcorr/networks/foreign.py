"""Take node pairs, labels and attributes out of other libraries' networks."""

import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from degcorr.networks.attributes import attribute_array, by_name
from degcorr.networks.column_names import endpoint_columns, in_their_direction, is_weight
from degcorr.networks.edges import Dropped, simplify
from degcorr.networks.labels import Labels
from degcorr.networks.nodes import Nodes
from degcorr.networks.sizes import require_size
from degcorr.support.arrays import Array
from degcorr.support.checks import brief, counted
from degcorr.support.errors import InputError

# What the source says of a pair: that it is an undirected edge, that it is an arc, or nothing.
EDGE, ARC, UNSTATED = 0, 1, 2


class Pairs(NamedTuple):
    """A network as it was given, with any self-loops and repeats. Most fields are those of `Nodes`.

    `repeating` is the attribute that would have given the labels, if its values were distinct. `directions` is
    EDGE, ARC or UNSTATED, for all pairs or for each.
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

    def nodes(self) -> Nodes:
        return Nodes(self.n_nodes, self.labels, dict(self.attributes), self.sides, self.ids)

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


def library_of(value: object) -> str | None:
    """Which library's network `value` is, if any. Imports nothing: the owner of such a value has done that."""
    for module, kinds in (
        ("networkx", ["Graph"]),
        ("igraph", ["Graph"]),
        ("scipy.sparse", ["sparray", "spmatrix"]),
        ("pandas", ["DataFrame"]),
    ):
        if module in sys.modules and isinstance(value, tuple(getattr(sys.modules[module], kind) for kind in kinds)):
            return module.partition(".")[0]
    return None


def _require(value: object, library: str, expected: str) -> None:
    if library_of(value) != library:
        raise InputError(f"Expected {expected}, not {type(value).__name__}.")


def networkx_pairs(graph: Any) -> Pairs:
    _require(graph, "networkx", "a NetworkX graph")
    index = {node: i for i, node in enumerate(graph)}
    pairs = np.fromiter((index[node] for edge in graph.edges() for node in edge), np.int32).reshape(-1, 2)
    weights = sum(weight is not None for _, _, weight in graph.edges(data="weight"))
    attributes = by_name([graph.nodes[node] for node in graph])
    return Pairs(pairs, len(index), Labels(tuple(index)), weights, attributes, directions=int(graph.is_directed()))


def igraph_pairs(graph: Any) -> Pairs:
    _require(graph, "igraph", "an igraph Graph")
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


def nonzero_entries(matrix: Any) -> Any:
    """A copy of a sparse matrix, with each non-zero entry stored once."""
    require_size(max(matrix.shape))
    matrix = matrix.tocsr(copy=True)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    if np.isnan(matrix.data).any():
        raise InputError("The matrix has NaN entries. Set them to 0 for no edge, or to 1 for an edge.")
    return matrix


def stated_directions(words: Iterable[object]) -> Array:
    """From the cells of Gephi's column Type."""
    codes = {"directed": ARC, "undirected": EDGE, "mutual": EDGE}
    return np.fromiter((codes.get(str(word).lower(), UNSTATED) for word in words), np.uint8)


def matrix_directions(entries: Array) -> int:
    """An entry points from its row to its column. But a single triangle is also how undirected networks are stored."""
    rows, columns = entries.T
    return ARC if (rows < columns).any() and (rows > columns).any() else UNSTATED


def matrix_pairs(matrix: Any) -> Pairs:
    """The non-zero entries of a SciPy sparse adjacency matrix. If their pattern is symmetric, one triangle of them."""
    _require(matrix, "scipy", "a SciPy sparse matrix")
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(
            f"An adjacency matrix must be square, not of shape {matrix.shape}. If its rows and columns are two kinds "
            "of node, use TwoModeNetwork.from_incidence."
        )
    matrix = nonzero_entries(matrix)
    pattern = matrix.astype(bool)
    symmetric = (pattern != pattern.T).nnz == 0
    entries = matrix.tocoo()
    keep = entries.row <= entries.col if symmetric else slice(None)
    pairs = np.column_stack([entries.row[keep], entries.col[keep]])
    weights = len(pairs) * bool((matrix.data != 1).any())
    return Pairs(pairs, matrix.shape[0], None, weights, directions=EDGE if symmetric else matrix_directions(pairs))


def _first_two(table: Any) -> tuple[int, int]:
    """They are the ends if no other column could be one."""
    numeric = [dtype.kind in "iuf" for dtype in table.dtypes]
    only_values = all(
        is_weight(str(name)) or dtype.kind == "f" or (dtype.kind in "iu" and not any(numeric[:2]))
        for name, dtype in table.dtypes.iloc[2:].items()
    )
    is_table = len(numeric) > 3 and all(numeric) and len(table) and (table.iloc[:, :2] == 0).mean().min() > 0.15
    if not only_values or is_table:
        raise InputError(
            f"It is not clear which of the columns {brief(list(table.columns))} hold the ends of the edges. "
            "Name them with Network.from_pandas(table, columns=...). For a table of rows by columns, use "
            "TwoModeNetwork.from_incidence."
        )
    return 0, 1


def table_pairs(table: Any, columns: Sequence[Hashable] | None, ordered: bool) -> Pairs:
    """`ordered` says that it matters which end comes first."""
    _require(table, "pandas", "a pandas DataFrame")
    names = list(table.columns)
    if columns is not None:
        if len(columns) != 2 or columns[0] == columns[1] or any(column not in names for column in columns):
            raise InputError(f"columns must name two of the columns {brief(names)}, not {brief(columns)}.")
        chosen = (names.index(columns[0]), names.index(columns[1]))
    elif len(names) < 2:
        raise InputError(f"An edge table needs two columns, but this one has {len(names)}.")
    elif len(names) > 2 and names == list(table.index):
        raise InputError(
            "This table has the same rows as columns, like an adjacency matrix. If it is one, pass "
            "scipy.sparse.csr_array(table.values); if it lists edges, use Network.from_pandas(table, columns=...)."
        )
    else:
        chosen = endpoint_columns([str(name) for name in names]) or _first_two(table)
        chosen = in_their_direction([str(name) for name in names], chosen) if ordered else chosen
    ends = table.iloc[:, list(chosen)]
    missing = ends.isna().any(axis=1)
    if missing.any():
        raise InputError(f"Row {brief(missing.idxmax())} of the edge table lacks a node. Drop such rows first.")
    if ends.dtypes.iloc[0] != ends.dtypes.iloc[1]:
        ends = ends.astype(object)
    codes, labels = sys.modules["pandas"].factorize(ends.to_numpy().ravel())
    weighted = any(is_weight(str(name)) for i, name in enumerate(names) if i not in chosen)
    read = Pairs(codes.reshape(-1, 2), len(labels), Labels.checked(labels), len(table) * weighted)
    types = [i for i, name in enumerate(names) if str(name).lower() == "type" and i not in chosen]
    return read._replace(directions=stated_directions(table.iloc[:, types[0]])) if types else read
