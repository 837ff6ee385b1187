"""GraphML, GEXF and XGMML, which share their <node id> and <edge source target> elements. Expat streams them."""

import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NoReturn
from xml.parsers import expat
from xml.sax.saxutils import escape

import numpy as np

from degcorr.formats.decoding import lines
from degcorr.formats.edge_lines import edge_lines, label_texts, leave_out, of_one_type, refuse_label, weighted_lines
from degcorr.formats.naming import Collector, declared_nodes, settle_undeclared, typed
from degcorr.formats.opening import Source
from degcorr.formats.weights import EdgeNumbers, weight_of
from degcorr.networks.attributes import attribute_array, exported
from degcorr.networks.foreign import ARC, EDGE, UNSTATED, Pairs
from degcorr.networks.labels import Labels
from degcorr.networks.network import Network, nodes_of
from degcorr.networks.sides import side_names
from degcorr.support.arrays import Array
from degcorr.support.progress import chunks

START = re.compile(rb"\s*<(\?xml|!--|!doctype|html|(\w+:)?(graphml|gexf|graph)[\s>])", re.I)
ROOT = re.compile(rb"<(?:\w+:)?(graphml|gexf|graph)[\s>]")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_ESCAPES = {'"': "&quot;", "\n": "&#10;", "\r": "&#13;", "\t": "&#9;"}
_MAX_DEPTH = 1000
_TYPES = {bool: "boolean", int: "long", float: "double", str: "string"}
_DIRECTIONS = {"directed": ARC, "true": ARC, "1": ARC, "undirected": EDGE, "false": EDGE, "0": EDGE, "mutual": EDGE}
# By the root, for GEXF and XGMML, which are undirected unless they say otherwise. GraphML has no default.
_DECLARATIONS = {"gexf": 'defaultedgetype="directed"', "graph": 'directed="1"'}
_TRUTHS = {"true": True, "1": True, "false": False, "0": False}


@dataclass
class _Key:
    """A declared attribute, with its text for each node id. The default is under None."""

    name: str
    type: str
    of_nodes: bool
    texts: dict[str | None, str] = field(default_factory=dict)

    def value(self, node: str) -> Any:
        text = self.texts.get(node, self.texts.get(None))
        if text is None or self.type not in ("boolean", "int", "integer", "long", "float", "double"):
            return text
        if self.type == "boolean":
            return _TRUTHS.get(text.strip().lower(), text)
        number = typed(text.strip()) if text.strip() else None
        return float(number) if isinstance(number, int) and self.type in ("float", "double") else number


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.collector = Collector()
        self.path: list[str] = []
        self.root = ""
        self.nodes: list[str] = []  # Those that are open, since a node can hold a graph.
        self.graphs = self.weights = 0
        self.directions, self.defaults = bytearray(), [UNSTATED]  # The default of each open graph.
        self.keys: dict[str, _Key] = {}
        self.declaring: _Key | None = None
        self.in_node_attributes = False
        self.own_labels: dict[str, str] = {}  # Those that GEXF and XGMML give in the element.
        self.declared: set[str] = set()
        self.numbers, self.edge_keys = EdgeNumbers(source), dict[str, str]()
        self.open_text: tuple[_Key, str | None] | None = None
        self.skipped_lines = 0
        self.edge_lines = array("q")  # Only for weights that are kept.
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
        self.root = self.path[0]
        if (parent is None and tag not in ("graphml", "gexf", "graph")) or len(self.path) > _MAX_DEPTH:
            self.refuse("this XML is neither GraphML nor GEXF nor XGMML.")
        if tag == "node" and parent in ("graph", "nodes"):
            if "id" not in attributes:
                self.refuse("a node needs an id.")
            self.nodes.append(attributes["id"])
            self.collector.node(attributes["id"])
            self.declared.add(attributes["id"])
            if "label" in attributes and self.root != "graphml":
                self.own_labels[attributes["id"]] = attributes["label"]
        elif tag == "edge" and parent in ("graph", "edges"):
            if "source" not in attributes or "target" not in attributes:
                self.refuse("an edge needs a source and a target.")
            self.collector.edge(attributes["source"], attributes["target"])
            if self.source.options.weighted:
                self.edge_lines.append(self.parser.CurrentLineNumber + self.skipped_lines)
            if "weight" in attributes:
                self.weights += 1
                self.numbers.add(len(self.directions), "weight", attributes["weight"])
            own = attributes.get("type" if self.root == "gexf" else "directed", "")
            self.directions.append(_DIRECTIONS.get(own.lower(), self.defaults[-1]))
        elif tag == "hyperedge":
            self.refuse("hyperedges are not supported.")
        elif tag == "graph":
            default = (
                attributes.get("edgedefault") or attributes.get("defaultedgetype") or attributes.get("directed", "")
            )
            self.defaults.append(_DIRECTIONS.get(default.lower(), self.defaults[-1]))
            if self.defaults[-1] == UNSTATED and self.root in _DECLARATIONS:
                self.defaults[-1] = EDGE
                self.source.undirected_by_default(f"`{_DECLARATIONS[self.root]}` to its graph element")
            self.graphs += len(self.path) == 1 + (self.root != "graph")
            if self.graphs > 1:
                self.refuse("a second graph starts here. Save each in a file of its own.")
        elif tag == "att":
            self.start_xgmml_attribute(parent, attributes)
        else:
            self.start_attribute(tag, parent, attributes)

    def start_xgmml_attribute(self, parent: str | None, attributes: dict[str, str]) -> None:
        name, value = attributes.get("name"), attributes.get("value")
        if name and value is not None and parent == "edge":
            self.weights += name.lower() == "weight"
            self.numbers.add(len(self.directions) - 1, name, value)
        elif name and value is not None and parent == "node" and self.nodes:
            kind = attributes.get("type", "").replace("real", "double")
            self.keys.setdefault(name, _Key(name, kind, True)).texts[self.nodes[-1]] = value

    def start_attribute(self, tag: str, parent: str | None, attributes: dict[str, str]) -> None:
        key = self.keys.get(attributes.get("key") or attributes.get("for") or attributes.get("id", ""))
        if tag == "data" and key:
            self.weights += parent == "edge" and key.name.lower() == "weight"
            if parent == "node" and self.nodes:
                self.open_text, key.texts[self.nodes[-1]] = (key, self.nodes[-1]), ""
            elif parent == "edge" and self.numbers.wanted:
                self.open_text = (_Key(key.name or attributes["key"], "", False, {"": ""}), "")
        elif tag == "attvalue" and self.path[-3:-2] == ["edge"]:
            name = attributes.get("for") or attributes.get("id", "")
            self.numbers.add(len(self.directions) - 1, self.edge_keys.get(name, name), attributes.get("value"))
        elif tag == "attvalue" and key and self.path[-3:-2] == ["node"] and self.nodes and "value" in attributes:
            key.texts[self.nodes[-1]] = attributes["value"]
        elif tag == "key":
            of_nodes = attributes.get("for", "all") in ("node", "all")
            self.declaring = _Key(attributes.get("attr.name", ""), attributes.get("attr.type", "").lower(), of_nodes)
            self.keys[attributes.get("id", "")] = self.declaring
        elif tag == "attributes":
            self.declaring, self.in_node_attributes = None, attributes.get("class") == "node"
        elif tag == "attribute" and self.in_node_attributes:
            name = attributes.get("title") or attributes.get("id", "")
            self.declaring = self.keys[attributes.get("id", "")] = _Key(name, attributes.get("type", "").lower(), True)
        elif tag == "attribute":
            self.edge_keys[attributes.get("id", "")] = attributes.get("title") or attributes.get("id", "")
        elif tag == "default" and parent in ("key", "attribute") and self.declaring:
            self.open_text, self.declaring.texts[None] = (self.declaring, None), ""

    def end(self, tag: str) -> None:
        if self.path[-1] == "graph":
            self.defaults.pop()
        if self.path.pop() == "node" and self.path[-1:] in (["graph"], ["nodes"]):
            self.nodes.pop()
        if self.open_text and not (key := self.open_text[0]).of_nodes:
            if self.open_text[1] is None:
                self.numbers.defaults[key.name] = weight_of(key.texts.pop(None))
                if key.name.lower() == "weight" or key.name == self.source.options.weight:
                    self.numbers.declared[key.name] = None
            elif self.path[-1:] == ["edge"]:
                self.numbers.add(len(self.directions) - 1, key.name, key.texts[""])
        self.open_text = None

    def text(self, text: str) -> None:
        if self.open_text:
            key, node = self.open_text
            key.texts[node] += text

    def attributes(self, ids: list[str]) -> dict[str, Array]:
        """NetworkX declares a name once for each type that its values have."""
        found: dict[str, list[Any]] = {}
        for key in self.keys.values():
            if key.name and key.texts:
                earlier = zip(ids, found.get(key.name) or [None] * len(ids), strict=True)
                found[key.name] = [
                    key.value(node) if old is None or node in key.texts else old for node, old in earlier
                ]
        return {name: attribute_array(values) for name, values in found.items()}

    def names(self, wanted: str) -> tuple[dict[str, str], str]:
        """The texts of the attribute of this name, in any case, and how it is spelt."""
        keys = [key for key in self.keys.values() if key.name.lower() == wanted and key.texts.keys() - {None}]
        keys = [key for key in keys if key.name == wanted] or keys[:1]
        texts = {node: text for key in keys for node, text in key.texts.items() if node is not None}
        return texts, keys[0].name if keys else wanted


def _are_made_up(ids: list[str]) -> bool:
    """igraph numbers its nodes n0, n1 and so on."""
    return all(node == f"n{i}" for i, node in enumerate(ids))


def _is_from_gephi(reader: _Reader) -> bool:
    """Gephi keeps names under the key "label". Its colours survive when another program writes the file again."""
    names = {key.name for key in reader.keys.values()}
    return "label" in reader.keys or "Edge Label" in names or names >= {"label", "r", "g", "b"}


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
    attributes, (names, origin), stored_as = reader.attributes(ids), reader.names("name"), None
    if reader.root != "graphml":
        names, origin = reader.own_labels, "label_" if "label" in attributes else "label"
        reader.numbers.defaults["weight"] = 1.0
    elif not (_are_made_up(ids) or reader.names("shared name")[0]):  # The second is Cytoscape's mark.
        if names == dict(zip(ids, ids, strict=True)):
            attributes.pop(origin, None)
        elif _is_from_gephi(reader):
            stored_as = tuple(ids)
        names, origin = reader.names("label") if stored_as else ({}, origin)
    elif not names:
        names, origin = reader.names("label")
    read = Pairs(reader.collector.pairs(), len(ids), None, reader.weights, attributes)
    directions = np.frombuffer(reader.directions, np.uint8)
    read = read._replace(directions=directions, values=reader.numbers.weights(len(directions)))
    if source.options.weighted:
        read = read._replace(lines=np.array(reader.edge_lines))
    read = declared_nodes(read, ids, names, origin)
    if stored_as and read.labels:
        read = read._replace(labels=Labels(read.labels.values, stored_as))
    return settle_undeclared(source, read, ids, reader.declared)


def _text(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool) else escape(str(value), _ESCAPES)


def write_graphml(network: Network) -> Iterator[bytes]:
    texts, nodes = label_texts(network), nodes_of(network)
    if unwritable := next(filter(_NOT_XML.search, texts), None):
        raise refuse_label(unwritable, "XML")
    # NetworkX takes a node's label from its id, and igraph from its name, unless the user has another use for that.
    name_is_label = _are_made_up(texts) or "shared name" in map(str.lower, nodes.attributes)
    given = exported(nodes, "GraphML", side_names(nodes), lambda name: not name or (name == "name" and name_is_label))
    columns = {name: of_one_type(name, values) for name, values in ({"name": texts} | given).items()}
    lost = [name for name, (_, values) in columns.items() if _NOT_XML.search("".join(map(str, [name, *values])))]
    leave_out(lost, "XML", "A .dcn file keeps")
    keys = {name: "name" if name == "name" else f"d{i}" for i, name in enumerate(columns) if name not in lost}
    yield b'<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for name, key in keys.items():
        kind = _TYPES[columns[name][0]]
        yield f'  <key id="{key}" for="node" attr.name="{_text(name)}" attr.type="{kind}"/>\n'.encode()
    if network.weights is not None:
        yield b'  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>\n'
    yield b'  <graph edgedefault="%b">\n' % (b"directed" if nodes.directed else b"undirected")
    escaped = list(map(_text, texts))
    for text, *values in zip(escaped, *(columns[name][1] for name in keys), strict=True):
        cells = zip(keys.values(), values, strict=True)
        data = "".join(f'<data key="{key}">{_text(value)}</data>' for key, value in cells if value is not None)
        yield f'    <node id="{text}">{data}</node>\n'.encode()
    if network.weights is None:
        yield from edge_lines(network.edges, escaped, '    <edge source="{}" target="{}"/>\n')
    else:
        pattern = '    <edge source="{}" target="{}"><data key="weight">{}</data></edge>\n'
        yield from weighted_lines(network.edges, escaped, network.weights, pattern)
    yield b"  </graph>\n</graphml>\n"
