"""Percolation and SIR on a quenched network with any P(j,k), in the theory of branching processes.

With a fraction p of edges or nodes kept, an edge from degree k fails to lead to the giant component with probability

    u_k = 1 - p + p·Σ_j P(j|k)·u_j^(j-1)

(Newman 2002; Vázquez and Moreno 2003). This becomes exact on large random networks with that P(j,k). It fails where
cycles are short, as in a clustered network, and where a few nodes hold many edges among themselves: the theory takes
each class for infinite, so it lets a clique of hubs branch for ever. Fractions are of the nodes that have an edge,
since P(j,k) knows no others. Nor does it know weights, so this is no theory of a process on a weighted network.
"""

from __future__ import annotations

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
    """Compute the percolation threshold: the fraction that must be kept for a giant component to exist.

    Parameters
    ----------
    joint : JointDistribution
        The joint degree distribution P(j,k), such as ``network.joint()`` or ``model.joint``.
    remove : {"edges", "nodes", "hubs"}, default "edges"
        "edges" removes edges at random (bond percolation), and "nodes" removes nodes at random (site percolation).
        "hubs" removes the nodes of highest degree first (targeted attack).

    Returns
    -------
    float
        The critical fraction of the edges or nodes. A value above 1, which may be infinite, means that even the intact
        network has no giant component.

    See Also
    --------
    giant : The size of the giant component.
    degcorr.meanfield.threshold : The epidemic threshold of an annealed network.

    Notes
    -----
    The threshold is one over the largest eigenvalue of (j - 1)·P(j|k) [1]_ [2]_, and is the same for edges and nodes.
    For "hubs" it is the fraction of the nodes, counted from the lowest degree, at which that eigenvalue reaches 1.

    SIR has outbreaks where the transmissibility beta/(beta + mu) exceeds the threshold for edges.

    The theory becomes exact on large random networks with this P(j,k). It fails where cycles are short, as in a
    clustered network, and where a few hubs hold many edges among themselves.

    References
    ----------
    .. [1] Newman 2002. Assortative mixing in networks. Physical Review Letters 89, 208701.
    .. [2] Vázquez and Moreno 2003. Resilience to damage of graphs with degree correlations. Physical Review E 67,
       015101.

    Examples
    --------
    If every node has degree k, the threshold is 1/(k - 1):

    >>> import degcorr as dc
    >>> round(dc.branching.threshold(dc.JointDistribution([3], [[1]])), 9)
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
    """Compute the fraction of the nodes in the giant component when edges or nodes are removed.

    With ``kept = beta / (beta + mu)`` of the edges, the result is the final size of an SIR outbreak from a few nodes.

    Parameters
    ----------
    joint : JointDistribution
        The joint degree distribution P(j,k), such as ``network.joint()`` or ``model.joint``.
    kept : float or array_like, default 1.0
        The fraction of the edges or nodes that are kept, from 0 to 1, or an array of such fractions.
    remove : {"edges", "nodes", "hubs"}, default "edges"
        "edges" removes edges at random (bond percolation), and "nodes" removes nodes at random (site percolation).
        "hubs" removes the nodes of highest degree first (targeted attack).

    Returns
    -------
    float or numpy.ndarray
        The size of the giant component for each value of `kept`, as a fraction of all nodes that have an edge in the
        intact network, removed ones included.

    Warns
    -----
    DegcorrWarning
        If P(j,k) falls into groups of degrees with no edge between them, and several have a giant component. The
        result is then their sum.

    See Also
    --------
    threshold : The least `kept` with a giant component.
    degcorr.dynamics.percolate : The simulation on a given network.

    Notes
    -----
    With a fraction p kept, an edge from degree k fails to lead to the giant component with probability [1]_ [2]_::

        u_k = 1 - p + p·Σ_j P(j|k)·u_j^(j-1)

    The result is 1 - Σ P(k)·u_k^k for "edges", and p times that for "nodes". For "hubs", p is 1 below some degree and 0
    above it.

    The theory becomes exact on large random networks with this P(j,k). It fails where cycles are short, as in a
    clustered network, and where a few hubs hold many edges among themselves.

    References
    ----------
    .. [1] Newman 2002. Assortative mixing in networks. Physical Review Letters 89, 208701.
    .. [2] Vázquez and Moreno 2003. Resilience to damage of graphs with degree correlations. Physical Review E 67,
       015101.

    Examples
    --------
    If every node has degree 3 and two thirds of the edges are kept, u = 1/2, and the result is 1 - u³:

    >>> import degcorr as dc
    >>> joint = dc.JointDistribution([3], [[1]])
    >>> round(dc.branching.giant(joint, 2 / 3), 9)
    0.875
    >>> dc.branching.giant(joint, [0.4, 2 / 3, 1], "nodes").round(3).tolist()
    [0.0, 0.583, 1.0]
    """
    joint, remove, shares = with_edges(joint), one_of(remove, "remove", REMOVALS), number_array(kept, "kept")
    if (bad := ~((shares >= 0) & (shares <= 1))).any():
        raise InputError(f"kept must be a fraction from 0 to 1, not {shares[bad].flat[0]:g}.")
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
    """Solve the edge-based model of an SIR epidemic over time on a quenched network.

    Parameters
    ----------
    joint : JointDistribution
        The joint degree distribution P(j,k), such as ``network.joint()`` or ``model.joint``.
    beta : float
        The rate of infection along each edge.
    mu : float, default 1.0
        The rate of recovery of each infected node.
    initial : float, default 0.01
        The fraction of every degree class that is infected at t = 0. Give 1/N for one node, and 1.0 for all.
    t_max : float or None, default 50
        The last time. None runs the epidemic to its end, so that ``recovered[-1]`` is the final size. None needs a
        positive `mu`.
    points : int, default 201
        The number of equally spaced times, from 0 to the last time, at which the state is recorded.

    Returns
    -------
    Epidemic
        The susceptible, infected and recovered fractions of the nodes that have an edge, overall and by degree.

    Warns
    -----
    DegcorrWarning
        If `t_max` cuts the epidemic off while more than 0.1% of its cases are still infected.

    See Also
    --------
    degcorr.dynamics.sir : The simulation on a given network.
    degcorr.meanfield.sir : The theory for an annealed network.

    Notes
    -----
    This is the edge-based model of Miller and Volz [1]_, with degree correlations. Let x_k be the probability that a
    given edge has carried the infection to a node of degree k. That node is still susceptible with probability (1 -
    initial)·(1 - x_k)^k, and::

        dx_k/dt = beta·Σ_j P(j|k)·[1 - (1 - initial)·(1 - x_j)^(j-1)] - (beta + mu)·x_k

    The theory becomes exact on large random networks with this P(j,k). It fails where cycles are short, as in a
    clustered network, and where a few hubs hold many edges among themselves.

    References
    ----------
    .. [1] Miller, Slim and Volz 2012. Edge-based compartmental modelling for infectious disease spread. Journal of the
       Royal Society Interface 9, 890.

    Examples
    --------
    From few initial cases, the final size is that of the giant component with beta/(beta + mu) of the edges kept:

    >>> import degcorr as dc
    >>> joint = dc.JointDistribution([3], [[1]])
    >>> run = dc.branching.sir(joint, beta=2, mu=1, initial=1e-6, t_max=None)
    >>> round(float(run.recovered[-1]), 3), round(dc.branching.giant(joint, 2 / 3), 3)
    (0.875, 0.875)
    """
    joint, (beta, mu), initial = with_edges(joint), checked_rates(beta, mu), checked_share(initial)

    def ever(x: Array, edges: Array = joint.degrees) -> Array:
        return initial + (1 - initial) * _any_of(x, edges)

    def slope(x: Array) -> Array:
        return beta * (joint.conditional @ ever(x, joint.degrees - 1)) - (beta + mu) * x

    return solve_sir(joint, slope, ever, mu, initial, t_max, points)
