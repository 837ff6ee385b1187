"""Statistics for every pair of degree bins, and how far their means lie from those of the plain chain."""

from typing import NamedTuple

import numba
import numpy as np
from helpers import LEVEL
from plain_chain import PlainChain
from scipy import stats

import degcorr as dc

# In standard deviations of one sample.
ALLOWED = 0.05
_BATCHES = 50


def _bins(degrees):
    """Cut at the quartiles, and at the four widest gaps."""
    distinct = np.unique(degrees[degrees > 0])
    widest = np.argsort(-np.diff(np.sqrt(distinct)), kind="stable")[:4]
    cuts = np.union1d(distinct[widest + 1], np.quantile(degrees, [0.25, 0.5, 0.75], method="higher"))
    return np.searchsorted(cuts, degrees, "right")


@numba.njit(cache=True, nogil=True)
def _measure(edges, bins, n_bins, with_shared):
    """For each pair of bins: the edges, the sum of each node's squared edges, and of squared shared neighbours."""
    found, towards = np.zeros((3, n_bins, n_bins)), np.zeros((len(bins), n_bins))
    for u, v in edges:
        towards[u, bins[v]] += 1
        towards[v, bins[u]] += 1
    for u in range(len(bins)):
        for b in range(n_bins):
            found[0, bins[u], b] += towards[u, b]
            found[1, bins[u], b] += towards[u, b] ** 2
    if with_shared:
        rows = np.zeros((len(bins), len(bins) // 64 + 1), np.uint64)
        for u, v in edges:
            rows[u, v // 64] |= np.uint64(1) << np.uint64(v % 64)
            rows[v, u // 64] |= np.uint64(1) << np.uint64(u % 64)
        for u in range(len(bins)):
            for w in range(u):
                shared = 0
                for word in range(rows.shape[1]):
                    shared += _count_bits(rows[u, word] & rows[w, word])
                # Two nodes that are joined count once more for each triangle.
                joined = rows[u, w // 64] >> np.uint64(w % 64) & np.uint64(1)
                found[2, min(bins[u], bins[w]), max(bins[u], bins[w])] += shared * (shared + 10 * np.int64(joined))
    return found.ravel()


@numba.njit(inline="always")
def _count_bits(word):
    count = 0
    while word:
        word &= word - np.uint64(1)
        count += 1
    return count


class Statistics:
    """A function of the edges. In a directed network a node's tail and its head count as two nodes."""

    def __init__(self, network, with_shared=False):
        self._with_shared, self._shift = with_shared, 0
        if isinstance(network, dc.DirectedNetwork):
            self._shift = np.array([0, network.n_nodes])
            degrees, sides = np.append(network.out_degrees, network.in_degrees), np.repeat([0, 1], network.n_nodes)
        else:
            degrees, sides = network.degrees, getattr(network, "sides", np.zeros(network.n_nodes, int))
        bins = np.zeros(len(degrees), int)
        for side in np.unique(sides):
            bins[sides == side] = 100 * int(side) + _bins(degrees[sides == side])
        self._bins = np.unique(bins, return_inverse=True)[1]

    def __call__(self, edges):
        return _measure(edges.astype(np.int64) + self._shift, self._bins, self._bins.max() + 1, self._with_shared)


def end_kinds(network, preserve):
    """Two ends can change places if their kinds are equal."""
    tails, heads = network.edges.T
    if isinstance(network, dc.DirectedNetwork):
        out, into = network.out_degrees, network.in_degrees
        both = out * network.n_nodes + into
        own = {"degrees": (0 * out, 0 * into), "joint": (out, into), "joint_in_out": (both, both)}[preserve]
        return np.column_stack([2 * own[0][tails], 2 * own[1][heads] + 1])
    sides = getattr(network, "sides", np.zeros(network.n_nodes, int))
    return (2 * network.degrees * (preserve != "degrees") + sides)[network.edges]


def plain_chain(network, preserve, seed=1):
    directed = isinstance(network, dc.DirectedNetwork)
    return PlainChain(network.edges, network.n_nodes, end_kinds(network, preserve), seed, directed)


def along(advance, measure, count):
    """The statistics after each of `count` calls, and a twentieth as many that are thrown away."""
    return np.array([measure(advance()) for _ in range(count + count // 20)])[-count:]


class Shifts(NamedTuple):
    """Of each statistic that varies, in standard deviations of one sample."""

    values: np.ndarray
    errors: np.ndarray

    @classmethod
    def between(cls, samples, chain):
        """The chain's error comes from the means of its batches, since its states are correlated."""
        spread = np.vstack([samples, chain]).std(axis=0)
        samples, chain = (values[:, spread > 0] / spread[spread > 0] for values in (samples, chain))
        batches = chain.reshape(_BATCHES, -1, chain.shape[1]).mean(axis=1)
        chain_variance = np.maximum(batches.var(axis=0, ddof=1) / _BATCHES, 1 / len(chain))
        return cls(samples.mean(axis=0) - chain.mean(axis=0), np.sqrt(1 / len(samples) + chain_variance))

    @property
    def biased(self):
        """Whether any shift is both over what is allowed and beyond its sampling error."""
        limit = stats.t.isf(LEVEL / 2 / len(self.values), _BATCHES - 1)
        return bool((np.abs(self.values) > np.maximum(ALLOWED, limit * self.errors)).any())

    def __str__(self):
        worst = np.argmax(np.abs(self.values) / self.errors)
        return (
            f"the worst of {len(self.values)} shifts is {self.values[worst]:+.3f} ± {self.errors[worst]:.3f} SD, "
            f"and the largest error is {self.errors.max():.3f}"
        )
