"""Samples with given degrees from a greedy start, plain or two-mode. Small ones are drawn whole in compiled code."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from degcorr.degrees.classes import Classes
from degcorr.support.arrays import Array
from degcorr.support.jit import kernel
from degcorr.support.stream import seeded_streams
from degcorr.wiring.degree_chain import TRADING_TURNS, DegreeChain, cut_groups, rounds_to_follow, sweeps_in_a_round
from degcorr.wiring.mixing import Batch, Records, Wired, mixing_record, run_batch
from degcorr.wiring.places import Naming, copy_into, name_places, named_at_random, naming_of, places_of
from degcorr.wiring.swaps import (
    Matrix,
    MatrixSwaps,
    Swapper,
    Swaps,
    empty_matrix,
    matrix_cells,
    swap_in_matrix,
    toggle_edges,
)
from degcorr.wiring.trades import Holdings, fill_rows, holdings, whole_sweeps

# A matrix of bits is used if it is no larger than a table of the edges would be, or than a processor's cache.
_CELLS_PER_EDGE = 512
_CACHED_CELLS = 1 << 27
_MAX_BATCHED_EDGES = 20_000
_TRIALS = 3
# What the trades of a round cost, in swaps for each edge.
_TRADING_COST = 6


class _Chain(NamedTuple):
    """`sweeps` of swaps from `start`, with trades between rounds of `per_round` of them if `trading`.

    `held.ends` is the current network. `slots` counts up from 0, and the last three are scratch space.
    """

    start: Array
    matrix: Matrix
    held: Holdings
    n_rows: int
    sweeps: int
    per_round: int
    trading: bool
    slots: Array
    cursors: Array
    order: Array
    bounds: Array


@kernel
def _trade(chain: _Chain, tally: Array, stream: Array) -> None:
    copy_into(chain.cursors, chain.held.starts)
    fill_rows(chain.held.ends, chain.slots, chain.cursors, chain.held.rows)
    for turn in range(TRADING_TURNS):
        copy_into(chain.order, chain.held.nodes)
        groups = chain.bounds[: cut_groups(chain.bounds, chain.n_rows, turn, stream)]
        attempted, accepted = whole_sweeps(chain.held, chain.order, groups, np.int64(1), chain.matrix.picks, stream)
        tally[0] += attempted
        tally[1] += accepted


@kernel
def _advance(chain: _Chain, naming: Naming, batch: Batch, streams: Array, first: int, last: int) -> None:
    """The steps are rounds. The matrix is left empty, for the next sample."""
    ends = chain.held.ends
    for i in range(len(streams)):
        if not first:
            copy_into(ends, chain.start)
        toggle_edges(chain.matrix, ends)
        for step in range(first, last):
            if chain.trading and step:
                toggle_edges(chain.matrix, ends)
                _trade(chain, batch.tallies[i], streams[i])
                toggle_edges(chain.matrix, ends)
            attempts = min(chain.per_round, chain.sweeps - step * chain.per_round) * (len(ends) // 2)
            batch.tallies[i, 0] += attempts
            batch.tallies[i, 1] += swap_in_matrix(chain.matrix, ends, attempts, streams[i])
        toggle_edges(chain.matrix, ends)
        if last * chain.per_round >= chain.sweeps:
            name_places(naming, ends, batch.ends[i], streams[i])


class GreedyWiring:
    """`start` joins the places of `classes`, and `origin` names it. If two-mode, the first `n_rows` are the rows."""

    def __init__(
        self, classes: Classes, members: Array, start: Array, origin: str, unique: bool, n_rows: int = 0
    ) -> None:
        self._places, self._members, self._start, self._n_rows = places_of(classes), members, start, n_rows
        self._repair, self.unique = {"start": origin, "edges": 0}, unique
        cells = matrix_cells(len(members), n_rows)
        self._has_matrix = cells <= max(_CELLS_PER_EDGE * classes.n_edges, _CACHED_CELLS)
        self.batches = self._has_matrix and classes.n_edges <= _MAX_BATCHED_EDGES and not unique

    def _chain(self, ends: Array, stream: Array) -> DegreeChain:
        swaps: Swapper
        if self._has_matrix:
            swaps = MatrixSwaps(ends, len(self._members), self._n_rows)
        else:
            swaps = Swaps(ends, (ends >= self._n_rows).view(np.uint8) if self._n_rows else None)
        return DegreeChain(swaps, self._places, stream, self._n_rows)

    @cached_property
    def _plan(self) -> tuple[int, bool]:
        """The sweeps, and whether to trade: the chain's own rule, applied to the median of a few trials."""
        trials = [self._chain(self._start.copy(), stream).settle() for stream in seeded_streams(range(_TRIALS))]
        done, acceptance = sorted(trials)[_TRIALS // 2][0], sum(share for _, share in trials) / _TRIALS
        n_edges = len(self._start) // 2
        rounds = done + rounds_to_follow(done, acceptance, n_edges)
        return rounds * sweeps_in_a_round(n_edges), acceptance < MatrixSwaps.slow_acceptance

    def many(self, streams: Array, sweeps: int | None) -> Batch:
        n_nodes, n_ends, per_round = len(self._members), len(self._start), sweeps_in_a_round(len(self._start) // 2)
        slots, sweeps = np.arange(n_ends, dtype=np.uint32), self._plan[0] if sweeps is None else sweeps
        chain = _Chain(
            start=self._start,
            matrix=empty_matrix(n_nodes, self._n_rows),
            held=holdings(self._start.copy(), self._places, slots),
            n_rows=self._n_rows,
            sweeps=sweeps,
            per_round=per_round,
            trading=self._plan[1],
            slots=slots,
            cursors=np.empty(n_nodes + 1, np.uint32),
            order=np.empty(n_nodes, np.uint32),
            bounds=np.empty(n_nodes + 1, np.int64),
        )
        naming, cost = naming_of(self._members, self._places.classes), per_round + _TRADING_COST * chain.trading
        rounds = -(-sweeps // per_round)
        return run_batch(lambda *part: _advance(chain, naming, *part), streams, n_ends, rounds, cost * n_ends / 2)

    def records(self, tally: Sequence[int], sweeps: int | None) -> Records:
        sweeps = self._plan[0] if sweeps is None else sweeps
        move = "swap and trade" if tally[0] > sweeps * len(self._start) // 2 else "swap"
        return self._repair.copy(), mixing_record(sweeps, *tally[:2], move=move) if sweeps else mixing_record(0)

    def sample(self, stream: Array, sweeps: int | None) -> Wired:
        if self.batches:
            batch = self.many(stream[None], sweeps)
            return Wired(batch.ends[0], *self.records(batch.tallies[0], sweeps))
        ends = self._start.copy()
        mixing = mixing_record(0) if sweeps == 0 or self.unique else self._chain(ends, stream).run(sweeps)
        return Wired(named_at_random(ends, self._members, self._places.classes, stream), self._repair.copy(), mixing)
