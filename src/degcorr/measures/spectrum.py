"""The leading eigenvalue of the adjacency matrix, and its eigenvector."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from degcorr.networks.network import Network, adjacency
from degcorr.support.arrays import Array, dot
from degcorr.support.errors import ConvergenceError
from degcorr.support.jit import kernel
from degcorr.support.progress import chunks

_MAX_LANCZOS_STEPS = 100_000
_STEPS_TO_RESTART = 20
_VANISHING = 1e-9
_RESIDUAL = 1e-10
# Smaller entries of an eigenvector cannot be told from its error.
_NOISE = 1e-8


@kernel
def _multiply(starts: Array, neighbors: Array, vector: Array, product: Array) -> None:
    for u in range(len(vector)):
        total = 0.0
        for v in neighbors[starts[u] : starts[u + 1]]:
            total += vector[v]
        product[u] = total


def _lanczos(network: Network, vector: Array) -> Iterator[tuple[Array, float, float]]:
    """Each vector of the basis, with its entry on the diagonal and the one beside that. It ends if that vanishes."""
    table = adjacency(network)
    previous = np.zeros(len(vector))
    norm = 0.0
    while True:
        product = np.empty(len(vector))
        _multiply(table.starts, table.nodes, vector, product)
        diagonal = dot(product, vector)
        product -= diagonal * vector + norm * previous
        norm = dot(product, product) ** 0.5
        yield vector, diagonal, norm
        if norm < _VANISHING:
            return
        vector, previous = product / norm, vector


def _even_vector(network: Network) -> Array:
    return np.full(network.n_nodes, network.n_nodes**-0.5)


def leading_eigenvalue(network: Network) -> float:
    """By Lanczos' method. ARPACK's last digits would depend on the number of BLAS threads."""
    from scipy.linalg import eigvalsh_tridiagonal

    diagonal: list[float] = []
    beside: list[float] = []
    estimate = 0.0
    check_at = 16
    steps = chunks(_MAX_LANCZOS_STEPS, "Finding the leading eigenvalue", 1)
    for (step, _), (_, entry, norm) in zip(steps, _lanczos(network, _even_vector(network)), strict=False):
        diagonal.append(entry)
        if step == check_at or norm < _VANISHING:
            top = eigvalsh_tridiagonal(diagonal, beside, select="i", select_range=(step, step))[0] if step else entry
            if norm < _VANISHING or top - estimate < 1e-11 * estimate:
                return float(top)
            estimate = top
            check_at = step + step // 2
        beside.append(norm)
    raise ConvergenceError(f"The leading eigenvalue did not settle in {_MAX_LANCZOS_STEPS:,} steps.")


def _improved(network: Network, vector: Array) -> Array | None:
    """The best estimate of the leading eigenvector within a few steps of this one, or None if this one will do."""
    from scipy.linalg import eigh_tridiagonal

    basis: list[Array] = []
    diagonal: list[float] = []
    beside: list[float] = []
    for base, entry, norm in islice(_lanczos(network, vector), _STEPS_TO_RESTART):
        if not basis and norm <= max(_VANISHING, _RESIDUAL * entry):
            return None
        basis.append(base)
        diagonal.append(entry)
        beside.append(norm)
    weights = eigh_tridiagonal(diagonal, beside[:-1])[1][:, -1]
    estimate = sum(weight * base for weight, base in zip(weights, basis, strict=True))
    return estimate / dot(estimate, estimate) ** 0.5


def leading_eigenvector(network: Network) -> Array:
    """Of length 1, and 0 outside the components with the leading eigenvalue.

    Those share it as in the limit of the power method from equal values.
    """
    vector = _even_vector(network)
    for _ in chunks(_MAX_LANCZOS_STEPS // _STEPS_TO_RESTART, "Finding the leading eigenvector", 1):
        better = _improved(network, vector)
        if better is None:
            return np.where(np.abs(vector) > _NOISE, np.abs(vector), 0.0)
        vector = better
    raise ConvergenceError(f"The leading eigenvector did not settle in {_MAX_LANCZOS_STEPS:,} steps.")
