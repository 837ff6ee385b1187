"""Check weights, and find them among the named numbers of a table's or a graph's edges."""

import math
import numbers
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from degcorr.networks.column_names import is_weight, plain_name
from degcorr.support.arrays import Array
from degcorr.support.checks import brief, counted
from degcorr.support.errors import InputError

WEIGHT_RULE = "a weight must be a finite number"
_ID = re.compile("(edge|row)?(id|index|number)|label|key|unnamed0|")
_TIME = re.compile(
    r"ts?|t[012]|.*(timestamp|date|unix|epoch).*|(start|end|contact|event)?times?(tep|step|point|s|ms|sec|seconds)?|"
    r"year|month|week|day|hour|frame|step|wave|round|period|start|end|begin|stop|onset|terminus|when|created(at)?"
)
_SMALL_IS_STRONG = re.compile("(adj(usted)?)?[pqe]value.*")
# Seconds since 1970, from 1980 to 2040.
_UNIX_TIMES = (3.2e8, 2.2e9)
_YEARS = (1800, 2100)
_DATES = (18000101, 21001231)


class WeightName(NamedTuple):
    """With no `name`, each pair counts 1. A `doubt` is a clause that the user must see."""

    name: str | None
    doubt: str = ""


def is_id(name: str) -> bool:
    return _ID.fullmatch(plain_name(name)) is not None


def is_surely_weight(name: str) -> bool:
    """Whether text or gaps under this name are faults, and no sign that the column holds something else."""
    return plain_name(name) in ("weight", "weights", "edgeweight", "score", "strength", "count")


def is_doubtful_weight(name: str) -> bool:
    return not is_weight(name) or _SMALL_IS_STRONG.fullmatch(plain_name(name)) is not None


def look_like_times(values: Array) -> bool:
    """Whether all are years, dates such as 20240131, or Unix times in seconds or milliseconds."""
    if not len(values):
        return False
    low, high = values.min(), values.max()
    if (values == np.floor(values)).all() and any(first <= low and high <= last for first, last in (_YEARS, _DATES)):
        return True
    return any(_UNIX_TIMES[0] * unit <= low and high <= _UNIX_TIMES[1] * unit for unit in (1, 1e3))


def choose_weight(names: Sequence[str], given: object) -> WeightName:
    """Among the `names` of the edges' numbers: the user's, or else the only likely one. An error is a clause."""
    if given is not None:
        found = [name for name in names if name == str(given)]
        found = found or [name for name in names if plain_name(name) == plain_name(str(given))]
        if not found:
            others = f", only {', '.join(map(brief, names[:20]))}" if names else ""
            raise InputError(f"its edges have no number called {brief(given)}{others}.")
        return WeightName(found[0])
    names = [name for name in names if not is_id(name)]
    times = [name for name in names if _TIME.fullmatch(plain_name(name))]
    found = [name for name in names if name.lower() == "weight"] or list(filter(is_weight, names))
    found = found or [name for name in names if name not in times]
    if len(found) > 1:
        raise InputError(
            f"several numbers could be the weight: {', '.join(map(brief, found[:20]))}. Name it with "
            'weight=, or count how often each pair occurs with combine="count".'
        )
    if found and is_doubtful_weight(found[0]):
        return WeightName(
            found[0],
            f"{brief(found[0])} was read as the weight. If that is right, name it with weight=. To count how often "
            'each pair occurs instead, give combine="count"',
        )
    if not found and times:
        return WeightName(
            None,
            f"{brief(times[0])} was taken for a time, so the weights count how often each pair occurs. If that is "
            'right, give combine="count". If it is the weight, name it with weight=',
        )
    return WeightName(found[0] if found else None)


def is_real(value: object) -> bool:
    return isinstance(value, numbers.Real | Decimal | np.bool_)


def _as_float(value: Any) -> float:
    try:
        return float(value) if is_real(value) else math.nan
    except OverflowError:
        return math.inf


def as_weights(values: Iterable[object]) -> Array:
    """With NaN for anything but a real number, so also for text."""
    return np.fromiter(map(_as_float, values), np.float64)


def refuse_complex(matrix: Any) -> None:
    if getattr(getattr(matrix, "dtype", None), "kind", "") == "c":
        raise InputError("Weights must be real numbers, but the matrix is complex. Take its real part or its modulus.")


def checked_weights(weights: Any, n_edges: int) -> Array:
    """A copy of the weights that a constructor was given."""
    if np.ma.is_masked(weights):
        raise InputError("weights has masked entries. Leave out those edges.")
    if (
        isinstance(weights, str | bytes | dict | set)
        or not isinstance(weights, Iterable)
        or getattr(weights, "ndim", 1) != 1
    ):
        raise InputError(f"weights must be a sequence with one number for each edge, not {brief(weights)}.")
    given: Any = weights if isinstance(weights, np.ndarray) else list(weights)
    is_numeric = isinstance(given, np.ndarray) and given.dtype.kind in "biuf"
    values = np.array(given, np.float64) if is_numeric else as_weights(given)
    if len(values) != n_edges:
        raise InputError(f"Each edge needs one weight, but there are {len(values):,} for {counted(n_edges, 'edge')}.")
    bad = ~np.isfinite(values) | (values == 0)
    if bad.any():
        edge = int(bad.argmax())
        value = values[edge].item() if is_real(given[edge]) else given[edge]
        raise InputError(
            f"A weight must be a finite number other than 0, but that of edge {edge} is {brief(value)}. Correct it, "
            "or leave out the edge."
        )
    return values
