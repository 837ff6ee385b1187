"""The table of null models."""

from collections.abc import Callable
from typing import Any

import numpy as np

from degcorr.networks.attributes import AttributeLike, Grouping, grouping
from degcorr.networks.network import Network, nodes_of
from degcorr.networks.nodes import Nodes
from degcorr.samplers.attribute import AttributeSampler
from degcorr.samplers.clustering import ClusteringSampler
from degcorr.samplers.connected import ConnectedSampler
from degcorr.samplers.degrees import DegreeSampler
from degcorr.samplers.directed import DirectedDegreeSampler, DirectedJointSampler
from degcorr.samplers.interface import REACH_TESTED, Sampler
from degcorr.samplers.joint import JointSampler
from degcorr.samplers.mutual import MutualSampler
from degcorr.samplers.staged import StagedSampler
from degcorr.samplers.strata import StrataSampler, stratified_side
from degcorr.samplers.two_mode import TwoModeSampler
from degcorr.support.checks import one_of
from degcorr.support.errors import InputError, warn
from degcorr.targets.limits import MAX_CLASSES

# By the value of `preserve`, and by what else there is to keep. Each entry makes a sampler from a network, the
# description of the model, and the attribute's groups or None. Those for an attribute keep any sides as well.
NULL_MODELS: dict[str, dict[str, Callable[[Any, dict[str, Any], Any], Sampler]]] = {
    "joint": {
        "nothing": JointSampler.of,
        "sides": JointSampler.of,
        "attribute": JointSampler.of,
        "directions": DirectedJointSampler,
        "connected": ConnectedSampler.of,
    },
    "degrees": {
        "nothing": DegreeSampler.of,
        "sides": TwoModeSampler.of,
        "attribute": AttributeSampler.of,
        "directions": DirectedDegreeSampler.of,
        "mutual": MutualSampler,
        "connected": ConnectedSampler.of,
    },
    "joint_in_out": {"directions": DirectedJointSampler},
    "mean_clustering": {"nothing": ClusteringSampler.of, "connected": ClusteringSampler.of},
    "clustering": {"nothing": ClusteringSampler.of, "connected": ClusteringSampler.of},
}
# In a two-mode network they are 0.
TRIANGLES = frozenset({"transitivity", "mean_clustering", "triangles", "clustering_by_degree"})


def _check_freedom(network: Network, groups: Grouping) -> None:
    sizes = np.bincount(groups.codes[network.degrees > 0])
    values, nodes = np.count_nonzero(sizes), int(sizes.sum())
    if 2 * np.count_nonzero(sizes == 1) > nodes:
        message = (
            f"With {values:,} values on {nodes:,} nodes, {groups.title} leaves next to nothing to randomize: the edges "
            "between each two values are kept, and most values belong to a single node. Pool them into a few groups."
        )
        if values > MAX_CLASSES:
            raise InputError(message)
        warn(message)


def _check_directions(directed: bool, preserve: str, attribute: object, mutual: bool) -> None:
    if not directed and (mutual or preserve == "joint_in_out"):
        asked = "mutual=True" if mutual else 'preserve="joint_in_out"'
        raise InputError(
            f"{asked} needs a directed network: read the file with directed=True, or use DirectedNetwork.from_networkx "
            'or from_igraph. An undirected or two-mode one has preserve="degrees" and preserve="joint".'
        )
    if directed and attribute is not None:
        raise InputError(
            "No directed null model keeps an attribute. Leave the attribute out, or ignore directions with "
            "to_undirected() or directed=False."
        )
    if mutual and preserve != "degrees":
        raise InputError('mutual=True goes only with preserve="degrees".')


def _check_plain(nodes: Nodes, preserve: str, attribute: object, connected: bool) -> None:
    """Connectedness and clustering are kept only for one-mode, undirected networks without an attribute."""
    clustering = preserve in ("mean_clustering", "clustering")
    asked = f'preserve="{preserve}"' if clustering else "connected=True"
    nearest = 'Use preserve="joint"' if clustering else "Leave that out"
    if not clustering and not connected:
        return
    if nodes.directed:
        raise InputError(
            f"{asked} needs an undirected network. {nearest}, or ignore directions with to_undirected() or "
            "directed=False."
        )
    if nodes.sides is not None:
        raise InputError(f"{asked} cannot keep two sides apart. {nearest}, or ignore the sides with two_mode=False.")
    if attribute is not None:
        raise InputError(f"{asked} cannot keep an attribute as well. {nearest}, or leave out the attribute.")


def _mention_sides(sampler: Sampler, preserve: str) -> None:
    sampler.fixes |= TRIANGLES
    if preserve == "joint":
        sampler.words = sampler.words._replace(reach=REACH_TESTED)
    sampler.words = sampler.words._replace(kept=f"the two sides apart, {sampler.words.kept}")


def null_model(
    network: Network, preserve: str, attribute: AttributeLike | None, connected: bool, mutual: bool
) -> Sampler:
    makers, nodes = NULL_MODELS[one_of(preserve, "preserve", NULL_MODELS)], nodes_of(network)
    _check_directions(nodes.directed, preserve, attribute, mutual)
    _check_plain(nodes, preserve, attribute, connected)
    description = {"kind": "network", "n_nodes": network.n_nodes, "n_edges": network.n_edges, "preserve": preserve}
    apart, groups = "mutual" if mutual else "directions" if nodes.directed else "nothing", None
    if nodes.sides is not None:
        apart, description["two_mode"] = "sides", True
    if connected:
        apart, description["connected"] = "connected", True
    if attribute is not None:
        apart, groups = "attribute", grouping(nodes, attribute)
        description["attribute"] = {"name": groups.name, "n_values": len(groups.values)}
        _check_freedom(network, groups)
    sampler = makers[apart](network, description, groups)
    if nodes.sides is not None:
        _mention_sides(sampler, preserve)
    if groups is not None and (side := stratified_side(network, groups)) is not None:
        assert isinstance(sampler, StagedSampler)
        sampler = StrataSampler(network, groups, side, sampler)
        _mention_sides(sampler, preserve)
    return sampler


def ladder(network: Network, attribute: object, mutual: bool, method: str) -> list[str]:
    """The values of `preserve` that suit a network and these options. Each keeps more than the one before."""
    nodes = nodes_of(network)
    if mutual:
        return ["degrees"]
    if nodes.directed:
        return ["degrees", "joint", "joint_in_out"]
    if nodes.sides is not None or attribute is not None or method != "exact":
        return ["degrees", "joint"]
    return ["degrees", "joint", "mean_clustering", "clustering"]
