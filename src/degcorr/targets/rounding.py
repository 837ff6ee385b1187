"""Round expected counts to a joint degree matrix, keeping every row sum and capacity, and the mean of every entry.

1. Forget the symmetry, and round with row and column sums fixed. The entries that are not whole form cycles; a cycle
   is pushed up and down in turns until one entry is whole, in a direction chosen so that the mean stays.
2. Average the result with its transpose. That leaves half edges, which form closed tours. A tour of even length is
   rounded up and down in turns, starting with either at random.
3. Odd tours come in pairs, and each leaves one edge end over. A path of pairs that can gain or lose an edge carries it
   from one to the other, again with a random sign. If there is no such path, a single pair between the two tours
   takes it: that pair is not both empty and full. Only this last resort shifts a mean, and it is counted.
"""

from typing import Any

import numpy as np

from degcorr.degrees.classes import Classes
from degcorr.support.arrays import Array, offsets
from degcorr.support.errors import ConvergenceError
from degcorr.support.jit import inline, kernel
from degcorr.support.progress import CHUNK, chunks
from degcorr.support.stream import new_stream, random_below

_WHOLE = 1 << 30


@inline
def _entry(shares: Array, u: Any, v: Any) -> Any:
    """Rows are the vertices 0 to K - 1 and columns the next K. The index of the entry that joins two vertices."""
    return min(u, v), max(u, v) - len(shares)


@inline
def _next_open(shares: Array, cursors: Array, vertex: Any, avoid: Any) -> Any:
    """A vertex other than `avoid` that shares an open entry with `vertex`, or -1. Closed entries are passed once."""
    size = len(shares)
    base = size if vertex < size else 0
    i = 0
    for which in range(2):
        i = max(i, cursors[vertex, which])
        while i < size and not 0 < shares[_entry(shares, vertex, base + i)] < _WHOLE:
            i += 1
        cursors[vertex, which] = i
        if i < size and base + i != avoid:
            return base + i
        i += 1
    return -1


@inline
def _push_cycle(shares: Array, cycle: Array, stream: Array) -> None:
    """`cycle` lists vertices, the first of them again at the end."""
    up = down = _WHOLE
    for i in range(len(cycle) - 1):
        share = shares[_entry(shares, cycle[i], cycle[i + 1])]
        up, down = min(up, share if i % 2 else _WHOLE - share), min(down, _WHOLE - share if i % 2 else share)
    step = up if random_below(stream, up + down) < down else -down
    for i in range(len(cycle) - 1):
        shares[_entry(shares, cycle[i], cycle[i + 1])] += -step if i % 2 else step


@kernel
def _round_rows(
    shares: Array, cursors: Array, path: Array, depth_of: Array, first: int, last: int, stream: Array
) -> None:
    for row in range(first, last):
        depth, path[0], depth_of[row] = 0, row, 0
        while depth >= 0:
            vertex = _next_open(shares, cursors, path[depth], path[depth - 1] if depth else -1)
            path[depth + 1] = vertex
            if vertex < 0:
                back_to = depth - 1
                if depth:  # A line's last open entry is open only by the error of the fit.
                    entry = _entry(shares, path[depth], path[depth - 1])
                    shares[entry] = _WHOLE if shares[entry] > _WHOLE // 2 else 0
            elif depth_of[vertex] >= 0:
                back_to = depth_of[vertex]
                _push_cycle(shares, path[back_to : depth + 2], stream)
            else:
                depth += 1
                back_to = depth_of[vertex] = depth
            while depth > back_to:
                depth_of[path[depth]] = -1
                depth -= 1


def round_unsymmetric(expected: Array, generator: np.random.Generator) -> Array:
    """Step 1, for a square matrix with whole row and column sums."""
    size = len(expected)
    # The walk ties neighbouring entries together. In a random order those ties have no bearing on degree.
    order = np.ix_(generator.permutation(size), generator.permutation(size))
    shuffled = expected[order]
    floor = shuffled.astype(np.int64)
    shares = np.rint((shuffled - floor) * _WHOLE).astype(np.int32)
    cursors, path, depth_of = np.zeros((2 * size, 2), np.int64), np.empty(2 * size + 1, np.int64), np.full(2 * size, -1)
    stream = new_stream(generator)
    for first, last in chunks(size, "Rounding", max(1, CHUNK // (2 * size))):
        _round_rows(shares, cursors, path, depth_of, first, last, stream)
    counts = np.empty_like(floor)
    counts[order] = floor + (shares > 0)
    return counts


@kernel
def _walk_tour(heads: Array, cursors: Array, stops: Array, start: int, stack: Array, tour: Array) -> int:
    """Hierholzer's closed tour over all unused arcs in reach of `start`. Returns its number of arcs."""
    depth, stack[0], length = 0, start, 0
    while depth >= 0:
        vertex = stack[depth]
        if cursors[vertex] < stops[vertex]:
            depth += 1
            stack[depth] = heads[cursors[vertex]]
            cursors[vertex] += 1
        else:
            tour[length] = vertex
            length += 1
            depth -= 1
    return length - 1


def _tours(counts: Array) -> list[Array]:
    """The half edges, as closed tours of classes. Row and column sums agree, so each class is left as often as met."""
    arcs = counts > counts.T
    np.fill_diagonal(arcs, counts.diagonal() % 2)
    heads, starts = np.ascontiguousarray(np.nonzero(arcs)[1]), offsets(arcs.sum(axis=1))
    cursors, stops = starts[:-1].copy(), starts[1:]
    stack, tour = np.empty((2, len(heads) + 1), np.int64)
    return [
        tour[: _walk_tour(heads, cursors, stops, start, stack, tour)].copy()
        for start in range(len(counts))
        if cursors[start] < stops[start]
    ]


def _alternate(doubled: Array, walk: Array, step: int) -> None:
    steps = np.where(np.arange(len(walk) - 1) % 2, -step, step)
    doubled[walk[:-1], walk[1:]] += steps
    doubled[walk[1:], walk[:-1]] += steps


def _round_tour(doubled: Array, tour: Array, start: int, sign: int) -> None:
    """If the tour is odd, class `start` is left with `sign` edge ends too many."""
    tour = np.roll(tour, -int(np.argmax(tour == start)))
    _alternate(doubled, np.append(tour, start), sign)


def _free_path(doubled: Array, capacity: Array, sources: Array, goals: Array) -> Array | None:
    """A shortest path over pairs that can both gain and lose an edge."""
    came_from = np.full(len(doubled), -1)
    came_from[sources] = frontier = sources
    while len(frontier):
        rows = doubled[frontier]
        free = (rows > 0) & (rows < 2 * capacity[frontier]) & (rows % 2 == 0) & (came_from < 0)
        found = np.flatnonzero(free.any(axis=0))
        came_from[found] = frontier[free[:, found].argmax(axis=0)]
        if len(reached := np.intersect1d(found, goals)):
            path = [reached[0]]
            while came_from[path[-1]] != path[-1]:
                path.append(came_from[path[-1]])
            return np.array(path[::-1])
        frontier = found
    return None


def _forced_pair(doubled: Array, expected: Array, capacity: Array, sources: Array, goals: Array) -> tuple[Array, int]:
    """The pair that is nearest to wanting one edge more or less, and +1 if it is to lose one."""
    block = np.ix_(sources, goals)
    counts, wanted = doubled[block] // 2, expected[block]
    gain = np.where(counts < capacity[block], wanted - counts, -np.inf)
    loss = np.where(counts > 0, counts - wanted + 1e-6, -np.inf)
    if max(gain.max(), loss.max()) == -np.inf:
        raise ConvergenceError("The fit cannot be rounded without a forbidden edge. A network may still exist.")
    loses, j, k = np.unravel_index(np.argmax([gain, loss]), (2, *counts.shape))
    return np.array([sources[j], goals[k]]), 1 if loses else -1


def round_counts(classes: Classes, expected: Array, generator: np.random.Generator) -> tuple[Array, int]:
    """A joint degree matrix with mean `expected`, and the number of edges that the last resort moved."""
    counts = round_unsymmetric(expected, generator)
    if (counts.sum(axis=1) != classes.ends).any() or (counts.sum(axis=0) != classes.ends).any():
        raise ConvergenceError("The fit is too far from the degrees to be rounded. A network may still exist.")
    doubled, capacity = counts + counts.T, classes.capacity()
    odd = []
    for tour in _tours(counts):
        if len(tour) % 2:
            odd.append(tour)
        else:
            _round_tour(doubled, tour, tour[0], 2 * int(generator.integers(2)) - 1)
    forced = 0
    while odd:
        tour = odd.pop()
        sources, goals = np.unique(tour), np.unique(np.concatenate(odd))
        path, sign = _free_path(doubled, capacity, sources, goals), 2 * int(generator.integers(2)) - 1
        if path is None:
            path, sign = _forced_pair(doubled, expected, capacity, sources, goals)
            forced += 1
        other = odd.pop(next(i for i, candidate in enumerate(odd) if path[-1] in candidate))
        _round_tour(doubled, tour, path[0], sign)
        _alternate(doubled, path, -2 * sign)
        _round_tour(doubled, other, path[-1], -sign if len(path) % 2 else sign)
    return doubled // 2, forced
