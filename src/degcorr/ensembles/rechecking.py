"""Does a user's function still give the values that a run has stored?

Its fingerprint covers its code, but not the lists, objects and files that it reads. Only running it again can tell.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from degcorr.support.atomic import PathLike
from degcorr.support.errors import InputError, warn

# Sums in another order differ in their last digits.
_ROUNDING = 1e-10
# A function that gives one value this often is taken to draw no random numbers.
_REPEATS = 8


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


def recheck(stored: Any, compute: Callable[[], Any], folder: PathLike, subject: str) -> bool:
    """Refuse the run if `compute` now gives another value for the `subject`. False if its value is random."""
    now = compute()
    if is_same(stored, now):
        return True
    if all(is_same(now, compute()) for _ in range(_REPEATS - 1)):
        raise InputError(
            f"{folder} holds a run in which your function gave another value for {subject} than it does now. Something "
            "that it reads has changed, such as a list or a file. Results are never mixed: use another folder."
        )
    warn(
        f"Your function gives varying values for one network, so it cannot be checked against the run in {folder}. If "
        "anything that it reads has changed, use another folder. With a fixed seed it would be checked."
    )
    return False
