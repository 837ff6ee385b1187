"""Edge swaps: (u, v) and (x, y) become (u, y) and (x, v), unless that makes a self-loop or a repeat."""

from typing import Any, Protocol

import numpy as np

from degcorr.support.arrays import Array, offsets
from degcorr.support.jit import inline, kernel, prefetch
from degcorr.support.progress import chunks
from degcorr.support.stream import random_below
from degcorr.wiring.structures.edge_set import edge_hash, edge_key, edge_set, find, remove

_ONE = np.uint32(1)


@inline
def pick_alike(slots: Array, starts: Array, picks: Array, stream: Array) -> None:
    for i in range(0, len(picks), 2):
        picks[i] = random_below(stream, len(slots))
        run, size = 0, len(starts) - 1
        while size > 1:
            run += size // 2 * (starts[run + size // 2] <= picks[i])
            size -= size // 2
        picks[i + 1] = starts[run] + random_below(stream, starts[run + 1] - starts[run])
        prefetch(slots, picks[i])
        prefetch(slots, picks[i + 1])


@inline
def try_in_table(table: Array, ends: Array, first: Any, second: Any, flip: int) -> bool:
    """Exchange two ends if that keeps the network simple. Node u may not be joined to u ^ flip."""
    u, v, x, y = ends[first ^ _ONE], ends[first], ends[second ^ _ONE], ends[second]
    if u ^ flip == y or x ^ flip == v:
        return False
    place = find(table, edge_key(u, y))
    if table[place] or table[find(table, edge_key(x, v))]:
        return False
    table[place] = edge_key(u, y)
    table[find(table, edge_key(x, v))] = edge_key(x, v)
    remove(table, edge_key(u, v))
    remove(table, edge_key(x, y))
    ends[first], ends[second] = y, v
    return True


@kernel
def _swap(
    ends: Array, table: Array, flip: int, slots: Array, starts: Array, attempts: int, picks: Array, stream: Array
) -> int:
    """Exchange two random ends, `attempts` times. With `slots`, both are from one run slots[starts[i]:starts[i + 1]].

    Going through the edges in order would be cheaper, but a hub keeps its places in `ends` for a long time, and the
    result would remember whose turn came last.
    """
    accepted = 0
    while attempts > 0:
        count = min(attempts, len(picks) // 2)
        attempts -= count
        if len(slots):
            pick_alike(slots, starts, picks[: 2 * count], stream)
        for i in range(2 * count):
            picks[i] = slots[picks[i]] if len(slots) else random_below(stream, len(ends))
            prefetch(ends, picks[i])
        for i in range(count):
            first, second = picks[2 * i], picks[2 * i + 1]
            u, v, x, y = ends[first ^ _ONE], ends[first], ends[second ^ _ONE], ends[second]
            for key in (edge_key(u, v), edge_key(x, y), edge_key(u, y), edge_key(x, v)):
                prefetch(table, edge_hash(key, len(table)))
        for i in range(count):
            # A rejected move still counts, or well-connected states are visited too often.
            accepted += try_in_table(table, ends, picks[2 * i], picks[2 * i + 1], flip)
    return accepted


def slots_by_group(slot_groups: Array | None) -> tuple[Array, Array]:
    """The slots group by group, and where each group starts."""
    groups = np.empty(0, np.uint8) if slot_groups is None else slot_groups
    return np.argsort(groups, kind="stable").astype(np.uint32), offsets(np.bincount(groups))


class Swapper(Protocol):
    """Swaps in `ends`. Below the share `slow_acceptance` of accepted ones, trades do more for their cost."""

    ends: Array
    slow_acceptance: float

    def index(self, lookup_is_current: bool = False) -> None:
        """Call this after anything else has changed `ends`, and say if that kept the `lookup` up to date."""

    def lookup(self) -> Any:
        """The current edges, as a matrix or a table."""

    def run(self, sweeps: int, stream: Array) -> int:
        """Attempt `sweeps` swaps for each edge, and return how many were accepted."""


class Swaps:
    """Swaps in `ends`. With `slot_groups` only ends of one group change places, which keeps the edges between groups.

    Each swap is as likely as its reverse, so the chain is reversible. If `directed`, node u is the tail 2u and the
    head 2u + 1, which must be in different groups.
    """

    slow_acceptance = 0.5

    def __init__(self, ends: Array, slot_groups: Array | None = None, directed: bool = False) -> None:
        self.ends = ends
        self._flip = int(directed)
        self._slots, self._starts = slots_by_group(slot_groups)
        self._picks = np.empty(64, np.uint32)
        self.index()

    def index(self, lookup_is_current: bool = False) -> None:
        if not lookup_is_current:
            self._table = edge_set(self.ends)

    def lookup(self) -> Array:
        return self._table

    def run(self, sweeps: int, stream: Array) -> int:
        return sum(
            _swap(self.ends, self._table, self._flip, self._slots, self._starts, last - first, self._picks, stream)
            for first, last in chunks(sweeps * (len(self.ends) // 2), "Mixing")
        )
