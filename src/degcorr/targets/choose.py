"""Turn the options alpha=, r=, knn= and ansatz= into a target."""

from collections.abc import Callable
from typing import Any

from degcorr.degrees.classes import Classes
from degcorr.degrees.sources import DegreeSource
from degcorr.support.checks import finite_number, one_of
from degcorr.support.errors import InputError
from degcorr.targets.ansatz import Linear, alpha_for_r, refuse_negative
from degcorr.targets.curves import as_curve, power_curve
from degcorr.targets.kinds import LinearKnn, MaxentKnn, MaxentR, Target, Uncorrelated
from degcorr.targets.limits import MAX_CLASSES, check_class_count

ANSATZES = ("maxent", "linear")


def check_single_wish(**wishes: Any) -> None:
    given = [name for name, value in wishes.items() if value is not None]
    if len(given) > 1:
        raise InputError(f"Give at most one of {', '.join(wishes)}; got {' and '.join(given)}.")


def choose_target(
    source: DegreeSource,
    alpha: float | None,
    r: float | None,
    knn: Any,
    ansatz: str,
    classes_at: Callable[[float], Classes] | None = None,
) -> tuple[Target, dict[str, Any]]:
    """The target, and its description for the provenance. `classes_at` is for degrees that depend on alpha."""
    check_single_wish(alpha=alpha, r=r, knn=knn)
    one_of(ansatz, "ansatz", ANSATZES)
    if alpha is None and r is None and knn is None:
        return Uncorrelated(), {"preserve": "degrees"}
    classes, given = source.classes, source.fixed
    if given:
        check_class_count(len(classes))
    description: dict[str, Any] = {"ansatz": ansatz}
    if r is not None:
        description["r"] = r = finite_number(r, "r")
        target = MaxentR(r)
        if len(classes) < 2 or not given or abs(r) > 1:
            target.check_range(classes, capacities=given)
        if ansatz == "maxent":
            return target, description
        alpha = alpha_for_r(classes, r)
    if alpha is not None:
        description["alpha"] = finite_number(alpha, "alpha")
        curve = power_curve(description["alpha"], classes.degrees)
    else:
        curve = as_curve(knn, classes.degrees)
        step = len(classes) // MAX_CLASSES + 1  # A law can have millions of degrees, most of them never drawn.
        description["knn"] = {"degrees": curve.degrees[::step].tolist(), "shape": curve.values[::step].tolist()}
    if not len(classes):
        return Uncorrelated(), description
    if ansatz == "maxent":
        return MaxentKnn(curve), description
    linear = Linear.of(classes, curve.knn(classes))
    refuse_negative(linear, classes_at or (lambda alpha: classes))
    return LinearKnn(linear, curve, given), description
