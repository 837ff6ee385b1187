"""The table of null models."""

from collections.abc import Callable
from typing import Any

from degcorr.networks.network import Network
from degcorr.samplers.degrees import DegreeSampler
from degcorr.samplers.joint import JointSampler
from degcorr.samplers.staged import StagedSampler
from degcorr.support.checks import one_of

# By the value of `preserve`. Each entry makes a sampler from a network and the description of the model.
NULL_MODELS: dict[str, Callable[[Network, dict[str, Any]], StagedSampler]] = {
    "joint": JointSampler.of,
    "degrees": DegreeSampler.of,
}


def null_model(network: Network, preserve: str) -> StagedSampler:
    description = {"kind": "network", "n_nodes": network.n_nodes, "n_edges": network.n_edges, "preserve": preserve}
    return NULL_MODELS[one_of(preserve, "preserve", NULL_MODELS)](network, description)
