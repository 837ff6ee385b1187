"""What the theories share: their checks, the solver of their equations in time, and the eigenvalue of a threshold."""

from collections.abc import Callable
from typing import Any

import numpy as np

from degcorr.dynamics.results import Epidemic, checked_points, time_limit, warn_if_cut_off
from degcorr.networks.joint import JointDistribution, checked_joint
from degcorr.support.arrays import Array
from degcorr.support.checks import finite_number
from degcorr.support.errors import ConvergenceError, InputError

# In theory SIR never ends. It counts as over once no class has more than this share of its cases still infected.
_OVER = 1e-6
_DENSE_CLASSES = 400
# Far beyond this the solver's steps underflow, and it never returns.
_MAX_RATE = 1e50

Field = Callable[[Array], Array]


def with_edges(joint: JointDistribution) -> JointDistribution:
    if not len(checked_joint(joint).degrees):
        raise InputError("P(j,k) is empty: it comes from a network with no edges.")
    return joint


def checked_rates(beta: float, mu: float) -> tuple[float, float]:
    beta, mu = finite_number(beta, "beta", 0), finite_number(mu, "mu", 0)
    if max(beta, mu) > _MAX_RATE:
        raise InputError(f"The equations in time take rates up to {_MAX_RATE:g}, not {max(beta, mu):g}.")
    return beta, mu


def checked_share(initial: float) -> float:
    if finite_number(initial, "initial", 0) > 1:
        raise InputError(f"initial must be a fraction from 0 to 1, not {initial:g}.")
    if initial == 1 and isinstance(initial, int | np.integer):
        raise InputError("initial is a fraction here, since theory has no single nodes. Give 1/N for one, 1.0 for all.")
    return float(initial)


def growth(joint: JointDistribution, weights: Array) -> float:
    """The largest eigenvalue of P(j|k)·weights[j], from a symmetric matrix that is similar."""
    scale = np.sqrt(weights / joint.edge_ends)
    matrix = scale[:, None] * joint.p * scale
    if len(matrix) <= _DENSE_CLASSES or not matrix.any():
        return float(np.linalg.eigvalsh(matrix)[-1])
    from scipy.sparse.linalg import eigsh

    return float(eigsh(matrix, 1, which="LA", v0=np.ones(len(matrix)), return_eigenvectors=False)[0])


def integrate(slope: Field, start: Array, until: float, initial: float, **options: Any) -> Any:
    from scipy.integrate import solve_ivp

    tolerances = {"rtol": 1e-8, "atol": 1e-10 * (initial or 1)}
    solution = solve_ivp(lambda t, y: slope(y), (0, until), start, "LSODA", **tolerances, **options)
    if not solution.success:
        raise ConvergenceError(f"The equations of the theory could not be solved: {solution.message}")
    return solution


def solve_sir(
    joint: JointDistribution, slope: Field, ever: Field, mu: float, initial: float, t_max: float | None, points: int
) -> Epidemic:
    """For an exposure x of each class, with x(0) = 0 and dx/dt = slope(x). The share ever(x) has been infected."""
    size = len(joint.degrees)
    until, points = time_limit("sir", t_max, mu), checked_points(points, size)

    def both(y: Array) -> Array:
        return np.append(slope(y[:size]), mu * (ever(y[:size]) - y[size:]))

    def still_infected(t: float, y: Array) -> float:
        return float(((1 - _OVER) * ever(y[:size]) - y[size:]).max())

    still_infected.terminal = True  # type: ignore[attr-defined]
    if until == np.inf:
        # The solver scales its first step to the span, which must therefore be finite.
        until = integrate(both, np.zeros(2 * size), 1e12 / mu, initial, events=still_infected).t[-1] or 1 / mu
    solution = integrate(both, np.zeros(2 * size), until, initial, t_eval=np.linspace(0, until, points))
    exposure, recovered = np.hsplit(solution.y.T, 2)
    infected, recovered = (ever(exposure) - recovered).clip(0, 1), recovered.clip(0, 1)
    run = Epidemic("sir", solution.t, joint.degrees, joint.degree_distribution, infected, recovered)
    warn_if_cut_off(run, mu)
    return run
