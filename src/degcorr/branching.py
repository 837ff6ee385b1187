"""Percolation and SIR on a quenched network with any P(j,k), in the theory of branching processes.

With a share p of the edges or nodes kept, an edge from degree k fails to lead to the giant component with probability

    u_k = 1 - p + p·Σ_j P(j|k)·u_j^(j-1)

(Newman 2002; Vázquez and Moreno 2003). This becomes exact on large random networks with that P(j,k). It fails where
cycles are short, as in a clustered network, and where a few nodes hold many edges among themselves: the theory takes
each class for infinite, so it lets a clique of hubs branch for ever. Shares are of the nodes that have an edge, since
P(j,k) knows no others.
"""

from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from degcorr.dynamics.equations import checked_rates, checked_share, growth, solve_sir, with_edges
from degcorr.dynamics.results import REMOVALS, Epidemic, Removal
from degcorr.networks.joint import JointDistribution
from degcorr.support.arrays import Array, dot
from degcorr.support.checks import number_array, one_of
from degcorr.support.errors import InputError, warn

__all__ = ["giant", "sir", "threshold"]

_PLAIN_STEPS = 200
_NEWTON_STEPS = 100
_PRECISION = 1e-13
# Less than this is what the solver leaves of 0.
_NONE = 1e-10
_NOTICEABLE = 0.005


def _kept_by_class(joint: JointDistribution, kept: float, remove: str) -> Array:
    shares = joint.degree_distribution
    if remove != "hubs" or kept == 1:
        return np.full(len(shares), kept)
    return ((kept - (np.cumsum(shares) - shares)) / shares).clip(0, 1)


def _any_of(chance: Array, tries: Array) -> Array:
    """1 - (1 - chance)^tries, exact for tiny chances too."""
    return -np.expm1(tries * np.log1p(-np.minimum(chance, 1 - 1e-16)))


def threshold(joint: JointDistribution, remove: Removal = "edges") -> float:
    """The share that must be kept for a giant component: one over the largest eigenvalue of (j - 1)·P(j|k).

    It is the same for edges and nodes. Above 1, or infinite, it means that even the intact network has none. SIR has
    outbreaks where beta/(beta + mu) exceeds it. For `"hubs"` it is the share of the nodes, counted from the lowest
    degree, at which that eigenvalue reaches 1.

    >>> round(threshold(JointDistribution([3], [[1]])), 9)
    0.5
    """
    onward, remove = with_edges(joint).degrees - 1, one_of(remove, "remove", REMOVALS)
    intact = growth(joint, onward)
    if remove != "hubs" or intact <= 1:
        return 1 / intact if intact > 0 else float("inf")
    from scipy.optimize import brentq

    return float(brentq(lambda kept: growth(joint, onward * _kept_by_class(joint, kept, remove)) - 1, 0, 1))


def _leading_on(joint: JointDistribution, kept: Array, above: Array) -> Array:
    """1 - u_k. The map is concave, so its own steps and Newton's both fall steadily to that from `above`."""
    onward, weights, v = joint.degrees - 1, joint.conditional * kept, above
    for steps in range(_PLAIN_STEPS + _NEWTON_STEPS):
        step = v - weights @ _any_of(v, onward)
        if steps >= _PLAIN_STEPS:  # Plain steps crawl near the threshold.
            slopes = np.eye(len(v)) - weights * (onward * (1 - v) ** np.maximum(onward - 1, 0))
            step = np.linalg.solve(slopes + _PRECISION * np.eye(len(v)), step)
        v = (v - step).clip(0, v)
        if step.max() < _PRECISION:
            break
    return np.where(v > _NONE, v, 0)


def _is_split(joint: JointDistribution, passing: Array, shares: Array) -> bool:
    """Whether the classes that pass a giant component on form several noticeable groups with no edge between them."""
    from scipy.sparse.csgraph import connected_components

    joined = joint.p[np.ix_(passing, passing)] > 0
    if joined.all(axis=1).any():
        return False
    return bool((np.bincount(connected_components(joined, False)[1], shares[passing]) > _NOTICEABLE).sum() > 1)


@overload
def giant(joint: JointDistribution, kept: float = 1.0, remove: Removal = "edges") -> float: ...
@overload
def giant(joint: JointDistribution, kept: ArrayLike, remove: Removal = "edges") -> Array: ...
def giant(joint: JointDistribution, kept: ArrayLike = 1.0, remove: Removal = "edges") -> float | Array:
    """The share of all nodes in the giant component, for one share `kept` or for each of an array.

    It is 1 - Σ P(k)·u_k^k for `"edges"`, and `kept` times that for `"nodes"`. `"hubs"` removes the highest degrees
    first. With kept = beta/(beta + mu) of the edges, it is the final size of an SIR outbreak from a few nodes.

    >>> round(giant(JointDistribution([3], [[1]]), 2 / 3), 9)
    0.875
    """
    joint, remove, shares = with_edges(joint), one_of(remove, "remove", REMOVALS), number_array(kept, "kept")
    if (bad := ~((shares >= 0) & (shares <= 1))).any():
        raise InputError(f"kept must be a share from 0 to 1, not {shares[bad].flat[0]:g}.")
    sizes, v, split = np.zeros(shares.shape), np.ones(len(joint.degrees)), False
    for i in np.argsort(shares, axis=None)[::-1]:  # Each solution lies above the next.
        by_class = _kept_by_class(joint, float(shares.flat[i]), remove)
        v = _leading_on(joint, by_class, v)
        inside = _any_of(v, joint.degrees) * (1 if remove == "edges" else by_class)
        sizes.flat[i] = min(1, dot(joint.degree_distribution, inside))
        passing = (v * by_class > 0) & (joint.degrees > 1)
        split = split or (bool(passing.any()) and _is_split(joint, passing, joint.degree_distribution * inside))
    if split:
        warn(
            "P(j,k) falls into groups of degrees with no edge between them, and several have a giant component. The "
            "theory gives their sum, where percolation follows only the largest."
        )
    return sizes if sizes.ndim else float(sizes)


def sir(
    joint: JointDistribution,
    beta: float,
    mu: float = 1.0,
    initial: float = 0.01,
    t_max: float | None = 50,
    *,
    points: int = 201,
) -> Epidemic:
    """SIR over time on a quenched network, from the infected fraction `initial`. `t_max=None` runs it to its end.

    This is the edge-based model of Miller and Volz. With x_k the chance that a given edge has carried the infection to
    a node of degree k, that node is still susceptible with probability (1 - initial)·(1 - x_k)^k, and

        dx_k/dt = beta·Σ_j P(j|k)·[1 - (1 - initial)·(1 - x_j)^(j-1)] - (beta + mu)·x_k.
    """
    joint, (beta, mu), initial = with_edges(joint), checked_rates(beta, mu), checked_share(initial)

    def ever(x: Array, edges: Array = joint.degrees) -> Array:
        return initial + (1 - initial) * _any_of(x, edges)

    def slope(x: Array) -> Array:
        return beta * (joint.conditional @ ever(x, joint.degrees - 1)) - (beta + mu) * x

    return solve_sir(joint, slope, ever, mu, initial, t_max, points)
