"""GML. NetworkX's reader refuses the repeated edges and repeated labels that real files have."""

import re
from array import array
from collections.abc import Iterator
from typing import Any, NoReturn

import numpy as np

from degcorr.formats.decoding import line_at
from degcorr.formats.edge_lines import edge_lines, label_texts, of_one_type, warn_of_labels, weighted_lines
from degcorr.formats.graphs.entities import reference, unescape
from degcorr.formats.naming import Collector, declared_nodes, settle_undeclared, typed
from degcorr.formats.opening import Source
from degcorr.formats.weights import EdgeNumbers
from degcorr.networks.attributes import by_name, exported
from degcorr.networks.foreign import ARC, EDGE, UNSTATED, Pairs
from degcorr.networks.network import Network, nodes_of
from degcorr.networks.sides import side_names
from degcorr.networks.weighting import unusable
from degcorr.support.arrays import Array

START = re.compile(rb'(?:\s*(?:#[^\r\n]*+|(?:creator|version)\s+(?:"[^"]*"|\S++)))*+\s*graph\s*\[', re.I)
# A key with its value or opening bracket, a closing bracket, a comment, or anything else.
_ITEM = re.compile(rb'\s*+(?:([A-Za-z_][\w.]*+)\s*+(?:(\[)|"([^"]*+)"|([^\s\[\]"]++))|(\])|#[^\r\n]*|(\S))')


def _refuse(source: Source, match: re.Match[bytes], reason: str) -> NoReturn:
    source.refuse_line(*line_at(source.data, match.end() - 1), reason)


def _records(source: Source) -> Iterator[tuple[bytes, dict[bytes, str], dict[str, Any], re.Match[bytes]]]:
    """Each node and edge of the graph, with its fields as text under lower-case keys, and a node's as attributes.

    The graph's own key `directed` is a record too.
    """
    path: list[bytes] = []
    fields: dict[bytes, str] = {}
    values: dict[str, Any] = {}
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
                fields, values = {}, {}
        elif closes:
            if path in ([b"graph", b"node"], [b"graph", b"edge"]):
                yield path[1], fields, values, match
            path.pop()
        elif key and path == [b"graph"] and key.lower() == b"directed":
            yield b"directed", {b"value": (bare or quoted).decode()}, {}, match
        elif key and len(path) == 2:
            if key in fields and (key == b"id" or (path[1] != b"node" and key in (b"source", b"target"))):
                _refuse(source, match, f"{key.decode()} is given twice.")
            text = bare.decode() if bare else unescape(quoted.decode(), named=True)
            if path[1] == b"node" and (key.lower() in fields or key.lower() != b"id"):
                name = "label" if key.lower() == b"label" and b"label" not in fields else key.decode()
                value, earlier = typed(text) if bare else text, values.get(name, ())
                # A key that is repeated gives a list.
                values[name] = value if earlier == () else (*(earlier if type(earlier) is tuple else [earlier]), value)
            fields.setdefault(key.lower(), text)
    if path or not graphs:
        source.refuse("a bracket is never closed. Is it truncated?" if path else "a GML file needs a graph [ ... ].")


def _lines_of_weights(source: Source, closings: Array) -> Array:
    """For the edges that close at these bytes: the line of the weight, or else that on which the edge opens."""
    data = source.data
    key = re.compile(rb"(?i)\b(%b)\s" % re.escape(str(source.options.weight or "weight").encode()))
    places = []
    for closing in closings.tolist():
        opening = data.rfind(b"[", 0, closing)
        found = key.search(data, opening, closing)
        places.append(found.start() if found else opening)
    return np.searchsorted([end.start() for end in re.finditer(rb"\r\n?|\n", data)], places) + 1


def read_gml(source: Source) -> Pairs:
    nodes, edges, names, weights = Collector(), Collector(), {}, 0
    records, directions, numbers, n_edges = [], UNSTATED, EdgeNumbers(source), 0
    closings = array("q")
    for kind, fields, values, match in _records(source):
        if kind == b"node":
            if fields.get(b"id") is None or fields[b"id"] in nodes.index:
                _refuse(source, match, "each node needs an id of its own.")
            nodes.node(fields[b"id"])
            records.append(values)
            names[fields[b"id"]] = fields.get(b"label", fields.get(b"name", fields[b"id"]))
        elif kind == b"directed":
            directions = ARC if fields[b"value"].lower() in ("1", "true") else EDGE
        elif b"source" in fields and b"target" in fields:
            edges.edge(fields.pop(b"source"), fields.pop(b"target"))
            weights += b"weight" in fields or b"value" in fields
            for key in fields if numbers.wanted else ():
                if key != b"id":
                    numbers.add(n_edges, key.decode(), fields[key])
            if source.options.weighted:
                closings.append(match.end())
            n_edges += 1
        else:
            _refuse(source, match, "each edge needs a source and a target.")
    if directions == UNSTATED:
        directions = EDGE
        source.undirected_by_default("the line `directed 1` after `graph [`")
    pairs = np.array(list(map(nodes.node, edges.index)), np.int32)[edges.pairs()]
    ids = list(nodes.index)
    attributes = by_name(records + [{}] * (len(ids) - len(records)))
    read = Pairs(pairs, len(ids), None, weights, attributes, directions=directions, values=numbers.weights(n_edges))
    if source.options.weighted and unusable(read).any():
        read = read._replace(lines=_lines_of_weights(source, np.array(closings)))
    read = declared_nodes(read, ids, names, "label" if "label" in read.attributes else "name")
    return settle_undeclared(source, read, ids, names)


def _key(name: str) -> str:
    return re.sub(r"^(?![A-Za-z])", "x", re.sub(r"[^A-Za-z0-9]", "_", name))


def _value(value: bool | float | str) -> str:
    if isinstance(value, str):
        return '"' + re.sub(r"[^ -~]", reference, value.replace("&", "&amp;").replace('"', "&quot;")) + '"'
    if isinstance(value, float):  # GML wants a point in every real number.
        return re.sub(r"^(-?\d+)E", r"\1.0E", repr(value).upper())
    return str(int(value))


def write_gml(network: Network) -> Iterator[bytes]:
    nodes = nodes_of(network)
    given = exported(nodes, "GML", side_names(nodes), lambda name: name.lower() in ("id", "label"), _key)
    columns = {"label": label_texts(network)} | {name: of_one_type(name, given[name])[1] for name in given}
    accented = [text for text in columns["label"] if not text.isascii()]
    warn_of_labels(accented, "igraph does not decode the entities that GML needs for such letters")
    yield b"graph [\n  directed %d\n" % nodes.directed
    for i, values in enumerate(zip(*columns.values(), strict=True)):
        fields = (f"    {name} {_value(v)}\n" for name, v in zip(columns, values, strict=True) if v is not None)
        yield f"  node [\n    id {i}\n{''.join(fields)}  ]\n".encode()
    ids, ends = np.arange(network.n_nodes), "  edge [\n    source {}\n    target {}\n"
    if network.weights is None:
        yield from edge_lines(network.edges, ids, ends + "  ]\n")
    else:
        yield from weighted_lines(network.edges, ids, network.weights, ends + "    weight {}\n  ]\n", _value)
    yield b"]\n"
