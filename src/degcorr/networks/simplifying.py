"""Make pairs of nodes in memory into the parts of a simple network, and tell the user what that changed."""

from typing import Any, NamedTuple

import numpy as np

from degcorr.networks.edges import Dropped, simplify
from degcorr.networks.foreign import Pairs, nearly_complete
from degcorr.networks.nodes import Nodes
from degcorr.networks.thresholds import apply_threshold
from degcorr.networks.weighting import Weighting, weigh
from degcorr.support.arrays import Array
from degcorr.support.errors import InputError, warn


class Parts(NamedTuple):
    edges: Array
    nodes: Nodes
    provenance: dict[str, Any]
    weights: Array | None = None


def _made_simple(dropped: Dropped, directed: bool) -> str:
    return f"To make the network simple{'' if directed else ' and undirected'}: {dropped}."


def simple_edges(given: Pairs, may_drop: bool, directed: bool) -> tuple[Array, Array | None]:
    """The edges and their weights. Those that are simple already keep their order."""
    pairs = given.pairs
    edges, dropped = simplify(pairs, directed)
    if not any(dropped):
        return pairs, given.values
    if not may_drop:
        rows, counts = np.unique(pairs if directed else np.sort(pairs, axis=1), axis=0, return_counts=True)
        u, v = rows[(counts > 1) | (rows[:, 0] == rows[:, 1])][0]
        raise InputError(
            f"A network must be simple, but ({u}, {v}) is {'a self-loop' if u == v else 'a repeated edge'}. "
            "Pass simplify=True to drop self-loops and repeats."
        )
    if given.values is None:
        warn(_made_simple(dropped, directed))
        return edges, None
    try:
        weighed = weigh(given._replace(weights=len(pairs)), Weighting(True, combine="sum"), directed)
    except InputError as error:
        raise InputError(f"In this network, {error}") from error
    changes = filter(None, [str(weighed.dropped), *weighed.notes, *weighed.doubts])
    warn(f"To make the network simple: {'; '.join(changes)}.")
    return weighed.edges, weighed.weights


def _of_directions(remark: str, directed: bool) -> str:
    way_out = "" if directed else " To keep directions, use DirectedNetwork.from_networkx or the like."
    return f"{remark.replace('it', 'The graph', 1)}.{way_out}"


def _unweighted(given: Pairs, directed: bool) -> Parts:
    edges, nodes, dropped, remark = given.simplified(directed)
    sentences = [_made_simple(dropped, nodes.directed)] if any(dropped) else []
    if dropped.weights:
        sentences.append("To keep the weights, convert it with weighted=True.")
    if remark:
        sentences.append(_of_directions(remark, nodes.directed))
    if dense := nearly_complete(edges, nodes, given.weights):
        sentences.append(
            f"{dense}. To keep only the strong ones, give min_weight= or density= to compare, Network.from_scipy, "
            "Network.from_pandas or read."
        )
    if sentences:
        warn(" ".join(sentences))
    return Parts(edges, nodes, {"lost_directions": True} if remark and not nodes.directed else {})


def _weighted(given: Pairs, weighting: Weighting, directed: bool, noun: str) -> Parts:
    try:
        weighed = weigh(given, weighting, directed)
    except InputError as error:
        raise InputError(f"In this {noun}, {error}") from error
    sentences = [_made_simple(weighed.dropped, directed)] if any(weighed.dropped) else []
    sentences += [f"In this {noun}, {doubt}." for doubt in [*weighed.doubts, weighed.of_opposites] if doubt]
    if weighed.remark:
        sentences.append(_of_directions(weighed.remark, directed))
    if sentences:
        warn(" ".join(sentences))
    provenance = {"lost_directions": True} if weighed.remark and not directed else {}
    return Parts(weighed.edges, weighed.nodes, provenance, weighed.weights)


def converted(given: Pairs, weighting: Weighting, directed: bool, noun: str) -> Parts:
    weighting.check()
    if given.repeating:
        warn("The vertex names are not distinct, so the nodes have no labels. Node i is vertex i.")
    if weighting.weighted:
        return _weighted(given, weighting, directed, noun)
    if not weighting.threshold.is_given:
        return _unweighted(given, directed)
    try:
        chosen = apply_threshold(given, weighting.threshold, directed)
    except InputError as error:
        raise InputError(f"In this {noun}, {error}") from error
    for doubt in chosen.doubts:
        warn(f"In this {noun}, {doubt}.")
    return _unweighted(chosen.pairs, directed)
