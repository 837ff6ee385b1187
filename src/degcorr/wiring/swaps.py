"""Edge swaps: (u, v) and (x, y) become (u, y) and (x, v), unless that makes a self-loop or a repeat."""

from typing import Any, NamedTuple, Protocol

import numpy as np

from degcorr.support.arrays import Array, offsets
from degcorr.support.jit import inline, kernel, prefetch
from degcorr.support.progress import chunks
from degcorr.support.stream import random_below, two_below
from degcorr.wiring.edge_set import edge_hash, edge_key, edge_set, find, remove

_ONE = np.uint32(1)
_CACHED_WORDS = 1 << 14
_SPREAD_WORDS = 1 << 12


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
def _cell(u: Any, v: Any, steps: tuple[int, int]) -> Any:
    return np.uint64(min(u, v)) * np.uint64(steps[0]) + np.uint64(max(u, v)) * np.uint64(steps[1])


@inline
def _bit(words: Array, cell: Any) -> Any:
    return words[cell >> np.uint64(6)] >> (cell & np.uint64(63)) & np.uint64(1)


@inline
def _flip(words: Array, cell: Any, bit: Any) -> None:
    words[cell >> np.uint64(6)] ^= bit << (cell & np.uint64(63))


class Matrix(NamedTuple):
    """A bit for each pair of nodes. The diagonal is set, which rules out self-loops.

    If `two_mode` is 1, each edge is (row, column), the rows are numbered first, and only columns change places.
    """

    words: Array
    steps: tuple[int, int]
    two_mode: int
    picks: Array


def matrix_cells(n_nodes: int, n_rows: int) -> int:
    return n_rows * (n_nodes - n_rows) + n_rows if n_rows else n_nodes**2


def empty_matrix(n_nodes: int, n_rows: int) -> Matrix:
    """`n_rows` is 0 unless the network is two-mode."""
    # Swaps that change the same word wait for each other, so a tiny matrix spreads its bits out.
    cells = matrix_cells(n_nodes, n_rows)
    gap = min(64, max(1, 64 * _SPREAD_WORDS // cells))
    words = np.zeros(cells * gap // 64 + 1, np.uint64)
    if not n_rows:
        diagonal = np.arange(n_nodes, dtype=np.uint64) * np.uint64((n_nodes + 1) * gap)
        np.bitwise_or.at(words, diagonal >> 6, np.uint64(1) << (diagonal & 63))
    return Matrix(words, ((n_nodes - n_rows) * gap, gap), int(n_rows > 0), np.empty(128, np.uint32))


@kernel
def toggle_edges(matrix: Matrix, ends: Array) -> None:
    """Enter edges that are not in the matrix, or take out those that are."""
    for edge in range(len(ends) // 2):
        _flip(matrix.words, _cell(ends[2 * edge], ends[2 * edge + 1], matrix.steps), np.uint64(1))


@kernel
def swap_in_matrix(matrix: Matrix, ends: Array, attempts: int, stream: Array) -> int:
    words, steps, picks, accepted = matrix.words, matrix.steps, matrix.picks, np.uint64(0)
    while attempts > 0:
        count = min(attempts, len(picks) // 2)
        attempts -= count
        for i in range(count):
            picks[2 * i], picks[2 * i + 1] = two_below(stream, len(ends))
        for i in range(2 * count):
            picks[i] |= matrix.two_mode
        if len(words) > _CACHED_WORDS:
            for i in range(2 * count):
                prefetch(ends, picks[i])
            for i in range(2 * count):
                u = ends[picks[i] ^ _ONE]
                prefetch(words, _cell(u, ends[picks[i]], steps) >> np.uint64(6))
                prefetch(words, _cell(u, ends[picks[i ^ 1]], steps) >> np.uint64(6))
        for i in range(count):
            first, second = picks[2 * i], picks[2 * i + 1]
            u, v, x, y = ends[first ^ _ONE], ends[first], ends[second ^ _ONE], ends[second]
            # A rejected swap flips nothing, which saves a branch that no processor could predict.
            free = (_bit(words, _cell(u, y, steps)) | _bit(words, _cell(x, v, steps))) ^ np.uint64(1)
            for cell in (_cell(u, y, steps), _cell(x, v, steps), _cell(u, v, steps), _cell(x, y, steps)):
                _flip(words, cell, free)
            change = (v ^ y) * np.uint32(free)
            ends[first], ends[second] = v ^ change, y ^ change
            accepted += free
    return int(accepted)


def slow_for_cheap_swaps(ends: Array) -> float:
    """Without a table of edges swaps are cheaper, and setting up trades costs as much as a few thousand of them."""
    return MatrixSwaps.slow_acceptance * len(ends) / (len(ends) + 4000)


class MatrixSwaps:
    """The same for a network whose matrix is small enough to hold as bits."""

    slow_acceptance = 0.2

    def __init__(self, ends: Array, n_nodes: int, n_rows: int) -> None:
        self.ends, self._shape = ends, (n_nodes, n_rows)
        self.index()

    def index(self) -> None:
        self._matrix = empty_matrix(*self._shape)
        toggle_edges(self._matrix, self.ends)

    def run(self, sweeps: int, stream: Array) -> int:
        return sum(
            swap_in_matrix(self._matrix, self.ends, last - first, stream)
            for first, last in chunks(sweeps * (len(self.ends) // 2), "Mixing")
        )
