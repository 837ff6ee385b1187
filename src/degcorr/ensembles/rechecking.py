"""Does a user's function still give the values that a run has stored?

Its fingerprint covers its code, but not the lists, objects and files that it reads. Only running it again can tell.
"""

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from degcorr.support.errors import InputError, warn

# Sums in another order differ in their last digits.
_ROUNDING = 1e-10
# A function that gives one value this often, for each network, is taken to draw no random numbers.
_REPEATS = 8
# A file of this name in a run folder turns the check off.
UNCHECKED = "unchecked"


class Check(NamedTuple):
    """The `stored` value of a `subject`, such as "sample 3", and a way to compute it again."""

    subject: str
    stored: Any
    compute: Callable[[], Any]


def _varies(compute: Callable[[], Any]) -> bool:
    first = compute()
    return not all(is_same(first, compute()) for _ in range(_REPEATS - 1))


def is_same(first: Any, second: Any) -> bool:
    """For the values that a run can store."""
    if isinstance(first, dict) and isinstance(second, dict):
        return first.keys() == second.keys() and all(is_same(first[key], second[key]) for key in first)
    if isinstance(first, list | tuple) and isinstance(second, list | tuple):
        return len(first) == len(second) and all(map(is_same, first, second))
    if all(isinstance(value, float | np.ndarray) for value in (first, second)):
        if np.shape(first) != np.shape(second):
            return False
        return bool(np.allclose(first, second, _ROUNDING, 0, equal_nan=True))
    return not any(isinstance(value, np.ndarray) for value in (first, second)) and bool(first == second)


def recheck(checks: list[Check], folder: Path) -> None:
    """Refuse the run if any value has changed, unless the function turns out to be random."""
    changed = next((check for check in checks if not is_same(check.stored, check.compute())), None)
    if changed is None:
        return
    way_out = f"If nothing has, put an empty file named {UNCHECKED} in that folder."
    if any(_varies(check.compute) for check in [changed, *checks]):
        warn(
            f"Your function gives varying values for one network, so it cannot be checked against the run in {folder}. "
            f"If anything that it reads has changed, use another folder. {way_out}"
        )
        return
    raise InputError(
        f"{folder} holds a run in which your function gave another value for {changed.subject} than it does now. "
        "If something that it reads has changed, such as a list or a file, use another folder: results are never "
        f"mixed. {way_out} Values can also differ by chance, or by the order of a set, which varies between runs of "
        "Python."
    )
