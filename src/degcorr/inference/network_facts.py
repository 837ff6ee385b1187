"""The degrees of one network and their correlations, under the released keys of `degcorr measure --json`."""

from typing import Any

import numpy as np

from degcorr import branching
from degcorr.degrees.classes import APART, Classes, DegreeSequence
from degcorr.inference.weight_facts import weight_facts
from degcorr.measures.stack import Stack
from degcorr.networks.attributes import Grouping, attribute_assortativity, grouping
from degcorr.networks.directed import DirectedNetwork, as_directed, directed_profiles
from degcorr.networks.kinds import kind_of
from degcorr.networks.missing import Gaps, without_values_by_position
from degcorr.networks.network import Network, nodes_of, with_weights
from degcorr.networks.two_mode import TwoModeNetwork, as_two_mode, side_profiles
from degcorr.statistics.clustering import MEAN_LOCAL_CLUSTERING, TRANSITIVITY
from degcorr.statistics.connectivity import COMPONENTS, LARGEST_COMPONENT
from degcorr.support.errors import ConvergenceError, InputError
from degcorr.targets.attainable import simple_range


def _sizes(degrees: Any) -> dict[str, Any]:
    return {
        "nodes": len(degrees),
        "isolated_nodes": int((degrees == 0).sum()),
        "mean_degree": int(degrees.sum()) / max(1, len(degrees)),
        "max_degree": int(degrees.max(initial=0)),
    }


def _structure(network: Network) -> dict[str, Any]:
    """Without directions."""
    shown = (COMPONENTS, LARGEST_COMPONENT, MEAN_LOCAL_CLUSTERING, TRANSITIVITY)
    if not network.n_nodes:
        return {statistic.name: 0 for statistic in shown}
    stack = Stack(kind_of(network).without_directions(with_weights(network, None)))
    return {statistic.name: np.asarray(statistic.compute(stack)).item() for statistic in shown}


def _range(classes: Classes, notes: list[str]) -> tuple[float, float]:
    try:
        return simple_range(classes)
    except (InputError, ConvergenceError) as error:
        notes.append(f"The range of r is not known. {error}")
        return float("nan"), float("nan")


def _correlations(network: Network, notes: list[str]) -> dict[str, Any]:
    joint = network.joint()
    if len(joint.degrees) < 2:
        why = f"every node with an edge has degree {joint.degrees[0]}" if network.n_edges else "there are no edges"
        notes.append(f"r is undefined (NaN): {why}, so the degrees do not vary.")
    return {
        "assortativity": joint.assortativity,
        "assortativity_range": _range(DegreeSequence.of(network.degrees).classes, notes),
        "percolation_threshold": branching.threshold(joint) if network.n_edges else float("nan"),
        **{name: getattr(joint, name) for name in ("spearman", "degrees", "degree_distribution", "edge_ends", "knn")},
    }


def _directions(network: DirectedNetwork) -> dict[str, Any]:
    curves = {kind: profile._asdict() for kind, profile in directed_profiles(network).items()}
    return {"reciprocity": network.reciprocity, "assortativities": network.assortativities, **curves}


def _sides(network: TwoModeNetwork, notes: list[str]) -> dict[str, Any]:
    facts: dict[str, Any] = {
        side: _sizes(network.degrees[network.sides == (side == "columns")]) | profile._asdict()
        for side, profile in side_profiles(network).items()
    }
    bounds = _range(DegreeSequence.of(network.degrees, network.sides, APART).classes, notes)
    return facts | {"side_correlation": network.side_correlation, "side_correlation_range": bounds}


def _mixing(network: Network, groups: Grouping) -> dict[str, Any]:
    ends = groups.mixing(network.edges)
    arcs = groups.directed_mixing(network.edges) if kind_of(network).is_directed else None
    return {
        "name": groups.name,
        "values": [value if value is None or isinstance(value, int | float) else str(value) for value in groups.values],
        "nodes": np.bincount(groups.codes),
        "mixing": ends - np.diag(ends.diagonal() // 2),
        "assortativity": attribute_assortativity(ends),
        "directed_mixing": arcs,
        "directed_assortativity": None if arcs is None else attribute_assortativity(arcs),
    }


def network_facts(network: Network, gaps: Gaps, source: dict[str, Any] | None) -> dict[str, Any]:
    """`source` says how its file was read."""
    kind = kind_of(network)
    groups = None if gaps.attribute is None else grouping(nodes_of(network), gaps.attribute, gaps.are_a_group)
    notes: list[str] = []
    return {
        **_sizes(network.degrees),
        "edges": network.n_edges,
        **({} if kind.is_directed else _correlations(network, notes)),
        **_structure(network),
        "directed": _directions(as_directed(network)) if kind.is_directed else None,
        "two_mode": _sides(as_two_mode(network), notes) if kind.has_sides else None,
        "weights": None if network.weights is None else weight_facts(network, notes),
        "attributes": list(without_values_by_position(network).attributes),
        "attribute": None if groups is None else _mixing(network, groups),
        "source": source,
        "notes": notes,
    }
