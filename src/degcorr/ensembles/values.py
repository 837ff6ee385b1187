"""Results as JSON that reads back exactly. Anything but a plain value or a list is an object with one tag."""

import math
from typing import Any

import numpy as np

from degcorr.support.errors import InputError


def encode(value: Any) -> Any:
    if isinstance(value, np.generic) and value.dtype.kind in "biufU":
        value = value.item()
    if isinstance(value, float):
        return value if math.isfinite(value) else {"float": repr(value)}
    if value is None or isinstance(value, int | str):
        return value
    if isinstance(value, list):
        return list(map(encode, value))
    if isinstance(value, tuple):
        return {"tuple": list(map(encode, value))}
    if isinstance(value, dict):
        return {"dict": [[encode(key), encode(item)] for key, item in value.items()]}
    if isinstance(value, np.ndarray) and value.dtype.kind in "biuf":
        return {"array": [value.dtype.name, list(value.shape), encode(value.ravel().tolist())]}
    raise InputError(
        f"A result of type {type(value).__name__} cannot be stored. With out=, return numbers, text, numeric arrays, "
        "or lists, tuples and dictionaries of these."
    )


def decode(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(decode, value))
    if not isinstance(value, dict):
        return value
    ((tag, content),) = value.items()
    if tag == "array":
        return np.array(decode(content[2]), content[0]).reshape(content[1])
    return {"float": float, "tuple": tuple, "dict": dict}[tag](decode(content))
