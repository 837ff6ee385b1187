"""Write edge lists and CSV tables."""

import re
import unicodedata
from collections.abc import Iterator

import numpy as np

from degcorr.formats.edge_lines import edge_lines, label_texts, refuse_label
from degcorr.formats.opening import MAX_BYTES, Options, Source
from degcorr.formats.reading import read_source
from degcorr.formats.tables.rows import HEAD_ROWS, OWN_EDGE_LIST, OWN_VERSION
from degcorr.networks.network import Network, nodes_of
from degcorr.support.arrays import Array
from degcorr.support.checks import counted
from degcorr.support.errors import InputError, warn
from degcorr.support.spreadsheet import guard


def _names(network: Network, kind: str) -> Array | list[str]:
    """What to call each node, after checking that a table can hold it."""
    occurs = np.zeros(network.n_nodes, bool)
    occurs[network.edges] = True
    if isolated := network.n_nodes - int(np.count_nonzero(occurs)):
        warn(f"Left out {counted(isolated, 'isolated node')}, which {kind} cannot hold. GraphML and .dcn keep them.")
    labels = nodes_of(network).labels
    if labels is None:
        return np.arange(network.n_nodes)
    if labels.numbers is not None:
        return labels.numbers
    texts = label_texts(network)
    spellings: dict[str, str] = {}
    for text in texts:
        twin = spellings.setdefault(unicodedata.normalize("NFC", text), text)
        if not text or "\0" in text or twin != text or len(re.findall("[\r\n]", text)) > 40:
            raise refuse_label(text, kind)
    return texts


def _quoted(texts: list[str], special: str) -> list[str]:
    needs_quotes = re.compile(rf'[{special}"\r\n]|^[\s#%\ufeff]|\s\Z')
    return ['"' + text.replace('"', '""') + '"' if needs_quotes.search(text) else text for text in texts]


def _reads_back(edges: Array, names: Array | list[str], cells: Array | list[str]) -> bool:
    """Whether detection gets these edges right without help."""
    nodes, pairs = np.unique(edges, return_inverse=True)
    text = b"".join(edge_lines(pairs.reshape(-1, 2), [str(cells[i]) for i in nodes], "{}\t{}\n"))
    try:
        network, _ = read_source(Source("", "", text, Options(), MAX_BYTES))
    except InputError:
        return False
    labels = network.labels or ()
    found = {frozenset((labels[u], labels[v])) for u, v in network.edges.tolist()} if labels else set()
    return found == {frozenset((str(names[u]), str(names[v]))) for u, v in edges.tolist()}


def write_edge_list(network: Network) -> Iterator[bytes]:
    names = _names(network, "an edge list")
    cells = names if isinstance(names, np.ndarray) else _quoted(names, "\t")
    # igraph cannot read comments, so this one is written only where a label would otherwise mislead us.
    multiline = isinstance(names, list) and any("\n" in name or "\r" in name for name in names)
    if multiline or not _reads_back(network.edges[:HEAD_ROWS], names, cells):
        yield OWN_EDGE_LIST + OWN_VERSION + b"\n"
    yield from edge_lines(network.edges, cells, "{}\t{}\n")


def write_csv(network: Network) -> Iterator[bytes]:
    names, edges = _names(network, "a CSV table"), network.edges
    if isinstance(names, list):
        if "source" in names:  # Turn its edges round, so that none reads as a repeat of the header.
            edges = np.where(edges[:, :1] == names.index("source"), edges[:, ::-1], edges)
        names = _quoted(list(map(guard, names)), ",;\t")
    yield b"source,target\n"
    yield from edge_lines(edges, names, "{},{}\n")
