"""GML. NetworkX's reader refuses the repeated edges and repeated labels that real files have."""

import re
from collections.abc import Iterator
from typing import NoReturn

import numpy as np

from degcorr.formats.decoding import line_at
from degcorr.formats.edge_lines import edge_lines, label_texts
from degcorr.formats.graphs.entities import reference, unescape
from degcorr.formats.naming import Collector, declared_labels
from degcorr.formats.opening import Source
from degcorr.networks.foreign import Pairs
from degcorr.networks.network import Network
from degcorr.support.checks import brief

START = re.compile(rb'(?:\s*(?:#[^\r\n]*+|(?:creator|version)\s+(?:"[^"]*"|\S++)))*+\s*graph\s*\[', re.I)
# A key with its value or opening bracket, a closing bracket, a comment, or anything else.
_ITEM = re.compile(rb'\s*+(?:([A-Za-z_][\w.]*+)\s*+(?:(\[)|"([^"]*+)"|([^\s\[\]"]++))|(\])|#[^\r\n]*|(\S))')


def _refuse(source: Source, match: re.Match[bytes], reason: str) -> NoReturn:
    source.refuse_line(*line_at(source.data, match.end() - 1), reason)


def _records(source: Source) -> Iterator[tuple[bytes, dict[bytes, str], re.Match[bytes]]]:
    """Each node and edge of the graph, with its plain attributes."""
    path: list[bytes] = []
    fields: dict[bytes, str] = {}
    graphs = 0
    for match in _ITEM.finditer(source.data.rstrip()):
        key, opens, quoted, bare, closes, stray = match.groups()
        if stray or (closes and not path):
            _refuse(source, match, "expected a key and its value.")
        if opens:
            path.append(key.lower())
            graphs += path == [b"graph"]
            if graphs > 1:
                _refuse(source, match, "a second graph starts here. Save each in a file of its own.")
            if len(path) == 2:
                fields = {}
        elif closes:
            if path in ([b"graph", b"node"], [b"graph", b"edge"]):
                yield path[1], fields, match
            path.pop()
        elif key and len(path) == 2:
            if key.lower() in fields and key.lower() in (b"id", b"source", b"target") and key.islower():
                _refuse(source, match, f"{key.decode()} is given twice.")
            fields.setdefault(key.lower(), bare.decode() if bare else unescape(quoted.decode(), named=True))
    if path or not graphs:
        source.refuse("a bracket is never closed. Is it truncated?" if path else "a GML file needs a graph [ ... ].")


def read_gml(source: Source) -> Pairs:
    nodes, edges, names, weights = Collector(), Collector(), {}, 0
    for kind, fields, match in _records(source):
        if kind == b"node":
            if fields.get(b"id") is None or fields[b"id"] in nodes.index:
                _refuse(source, match, "each node needs an id of its own.")
            nodes.node(fields[b"id"])
            names[fields[b"id"]] = fields.get(b"label", fields.get(b"name", fields[b"id"]))
        elif b"source" in fields and b"target" in fields:
            edges.edge(fields[b"source"], fields[b"target"])
            weights += b"weight" in fields or b"value" in fields
        else:
            _refuse(source, match, "each edge needs a source and a target.")
    if unknown := edges.index.keys() - nodes.index.keys():
        source.refuse(f"an edge names the node {brief(min(unknown))}, which is not declared.")
    pairs = np.array([nodes.index[node] for node in edges.index], np.int32)[edges.pairs()]
    return Pairs(pairs, len(names), declared_labels(source, list(names), names), weights)


def write_gml(network: Network) -> Iterator[bytes]:
    yield b"graph [\n  directed 0\n"
    texts = (text.replace("&", "&amp;").replace('"', "&quot;") for text in label_texts(network))
    escaped = (re.sub(r"[^ -~]", reference, text) for text in texts)
    yield "".join(f'  node [\n    id {i}\n    label "{text}"\n  ]\n' for i, text in enumerate(escaped)).encode()
    yield from edge_lines(network.edges, np.arange(network.n_nodes), "  edge [\n    source {}\n    target {}\n  ]\n")
    yield b"]\n"
