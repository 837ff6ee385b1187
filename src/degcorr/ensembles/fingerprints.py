"""Digests by which a stored run recognises its input. They are part of the stored format, and must not change."""

import dis
import functools
import hashlib
import os
import site
import sysconfig
import types
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from degcorr.networks.adapting import Adapted, unwrapped
from degcorr.networks.kinds import kind_of
from degcorr.networks.network import Network

_PACKAGE = os.path.dirname(os.path.dirname(__file__))
_LIBRARIES = tuple(
    folder + os.sep
    for folder in (_PACKAGE, sysconfig.get_path("stdlib"), site.getusersitepackages(), *site.getsitepackages())
)
# A kernel's name ends in a digest of its source. For the public ones, stored runs hold that of their first release.
_KERNEL_NAMES = {
    "random_neighbor": "random_neighbor_50c3efbb3472",
    "random_below": "random_below_d069570ea294",
    "random_fraction": "random_fraction_d069570ea294",
}


def fingerprint(*parts: Any) -> str:
    """Of arrays, and of values with a stable repr. Floats count to single precision, where all machines agree."""
    digest = hashlib.sha256()
    for part in parts:
        if isinstance(part, np.ndarray):
            digest.update(repr(part.shape).encode())
            digest.update(np.ascontiguousarray(part, "<f4" if part.dtype.kind == "f" else "<i8").tobytes())
        else:
            digest.update(ascii(part).encode())
    return digest.hexdigest()


def network_fingerprint(network: Network) -> str:
    """Weights enter only if the network has them. They follow the sorted edges, with all their digits."""
    kind = kind_of(network)
    if network.weights is None:
        return fingerprint(*kind.identity(network))
    first, second = (network.edges if kind.is_directed else np.sort(network.edges, axis=1)).T
    return fingerprint(*kind.identity(network), "weights", network.weights[np.lexsort((second, first))].view(np.int64))


def _global_names(code: types.CodeType) -> set[str]:
    own = {step.argval for step in dis.get_instructions(code) if step.opname == "LOAD_GLOBAL"}
    return own.union(*(_global_names(inner) for inner in code.co_consts if isinstance(inner, types.CodeType)))


def _is_users(function: Any) -> bool:
    """The library functions that it calls count by name alone, so that an upgrade does not end a run."""
    return isinstance(function, types.FunctionType) and not function.__code__.co_filename.startswith(_LIBRARIES)


def _carried(function: types.FunctionType) -> tuple[Any, ...]:
    cells = []
    for cell in function.__closure__ or ():
        with suppress(ValueError):  # The variable has no value yet.
            cells.append(cell.cell_contents)
    used = (function.__globals__.get(name) for name in sorted(_global_names(function.__code__)))
    return function.__code__, function.__defaults__, *(function.__kwdefaults__ or {}).values(), *cells, *used


def _essence(value: Any, seen: set[int]) -> Any:
    """A function's code, and the plain values and the functions that it carries or refers to."""
    if isinstance(value, np.ndarray):
        return fingerprint(value) if value.dtype.kind in "biuf" else value.shape
    if isinstance(value, np.generic):
        return value.item()
    if value is None or isinstance(value, int | float | str | bytes) or type(value).__module__ == "operator":
        return value
    if isinstance(value, frozenset):
        return sorted(map(repr, value))
    if isinstance(value, tuple):
        return [_essence(item, seen) for item in value]
    if isinstance(value, types.CodeType):
        return value.co_code, value.co_names, _essence(value.co_consts, seen)
    if callable(value) and id(value) not in seen:
        seen.add(id(value))
        if isinstance(value, functools.partial):
            return _essence((value.func, value.args, *value.keywords.items()), seen)
        if _is_users(value) or (isinstance(value, types.FunctionType) and len(seen) == 1):
            return _essence(_carried(value), seen)
        if hasattr(value, "__wrapped__"):  # By Numba or functools.cache, say.
            return _essence(value.__wrapped__, seen)
        bound = isinstance(value, types.MethodType)
        method, owner = (value.__func__, value.__self__) if bound else (type(value).__call__, value)
        if _is_users(method):
            return _essence((method, *getattr(owner, "__dict__", {}).items()), seen)
    name = getattr(value, "__qualname__", type(value).__qualname__)
    if isinstance(value, types.FunctionType) and value.__code__.co_filename.startswith(_PACKAGE):
        return _KERNEL_NAMES.get(value.__name__, name)
    return name


def function_fingerprint(function: Callable[..., Any]) -> str:
    """It notices a change in the user's code and in plain values, but not in the lists or objects that it uses.

    For those, see rechecking.py.
    """
    if isinstance(function, Adapted):  # NetworkX compiles its functions anew on their first call.
        inner = function.function
        arguments = (inner.args, *inner.keywords.items()) if isinstance(inner, functools.partial) else ()
        return fingerprint(function.library, unwrapped(inner).__name__, _essence(arguments, set()))
    return fingerprint(_essence(function, set()))
