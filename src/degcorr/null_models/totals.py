"""preserve="totals": tables of counts with the same row and column sums."""

from typing import Any

import numpy as np

from degcorr.networks.constraints import STRENGTH_OF_NODES
from degcorr.networks.kinds import TWO_MODE, trusted_network
from degcorr.networks.network import Network, nodes_of, weights_of
from degcorr.null_models.record import NullModel, Request
from degcorr.samplers.interface import Sampler, Words
from degcorr.support.arrays import Array
from degcorr.support.errors import InputError
from degcorr.support.palette import BROWN
from degcorr.support.references import Reference

_PATEFIELD = Reference(
    "Patefield, W. M.",
    1981,
    "An efficient method of generating random R × C tables with given row and column totals",
    "Applied Statistics",
    30,
    "91",
)
# With more counts than this for each cell, it is quicker to draw cell by cell than to deal out every count.
_COUNTS_PER_CELL = 8
# Patefield's algorithm holds a table of log-factorials up to the total.
_MAX_TOTAL = 10**8


def is_table_of_counts(network: Network) -> bool:
    weights = network.weights
    return weights is not None and bool(((weights > 0) & (weights % 1 == 0)).all() and weights.sum() <= _MAX_TOTAL)


class TotalsSampler(Sampler):
    """Exact: a table has a chance in proportion to 1/Π n_ij!, as if each count met its column at random.

    Neither the edges nor the degrees are kept. The cost is of the order of the total or of the cells, whichever is
    less.
    """

    words = Words(
        "same totals",
        "the row and column totals",
        "the sum of every row and of every column",
        drawn="drawn with chances in proportion to 1/Π n! of their counts n, from the tables that keep",
        reach="The tables were drawn directly from that law, and need no Markov chain.",
    )

    def __init__(self, network: Network, description: dict[str, Any]) -> None:
        super().__init__(nodes_of(network), description)
        assert network.strengths is not None and self.nodes.sides is not None
        self._totals = network.strengths.astype(np.int64)
        self._rows, self._columns = (np.flatnonzero((self.nodes.sides == side) & (self._totals > 0)) for side in (0, 1))

    def _by_dealing(self, rng: np.random.Generator) -> tuple[Array, Array]:
        """The numbers of the cells that are not 0, and their counts."""
        rows, columns = (np.repeat(np.arange(len(side)), self._totals[side]) for side in (self._rows, self._columns))
        return np.unique(rows * len(self._columns) + rng.permutation(columns), return_counts=True)

    def _by_cells(self, rng: np.random.Generator) -> tuple[Array, Array]:
        from scipy.stats import random_table

        margins = self._totals[self._rows], self._totals[self._columns]
        table = random_table.rvs(*margins, method="patefield", random_state=rng).ravel()
        return np.flatnonzero(table), table[table > 0]

    def draw(self, seed: int, sweeps: int | None) -> Network:
        is_unique = min(len(self._rows), len(self._columns)) < 2
        is_sparse = self._totals[self._rows].sum() <= _COUNTS_PER_CELL * len(self._rows) * len(self._columns)
        cells, counts = (self._by_dealing if is_sparse or is_unique else self._by_cells)(np.random.default_rng(seed))
        rows, columns = np.divmod(cells, len(self._columns))
        edges = np.column_stack([self._rows[rows], self._columns[columns]]).astype(np.int32)
        return trusted_network(edges, self.nodes, self.provenance(seed, is_unique), counts)

    def identity(self) -> list[object]:
        return ["totals", self._totals, self.nodes.stored_labels, self.nodes.sides]


def _make(request: Request) -> Sampler:
    if not is_table_of_counts(request.network):
        weights = weights_of(request.network)
        odd = weights[(weights < 0) | (weights % 1 != 0)]
        found = f"one weight is {odd[0]:g}" if len(odd) else f"these add up to {weights.sum():,.0f}"
        raise InputError(
            f'The null model "totals" is for counts: positive whole numbers, {_MAX_TOTAL:,} at most in all. But '
            f'{found}. Use preserve="degrees".'
        )
    return TotalsSampler(request.network, request.description)


TOTALS_MODEL = NullModel(
    name="totals",
    summary="For a weighted, bipartite table of counts: only the sum of each row and each column.",
    known_as="Patefield's null model or r2dtable",
    called={TWO_MODE: f"the null model of fixed marginal totals ({_PATEFIELD})"},
    keeps=(STRENGTH_OF_NODES,),
    takes={TWO_MODE: ()},
    make=_make,
    is_chain=False,
    needs_weights=True,
    draws_weights=True,
    rank=50,
    colour=BROWN,
    references=(_PATEFIELD,),
)
