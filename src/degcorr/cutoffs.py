"""The largest degree of a scale-free network, P(k) ∝ k^-gamma, by the rules that Weber and Porto discuss.

Each function returns a whole degree, rounded down, and at most N - 1.
"""

import math

from degcorr.support.checks import finite_number, whole_number
from degcorr.support.errors import InputError

__all__ = ["ensemble", "final", "natural", "structural"]


def _power(n_nodes: int, exponent: float, factor: float = 1) -> int:
    n_nodes = whole_number(n_nodes, "n_nodes", 1)
    # Floating point makes 10^6 to the power 1/3 a hair less than 100.
    return min(n_nodes - 1, math.floor(factor * n_nodes ** min(exponent, 1) * (1 + 1e-12)))


def _checked(gamma: float) -> float:
    if finite_number(gamma, "gamma") <= 1:
        raise InputError(f"The cut-offs need gamma > 1, not {gamma:g}. Give kmax yourself.")
    return float(gamma)


def natural(n_nodes: int, gamma: float) -> int:
    """N^(1/(gamma - 1)): about one node is expected above it.

    >>> natural(10**6, 4)
    100
    """
    return _power(n_nodes, 1 / (_checked(gamma) - 1))


def structural(n_nodes: int, mean_degree: float) -> int:
    """√(mean degree · N): without correlations, two nodes above it would need more than one edge between them."""
    return _power(n_nodes, 0.5, math.sqrt(finite_number(mean_degree, "mean_degree", 0)))


def ensemble(n_nodes: int, gamma: float) -> int:
    """N^(1/(5 - gamma)) for gamma <= 3, else √N: below it, being simple adds no correlations."""
    return _power(n_nodes, 1 / (5 - min(_checked(gamma), 3)))


def final(n_nodes: int, gamma: float, alpha: float = 0.0) -> int:
    """The paper's choice for k_nn(k) ∝ k^alpha, and the default of `Model.scale_free`.

    It is the least of N^((1 - alpha)/(gamma - 1)), N^(1/(gamma - 1)) and, for gamma <= 3, N^((1 - alpha)/(5 - gamma)).

    >>> final(10**6, 2.4, -0.2)
    587
    """
    gamma, alpha = _checked(gamma), finite_number(alpha, "alpha")
    return _power(n_nodes, min((1 - alpha) / max(gamma - 1, 5 - gamma), 1 / (gamma - 1)))
