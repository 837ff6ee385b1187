"""The linear ansatz of Weber and Porto, f(j,k) = 1 + h(j)·h(k), and the ratio r_jk."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from degcorr.degrees.classes import Classes
from degcorr.support.arrays import Array, dot
from degcorr.support.errors import InfeasibleError, InputError
from degcorr.targets.curves import degree_variance, implied_r, power_curve
from degcorr.targets.limits import check_class_count

_MAX_ALPHA = 3.0
_ALPHA_STEP = 0.01
_ROUNDING = 1e-12


class Linear(NamedTuple):
    """f(j,k) = 1 + strength·h(j)·h(k), with h = k_nn - ⟨k⟩ and strength = 1/(r·σ²)."""

    degrees: Array
    h: Array
    strength: float

    @classmethod
    def of(cls, classes: Classes, knn: Array) -> "Linear":
        mean = dot(classes.edge_ends, classes.degrees)
        h = knn - mean
        if len(classes) < 2 or np.abs(h).max() <= _ROUNDING * mean:
            return cls(classes.degrees, h, 0.0)
        r, variance = implied_r(classes, knn), degree_variance(classes)
        if abs(r) * math.sqrt(variance) <= _ROUNDING * math.sqrt(dot(classes.edge_ends, h**2)):
            raise InfeasibleError(
                'The linear ansatz has no solution for a k_nn that varies but gives r = 0. Use ansatz="maxent".'
            )
        return cls(classes.degrees, h, 1 / (r * variance))

    def correlation(self, degrees: Array) -> Array:
        check_class_count(len(degrees))
        h = self.h[np.searchsorted(self.degrees, degrees)]
        return 1 + self.strength * np.outer(h, h)

    def lowest(self) -> tuple[float, int, int]:
        """The least value of f, and the two degrees that have it."""
        extremes = (int(self.h.argmin()), int(self.h.argmax()))
        return min(
            (1 + self.strength * float(self.h[j] * self.h[k]), int(self.degrees[j]), int(self.degrees[k]))
            for j in extremes
            for k in extremes
        )

    def is_negative(self) -> bool:
        return self.strength != 0 and self.lowest()[0] < -_ROUNDING


def _power_knn(classes: Classes, alpha: float) -> Array:
    return power_curve(alpha, classes.degrees).knn(classes)


def _last_true(holds: Callable[[float], bool], inside: float, outside: float) -> float:
    for _ in range(40):
        middle = (inside + outside) / 2
        inside, outside = (middle, outside) if holds(middle) else (inside, middle)
    return inside


def alpha_range(classes_at: Callable[[float], Classes]) -> tuple[float, float]:
    """The interval around 0, within ±3, on which f is nowhere negative. The degrees may depend on alpha."""

    def works(alpha: float) -> bool:
        try:
            classes = classes_at(alpha)
            return not Linear.of(classes, _power_knn(classes, alpha)).is_negative()
        except (InputError, InfeasibleError):
            return False

    def edge(step: float) -> float:
        for i in range(1, round(_MAX_ALPHA / _ALPHA_STEP) + 1):
            if not works(i * step):
                return _last_true(works, (i - 1) * step, i * step)
        return math.copysign(_MAX_ALPHA, step)

    return edge(-_ALPHA_STEP), edge(_ALPHA_STEP)


def inward(low: float, high: float, digits: int = 3) -> str:
    """An interval in words, rounded so that both printed ends lie inside it."""
    while digits < 7 and 0 < high - low < 10 ** (1 - digits):
        digits += 1
    scale = 10**digits
    first, last = math.ceil(low * scale - 1e-6) / scale, math.floor(high * scale + 1e-6) / scale
    return f"{first:.{digits}f} to {last:.{digits}f}" if first < last else f"only {low:.7g}"


def refuse_negative(linear: Linear, classes_at: Callable[[float], Classes]) -> None:
    if linear.is_negative():
        value, j, k = linear.lowest()
        raise InfeasibleError(
            f"The linear ansatz gives f({j},{k}) = {value:.3g}, and no network has a negative P(j,k). With these "
            f'degrees it works for alpha from {inward(*alpha_range(classes_at))}. ansatz="maxent" has no such limit.'
        )


def alpha_for_r(classes: Classes, r: float) -> float:
    """The alpha at which the linear ansatz has this r. r rises with alpha."""

    def r_at(alpha: float) -> float:
        return implied_r(classes, _power_knn(classes, alpha))

    low, high = alpha_range(lambda alpha: classes)
    if not r_at(low) <= r <= r_at(high):
        raise InfeasibleError(
            f"r = {r:g} cannot be reached with the linear ansatz: with these degrees it works for alpha from "
            f'{inward(low, high)}, which gives r from {inward(r_at(low), r_at(high))}. ansatz="maxent" reaches further.'
        )
    return _last_true(lambda alpha: r_at(alpha) <= r, low, high) if r else 0.0


def fill_ratio(classes: Classes, p: Array) -> Array:
    """r_jk = P(j,k)/min(P_e(j), P_e(k), n_j·n_k/2m): the edges of a class pair over the most that it could have."""
    room = np.outer(classes.sizes, classes.sizes) / classes.ends.sum()
    return p / np.minimum(np.minimum.outer(classes.edge_ends, classes.edge_ends), room)
