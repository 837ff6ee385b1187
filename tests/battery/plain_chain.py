"""The plainest chain of edge swaps, which shares no code with degcorr. It is slow, and is simply run for long."""

import numba
import numpy as np

# Counting references would take most of the time.
_inline = numba.njit(_nrt=False, forceinline=True)


@_inline
def _below(state, limit):
    """SplitMix64. Scaling 32 bits is uneven by less than limit / 2³²."""
    state[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = (state[0] ^ state[0] >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ bits >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return np.uint32((bits >> np.uint64(32)) * np.uint64(limit) >> np.uint64(32))


@_inline
def _toggle(joined, u, v, change):
    joined[u, v] ^= change
    joined[v, u] ^= change


@_inline
def _exchange(joined, ends, first, second, change=1):
    """With a `change` of 0 it does nothing, which is quicker than a branch."""
    u, v, x, y = ends[first ^ 1], ends[first], ends[second ^ 1], ends[second]
    _toggle(joined, u, v, change)
    _toggle(joined, x, y, change)
    _toggle(joined, u, y, change)
    _toggle(joined, x, v, change)
    ends[first] ^= (v ^ y) * np.uint32(change)
    ends[second] ^= (v ^ y) * np.uint32(change)


@_inline
def _propose(joined, ends, alike, state):
    """Two ends of one kind, and 1 if they can change places."""
    slots, starts, sizes = alike
    first = _below(state, len(ends))
    second = slots[starts[first] + _below(state, sizes[first])]
    return first, second, 1 - (joined[ends[first ^ 1], ends[second]] | joined[ends[second ^ 1], ends[first]])


@numba.njit(cache=True, nogil=True, _nrt=False)
def _swap(joined, ends, alike, attempts, state):
    for _ in range(attempts):
        first, second, allowed = _propose(joined, ends, alike, state)
        _exchange(joined, ends, first, second, allowed)


@numba.njit(cache=True)
def _is_connected(ends, n_nodes):
    parents, pieces = np.arange(n_nodes), n_nodes
    for slot in range(0, len(ends), 2):
        u, v = np.int64(ends[slot]), np.int64(ends[slot + 1])
        while parents[u] != u:
            u = parents[u]
        while parents[v] != v:
            v = parents[v]
        parents[max(u, v)] = min(u, v)
        pieces -= u != v
    return pieces == 1


@numba.njit(cache=True, nogil=True)
def _swap_connected(joined, ends, alike, attempts, window, state):
    """A window of swaps is as likely as its reverse, so undoing those that split the network favours none."""
    done = np.empty((window, 2), np.int64)
    for _ in range(attempts // window):
        count = 0
        for _ in range(window):
            first, second, allowed = _propose(joined, ends, alike, state)
            if allowed:
                _exchange(joined, ends, first, second)
                done[count, 0], done[count, 1] = first, second
                count += 1
        if count and not _is_connected(ends, len(joined)):
            for i in range(count - 1, -1, -1):
                _exchange(joined, ends, done[i, 0], done[i, 1])


@_inline
def _corners_on(joined, ends, slot, worth):
    """The summed worth of the corners of all triangles on an edge."""
    u, v = ends[slot], ends[slot ^ 1]
    total = -3 * (worth[u] + worth[v])  # The loop counts u and v as third nodes too.
    for w in range(len(joined)):
        total += (joined[u, w] & joined[v, w]) * (worth[u] + worth[v] + worth[w])
    return total


@numba.njit(cache=True, nogil=True, fastmath=True, _nrt=False)
def _swap_with_triangles(joined, ends, alike, worth, attempts, state):
    """Metropolis steps. The two old edges share no triangle, and nor do the two new ones."""
    for _ in range(attempts):
        first, second, allowed = _propose(joined, ends, alike, state)
        if allowed:
            gain = -_corners_on(joined, ends, first, worth) - _corners_on(joined, ends, second, worth)
            _exchange(joined, ends, first, second)
            gain += _corners_on(joined, ends, first, worth) + _corners_on(joined, ends, second, worth)
            if _below(state, 1 << 30) >= np.exp(min(gain, 0.0)) * (1 << 30):
                _exchange(joined, ends, first, second)


class PlainChain:
    """Starts at `edges`. Only ends of one of the `kinds`, an array like `edges`, change places."""

    def __init__(self, edges, n_nodes, kinds, seed, directed=False):
        # The head of an arc is a node of its own. Loops are ruled out by counting as joined.
        self._shift = np.array([0, n_nodes * directed])
        self._ends = (edges + self._shift).astype(np.uint32).ravel()
        self._joined = np.tile(np.eye(n_nodes, dtype=np.uint8), (1 + directed, 1 + directed))
        self._joined[self._ends[::2], self._ends[1::2]] = self._joined[self._ends[1::2], self._ends[::2]] = 1
        _, kind, sizes = np.unique(np.ravel(kinds), return_inverse=True, return_counts=True)
        alike = np.argsort(kind, kind="stable"), (np.cumsum(sizes) - sizes)[kind], sizes[kind]
        self._alike = tuple(values.astype(np.uint32) for values in alike)
        self._state = np.random.default_rng(seed).integers(1 << 63, size=1, dtype=np.uint64)

    @property
    def edges(self):
        return self._ends.reshape(-1, 2) - self._shift

    def run(self, sweeps):
        """The limit is uniform."""
        _swap(self._joined, self._ends, self._alike, sweeps * len(self._ends) // 2, self._state)
        return self.edges

    def run_connected(self, sweeps, window):
        _swap_connected(self._joined, self._ends, self._alike, sweeps * len(self._ends) // 2, window, self._state)
        return self.edges

    def run_with_triangles(self, sweeps, worth):
        """The limit is in proportion to exp(Σ worth[u]·(the triangles at u))."""
        _swap_with_triangles(self._joined, self._ends, self._alike, worth, sweeps * len(self._ends) // 2, self._state)
        return self.edges
