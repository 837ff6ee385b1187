"""The Markov chain that keeps only the degrees, and the rule for its length."""

import math
from typing import Any

import numpy as np

from degcorr.degrees.classes import DegreeSequence
from degcorr.support.arrays import Array
from degcorr.support.jit import kernel
from degcorr.support.progress import Task, chunks
from degcorr.support.stream import random_below
from degcorr.wiring.mixing import mixing_record
from degcorr.wiring.swaps import Swapper
from degcorr.wiring.trades import Trader

# A round is one sweep, or on a tiny network as many as cost next to nothing.
_MIN_ATTEMPTS_PER_ROUND = 1000
_ACCEPTED_PER_EDGE = 8
_MAX_ROUNDS = 200
TRADING_TURNS = 3


@kernel
def _sum_products(ends: Array, weights: Array) -> int:
    total = 0
    for edge in range(len(ends) // 2):
        total += np.int64(weights[ends[2 * edge]]) * weights[ends[2 * edge + 1]]
    return total


@kernel
def cut_groups(bounds: Array, n_rows: int, turn: int, stream: Array) -> int:
    """Cut the len(bounds) - 1 nodes into runs of 2, of 4, or of a random power of 2. Returns the number of bounds."""
    n, doublings = len(bounds) - 1, 1
    while 4 << doublings <= n:
        doublings += 1
    width = 2 << turn if turn < 2 else 8 << random_below(stream, doublings)
    bounds[0], count, cut = 0, 1, 1 + random_below(stream, width)
    for node in range(1, n + 1):
        bounds[count] = node
        count += (node == cut) | (node == n_rows) | (node == n)
        cut += width * (node == cut)
    return count


def sweeps_in_a_round(n_edges: int) -> int:
    return math.ceil(_MIN_ATTEMPTS_PER_ROUND / n_edges)


def rounds_to_follow(done: int, acceptance: float, n_edges: int) -> int:
    """After the rounds that `DegreeChain.settle` has `done`."""
    accepted_per_round = max(acceptance * sweeps_in_a_round(n_edges), _ACCEPTED_PER_EDGE / _MAX_ROUNDS)
    return max(2 * done, math.ceil(_ACCEPTED_PER_EDGE / accepted_per_round))


class DegreeChain:
    """Edge swaps, helped by trades where most swaps are rejected. Each move keeps the uniform distribution.

    In a two-mode network the first `n_rows` members of `sequence` are the rows, and never trade with the others. In a
    directed one they are the tails.
    """

    def __init__(
        self, swaps: Swapper, sequence: DegreeSequence, stream: Array, n_rows: int = 0, directed: bool = False
    ) -> None:
        self._swaps, self._ends, self._sequence, self._stream = swaps, swaps.ends, sequence, stream
        self._n_rows, self._directed = n_rows, directed
        self._sweeps = self._attempted = self._accepted = 0
        self._round = sweeps_in_a_round(sequence.classes.n_edges)

    def swap(self, sweeps: int) -> float:
        """Returns the share of swaps that were accepted."""
        attempted = sweeps * self._sequence.classes.n_edges
        accepted = self._swaps.run(sweeps, self._stream)
        self._sweeps += sweeps
        self._attempted += attempted
        self._accepted += accepted
        return accepted / max(1, attempted)

    def trade(self) -> None:
        """In a dense or nested network, most of the freedom lies between nodes of similar degree."""
        trader = Trader(self._ends, self._sequence, np.arange(len(self._ends), dtype=np.uint32), 0, self._directed)
        n = len(self._sequence.members)
        groups = np.empty(n + 1, np.int64)
        for turn in range(TRADING_TURNS):
            trader.sweep(groups[: cut_groups(groups, self._n_rows, turn, self._stream)], 1, self._stream)
        self._attempted += trader.attempted
        self._accepted += trader.accepted
        self._swaps.index()

    def settle(self) -> tuple[int, float]:
        """Mix from the greedy start, in which hubs join hubs as much as they can. Returns rounds and acceptance.

        Their preference for each other is the slowest thing to fade, and this runs until it stops falling. A sample
        then needs twice as long again: long enough, too, to forget the state in which that rule happened to fire.
        """
        weights = (10 * np.log(np.maximum(self._sequence.node_degrees(), 1))).astype(np.uint8)
        history = [_sum_products(self._ends, weights)]
        with Task("Mixing") as task:
            while len(history) < 3 or history[-1] < history[-2 - len(history) // 8]:
                acceptance = self.swap(self._round)
                if acceptance < self._swaps.slow_acceptance:
                    self.trade()
                history.append(_sum_products(self._ends, weights))
                task.advance()
        return len(history) - 1, acceptance

    def mix(self, sweeps: int, acceptance: float) -> None:
        """Trades follow each round if the `acceptance` of swaps so far is low."""
        if acceptance >= self._swaps.slow_acceptance or not sweeps:
            self.swap(sweeps)
            return
        for first, last in chunks(sweeps, "Mixing", self._round):
            self.swap(last - first)
            self.trade()

    def run(self, sweeps: int | None) -> dict[str, Any]:
        """Mix, and return the record of that for the provenance."""
        if sweeps is None:
            done, acceptance = self.settle()
            self.mix(rounds_to_follow(done, acceptance, self._sequence.classes.n_edges) * self._round, acceptance)
        else:
            self.mix(sweeps - 1, self.swap(1))
        traded = self._attempted > self._sweeps * self._sequence.classes.n_edges
        return mixing_record(self._sweeps, self._attempted, self._accepted, move="swap and trade" if traded else "swap")
