"""degcorr's own format: a zip file of `degcorr.json`, `edges.bin` and any `weights.bin`. docs/files.md specifies it."""

import io
import json
import math
import zipfile
from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from degcorr.formats.opening import Source
from degcorr.networks.attributes import exported
from degcorr.networks.directed import DirectedNetwork
from degcorr.networks.kinds import trusted_network
from degcorr.networks.labels import Labels
from degcorr.networks.network import Network, nodes_of
from degcorr.networks.nodes import Nodes
from degcorr.networks.two_mode import TwoModeNetwork
from degcorr.networks.weight_values import checked_weights
from degcorr.support.arrays import Array
from degcorr.support.checks import brief, whole_number
from degcorr.support.errors import InputError, warn

# Version 2 adds attributes, sides and directions, and version 3 weights. A network is written in the first version that
# holds it, so that as many releases as possible open it.
VERSIONS = (1, 2, 3)


def _index_bytes(n_nodes: int) -> int:
    return max(1, math.ceil(max(n_nodes - 1, 0).bit_length() / 8))


def _to_json(label: Any, lost: list[Any]) -> Any:
    if isinstance(label, np.generic):
        label = label.item()
    if isinstance(label, tuple):
        return [_to_json(part, lost) for part in label]
    if label is None or isinstance(label, str | int) or (isinstance(label, float) and math.isfinite(label)):
        return label
    lost.append(label)
    return str(label)


def _from_json(label: Any) -> Hashable:
    return tuple(map(_from_json, label)) if isinstance(label, list) else label


def _node_facts(nodes: Nodes, is_weighted: bool) -> dict[str, Any]:
    if not is_weighted and not nodes.attributes and nodes.sides is None and not nodes.directed:
        return {}
    attributes = {}
    for name, values in exported(nodes.plain(), "A .dcn file", ()).items():
        lost: list[Any] = []
        attributes[name] = [_to_json(tuple(value) if isinstance(value, list) else value, lost) for value in values]
        if lost:
            warn(f"In the attribute {brief(name)}, values such as {brief(lost[0])} are written as text.")
    return {
        "directed": nodes.directed,
        "attributes": attributes,
        "sides": None if nodes.sides is None else nodes.sides.astype(int).tolist(),
        "ids": None if nodes.ids is None else [_to_json(own, []) for own in nodes.ids],
    }


def _checked(edges: Array, n_nodes: int, facts: dict[str, Any]) -> tuple[Array, Nodes]:
    labels = None if facts["labels"] is None else map(_from_json, facts["labels"])
    more = facts if facts["version"] > 1 else {"attributes": {}, "sides": None}
    attributes = {name: map(_from_json, values) for name, values in more["attributes"].items()}
    network = (DirectedNetwork if more.get("directed") else Network)(edges, n_nodes, labels, attributes=attributes)
    nodes = nodes_of(network)
    if more["sides"] is not None and not nodes.directed:
        sides = TwoModeNetwork(network.edges, n_nodes, sides=more["sides"]).sides
        ids = None if more["ids"] is None else tuple(map(_from_json, more["ids"]))
        if ids is not None and len(ids) != n_nodes:
            raise InputError("It must have one id for each node.")
        nodes = replace(nodes, sides=sides, ids=ids)
    return network.edges, nodes


def write_dcn(network: Network) -> Iterator[bytes]:
    lost: list[Any] = []
    labels = None if network.labels is None else [_to_json(label, lost) for label in network.labels]
    if lost and labels:
        Labels.checked(map(_from_json, labels))
        warn(f"Labels such as {brief(lost[0])} are written as text: a .dcn file keeps text, numbers and tuples.")
    weights = network.weights
    more = _node_facts(nodes_of(network), weights is not None)
    version = 3 if weights is not None else 2 if more else 1
    facts: dict[str, Any] = {"format": "degcorr network", "version": version}
    facts |= {"n_nodes": network.n_nodes, "n_edges": network.n_edges, **more}
    try:
        text = json.dumps(facts | {"labels": labels, "provenance": network.provenance}, allow_nan=False)
    except (TypeError, ValueError) as error:
        raise InputError(f"The provenance cannot be written as JSON: {error}.") from error
    ends = network.edges.astype("<i4", copy=False).view(np.uint8).reshape(-1, 4)[:, : _index_bytes(network.n_nodes)]
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        # A ZipInfo has a fixed date, so the same network gives the same bytes.
        archive.writestr(zipfile.ZipInfo("degcorr.json"), text, zipfile.ZIP_DEFLATED, 1)
        archive.writestr(zipfile.ZipInfo("edges.bin"), ends.tobytes())
        if weights is not None:
            archive.writestr(zipfile.ZipInfo("weights.bin"), weights.astype("<f8", copy=False).tobytes())
    yield buffer.getvalue()


def read_dcn(source: Source) -> Network:
    with source.reading_as(".dcn file"), zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        facts = json.loads(archive.read("degcorr.json"))
        if facts["version"] not in VERSIONS:
            source.refuse(
                f"it has format version {brief(facts['version'])}; this degcorr reads 1 to 3. Upgrade degcorr."
            )
        try:
            n_nodes = whole_number(facts["n_nodes"], "n_nodes")
            packed = np.frombuffer(archive.read("edges.bin"), np.uint8)
            packed = packed.reshape(2 * whole_number(facts["n_edges"], "n_edges"), _index_bytes(n_nodes))
            ends = np.zeros((len(packed), 4), np.uint8)
            ends[:, : packed.shape[1]] = packed
            edges, nodes = _checked(ends.view("<i4").reshape(-1, 2), n_nodes, facts)
            weights = None
            if facts["version"] > 2:
                weights = checked_weights(np.frombuffer(archive.read("weights.bin"), "<f8"), len(edges))
        except InputError as error:
            source.refuse(f"this .dcn file is damaged. {error}")
        return trusted_network(edges, nodes, dict(facts["provenance"]), weights)
