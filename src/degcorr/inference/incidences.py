"""The matrices that a picture of nestedness shows."""

from typing import NamedTuple

import numpy as np

from degcorr.networks.network import Network
from degcorr.networks.two_mode import as_two_mode
from degcorr.support.arrays import Array

# A picture pools more rows or columns than this, since print could not show them.
MAX_CELLS = 300


class SortedIncidence(NamedTuple):
    """The filled cells of an incidence matrix whose rows and columns are in the order of decreasing degree."""

    shape: tuple[int, int]
    rows: Array
    columns: Array


class Incidences(NamedTuple):
    observed: SortedIncidence
    sample: SortedIncidence


def _ranks(places: Array, count: int) -> Array:
    order = np.argsort(-np.bincount(places, minlength=count), kind="stable")
    return np.argsort(order).astype(np.int32)[places]


def sorted_incidence(network: Network) -> SortedIncidence:
    matrix = as_two_mode(network).to_incidence().tocoo()
    n_rows, n_columns = matrix.shape
    return SortedIncidence((n_rows, n_columns), _ranks(matrix.row, n_rows), _ranks(matrix.col, n_columns))
