"""JSON: the node-link form of NetworkX and D3, Cytoscape's elements, and a plain list of edges."""

import json
import re
import unicodedata
from itertools import compress
from typing import Any

import numpy as np

from degcorr.formats.naming import Collector, declared_nodes, name_nodes, settle_undeclared
from degcorr.formats.opening import Source
from degcorr.formats.other_formats import refuse_format
from degcorr.formats.weights import EdgeNumbers
from degcorr.networks.attributes import by_name
from degcorr.networks.column_names import endpoint_columns, in_their_direction
from degcorr.networks.foreign import ARC, EDGE, UNSTATED, Pairs
from degcorr.support.checks import brief, counted

START = re.compile(rb'\s*(\{\s*("[^"]*"\s*:|\}\s*\Z)|\[\s*([\[{]|\]\s*\Z))')
MAX_DEPTH = 100
_IDS = ("id", "ID", "Id", "key", "node", "index")
_STRING = re.compile(rb'"(?:[^"\\]++|\\.)*+(?:"|\Z)', re.S)
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))
# About what Python needs for a list or an object, and for a value.
_CONTAINER_BYTES, _VALUE_BYTES = 64, 16
_BLOCK = 1 << 20
_TRUTHS = {"false": 0, "0": 0, "true": 1, "1": 1}


def _load(source: Source) -> Any:
    data = source.data
    needed = _CONTAINER_BYTES * (data.count(b"[") + data.count(b"{")) + _VALUE_BYTES * data.count(b",")
    source.check_size(needed, "its values need")
    brackets, depth = np.frombuffer(_STRING.sub(b"", data).translate(None, _NOT_BRACKETS), np.uint8), 0
    for first in range(0, len(brackets), _BLOCK):
        depths = depth + np.cumsum(np.where(np.isin(brackets[first : first + _BLOCK], list(b"[{")), 1, -1))
        if depths.max() > MAX_DEPTH:
            source.refuse(f"this JSON is nested more than {MAX_DEPTH} deep, which no network needs.")
        depth = depths[-1]
    try:
        return json.loads(data)
    except ValueError as error:
        if str(error).startswith("Extra data") and data.lstrip().startswith(b"{"):
            refuse_format(source, "JSON with one object a line", "pandas.read_json({}, lines=True)")
        source.refuse(f"this JSON is truncated or damaged ({str(error)[:200]}).")


def _records(source: Source, items: Any, what: str) -> list[Any]:
    """Cytoscape and Graphology keep an element's fields one level down."""
    if isinstance(items, dict) and what == "nodes" and all(isinstance(item, dict) for item in items.values()):
        return [{**item, "id": name} for name, item in items.items()]
    if not isinstance(items, list):
        source.refuse(f"its {what} must be a list, not {brief(items)}.")
    return [_flat(item) if isinstance(item, dict) else item for item in items]


def _flat(item: dict[str, Any]) -> dict[str, Any]:
    if isinstance(item.get("data"), dict):
        return {name: item[name] for name in ("id", "source", "target") if name in item} | item["data"]
    inner = item.get("attributes")
    return inner | {name: item[name] for name in item if name != "attributes"} if isinstance(inner, dict) else item


def _parts(source: Source, document: Any) -> tuple[list[Any], list[Any], dict[str, Any]]:
    """The nodes, the edges, and the facts about the whole graph."""
    if isinstance(document, dict) and "nodes" not in document and "nodes" in str(document.get("graph", "")):
        document = document["graph"]
    facts = document if isinstance(document, dict) else {}
    body = facts.get("elements", document)
    if isinstance(body, list):
        items = _records(source, body, "elements")
        if body and isinstance(body[0], dict) and "data" in body[0]:
            is_node = [isinstance(item, dict) and "source" not in item for item in items]
            return (
                list(compress(items, is_node)),
                [item for item, node in zip(items, is_node, strict=True) if not node],
                facts,
            )
        return [], items, facts
    if "adjacency" in facts and "nodes" in facts:
        refuse_format(source, "NetworkX's adjacency JSON", "networkx.adjacency_graph(json.load(open({})))")
    if endpoint_columns(list(facts)) and "nodes" not in facts:
        refuse_format(source, "a table as pandas writes it in JSON", "pandas.read_json({})")
    keys = [key for key in ("links", "edges") if isinstance(body, dict) and key in body]
    if len(keys) != 1:
        source.refuse(
            'it is JSON, but not a network that degcorr knows. That has "nodes" and either "links" or "edges", or '
            'Cytoscape\'s "elements". Load it with NetworkX or pandas, and pass the result.'
        )
    return _records(source, body.get("nodes", []), "nodes"), _records(source, body[keys[0]], "edges"), facts


def _text(value: Any) -> str:
    """NetworkX writes a tuple as a list, and D3 puts the whole node in the place of its id."""
    if isinstance(value, dict):
        value = value.get("id", value.get("name", value.get("index")))
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return str(tuple(value) if isinstance(value, list) else value)


def _keyword(value: Any) -> str:
    return unicodedata.normalize("NFKC", str(value)).casefold().strip(" .")


def _declared_direction(fields: Any, default: int) -> int:
    """Of a graph or an edge. NetworkX and JSON Graph Format have `directed`, and Graphology's edges `undirected`."""
    for name, codes in (("directed", (EDGE, ARC)), ("undirected", (ARC, EDGE))):
        if name in fields and (word := _keyword(fields[name])) in _TRUTHS:
            return codes[_TRUTHS[word]]
    return default


def _default_direction(facts: dict[str, Any]) -> int:
    """Graphology gives the type of a graph among its options. In a mixed one, only the undirected edges are marked."""
    options = facts.get("options")
    kind = options.get("type") if isinstance(options, dict) else facts.get("type")
    return _declared_direction(facts, {"undirected": EDGE, "directed": ARC, "mixed": ARC}.get(_keyword(kind), UNSTATED))


def _ends(
    source: Source, edges: list[Any], numbers: EdgeNumbers, default: int
) -> tuple[list[tuple[Any, Any]], int, bytearray]:
    """The two ends of each edge, how many edges have a weight, and the direction of each."""
    keys: list[Any] = [0, 1]
    if edges and isinstance(edges[0], dict):
        names = list(dict.fromkeys(name for edge in edges[:100] if isinstance(edge, dict) for name in edge))
        found = endpoint_columns(names)
        keys = ["source", "target"] if found is None else [names[i] for i in in_their_direction(names, found)]
        keys = list(source.options.columns or keys)
    elif len(edges) > 2 and all(isinstance(edge, list) and len(edge) == len(edges) for edge in edges):
        refuse_format(source, "a square of numbers in JSON, like a matrix", "numpy.array(json.load(open({})))")
    ends: list[tuple[Any, Any]] = []
    weights, directions = 0, bytearray()
    for number, edge in enumerate(edges):
        if isinstance(edge, list) and (len(edge) == 2 or (len(edge) == 3 and isinstance(edge[2], int | float | dict))):
            more = edge[2] if edge[2:] and isinstance(edge[2], dict) else dict(zip(["weight"], edge[2:], strict=False))
            edge = more | {keys[0]: edge[0], keys[1]: edge[1]}
        if not isinstance(edge, dict) or edge.get(keys[0]) is None or edge.get(keys[1]) is None:
            if source.options.skip_incomplete and isinstance(edge, dict):
                continue
            way_out = " To leave out such edges, give skip_incomplete=True." if ends else ""
            source.refuse(f"edge {number} from 0 needs a source and a target, but is {brief(edge)}.{way_out}")
        weights += "weight" in edge or "value" in edge
        for name in edge if numbers.wanted else ():
            if name not in (*keys, "id", "key", "SUID", "selected", "directed", "undirected"):
                numbers.add(len(ends), name, edge[name])
        ends.append((edge[keys[0]], edge[keys[1]]))
        directions.append(_declared_direction(edge, default))
    if len(ends) < len(edges):
        source.doubts.append(f"skipped {counted(len(edges) - len(ends), 'edge')} without both nodes")
    return ends, weights, directions


def _are_places(source: Source, ends: list[tuple[Any, Any]], ids: list[str], has_ids: bool) -> bool:
    """Early D3 and NetworkX name a node by its place in the list."""
    used = {end for pair in ends for end in pair if type(end) is int}
    if not all(type(end) is int for pair in ends for end in pair):
        return False
    if not used <= set(range(len(ids))):
        if not set(map(str, used)) & set(ids):
            source.refuse(
                f"its edges name nodes by number, up to {max(used)}, but places run from 0 to {len(ids) - 1}. "
                "Give each node an id."
            )
        return False
    if has_ids and set(map(str, used)) <= set(ids):
        return False
    if has_ids and any(name.isdigit() for name in ids):
        source.doubts.append("its edges do not match the nodes' ids, so they were read as places in the list, from 0")
    return True


def read_json(source: Source) -> Pairs:
    nodes, edges, facts = _parts(source, _load(source))
    numbers, collector = EdgeNumbers(source), Collector()
    ends, weights, stated = _ends(source, edges, numbers, _default_direction(facts))
    records = [node if isinstance(node, dict) else {"id": node} for node in nodes]
    key = next((key for key in (*_IDS, "name", "label") if all(key in record for record in records)), None)
    ids = [str(i) if key is None else _text(record[key]) for i, record in enumerate(records)]
    if records and _are_places(source, ends, ids, key in _IDS):
        if len(set(ids)) < len(ids):
            ids, key = list(map(str, range(len(ids)))), None
        ends = [(ids[u], ids[v]) for u, v in ends]
    for place, name in enumerate(ids):
        if collector.node(name) != place:
            source.refuse(f"each node needs an id of its own, but {brief(name)} occurs twice.")
    for u, v in ends:
        collector.edge(_text(u), _text(v))
    if not ends and not records:
        source.refuse("this JSON has no nodes and no edges.")
    if not ends:
        source.doubts.append("there are no edges")
    every = list(collector.index)
    if records:
        plain = [{k: v for k, v in record.items() if k != key and not isinstance(v, list | dict)} for record in records]
        read = Pairs(collector.pairs(), len(every), attributes=by_name(plain + [{}] * (len(every) - len(ids))))
        named = zip(ids, records, strict=True) if "elements" in facts else ()  # Cytoscape's ids are serial numbers.
        read = declared_nodes(read, every, {node: str(r["name"]) for node, r in named if "name" in r}, "name")
    else:
        read = name_nodes(source, collector.pairs(), every)
    directions = np.frombuffer(stated, np.uint8)
    read = read._replace(weights=weights, directions=directions, values=numbers.weights(len(ends)))
    return settle_undeclared(source, read, every, set(ids))
