"""k_nn(k) curves: from a power, a function or a table to values on the degree classes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from degcorr.degrees.classes import Classes
from degcorr.support.arrays import Array, dot
from degcorr.support.checks import brief, number_array
from degcorr.support.errors import InputError

# A function of one degree or of an array of them, a table, or a value for each class.
CurveLike: TypeAlias = Callable[[Any], ArrayLike] | Mapping[int, float] | ArrayLike


@dataclass(frozen=True, eq=False)
class Curve:
    """The shape g(k) of k_nn(k), on every degree that a model can have."""

    degrees: Array
    values: Array

    def knn(self, classes: Classes) -> Array:
        """k_nn(k) = g(k)·⟨k⟩/⟨g⟩, with means over edge ends. The degrees allow no other scale."""
        shape = self.values[np.searchsorted(self.degrees, classes.degrees)]
        return shape * (dot(classes.edge_ends, classes.degrees) / dot(classes.edge_ends, shape))


def degree_variance(classes: Classes) -> float:
    """σ² = ⟨k²⟩ - ⟨k⟩², over edge ends."""
    return dot(classes.edge_ends, (classes.degrees - dot(classes.edge_ends, classes.degrees)) ** 2)


def standard_degrees(classes: Classes) -> Array:
    """(k - ⟨k⟩)/σ. Then r is the mean product of these at the two ends of an edge.

    Each side of a two-mode network has its own mean and σ, which makes r the correlation between the sides.
    """
    if classes.two_mode:
        x = np.empty(len(classes))
        for side in (classes.groups == 0, classes.groups == 1):
            x[side] = standard_degrees(Classes(classes.degrees[side], classes.sizes[side]))
        return x
    return (classes.degrees - dot(classes.edge_ends, classes.degrees)) / np.sqrt(degree_variance(classes))


def has_r(classes: Classes) -> bool:
    """Whether the degrees vary: in a two-mode network, on both sides."""
    if classes.two_mode:
        return all(np.count_nonzero(classes.groups == side) > 1 for side in (0, 1))
    return len(classes) > 1 and classes.degrees[0] < classes.degrees[-1]


def implied_r(classes: Classes, knn: Array) -> float:
    """r = (⟨k·k_nn⟩ - ⟨k⟩²)/σ². NaN with fewer than two degrees."""
    if len(classes) < 2:
        return float("nan")
    mean = dot(classes.edge_ends, classes.degrees)
    return dot(classes.edge_ends, (classes.degrees - mean) * (knn - mean)) / degree_variance(classes)


def power_curve(alpha: float, degrees: Array) -> Curve:
    with np.errstate(over="ignore", under="ignore"):
        return _checked(degrees, degrees.astype(np.float64) ** alpha, f"k^alpha with alpha = {alpha:g}")


def as_curve(knn: Any, degrees: Array) -> Curve:
    """From a function, a table, or one value for each of `degrees`."""
    if callable(knn):
        return _checked(degrees, _call(knn, degrees), "k_nn")
    table = number_array(list(knn.items()) if hasattr(knn, "items") and not hasattr(knn, "columns") else knn, "knn")
    if table.shape == degrees.shape:
        return _checked(degrees, table.astype(np.float64), "k_nn")
    if table.ndim == 2 and len(table) == 2 and isinstance(knn, tuple):
        if table.shape == (2, 2) and isinstance(knn[0], tuple):
            raise InputError(f"knn = {brief(knn)} could be two rows or two columns. Give a mapping {{degree: value}}.")
        table = table.T
    if table.ndim != 2 or table.shape[1] != 2 or not len(table):
        raise InputError(
            "knn must be a function, a mapping {degree: value}, rows of (degree, value), a tuple (degrees, values), "
            f"or one value for each of the {len(degrees)} degree classes; not {brief(knn)}."
        )
    return Curve(degrees, _interpolate(table[table[:, 0] != 0].astype(np.float64), degrees))


def _call(function: Callable[[Any], Any], degrees: Array) -> Array:
    with np.errstate(all="ignore"):
        try:
            values = np.array(function(degrees.astype(np.float64)), np.float64)
            if values.shape == degrees.shape:
                return values
        except Exception:  # It may be written for one degree at a time. If it fails at that too, say so below.
            pass
        values = np.empty(len(degrees))
        for i, degree in enumerate(degrees.tolist()):
            try:
                values[i] = function(degree)
            except Exception as error:
                raise InputError(f"The knn function gave no number for degree {degree}: {error!r}.") from error
        return values


def _interpolate(table: Array, degrees: Array) -> Array:
    """Straight lines on log-log axes between the rows of a table. Nothing is made up beyond its ends."""
    known, values = table[np.argsort(table[:, 0])].T
    if not len(known) or not (np.isfinite(known).all() and known[0] > 0 and (np.diff(known) > 0).all()):
        raise InputError(f"The degrees of a k_nn table must be positive and distinct, not {brief(known.tolist())}.")
    _checked(known, values, "k_nn")
    if len(degrees) and (degrees[0] < known[0] or degrees[-1] > known[-1]):
        raise InputError(
            f"The k_nn table covers degrees {known[0]:g} to {known[-1]:g}, but the degrees run from {degrees[0]} to "
            f"{degrees[-1]}. Add rows for the smallest and the largest; values in between are interpolated."
        )
    return np.exp(np.interp(np.log(degrees), np.log(known), np.log(values)))


def _checked(degrees: Array, values: Array, name: str) -> Curve:
    bad = ~(np.isfinite(values) & (values > 0))
    if bad.any():
        raise InputError(
            f"{name} must be positive and finite, but at degree {degrees[bad][0]:g} it is {values[bad][0]:g}."
        )
    if len(values) and values.min() < 1e-15 * values.max():
        raise InputError(f"{name} runs from {values.min():.3g} to {values.max():.3g}; no degrees span such a ratio.")
    return Curve(degrees, values / values.max(initial=0))
