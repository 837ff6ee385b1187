"""Which processes take weights, and which weights they take."""

from degcorr.dynamics.annealed import AnnealedNetwork
from degcorr.networks.network import Network
from degcorr.support.errors import InputError


def is_weighted(network: Network | AnnealedNetwork) -> bool:
    return isinstance(network, Network) and network.weights is not None


def refuse_weights(network: Network | AnnealedNetwork, what: str) -> None:
    if is_weighted(network):
        raise InputError(
            f"{what} has no weighted form. To ignore the weights, use to_unweighted(), or read the file with "
            "weighted=False."
        )


def refuse_negative_weights(network: Network | AnnealedNetwork, whose: str = "this network") -> None:
    weights = network.weights if isinstance(network, Network) else None
    if weights is not None and weights.min(initial=0) < 0:
        raise InputError(
            f"A process takes weights as rates, so none may be negative, but {whose} has {(weights < 0).sum():,} "
            f"below 0, down to {weights.min():g}. To drop those edges, read it with min_weight=0. To ignore the "
            "weights, use to_unweighted(), or read it with weighted=False."
        )
