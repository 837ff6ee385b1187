"""Checks of plain arguments and sizes, with messages that give the rule and the value."""

import importlib
import math
import numbers
import os
import reprlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from degcorr.support.arrays import Array
from degcorr.support.errors import DegcorrError, InputError

MAX_INDEX = 2**31 - 1


def brief(value: object) -> str:
    """A repr that is short enough for a message."""
    if isinstance(value, str):
        return repr(value if len(value) <= 80 else value[:77] + "...")
    return reprlib.repr(value.item() if isinstance(value, np.generic) else value)


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def whole_number(value: Any, name: str, minimum: int = 0) -> int:
    """`value` as an int. Floats such as 1e6 are fine."""
    whole = isinstance(value, numbers.Integral) or (isinstance(value, numbers.Real) and float(value).is_integer())
    if isinstance(value, bool) or not whole or value < minimum:
        raise InputError(f"{name} must be a whole number of at least {minimum}, not {brief(value)}.")
    return int(value)


def finite_number(value: Any, name: str, minimum: float = -math.inf) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or not math.isfinite(value):
        raise InputError(f"{name} must be a finite number, not {brief(value)}.")
    if value < minimum:
        raise InputError(f"{name} must be at least {minimum:g}, not {brief(value)}.")
    return float(value)


def one_of(value: Any, name: str, choices: Iterable[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}; not {brief(value)}.")
    return value


def is_list(value: object) -> bool:
    """Whether an argument that takes a number, or several, has several."""
    return isinstance(value, Iterable) and not isinstance(value, str) and getattr(value, "ndim", 1) > 0


def number_array(values: Any, name: str) -> Array:
    """`values` as an array of integers or floats. It may share memory with them."""
    try:
        if isinstance(values, Iterable) and not hasattr(values, "__array__"):
            values = list(values)
        array = np.asarray(values)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be a rectangular array of numbers, not {brief(values)}.") from error
    if array.dtype.kind not in "iuf":
        raise InputError(f"{name} must be numbers, not {brief(values)}.")
    return array


def index_array(values: Any, name: str) -> Array:
    """`values` as an array of whole numbers from 0 to MAX_INDEX. It may share memory with them."""
    array = number_array(values, name)
    if array.size and (array.dtype.kind == "f" or array.min() < 0 or array.max() > MAX_INDEX):
        bad = ~((array >= 0) & (array <= MAX_INDEX) & (array == np.floor(array)))
        if bad.any():
            raise InputError(f"{name} must be whole numbers from 0 to {MAX_INDEX:,}, not {brief(array[bad][0])}.")
    return array if array.dtype.kind == "i" else array.astype(np.int64)


def negative_weights(subject: str, weights: Array) -> InputError:
    count = counted(int((weights < 0).sum()), "weight is", "weights are")
    return InputError(f"{subject} needs positive weights, but {count} negative. To leave those out, give min_weight=0.")


@cache
def memory_limit() -> float:
    """The bytes of memory that this machine, or its container, has."""
    limit = math.inf
    if hasattr(os, "sysconf"):
        limit = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    try:
        return min(limit, int(Path("/sys/fs/cgroup/memory.max").read_text()))
    except (OSError, ValueError):
        return limit


def require_memory(needed: float, what: str) -> None:
    if needed > memory_limit():
        raise InputError(
            f"{what} would need about {needed / 1e9:,.1f} GB of memory; "
            f"this machine has {memory_limit() / 1e9:,.1f} GB."
        )


class MissingExtraError(DegcorrError, ImportError):
    """An optional package is not installed."""


def optional(module: str, extra: str) -> Any:
    """Import an optional package, or name the extra that brings it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise MissingExtraError(
            f"This needs the package {package}, which is not installed. It comes with the extra degcorr[{extra}]: "
            f'run pip install ".[{extra}]" in the source folder.'
        ) from error
