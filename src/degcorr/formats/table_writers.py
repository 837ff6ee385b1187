"""Write edge lists, CSV tables and incidence tables."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

import numpy as np

from degcorr.formats.edge_lines import leave_out, own_texts, refuse_label, table_lines, warn_of_labels, weight_text
from degcorr.formats.opening import MAX_BYTES, Options, Source
from degcorr.formats.reading import read_source
from degcorr.formats.tables.rows import (
    HEAD_ROWS,
    OWN_CORNER,
    OWN_EDGE_LIST,
    OWN_TWO_MODE,
    OWN_TWO_MODE_HEADERS,
    OWN_VERSION,
    WEIGHTED_HEADER,
)
from degcorr.networks.kinds import Kind, kind_of
from degcorr.networks.network import Network, nodes_of
from degcorr.networks.two_mode import as_two_mode, shares_ids
from degcorr.support.arrays import Array
from degcorr.support.checks import counted
from degcorr.support.errors import InputError, warn
from degcorr.support.spreadsheet import guard


def _names(network: Network, kind: str) -> Array | list[str]:
    """What to call each node, after checking that a table can hold it."""
    occurs = np.zeros(network.n_nodes, bool)
    occurs[network.edges] = True
    if isolated := network.n_nodes - int(np.count_nonzero(occurs)):
        keepers = "GraphML and .dcn" if nodes_of(network).sides is None else "The format incidence, GraphML and .dcn"
        warn(f"Left out {counted(isolated, 'isolated node')}, which {kind} cannot hold. {keepers} keep them.")
    leave_out(network.attributes, kind)
    labels = nodes_of(network).labels
    if labels is None:
        return np.arange(network.n_nodes)
    if labels.numbers is not None:
        return labels.numbers
    return _texts(network, kind)


def _texts(network: Network, kind: str) -> list[str]:
    texts = own_texts(network)
    spellings: dict[str, str] = {}
    for text in texts:
        twin = spellings.setdefault(unicodedata.normalize("NFC", text), text)
        if not text or "\0" in text or twin != text or len(re.findall("[\r\n]", text)) > 40:
            raise refuse_label(text, kind)
    return texts


def _quoted(texts: list[str], special: str) -> list[str]:
    needs_quotes = re.compile(rf'[{special}"\r\n]|^[\s#%\ufeff]|\s\Z')
    return ['"' + text.replace('"', '""') + '"' if needs_quotes.search(text) else text for text in texts]


def _read(text: bytes, options: Options) -> Network | None:
    try:
        return read_source(Source("", "", text, options, MAX_BYTES))[0]
    except InputError:
        return None


def _by_ends(
    edges: Array, names: Sequence[object] | Array, weights: Array | None, ordered: bool
) -> dict[object, float]:
    """The weight of each edge, or 1, under the names of its ends."""
    ends = ((str(names[u]), str(names[v])) for u, v in edges.tolist())
    values = [1.0] * len(edges) if weights is None else weights.tolist()
    return dict(zip(ends if ordered else map(frozenset, ends), values, strict=True))


def _reads_back(network: Network, names: Array | list[str], cells: Array | list[str]) -> bool:
    """Whether detection gets the first edges right without help, and then any weights."""
    edges, weights = network.edges[:HEAD_ROWS], None if network.weights is None else network.weights[:HEAD_ROWS]
    nodes, pairs = np.unique(edges, return_inverse=True)
    text = b"".join(table_lines(pairs.reshape(-1, 2), [str(cells[i]) for i in nodes], weights, "\t"))
    plain = _read(text, Options())
    if plain is None or (plain.n_edges and plain.labels is None):
        return False
    if _by_ends(plain.edges, plain.labels or (), None, False) != _by_ends(edges, names, None, False):
        return False
    if weights is None:
        return True
    kind = kind_of(network)
    read = _read(text, Options(weighted=True, directed=kind.is_directed, two_mode=kind.has_sides))
    if read is None or read.labels is None:
        return False
    found = _by_ends(read.edges, read.labels, read.weights, kind.ends_differ)
    return found == _by_ends(edges, names, weights, kind.ends_differ)


def write_edge_list(network: Network) -> Iterator[bytes]:
    names = _names(network, "an edge list")
    cells = names if isinstance(names, np.ndarray) else _quoted(names, "\t")
    if isinstance(names, list):
        awkward = [name for name, cell in zip(names, cells, strict=True) if "#" in name or cell != name]
        warn_of_labels(awkward, "in an edge list NetworkX takes # for a comment, and like igraph it knows no quotes")
    # igraph cannot read comments, so this one is written only where a label would otherwise mislead us.
    multiline = isinstance(names, list) and any("\n" in name or "\r" in name for name in names)
    if multiline or shares_ids(network) or not _reads_back(network, names, cells):
        yield OWN_EDGE_LIST + (OWN_TWO_MODE if kind_of(network).has_sides else OWN_VERSION) + b"\n"
    yield from table_lines(network.edges, cells, network.weights, "\t")


def _csv_cells(texts: list[str]) -> list[str]:
    return _quoted(list(map(guard, texts)), ",;\t")


def _unlike_header(network: Network, names: list[str]) -> Array:
    """The edges, turned round where one would read as a repeat of the header."""
    edges = network.edges
    if "source" not in names:
        return edges
    if not nodes_of(network).directed:
        return np.where(edges[:, :1] == names.index("source"), edges[:, ::-1], edges)
    if "target" in names and (edges == [names.index("source"), names.index("target")]).all(axis=1).any():
        raise InputError("An arc from 'source' to 'target' would read as a header in CSV. Write an edge list.")
    return edges


def write_csv(network: Network) -> Iterator[bytes]:
    names, edges, is_weighted = _names(network, "a CSV table"), network.edges, network.weights is not None
    header = WEIGHTED_HEADER if is_weighted else ["source", "target"]
    if isinstance(names, list):
        if kind_of(network).has_sides and (shares_ids(network) or "source" in names):
            header = OWN_TWO_MODE_HEADERS[is_weighted]
        elif not is_weighted:
            edges = _unlike_header(network, names)
        names = _csv_cells(names)
    yield ",".join(header).encode() + b"\n"
    yield from table_lines(edges, names, network.weights, ",")


def require_sides(kind: Kind, way_out: str | None = None) -> None:
    if not kind.has_sides:
        way_out = way_out or ("Choose another format" if kind.is_directed else "Read the input with two_mode=True")
        raise InputError(f"Only a bipartite (two-mode) network has an incidence table. {way_out}.")


def _entries(width: int, columns: Array, weights: Array | None) -> bytes:
    """One row of an incidence table, with a comma before each entry."""
    if weights is None:
        entries = np.full(width, b",0")
        entries[columns] = b",1"
        return entries.tobytes()
    texts = np.full(width, ",0", object)
    texts[columns] = [f",{weight_text(weight)}" for weight in weights.tolist()]
    return "".join(texts).encode()


def write_incidence(network: Network) -> Iterator[bytes]:
    require_sides(kind_of(network))
    network = as_two_mode(network)
    leave_out(network.attributes, "an incidence table")
    cells, matrix = np.array(_csv_cells(_texts(network, "an incidence table")), object), network.to_incidence()
    yield ",".join([OWN_CORNER, *cells[network.sides]]).encode() + b"\n"
    for row, label in enumerate(cells[~network.sides]):
        filled = slice(matrix.indptr[row], matrix.indptr[row + 1])
        weights = None if network.weights is None else matrix.data[filled]
        yield label.encode() + _entries(matrix.shape[1], matrix.indices[filled], weights) + b"\n"
