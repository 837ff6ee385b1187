"""Give each edge one weight, from pairs of nodes that may repeat or run both ways."""

from enum import Enum, auto
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from degcorr.support.arrays import Array

Combine: TypeAlias = Literal["sum", "mean", "max", "min", "count"]
COMBINES = ("sum", "mean", "max", "min", "count")
_REDUCERS = {"max": np.maximum, "min": np.minimum}
# The two triangles of a matrix in single precision may differ by this much.
ROUNDING = 1e-6


class Opposites(Enum):
    """What became of the pairs that were listed in both directions."""

    NONE = auto()
    # Every pair is listed both ways with one weight, which it keeps.
    SYMMETRIC = auto()
    # Only some pairs are, and they keep theirs too.
    EQUAL = auto()
    COMBINED = auto()


class Combined(NamedTuple):
    """Distinct edges, sorted, with weights other than 0. `repeats` counts the pairs that joined an earlier one."""

    edges: Array
    weights: Array
    repeats: int = 0
    zeros: int = 0
    both_ways: int = 0
    opposites: Opposites = Opposites.NONE


def edge_keys(pairs: Array, directed: bool) -> Array:
    """One integer for each pair, in whose order `simplify` lists edges."""
    u, v = pairs.astype(np.int64).T
    return u << 32 | v if directed else np.minimum(u, v) << 32 | np.maximum(u, v)


def _pairs_of(keys: Array) -> Array:
    return np.column_stack([keys >> 32, keys & 0xFFFFFFFF]).astype(np.int32)


def combine_repeats(pairs: Array, values: Array, directed: bool, rule: str = "sum") -> Combined:
    """Without `directed`, a pair's reverse is a repeat like any other."""
    keys = edge_keys(pairs, directed)
    order = np.argsort(keys, kind="stable")
    keys = keys[order]
    starts = np.flatnonzero(np.diff(keys, prepend=-1))
    with np.errstate(over="ignore", invalid="ignore"):  # The caller refuses a sum that is not finite.
        weights = _REDUCERS.get(rule, np.add).reduceat(values[order].astype(np.float64), starts)
    if rule == "mean":
        weights /= np.diff(starts, append=len(keys))
    kept = weights != 0
    return Combined(_pairs_of(keys[starts[kept]]), weights[kept], len(keys) - len(starts), int((~kept).sum()))


def _reverses(arcs: Array) -> Array:
    """For sorted arcs: the position of each one's reverse, or -1."""
    keys, wanted = edge_keys(arcs, True), edge_keys(arcs[:, ::-1], True)
    places = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
    return np.where(keys[places] == wanted, places, -1)


def combine_undirected(pairs: Array, values: Array, rule: str, may_mirror_some: bool) -> Combined:
    """As `combine_repeats`, but the two directions of a symmetric list are one edge, with the weight of either.

    With `may_mirror_some`, so are those of a list with only some pairs both ways, if all of these agree. Lists of
    each node's most similar others are like that.
    """
    whole = combine_repeats(pairs, values, False, rule)
    arcs = combine_repeats(pairs, values, True, rule)
    reverses = _reverses(arcs.edges)
    is_mutual = reverses >= 0
    both_ways = int(is_mutual.sum()) // 2
    if not both_ways:
        return whole._replace(repeats=arcs.repeats)
    agree = np.allclose(arcs.weights[is_mutual], arcs.weights[reverses[is_mutual]], rtol=ROUNDING, atol=0)
    if not agree or not (is_mutual.all() or (may_mirror_some and not arcs.repeats)):
        return whole._replace(repeats=arcs.repeats, both_ways=both_ways, opposites=Opposites.COMBINED)
    once = ~is_mutual | (arcs.edges[:, 0] < arcs.edges[:, 1])
    single = combine_repeats(arcs.edges[once], arcs.weights[once], False)
    zeros = len(whole.edges) + whole.zeros - len(single.edges)
    opposites = Opposites.SYMMETRIC if is_mutual.all() else Opposites.EQUAL
    return Combined(single.edges, single.weights, arcs.repeats, zeros, both_ways, opposites)


def combine_directed(pairs: Array, values: Array, is_edge: Array, rule: str) -> Combined:
    """Each pair that `is_edge` becomes two opposite arcs, both with its weight."""
    if not is_edge.any():
        return combine_repeats(pairs, values, True, rule)
    edges = combine_undirected(pairs[is_edge], values[is_edge], rule, may_mirror_some=False)
    arcs = combine_repeats(
        np.vstack([pairs[~is_edge], edges.edges, edges.edges[:, ::-1]]),
        np.concatenate([values[~is_edge], edges.weights, edges.weights]),
        True,
        rule,
    )
    repeats = edges.repeats + edges.both_ways * (edges.opposites is Opposites.COMBINED)
    return arcs._replace(repeats=arcs.repeats + repeats, zeros=arcs.zeros + edges.zeros)
