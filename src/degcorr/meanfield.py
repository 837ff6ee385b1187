"""Degree-based mean-field theory with correlations.

With i_k and s_k the infected and susceptible fractions of the nodes of degree k,

    di_k/dt = beta·k·s_k·Σ_j P(j|k)·i_j - mu·i_k.

This describes an *annealed* network, and becomes exact as its classes grow. On a quenched network neighbours' states
are correlated, and a node cannot pass the infection back to the one it came from; there the theory overestimates the
spread, most of all at low degrees: for SIR use `degcorr.branching`. Fractions are of the nodes that have an edge, since
P(j,k) knows no others. Nor does it know weights, so this is no theory of a process on a weighted network.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from degcorr.dynamics.equations import checked_rates, checked_share, growth, integrate, solve_sir, with_edges
from degcorr.dynamics.results import Epidemic, Walk, checked_points, time_limit
from degcorr.networks.joint import JointDistribution
from degcorr.support.arrays import Array, dot
from degcorr.support.checks import finite_number, require_memory, whole_number

__all__ = ["SteadyState", "sir", "sis", "sis_steady_state", "threshold", "walk", "walk_stationary"]


@dataclass(frozen=True, eq=False)
class SteadyState:
    """The endemic steady state of an SIS epidemic in mean-field theory, from `sis_steady_state`.

    Attributes
    ----------
    infected : float
        The infected fraction (the prevalence) of all nodes that have an edge.
    degrees : numpy.ndarray
        The degrees of P(j,k), ascending.
    infected_by_degree : numpy.ndarray
        The infected fraction of the nodes with each of `degrees`.

    Examples
    --------
    >>> import degcorr as dc
    >>> state = dc.meanfield.sis_steady_state(dc.JointDistribution([4], [[1]]), beta=1)
    >>> state.degrees.tolist(), state.infected_by_degree.round(9).tolist()
    ([4], [0.75])
    """

    infected: float
    degrees: Array
    infected_by_degree: Array


def _contacts(joint: JointDistribution) -> Array:
    """C[k, j] = k·P(j|k): how many neighbours of degree j a node of degree k has."""
    return with_edges(joint).degrees[:, None] * joint.conditional


def threshold(joint: JointDistribution) -> float:
    """Compute the epidemic threshold of SIS and SIR in degree-based mean-field theory.

    Parameters
    ----------
    joint : JointDistribution
        The joint degree distribution P(j,k), such as ``network.joint()`` or ``model.joint``.

    Returns
    -------
    float
        The critical value of beta/mu, above which an infection spreads.

    See Also
    --------
    degcorr.branching.threshold : The threshold of percolation and SIR on a quenched network.

    Notes
    -----
    The threshold is one over the largest eigenvalue of k·P(j|k). Without degree correlations it is the mean degree over
    the mean squared degree. The theory describes an annealed network.

    Examples
    --------
    If every node has degree k, the threshold is 1/k:

    >>> import degcorr as dc
    >>> dc.meanfield.threshold(dc.JointDistribution([4], [[1]]))
    0.25
    """
    return 1 / growth(with_edges(joint), joint.degrees)


def sis(
    joint: JointDistribution,
    beta: float,
    mu: float = 1.0,
    initial: float = 0.01,
    t_max: float = 50,
    *,
    points: int = 201,
) -> Epidemic:
    """Solve the degree-based mean-field equations of an SIS epidemic over time.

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
    t_max : float, default 50
        The last time.
    points : int, default 201
        The number of equally spaced times, from 0 to `t_max`, at which the state is recorded.

    Returns
    -------
    Epidemic
        The susceptible and infected fractions of the nodes that have an edge, overall and by degree.

    See Also
    --------
    sis_steady_state : The state at which the epidemic settles.
    degcorr.dynamics.sis : The simulation on a given network.

    Notes
    -----
    The infected fraction i_k of the nodes of degree k follows::

        di_k/dt = beta·k·(1 - i_k)·Σ_j P(j|k)·i_j - mu·i_k

    The theory describes an annealed network, and becomes exact as its degree classes grow. On a quenched network it
    tends to overestimate the spread, most of all at low degrees.

    Examples
    --------
    If every node has degree 4, the prevalence settles at 1 - mu/(4·beta):

    >>> import degcorr as dc
    >>> run = dc.meanfield.sis(dc.JointDistribution([4], [[1]]), beta=0.5)
    >>> run.infected[[0, -1]].round(3).tolist()
    [0.01, 0.5]
    """
    beta, mu = checked_rates(beta, mu)
    pressure = beta * _contacts(joint)
    initial, until = checked_share(initial), time_limit("sis", t_max, mu)
    solution = integrate(
        lambda i: (1 - i) * (pressure @ i) - mu * i,
        np.full(len(pressure), initial),
        until,
        initial,
        t_eval=np.linspace(0, until, checked_points(points, len(pressure))),
        jac=lambda t, i: (1 - i)[:, None] * pressure - np.diag(pressure @ i + mu),
    )
    infected = solution.y.T.clip(0, 1)
    return Epidemic("sis", solution.t, joint.degrees, joint.degree_distribution, infected, np.zeros_like(infected))


def sir(
    joint: JointDistribution,
    beta: float,
    mu: float = 1.0,
    initial: float = 0.01,
    t_max: float | None = 50,
    *,
    points: int = 201,
) -> Epidemic:
    """Solve the degree-based mean-field equations of an SIR epidemic over time.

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
    degcorr.branching.sir : The theory for a quenched network.
    degcorr.dynamics.sir : The simulation on a given network.

    Notes
    -----
    The susceptible and infected fractions s_k and i_k of the nodes of degree k follow::

        ds_k/dt = -beta·k·s_k·Σ_j P(j|k)·i_j
        di_k/dt = beta·k·s_k·Σ_j P(j|k)·i_j - mu·i_k

    The theory describes an annealed network, and becomes exact as its degree classes grow. On a quenched network it
    tends to overestimate the spread, most of all at low degrees.

    Examples
    --------
    With degree 4 and beta/mu = 0.5, the basic reproduction number is 2, and the final size z solves z = 1 - exp(-2z):

    >>> import degcorr as dc
    >>> run = dc.meanfield.sir(dc.JointDistribution([4], [[1]]), beta=0.5, initial=1e-6, t_max=None)
    >>> round(float(run.recovered[-1]), 3)
    0.797
    """
    beta, mu = checked_rates(beta, mu)
    pressure = beta * _contacts(joint)
    initial = checked_share(initial)

    # With the exposure x, where s = s(0)·exp(-x), hubs do not make the equations stiff.
    def ever(exposure: Array) -> Array:
        return initial - (1 - initial) * np.expm1(-exposure)

    return solve_sir(joint, lambda x: pressure @ ever(x) - mu * x, ever, mu, initial, t_max, points)


def sis_steady_state(joint: JointDistribution, beta: float, mu: float = 1.0) -> SteadyState:
    """Compute the endemic steady state of an SIS epidemic in degree-based mean-field theory.

    Parameters
    ----------
    joint : JointDistribution
        The joint degree distribution P(j,k), such as ``network.joint()`` or ``model.joint``.
    beta : float
        The rate of infection along each edge.
    mu : float, default 1.0
        The rate of recovery of each infected node.

    Returns
    -------
    SteadyState
        The infected fraction of the nodes that have an edge, overall and by degree. It is 0 below the epidemic
        threshold.

    See Also
    --------
    threshold : The critical value of beta/mu.
    sis : The course of the epidemic over time.

    Notes
    -----
    The steady state is the largest solution of::

        i_k = x_k/(mu + x_k),  where x_k = beta·k·Σ_j P(j|k)·i_j

    The theory describes an annealed network, and becomes exact as its degree classes grow. On a quenched network it
    tends to overestimate the spread, most of all at low degrees.

    Examples
    --------
    If every node has degree 4, the prevalence is 1 - mu/(4·beta) above the threshold of 0.25:

    >>> import degcorr as dc
    >>> joint = dc.JointDistribution([4], [[1]])
    >>> [round(dc.meanfield.sis_steady_state(joint, beta).infected, 9) for beta in (0.2, 0.5)]
    [0.0, 0.5]
    """
    pressure, mu = finite_number(beta, "beta", 0) * _contacts(joint), finite_number(mu, "mu", 0)
    infected = np.full(len(pressure), float(beta > mu * threshold(joint)))
    # The map is concave, so Newton's method from above falls steadily to the largest solution.
    for _ in range(200 if mu and infected.any() else 0):
        exposure = pressure @ infected
        slopes = np.eye(len(infected)) - (mu / (mu + exposure) ** 2)[:, None] * pressure
        step = np.linalg.solve(slopes, infected - exposure / (mu + exposure))
        infected = (infected - step).clip(0, 1)
        if np.abs(step).max() < 1e-12:
            break
    return SteadyState(dot(joint.degree_distribution, infected), joint.degrees, infected)


def walk(joint: JointDistribution, steps: int = 50) -> Walk:
    """Compute the fraction of random walkers in each degree class, step by step, in mean-field theory.

    The walkers start on random nodes that have an edge.

    Parameters
    ----------
    joint : JointDistribution
        The joint degree distribution P(j,k), such as ``network.joint()`` or ``model.joint``.
    steps : int, default 50
        The number of steps.

    Returns
    -------
    Walk
        The fraction of walkers at each degree, at the start and after each step.

    See Also
    --------
    walk_stationary : The distribution in the long run.
    degcorr.dynamics.walk : The simulation on a given network.

    Notes
    -----
    The fraction w_k of walkers at degree k starts at P(k), and follows w_j(t + 1) = Σ_k w_k(t)·P(j|k). The theory
    describes an annealed network.

    Examples
    --------
    In a star with three leaves, the walkers on the leaves and those on the hub change places in every step:

    >>> import degcorr as dc
    >>> joint = dc.Network([(0, 1), (0, 2), (0, 3)]).joint()
    >>> dc.meanfield.walk(joint, steps=2).occupation.round(9).tolist()
    [[0.75, 0.25], [0.25, 0.75], [0.75, 0.25]]
    """
    with_edges(joint)
    require_memory(16 * whole_number(steps, "steps") * len(joint.degrees), f"A record of {steps:,} steps")
    shares = [joint.degree_distribution]
    for _ in range(int(steps)):
        shares.append(shares[-1] @ joint.conditional)
    return Walk(np.arange(len(shares)), joint.degrees, np.array(shares))


def walk_stationary(joint: JointDistribution) -> Array:
    """Compute the long-run fraction of random walkers in each degree class.

    The stationary distribution is P_e(k), the fraction of edge ends at degree k, whatever the degree correlations. It
    holds on a quenched network too, if that network is connected.

    Parameters
    ----------
    joint : JointDistribution
        The joint degree distribution P(j,k), such as ``network.joint()`` or ``model.joint``.

    Returns
    -------
    numpy.ndarray
        The fraction of walkers at each of ``joint.degrees``.

    Notes
    -----
    On a bipartite network the walkers can oscillate between the sides for ever, and the result is their average over
    time.

    Examples
    --------
    A triangle with one pendant node has 1, 4 and 3 of its 8 edge ends at degrees 1, 2 and 3:

    >>> import degcorr as dc
    >>> joint = dc.Network([(0, 1), (1, 2), (2, 0), (0, 3)]).joint()
    >>> dc.meanfield.walk_stationary(joint).round(9).tolist()
    [0.125, 0.5, 0.375]
    """
    return with_edges(joint).edge_ends
