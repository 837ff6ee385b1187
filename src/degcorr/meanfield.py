"""Degree-based mean-field theory with correlations.

With i_k and s_k the infected and susceptible fractions of the nodes of degree k,

    di_k/dt = beta·k·s_k·Σ_j P(j|k)·i_j - mu·i_k.

This describes an *annealed* network, and becomes exact as its classes grow. On a quenched network neighbours' states
are correlated, and a node cannot pass the infection back to the one it came from; there the theory overestimates the
spread, most of all at low degrees. Fractions are of the nodes that have an edge, since P(j,k) knows no others.
"""

from dataclasses import dataclass

import numpy as np

from degcorr.dynamics.results import Epidemic, Walk, time_grid
from degcorr.networks.joint import JointDistribution, checked_joint
from degcorr.support.arrays import Array, dot
from degcorr.support.checks import finite_number, require_memory, whole_number
from degcorr.support.errors import ConvergenceError, InputError

__all__ = ["SteadyState", "sir", "sis", "sis_steady_state", "threshold", "walk", "walk_stationary"]


@dataclass(frozen=True, eq=False)
class SteadyState:
    """The infected fraction of all nodes, and of each of `degrees`."""

    infected: float
    degrees: Array
    infected_by_degree: Array


def _contacts(joint: JointDistribution) -> Array:
    """C[k, j] = k·P(j|k): how many neighbours of degree j a node of degree k has."""
    if not len(checked_joint(joint).degrees):
        raise InputError("P(j,k) is empty: it comes from a network with no edges.")
    return joint.degrees[:, None] * joint.conditional


def threshold(joint: JointDistribution) -> float:
    """The critical beta/mu for SIS and SIR: one over the largest eigenvalue of k·P(j|k).

    >>> threshold(JointDistribution([4], [[1]]))
    0.25
    """
    contacts = _contacts(joint)
    return 1 / float(np.linalg.eigvalsh(np.sqrt(contacts * contacts.T))[-1])  # A symmetric matrix that is similar.


def _integrate(
    process: str, joint: JointDistribution, beta: float, mu: float, initial: float, t_max: float, points: int
) -> Epidemic:
    from scipy.integrate import solve_ivp

    pressure, mu = finite_number(beta, "beta", 0) * _contacts(joint), finite_number(mu, "mu", 0)
    if finite_number(initial, "initial", 0) > 1:
        raise InputError(f"initial must be a fraction from 0 to 1, not {initial:g}.")
    if initial == 1 and isinstance(initial, int | np.integer):
        raise InputError("initial is a fraction here, since theory has no single nodes. Give 1/N for one, 1.0 for all.")
    size = len(pressure)
    times = time_grid(t_max, points, size)

    # SIS follows i. SIR follows the recovered fraction and the exposure x, where s = s(0)·exp(-x). Then
    # dx/dt = beta·C·(1 - s) - mu·x, which hubs do not make stiff.
    def slope(t: float, y: Array) -> Array:
        if process == "sis":
            return (1 - y) * (pressure @ y) - mu * y
        exposure, recovered = y[:size], y[size:]
        ever = initial - (1 - initial) * np.expm1(-exposure)
        return np.append(pressure @ ever - mu * exposure, mu * (ever - recovered))

    def jacobian(t: float, y: Array) -> Array:
        return (1 - y)[:, None] * pressure - np.diag(pressure @ y + mu)

    start = np.full(size, float(initial)) if process == "sis" else np.zeros(2 * size)
    solver = {"method": "LSODA", "jac": jacobian} if process == "sis" else {"method": "LSODA"}
    solution = solve_ivp(slope, (0, t_max), start, t_eval=times, rtol=1e-8, atol=1e-10 * (initial or 1), **solver)
    if not solution.success:
        raise ConvergenceError(f"The mean-field equations could not be solved: {solution.message}")
    y = solution.y.T
    recovered = y[:, size:] if process == "sir" else np.zeros_like(y)
    infected = initial - (1 - initial) * np.expm1(-y[:, :size]) - recovered if process == "sir" else y
    return Epidemic(process, times, joint.degrees, joint.degree_distribution, infected.clip(0, 1), recovered.clip(0, 1))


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
    return _integrate("sis", joint, beta, mu, initial, t_max, points)


def sir(
    joint: JointDistribution,
    beta: float,
    mu: float = 1.0,
    initial: float = 0.01,
    t_max: float = 50,
    *,
    points: int = 201,
) -> Epidemic:
    """SIR over time, from the infected fraction `initial` in every class."""
    return _integrate("sir", joint, beta, mu, initial, t_max, points)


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
    _contacts(joint)
    require_memory(16 * whole_number(steps, "steps") * len(joint.degrees), f"A record of {steps:,} steps")
    shares = [joint.degree_distribution]
    for _ in range(int(steps)):
        shares.append(shares[-1] @ joint.conditional)
    return Walk(np.arange(len(shares)), joint.degrees, np.array(shares))


def walk_stationary(joint: JointDistribution) -> Array:
    """The long-run share of walkers in each class: P_e(k), whatever the correlations.

    It holds on a quenched network too, if that is connected.
    """
    _contacts(joint)
    return joint.edge_ends
