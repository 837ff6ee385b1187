"""Further swaps for the nodes whose edges are slow to change. In a *turn*, one of their ends swaps with a random end.

Who takes a turn does not depend on the network, and a turn undoes itself, so each keeps the uniform distribution.
"""

from typing import Any, NamedTuple

import numpy as np

from degcorr.support.arrays import Array, Integer, offsets
from degcorr.support.jit import inline, kernel
from degcorr.support.progress import chunks
from degcorr.support.stream import random_below
from degcorr.wiring.blocks import Blocks
from degcorr.wiring.matrix_swaps import Matrix, try_in_matrix
from degcorr.wiring.swaps import try_in_table
from degcorr.wiring.trades import Holdings


class Turns(NamedTuple):
    """Group i takes counts[i] turns in a round. Its ends and their partners are ranges of `Holdings.rows`."""

    counts: Array
    ends: Array
    partners: Array

    @classmethod
    def of(cls, blocks: Blocks, counts: Array) -> "Turns | None":
        """From the turns of each bin. None if there are none."""
        bins, starts = np.flatnonzero(counts), offsets(blocks.ends)
        if not len(bins):
            return None
        on_side = [np.flatnonzero(blocks.sides == blocks.sides[a]) for a in bins]
        partners = np.array([[starts[side[0]], starts[side[-1] + 1]] for side in on_side])
        return cls(counts[bins], np.column_stack([starts[bins], starts[bins + 1]]), partners)


@inline
def _pick(ranges: Array, group: Any, stream: Array) -> Any:
    return ranges[group, 0] + random_below(stream, ranges[group, 1] - ranges[group, 0])


@kernel
def turn_in_matrix(held: Holdings, matrix: Matrix, turns: Turns, group: Integer, count: Integer, stream: Array) -> int:
    accepted = 0
    for _ in range(count):
        i, j = _pick(turns.ends, group, stream), _pick(turns.partners, group, stream)
        if try_in_matrix(matrix, held.ends, held.rows[i], held.rows[j]):
            held.rows[i], held.rows[j] = held.rows[j], held.rows[i]
            accepted += 1
    return accepted


@kernel
def _turn_in_table(held: Holdings, table: Array, turns: Turns, group: int, count: int, stream: Array) -> int:
    accepted = 0
    for _ in range(count):
        i, j = _pick(turns.ends, group, stream), _pick(turns.partners, group, stream)
        if try_in_table(table, held.ends, held.rows[i], held.rows[j], held.flip):
            held.rows[i], held.rows[j] = held.rows[j], held.rows[i]
            accepted += 1
    return accepted


def take_turns(held: Holdings, edges: Matrix | Array, turns: Turns, rounds: int, stream: Array) -> int:
    """Those of some `rounds`, with the `edges` in a matrix or a table. Returns how many were accepted."""
    turn: Any = turn_in_matrix if isinstance(edges, Matrix) else _turn_in_table
    return sum(
        turn(held, edges, turns, group, last - first, stream)
        for group, count in enumerate(turns.counts.tolist())
        for first, last in chunks(rounds * count, "Mixing")
    )
