"""Swaps of heads: u>v and x>y become u>y and x>v, unless that makes a self-loop or a repeat.

They need no table of arcs. The arcs are sorted by tail, with the longest rows first. Each tail in turn marks its heads,
and swaps with random arcs of the later rows, which are short enough to search. Every two arcs with different tails meet
as often as if both were drawn at random. Who meets does not depend on the heads, so each swap keeps uniformity.
"""

from typing import Any, NamedTuple

import numpy as np

from degcorr.support.arrays import Array, offsets
from degcorr.support.jit import inline, kernel, prefetch
from degcorr.support.progress import chunks
from degcorr.support.stream import random_below
from degcorr.wiring.swaps import slow_for_cheap_swaps

_BATCH = 64
_ONE = np.uint32(1)


class _Arcs(NamedTuple):
    """Node u's arcs are ends[starts[u]:starts[u + 1]]. The rest is scratch space. `marks` is clear between calls."""

    ends: Array
    starts: Array
    marks: Array
    tails: Array
    picks: Array


@inline
def _mark_heads(arcs: _Arcs, node: Any, value: int) -> None:
    """A node counts as its own head, which rules out a loop."""
    arcs.marks[node] = value
    for slot in range(arcs.starts[node] + 1, arcs.starts[node + _ONE], 2):
        arcs.marks[arcs.ends[np.uint32(slot)] >> _ONE] = value


@inline
def _has(arcs: _Arcs, node: Any, head: Any) -> Any:
    # Tails are even and heads odd, so the search can take both, and run without a stride.
    found, row = np.uint32(0), arcs.ends[arcs.starts[node] : arcs.starts[node + _ONE]]
    for i in range(len(row)):
        found = np.uint32(found | np.uint32(row[np.uint64(i)] == head))
    return found


@kernel
def _swap_heads(arcs: _Arcs, first: int, last: int, stream: Array) -> int:
    """Give two turns to each arc from `first` to `last`, counted round and round."""
    ends, starts, marks, tails, picks = arcs
    n_arcs, marked, accepted = len(ends) // 2, np.uint32(0), 0
    arc = first % n_arcs
    _mark_heads(arcs, marked, 1)
    while first < last:
        count = 0
        while first < last and count < _BATCH - 1:
            node = ends[np.uint32(2 * arc)] >> _ONE
            for _ in range(2):
                tails[count], picks[count] = node, 2 * random_below(stream, n_arcs)
                count += picks[count] >= starts[node + _ONE]
            first, arc = first + 1, arc + 1 if arc + 1 < n_arcs else 0
        for i in range(count):
            prefetch(ends, picks[i])
        for i in range(count):
            prefetch(starts, ends[picks[i]] >> _ONE)
            prefetch(marks, ends[picks[i] + _ONE] >> _ONE)
        for i in range(count):
            other = ends[picks[i]] >> _ONE
            prefetch(ends, starts[other])
            prefetch(ends, starts[other + _ONE] - _ONE)
        for i in range(count):
            if tails[i] != marked:
                _mark_heads(arcs, marked, 0)
                marked = tails[i]
                _mark_heads(arcs, marked, 1)
            own = np.uint32(
                starts[marked] + 2 * random_below(stream, (starts[marked + _ONE] - starts[marked]) >> _ONE) + 1
            )
            v, x, y = ends[own], ends[picks[i]], ends[picks[i] + _ONE]
            if marks[y >> _ONE] or v == x + _ONE or _has(arcs, x >> _ONE, v):
                continue
            ends[own], ends[picks[i] + _ONE] = y, v
            marks[v >> _ONE], marks[y >> _ONE] = 0, 1
            accepted += 1
    _mark_heads(arcs, marked, 0)
    return accepted


class ArcSwaps:
    """For nodes that are numbered in descending order of out-degree, and `ends` sorted by tail."""

    def __init__(self, ends: Array, out_degrees: Array) -> None:
        self.ends, self.slow_acceptance = ends, slow_for_cheap_swaps(ends)
        starts, marks = (2 * offsets(out_degrees)).astype(np.uint32), np.zeros(len(out_degrees), np.uint8)
        self._arcs = _Arcs(ends, starts, marks, *np.empty((2, _BATCH + 1), np.uint32))

    def index(self) -> None:
        arcs = self.ends.reshape(-1, 2)
        arcs[:] = arcs[np.argsort(arcs[:, 0], kind="stable")]

    def run(self, sweeps: int, stream: Array) -> int:
        return sum(_swap_heads(self._arcs, *part, stream) for part in chunks(sweeps * (len(self.ends) // 2), "Mixing"))
