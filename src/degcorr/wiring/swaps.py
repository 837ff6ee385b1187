"""Edge swaps: (u, v) and (x, y) become (u, y) and (x, v), unless that makes a self-loop or a repeat."""

from typing import Any, Protocol

import numpy as np

from degcorr.support.arrays import Array, offsets
from degcorr.support.jit import inline, kernel, prefetch
from degcorr.support.progress import chunks
from degcorr.support.stream import random_below
from degcorr.wiring.edge_set import edge_hash, edge_key, edge_set, find, remove

_ONE = np.uint32(1)


@inline
def _pick_alike(slots: Array, starts: Array, picks: Array, stream: Array) -> None:
    for i in range(0, len(picks), 2):
        picks[i] = random_below(stream, len(slots))
        run, size = 0, len(starts) - 1
        while size > 1:
            run += size // 2 * (starts[run + size // 2] <= picks[i])
            size -= size // 2
        picks[i + 1] = starts[run] + random_below(stream, starts[run + 1] - starts[run])
        prefetch(slots, picks[i])
        prefetch(slots, picks[i + 1])


@kernel
def _swap(ends: Array, table: Array, slots: Array, starts: Array, attempts: int, picks: Array, stream: Array) -> int:
    """Exchange two random ends, `attempts` times. With `slots`, both are from one run slots[starts[i]:starts[i + 1]].

    Going through the edges in order would be cheaper, but a hub keeps its places in `ends` for a long time, and the
    result would remember whose turn came last.
    """
    accepted = 0
    while attempts > 0:
        count = min(attempts, len(picks) // 2)
        attempts -= count
        if len(slots):
            _pick_alike(slots, starts, picks[: 2 * count], stream)
        for i in range(2 * count):
            picks[i] = slots[picks[i]] if len(slots) else random_below(stream, len(ends))
            prefetch(ends, picks[i])
        for i in range(count):
            first, second = picks[2 * i], picks[2 * i + 1]
            u, v, x, y = ends[first ^ _ONE], ends[first], ends[second ^ _ONE], ends[second]
            for key in (edge_key(u, v), edge_key(x, y), edge_key(u, y), edge_key(x, v)):
                prefetch(table, edge_hash(key, len(table)))
        for i in range(count):
            first, second = picks[2 * i], picks[2 * i + 1]
            u, v, x, y = ends[first ^ _ONE], ends[first], ends[second ^ _ONE], ends[second]
            # A rejected move still counts, or well-connected states are visited too often.
            if u == y or x == v:
                continue
            place = find(table, edge_key(u, y))
            if table[place] or table[find(table, edge_key(x, v))]:
                continue
            table[place] = edge_key(u, y)
            table[find(table, edge_key(x, v))] = edge_key(x, v)
            remove(table, edge_key(u, v))
            remove(table, edge_key(x, y))
            ends[first], ends[second] = y, v
            accepted += 1
    return accepted


class Swapper(Protocol):
    """Swaps in `ends`. Below the share `slow_acceptance` of accepted ones, trades do more for their cost."""

    ends: Array
    slow_acceptance: float

    def index(self) -> None:
        """Call this after anything else has changed `ends`."""

    def run(self, sweeps: int, stream: Array) -> int:
        """Attempt `sweeps` swaps for each edge, and return how many were accepted."""


class Swaps:
    """Swaps in `ends`. With `slot_groups` only ends of one group change places, which keeps the edges between groups.

    Each swap is as likely as its reverse, so the chain is reversible.
    """

    slow_acceptance = 0.5

    def __init__(self, ends: Array, slot_groups: Array | None = None) -> None:
        self.ends = ends
        groups = np.empty(0, np.uint8) if slot_groups is None else slot_groups
        self._slots, self._starts = np.argsort(groups, kind="stable").astype(np.uint32), offsets(np.bincount(groups))
        self._picks = np.empty(64, np.uint32)
        self.index()

    def index(self) -> None:
        self._table = edge_set(self.ends)

    def run(self, sweeps: int, stream: Array) -> int:
        return sum(
            _swap(self.ends, self._table, self._slots, self._starts, last - first, self._picks, stream)
            for first, last in chunks(sweeps * (len(self.ends) // 2), "Mixing")
        )


@inline
def _cell(row: Any, column: Any, width: int) -> Any:
    return np.uint64(row) * np.uint64(width) + np.uint64(column)


@inline
def _bit(words: Array, cell: Any) -> Any:
    return words[cell >> np.uint64(6)] >> (cell & np.uint64(63)) & np.uint64(1)


@inline
def _flip(words: Array, cell: Any, bit: Any) -> None:
    words[cell >> np.uint64(6)] ^= bit << (cell & np.uint64(63))


@kernel
def _fill_matrix(edges: Array, words: Array, width: int) -> None:
    for i in range(len(edges)):
        _flip(words, _cell(edges[i, 0], edges[i, 1], width), np.uint64(1))


@kernel
def _swap_in_matrix(edges: Array, words: Array, width: int, attempts: int, picks: Array, stream: Array) -> int:
    accepted = np.uint64(0)
    while attempts > 0:
        count = min(attempts, len(picks) // 2)
        attempts -= count
        for i in range(2 * count):
            picks[i] = random_below(stream, len(edges))
            prefetch(edges, 2 * picks[i])
        for i in range(2 * count):
            row = edges[picks[i], 0]
            prefetch(words, _cell(row, edges[picks[i], 1], width) >> np.uint64(6))
            prefetch(words, _cell(row, edges[picks[i ^ 1], 1], width) >> np.uint64(6))
        for i in range(count):
            first, second = picks[2 * i], picks[2 * i + 1]
            u, v, x, y = edges[first, 0], edges[first, 1], edges[second, 0], edges[second, 1]
            # A rejected swap flips nothing, which saves a branch that no processor could predict.
            free = (_bit(words, _cell(u, y, width)) | _bit(words, _cell(x, v, width))) ^ np.uint64(1)
            for cell in (_cell(u, y, width), _cell(x, v, width), _cell(u, v, width), _cell(x, y, width)):
                _flip(words, cell, free)
            change = (v ^ y) * np.uint32(free)
            edges[first, 1], edges[second, 1] = v ^ change, y ^ change
            accepted += free
    return int(accepted)


def slow_for_cheap_swaps(ends: Array) -> float:
    """Without a table of edges swaps are cheaper, and setting up trades costs as much as a few thousand of them."""
    return 0.2 * len(ends) / (len(ends) + 4000)


class MatrixSwaps:
    """The same for a two-mode network whose incidence matrix is small enough to hold as bits.

    Each edge is (row, column). The rows are numbered from 0, and the columns follow them.
    """

    def __init__(self, ends: Array, n_rows: int, n_columns: int) -> None:
        self.ends, self._width = ends, n_columns
        self.slow_acceptance = slow_for_cheap_swaps(ends)
        self._words = np.empty((n_rows * n_columns + n_rows) // 64 + 1, np.uint64)
        self._picks = np.empty(64, np.uint32)
        self.index()

    def index(self) -> None:
        self._words[:] = 0
        _fill_matrix(self.ends.reshape(-1, 2), self._words, self._width)

    def run(self, sweeps: int, stream: Array) -> int:
        edges = self.ends.reshape(-1, 2)
        return sum(
            _swap_in_matrix(edges, self._words, self._width, last - first, self._picks, stream)
            for first, last in chunks(sweeps * len(edges), "Mixing")
        )
