"""Degree-based mean-field theory with correlations.

With i_k and s_k the infected and susceptible fractions of the nodes of degree k,

    di_k/dt = beta·k·s_k·Σ_j P(j|k)·i_j - mu·i_k.

This describes an *annealed* network, and becomes exact as its classes grow. On a quenched network neighbours' states
are correlated, and a node cannot pass the infection back to the one it came from; there the theory overestimates the
spread, most of all at low degrees: for SIR use `degcorr.branching`. Fractions are of the nodes that have an edge, since
P(j,k) knows no others.
"""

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
    """The infected fraction of all nodes, and of each of `degrees`."""

    infected: float
    degrees: Array
    infected_by_degree: Array


def _contacts(joint: JointDistribution) -> Array:
    """C[k, j] = k·P(j|k): how many neighbours of degree j a node of degree k has."""
    return with_edges(joint).degrees[:, None] * joint.conditional


def threshold(joint: JointDistribution) -> float:
    """The critical beta/mu for SIS and SIR: one over the largest eigenvalue of k·P(j|k).

    >>> threshold(JointDistribution([4], [[1]]))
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
    """SIS over time, from the infected fraction `initial` in every class."""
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
    """SIR over time, from the infected fraction `initial` in every class. `t_max=None` runs it to its end."""
    beta, mu = checked_rates(beta, mu)
    pressure = beta * _contacts(joint)
    initial = checked_share(initial)

    # With the exposure x, where s = s(0)·exp(-x), hubs do not make the equations stiff.
    def ever(exposure: Array) -> Array:
        return initial - (1 - initial) * np.expm1(-exposure)

    return solve_sir(joint, lambda x: pressure @ ever(x) - mu * x, ever, mu, initial, t_max, points)


def sis_steady_state(joint: JointDistribution, beta: float, mu: float = 1.0) -> SteadyState:
    """Where SIS settles: the largest solution of i = x/(mu + x) with x = beta·k·Σ_j P(j|k)·i_j. 0 below the threshold.

    >>> round(sis_steady_state(JointDistribution([4], [[1]]), beta=0.5).infected, 9)
    0.5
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
    """The share of walkers in each class, step by step, when they start on random nodes."""
    with_edges(joint)
    require_memory(16 * whole_number(steps, "steps") * len(joint.degrees), f"A record of {steps:,} steps")
    shares = [joint.degree_distribution]
    for _ in range(int(steps)):
        shares.append(shares[-1] @ joint.conditional)
    return Walk(np.arange(len(shares)), joint.degrees, np.array(shares))


def walk_stationary(joint: JointDistribution) -> Array:
    """The long-run share of walkers in each class: P_e(k), whatever the correlations.

    It holds on a quenched network too, if that is connected.
    """
    return with_edges(joint).edge_ends
