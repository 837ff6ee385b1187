"""Uniform samples of the simple networks with given degrees."""

import math
from typing import Any

import numpy as np

from degcorr.degrees.classes import DegreeSequence
from degcorr.degrees.graphical import has_one_network
from degcorr.support.arrays import Array, dot
from degcorr.support.jit import kernel
from degcorr.support.progress import Task, chunks
from degcorr.support.stream import random_below, shuffle
from degcorr.wiring.construct import havel_hakimi
from degcorr.wiring.edge_set import edge_set
from degcorr.wiring.layout import lay_out, list_edge_ends
from degcorr.wiring.mixing import MIN_PAIRED_EDGES, TOLERATED_BIAS, Wired, mixing_record
from degcorr.wiring.pairing import pair_at_random
from degcorr.wiring.swaps import swap_edges
from degcorr.wiring.trades import Trader

# A round is one sweep, or on a tiny network as many as cost next to nothing.
_MIN_ATTEMPTS_PER_ROUND = 1000
_ACCEPTED_PER_EDGE = 8
_MAX_ROUNDS = 200
# Below this share of accepted swaps, trades join in.
_SLOW_ACCEPTANCE = 0.5


@kernel
def _sum_products(ends: Array, weights: Array) -> int:
    total = 0
    for edge in range(len(ends) // 2):
        total += np.int64(weights[ends[2 * edge]]) * weights[ends[2 * edge + 1]]
    return total


class _Chain:
    """Edge swaps, helped by trades where most swaps are rejected. Each move keeps the uniform distribution."""

    def __init__(self, ends: Array, sequence: DegreeSequence, stream: Array) -> None:
        self._ends, self._sequence, self._stream = ends, sequence, stream
        self._table = edge_set(ends)
        self._sweeps = self._attempted = self._accepted = 0
        self._round = math.ceil(_MIN_ATTEMPTS_PER_ROUND / sequence.classes.n_edges)

    def swap(self, sweeps: int) -> float:
        """Returns the share of swaps that were accepted."""
        attempted = sweeps * self._sequence.classes.n_edges
        accepted = swap_edges(self._ends, self._table, sweeps, self._stream)
        self._sweeps += sweeps
        self._attempted += attempted
        self._accepted += accepted
        return accepted / max(1, attempted)

    def trade(self) -> None:
        """In a dense or nested network, most of the freedom lies between nodes of similar degree."""
        trader = Trader(self._ends, self._sequence, np.arange(len(self._ends), dtype=np.uint32))
        n = len(self._sequence.members)
        for width in (2, 4, 8 << random_below(self._stream, max(1, n.bit_length() - 2))):
            cuts = np.arange(1 + random_below(self._stream, width), n, width)
            trader.sweep(np.concatenate([[0], cuts, [n]]), 1, self._stream)
        self._attempted += trader.attempted
        self._accepted += trader.accepted
        self._table = edge_set(self._ends)

    def forget_start(self) -> None:
        """Mix from the Havel–Hakimi network, in which hubs join hubs as much as they can.

        Their preference for each other is the slowest thing to fade. The chain runs until it stops falling, and then
        twice as long again: long enough, too, to forget the state in which that rule happened to fire.
        """
        weights = (10 * np.log(np.maximum(self._sequence.node_degrees(), 1))).astype(np.uint8)
        history = [_sum_products(self._ends, weights)]
        with Task("Mixing") as task:
            while len(history) < 3 or history[-1] < history[-2 - len(history) // 8]:
                acceptance = self.swap(self._round)
                if acceptance < _SLOW_ACCEPTANCE:
                    self.trade()
                history.append(_sum_products(self._ends, weights))
                task.advance()
        done = len(history) - 1
        accepted_per_round = max(acceptance * self._round, _ACCEPTED_PER_EDGE / _MAX_ROUNDS)
        rounds = max(2 * done, math.ceil(_ACCEPTED_PER_EDGE / accepted_per_round))
        self.mix(rounds * self._round, acceptance)

    def mix(self, sweeps: int, acceptance: float) -> None:
        """Trades follow each round if the `acceptance` of swaps so far is low."""
        if acceptance >= _SLOW_ACCEPTANCE or not sweeps:
            self.swap(sweeps)
            return
        for first, last in chunks(sweeps, "Mixing", self._round):
            self.swap(last - first)
            self.trade()

    def record(self) -> dict[str, Any]:
        traded = self._attempted > self._sweeps * self._sequence.classes.n_edges
        return mixing_record(self._sweeps, self._attempted, self._accepted, move="swap and trade" if traded else "swap")


def sample_degrees(sequence: DegreeSequence, stream: Array, sweeps: int | None) -> Wired:
    classes = sequence.classes
    n_ends = 2 * classes.n_edges
    paired = None
    if classes.n_edges >= MIN_PAIRED_EDGES and 4 * int(classes.degrees[-1]) ** 2 <= n_ends:
        paired = pair_at_random(list_edge_ends(classes, sequence.members), lay_out(np.array([[n_ends]])), stream)
    if paired is None:
        ends, redrawn = havel_hakimi(classes, shuffle(sequence.members.copy(), stream, classes.node_starts)), 0
    else:
        ends, redrawn = paired
        if sweeps is None:
            # Two nodes expect λ = j·k/2m edges. The error of order λ² is taken as λ^1.5, which leaves a margin, and
            # summed in squares over all pairs. A sweep leaves under a quarter of the bias.
            bias = dot(classes.sizes, classes.degrees**4.0) / n_ends**2
            sweeps = math.ceil(math.log(max(bias / TOLERATED_BIAS, 1), 4))
    repair = {"start": "Havel-Hakimi" if paired is None else "random pairing", "edges": redrawn}
    if sweeps == 0 or has_one_network(classes):
        return Wired(ends, repair, mixing_record(0))
    chain = _Chain(ends, sequence, stream)
    if sweeps is None:
        chain.forget_start()
    else:
        chain.mix(sweeps - 1, chain.swap(1))
    return Wired(ends, repair, chain.record())
