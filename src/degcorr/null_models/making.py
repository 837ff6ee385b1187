"""From a null model and a network to a sampler."""

from typing import Any

import numpy as np

from degcorr.networks.attributes import AttributeLike, Grouping, grouping
from degcorr.networks.constraints import CORRELATIONS, WIRING
from degcorr.networks.missing import without_values_by_position
from degcorr.networks.network import Network, nodes_of, weights_of, with_weights
from degcorr.null_models.choice import Null
from degcorr.null_models.record import CONNECTED, DEFAULT_TOLERANCE, Request
from degcorr.samplers.interface import Sampler
from degcorr.support.checks import finite_number, negative_weights
from degcorr.support.errors import InputError, warn
from degcorr.targets.limits import MAX_CLASSES


def _check_freedom(network: Network, groups: Grouping) -> None:
    sizes = np.bincount(groups.codes[network.degrees > 0])
    n_values = np.count_nonzero(sizes)
    n_nodes = int(sizes.sum())
    if 2 * np.count_nonzero(sizes == 1) <= n_nodes:
        return
    message = (
        f"With {n_values:,} values on {n_nodes:,} nodes, {groups.title} leaves next to nothing to randomize: the edges "
        "between each pair of values are kept, and most values belong to a single node. Pool them into a few groups."
    )
    if n_values > MAX_CLASSES:
        raise InputError(message)
    warn(message)


def _description(null: Null, network: Network, groups: Grouping | None) -> dict[str, Any]:
    description: dict[str, Any] = {"kind": "network", "n_nodes": network.n_nodes, "n_edges": network.n_edges}
    description["preserve"] = null.model.name
    description |= null.kind.marks
    if null.is_weighted:
        description["weighted"] = True
    if CONNECTED in null.options:
        description["connected"] = True
    if groups is not None:
        description["attribute"] = {"name": groups.name, "n_values": len(groups.values)}
        description["attribute"] |= {"n_missing": groups.n_missing} if groups.n_missing else {}
    return description


def _checked_tolerance(tolerance: float | None, null: Null) -> float:
    if tolerance is None:
        return DEFAULT_TOLERANCE
    if not null.keeps_strengths:
        raise InputError(
            "The tolerance is that of the strengths, which this null model lets vary. Leave out tolerance=."
        )
    if not 0 < finite_number(tolerance, "tolerance") < 1:
        raise InputError(
            f"The tolerance is a fraction between 0 and 1, such as {DEFAULT_TOLERANCE}; not {tolerance:g}."
        )
    return float(tolerance)


def _with_the_weights(base: Sampler, null: Null, network: Network, tolerance: float) -> Sampler:
    from degcorr.samplers.strengths import StrengthSampler
    from degcorr.samplers.weights import RepeatedWeights, ShuffledWeights

    if null.repeats_weights:
        return RepeatedWeights.of(network, base)
    if not null.keeps_strengths:
        return ShuffledWeights.of(network, base)
    if (weights_of(network) < 0).any():
        raise negative_weights("Keeping the strengths", weights_of(network))
    kept = null.exact_constraints
    return StrengthSampler(network, base, tolerance, rewires=WIRING not in kept, by_degree=CORRELATIONS in kept)


def exact_sampler(
    null: Null,
    network: Network,
    attribute: AttributeLike | None,
    tolerance: float | None = None,
    gaps_are_a_group: bool = False,
) -> Sampler:
    """That of method="exact", which Weber and Porto's can then take the place of."""
    tolerance = _checked_tolerance(tolerance, null)
    groups = None
    if attribute is not None:
        groups = grouping(nodes_of(network), attribute, gaps_are_a_group)
        _check_freedom(network, groups)
        network = without_values_by_position(network)
    description = _description(null, network, groups) | ({"strengths": tolerance} if null.keeps_strengths else {})
    if not null.is_weighted or null.model.draws_weights:
        return null.model.make(Request(network, null.kind, null.options, groups, description))
    if not network.n_edges:
        raise InputError("The network has no edges, and so no weights to shuffle.")
    base = null.model.make(Request(with_weights(network, None), null.kind, null.options, groups, description))
    return _with_the_weights(base, null, network, tolerance)
