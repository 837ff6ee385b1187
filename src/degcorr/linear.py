"""The formalism of Weber and Porto (2007), which `ansatz="linear"` uses.

Each `degrees` argument is a degree sequence, a network, or a mapping {degree: probability}. The target is
k_nn(k) ∝ k^alpha, or ∝ `knn`, which is a weighting function or a table as for `Model.from_degrees`. Means ⟨·⟩ are over
edge ends, and arrays are indexed by the positive degrees that occur, ascending.
"""

from collections.abc import Mapping

import numpy as np

from degcorr.degrees.classes import Classes
from degcorr.degrees.sources import DegreesLike, GivenDegrees, tabulated
from degcorr.networks.joint import JointDistribution, checked_joint
from degcorr.support.arrays import Array
from degcorr.support.checks import finite_number, whole_number
from degcorr.support.errors import InfeasibleError, InputError
from degcorr.targets import ansatz
from degcorr.targets.curves import CurveLike, as_curve, implied_r, power_curve

__all__ = ["alpha_range", "assortativity", "check_ratio", "correlation", "knn", "ratio"]


def _classes(degrees: DegreesLike | Mapping[int, float]) -> Classes:
    if isinstance(degrees, Mapping):
        values, weights = tabulated(degrees)
        occurs = (values > 0) & (weights > 0)
        classes = Classes(values[occurs], weights[occurs])
    else:
        classes = GivenDegrees.of(degrees).classes
    if not len(classes):
        raise InputError("At least one degree must be positive.")
    return classes


def _knn(classes: Classes, alpha: float | None, knn: CurveLike | None) -> Array:
    if (alpha is None) == (knn is None):
        raise InputError("Give exactly one of alpha and knn.")
    if alpha is None:
        return as_curve(knn, classes.degrees).knn(classes)
    return power_curve(finite_number(alpha, "alpha"), classes.degrees).knn(classes)


def knn(
    degrees: DegreesLike | Mapping[int, float], *, alpha: float | None = None, knn: CurveLike | None = None
) -> Array:
    """k_nn(k) = g(k)·⟨k⟩/⟨g⟩ for the shape g. Both ansatzes aim at this curve.

    >>> knn({1: 0.75, 3: 0.25}, alpha=0).tolist()
    [2.0, 2.0]
    """
    return _knn(_classes(degrees), alpha, knn)


def correlation(
    degrees: DegreesLike | Mapping[int, float], *, alpha: float | None = None, knn: CurveLike | None = None
) -> Array:
    """f(j,k) = 1 + (k_nn(j) - ⟨k⟩)(k_nn(k) - ⟨k⟩)/(r·σ²), or 1 for a constant k_nn. It may be negative."""
    classes = _classes(degrees)
    return ansatz.Linear.of(classes, _knn(classes, alpha, knn)).correlation(classes.degrees)


def assortativity(
    degrees: DegreesLike | Mapping[int, float], *, alpha: float | None = None, knn: CurveLike | None = None
) -> float:
    """The predicted r = (⟨k·k_nn⟩ - ⟨k⟩²)/σ², with σ² = ⟨k²⟩ - ⟨k⟩². It holds for any ansatz."""
    classes = _classes(degrees)
    return implied_r(classes, _knn(classes, alpha, knn))


def alpha_range(degrees: DegreesLike | Mapping[int, float]) -> tuple[float, float]:
    """The interval of alpha around 0 on which f is nowhere negative. The search stops at ±3."""
    classes = _classes(degrees)
    return ansatz.alpha_range(lambda alpha: classes)


def ratio(joint: JointDistribution, n_nodes: int) -> Array:
    """r_jk = P(j,k)/min(P_e(j), P_e(k), k̄·N·P_e(j)·P_e(k)/(j·k)): how full each class pair is, with N nodes."""
    sizes = checked_joint(joint).degree_distribution * whole_number(n_nodes, "n_nodes", 1)
    return ansatz.fill_ratio(Classes(joint.degrees, sizes), joint.p)


def check_ratio(joint: JointDistribution, n_nodes: int) -> None:
    """Raise `InfeasibleError` if some r_jk exceeds 1."""
    ratios = ratio(joint, n_nodes)
    if ratios.max(initial=0) > 1 + 1e-9:
        j, k = joint.degrees[list(np.unravel_index(ratios.argmax(), ratios.shape))]
        raise InfeasibleError(
            f"r_jk must be at most 1, but for degrees {j} and {k} it is {ratios.max():.3g}: with {n_nodes:,} nodes "
            "they would need repeated edges. Lower the largest degree or use more nodes."
        )
