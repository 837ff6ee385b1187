"""GraphML and GEXF, which share their <node id> and <edge source target> elements. They are streamed through expat."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import Any, NoReturn
from xml.parsers import expat
from xml.sax.saxutils import escape

from degcorr.formats.decoding import lines
from degcorr.formats.edge_lines import edge_lines, label_texts, refuse_label
from degcorr.formats.naming import Collector, declared_labels
from degcorr.formats.opening import Source
from degcorr.networks.foreign import Pairs
from degcorr.networks.network import Network
from degcorr.support.progress import chunks

START = re.compile(rb"\s*<(\?xml|!--|!doctype|html|(\w+:)?(graphml|gexf)[\s>])", re.I)
ROOT = re.compile(rb"<(?:\w+:)?(graphml|gexf)[\s>]")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_ESCAPES = {'"': "&quot;", "\n": "&#10;", "\r": "&#13;", "\t": "&#9;"}
_MAX_DEPTH = 1000


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.collector = Collector()
        self.path: list[str] = []
        self.node = ""
        self.graphs = self.weights = 0
        self.keys: dict[str, str] = {}
        self.names: defaultdict[str, dict[str, str]] = defaultdict(dict)
        self.open_name: str | None = None
        self.skipped_lines = 0
        self.parser = expat.ParserCreate("utf-8")
        self.parser.buffer_text = True
        self.parser.StartElementHandler, self.parser.EndElementHandler = self.start, self.end
        self.parser.CharacterDataHandler = self.text
        self.parser.EntityDeclHandler = self.parser.SkippedEntityHandler = self.entity

    def refuse(self, reason: str) -> NoReturn:
        number = self.parser.CurrentLineNumber + self.skipped_lines
        self.source.refuse_line(*next(islice(lines(self.source), number - 1, None), (number, "")), reason)

    def entity(self, *details: Any) -> NoReturn:
        self.refuse("XML entities are not allowed, since they can expand without bound or read other files.")

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, parent = tag.rpartition(":")[2], self.path[-1] if self.path else None
        self.path.append(tag)
        if (parent is None and tag not in ("graphml", "gexf")) or len(self.path) > _MAX_DEPTH:
            self.refuse("this XML is neither GraphML nor GEXF.")
        if tag == "node" and parent in ("graph", "nodes"):
            if "id" not in attributes:
                self.refuse("a node needs an id.")
            self.node = attributes["id"]
            self.collector.node(self.node)
            if "label" in attributes and parent == "nodes":
                self.names["gexf"][self.node] = attributes["label"]
        elif tag == "edge" and parent in ("graph", "edges"):
            if "source" not in attributes or "target" not in attributes:
                self.refuse("an edge needs a source and a target.")
            self.collector.edge(attributes["source"], attributes["target"])
            self.weights += "weight" in attributes
        elif tag == "data":
            name = self.keys.get(attributes.get("key", ""))
            self.weights += parent == "edge" and name == "weight"
            if parent == "node" and name in ("name", "label", "shared name"):
                self.open_name, self.names[name][self.node] = name, ""
        elif tag == "key":
            self.keys[attributes.get("id", "")] = attributes.get("attr.name", "").lower()
        elif tag == "hyperedge":
            self.refuse("hyperedges are not supported.")
        elif tag == "graph" and len(self.path) == 2:
            self.graphs += 1
            if self.graphs > 1:
                self.refuse("a second graph starts here. Save each in a file of its own.")

    def end(self, tag: str) -> None:
        self.path.pop()
        self.open_name = None

    def text(self, text: str) -> None:
        if self.open_name:
            self.names[self.open_name][self.node] += text


def read_xml(source: Source) -> Pairs:
    reader = _Reader(source)
    data = source.data.lstrip()  # XML allows nothing before its declaration, but editors and scripts put space there.
    reader.skipped_lines = source.data.count(b"\n", 0, len(source.data) - len(data))
    try:
        for first, last in chunks(len(data), "Reading"):
            reader.parser.Parse(data[first:last], last == len(data))
    except expat.ExpatError as error:
        reader.refuse(f"the XML is truncated or damaged: {expat.ErrorString(error.code)}.")
    if not reader.graphs:
        source.refuse("it has no <graph> element.")
    ids = list(reader.collector.index)
    # A GraphML id is the label, unless it was made up by igraph (n0, n1, ...) or by Cytoscape.
    made_up = ids == [f"n{i}" for i in range(len(ids))] or "shared name" in reader.names
    names = (reader.names["name"] or reader.names["label"]) if made_up else reader.names["gexf"]
    return Pairs(reader.collector.pairs(), len(ids), declared_labels(source, ids, names), reader.weights)


def write_graphml(network: Network) -> Iterator[bytes]:
    texts = label_texts(network)
    if unwritable := next(filter(_NOT_XML.search, texts), None):
        raise refuse_label(unwritable, "XML")
    escaped = [escape(text, _ESCAPES) for text in texts]
    yield (
        b'<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
        b'  <key id="name" for="node" attr.name="name" attr.type="string"/>\n  <graph edgedefault="undirected">\n'
    )
    # NetworkX takes a node's label from its id, and igraph from its name.
    yield "".join(f'    <node id="{text}"><data key="name">{text}</data></node>\n' for text in escaped).encode()
    yield from edge_lines(network.edges, escaped, '    <edge source="{}" target="{}"/>\n')
    yield b"  </graph>\n</graphml>\n"
