"""The weights of one network against its degrees (Barrat et al. 2004): the key `weights` of `degcorr measure`."""

import math
from functools import singledispatch
from typing import Any, NamedTuple

import numpy as np

from degcorr.networks.directed import DirectedNetwork
from degcorr.networks.network import Network, weights_of
from degcorr.networks.two_mode import TwoModeNetwork
from degcorr.support.arrays import Array, dot


class StrengthProfile(NamedTuple):
    """Of all nodes, or of one side or direction. The arrays have a mean for each of the positive `degrees`.

    `expected_strength` is ⟨w⟩k. `exponent` and `prefactor` are those of the power law that is fitted to `strength`.
    They and `weighted_knn` are NaN if any weight is negative.
    """

    mean_strength: float
    min_strength: float
    max_strength: float
    exponent: float
    prefactor: float
    degrees: Array
    strength: Array
    expected_strength: Array
    knn: Array
    weighted_knn: Array


def _power_law(degrees: Array, strength: Array) -> tuple[float, float]:
    """The exponent and the prefactor, by least squares on logarithmic axes with one point for each degree.

    The logarithms of single nodes' strengths would give an exponent above 1 even for weights that are dealt at random.
    """
    x, y = np.log(degrees), np.log(strength)
    if len(x) < 2:
        return math.nan, math.nan
    centred = x - x.mean()
    exponent = dot(centred, y - y.mean()) / dot(centred, centred)
    return float(exponent), float(np.exp(y.mean() - exponent * x.mean()))


def _profile(n_nodes: int, nodes: Array, far_degrees: Array, weights: Array) -> StrengthProfile:
    """Each edge end has its node, the degree at the other end, and its weight. Some of `n_nodes` may have none."""
    if not len(nodes):
        nan, empty = math.nan, np.empty(0)
        return StrengthProfile(nan, nan, nan, nan, nan, empty, empty, empty, empty, empty)
    counts = np.bincount(nodes)
    has_edges = counts > 0
    degrees, class_of, sizes = np.unique(counts[has_edges], return_inverse=True, return_counts=True)
    strengths = np.bincount(nodes, weights)[has_edges]
    strength = np.bincount(class_of, strengths) / sizes
    knn = np.bincount(class_of, np.bincount(nodes, far_degrees)[has_edges]) / (sizes * degrees)
    if weights.min() < 0:
        fit, weighted_knn = (math.nan, math.nan), np.full(len(degrees), np.nan)
    else:
        fit = _power_law(degrees, strength)
        by_node = np.bincount(nodes, weights * far_degrees)[has_edges] / strengths
        weighted_knn = np.bincount(class_of, by_node) / sizes
    of_all = np.pad(strengths, (0, n_nodes - len(strengths)))
    summary = float(of_all.mean()), float(of_all.min()), float(of_all.max())
    return StrengthProfile(*summary, *fit, degrees, strength, weights.mean() * degrees, knn, weighted_knn)


@singledispatch
def strength_profiles(network: Network) -> dict[str, StrengthProfile]:
    """For "all" nodes, or for "rows" and "columns", or for "out" and "in"."""
    far_degrees = network.degrees[network.edges[:, ::-1]].ravel()
    return {"all": _profile(network.n_nodes, network.edges.ravel(), far_degrees, np.repeat(weights_of(network), 2))}


@strength_profiles.register
def _by_side(network: TwoModeNetwork) -> dict[str, StrengthProfile]:
    rows, columns = network.edges.T
    n_columns = int(network.sides.sum())
    return {
        "rows": _profile(network.n_nodes - n_columns, rows, network.degrees[columns], weights_of(network)),
        "columns": _profile(n_columns, columns, network.degrees[rows], weights_of(network)),
    }


@strength_profiles.register
def _by_direction(network: DirectedNetwork) -> dict[str, StrengthProfile]:
    """A node's neighbours are its targets with their in-degrees, or its sources with their out-degrees."""
    tails, heads = network.edges.T
    return {
        "out": _profile(network.n_nodes, tails, network.in_degrees[heads], weights_of(network)),
        "in": _profile(network.n_nodes, heads, network.out_degrees[tails], weights_of(network)),
    }


def weight_facts(network: Network, notes: list[str]) -> dict[str, Any]:
    weights = weights_of(network)
    negative = int((weights < 0).sum())
    notes.append("Only the weights, the strengths and the weighted k_nn use the weights. All else ignores them.")
    if negative:
        notes.append(
            "Negative weights cancel positive ones in a strength, and leave its exponent and the weighted k_nn "
            "undefined."
        )
    return {
        "total": float(weights.sum()),
        "mean": float(weights.mean()) if len(weights) else math.nan,
        "min": float(weights.min()) if len(weights) else math.nan,
        "max": float(weights.max()) if len(weights) else math.nan,
        "negative": negative,
        "strengths": {name: profile._asdict() for name, profile in strength_profiles(network).items()},
    }
