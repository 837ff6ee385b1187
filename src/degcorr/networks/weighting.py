"""From pairs of nodes with values to the edges and weights of a simple network: check, combine, and then threshold."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from degcorr.networks.combining import COMBINES, Combined, Opposites, combine_directed, combine_undirected
from degcorr.networks.edges import Dropped
from degcorr.networks.foreign import ARC, EDGE, UNSTATED, Pairs
from degcorr.networks.nodes import Nodes
from degcorr.networks.thresholds import Threshold, apply_threshold
from degcorr.networks.weight_values import WEIGHT_RULE
from degcorr.support.arrays import Array
from degcorr.support.checks import brief, counted, one_of
from degcorr.support.errors import InputError

_VERBS = {"sum": "added up", "mean": "averaged", "max": "took the greatest of", "min": "took the least of"}


@dataclass(frozen=True)
class Weighting:
    """What the user asked of the weights: the keywords of `read` with these names."""

    weighted: bool | None = None
    weight: Any = None
    combine: str | None = None
    min_weight: float | None = None
    density: float | None = None

    @property
    def threshold(self) -> Threshold:
        return Threshold(self.min_weight, self.density)

    @property
    def counts(self) -> bool:
        """Whether each pair counts 1, whatever numbers it has."""
        return self.combine == "count"

    @property
    def needs_values(self) -> bool:
        return bool(self.weighted) or self.threshold.is_given

    def check(self) -> None:
        self.threshold.check()
        if not (self.weighted is None or isinstance(self.weighted, bool | np.bool_)):
            raise InputError(f"weighted must be True, False or None, not {brief(self.weighted)}.")
        if self.combine is None:
            return
        one_of(self.combine, "The rule to combine weights", COMBINES)
        if not self.weighted:
            raise InputError("combine= is a rule for weights that are kept. Give weighted=True too, or leave it out.")
        if self.counts and self.weight is not None:
            raise InputError('combine="count" ignores the weights that weight= names. Leave out one of them.')


class Weighed(NamedTuple):
    """`remark` is as for `Pairs.simplified`. `doubts` are clauses that the user must see, and so is `of_opposites`."""

    edges: Array
    weights: Array
    nodes: Nodes
    dropped: Dropped
    remark: str
    notes: list[str]
    doubts: list[str]
    of_opposites: str


def unusable(read: Pairs) -> Array:
    """Which pairs lack a finite weight. That of a self-loop does not matter, as on the diagonal of Fisher's z."""
    if read.values is None:
        return np.zeros(len(read.pairs), bool)
    return ~np.isfinite(read.values) & (read.pairs[:, 0] != read.pairs[:, 1])


def _edge_name(read: Pairs, pair: Array) -> str:
    ids = read.nodes().own_ids
    if read.labels is None and read.sides is not None:
        u, v = (int(np.count_nonzero(read.sides[:end] == read.sides[end])) for end in pair)
        return f"the entry in row {u} and column {v} from 0"
    return f"the edge between {brief(ids[int(pair[0])])} and {brief(ids[int(pair[1])])}"


def first_fault(read: Pairs, bad: Array) -> str:
    """A clause that names the first of the `bad` pairs."""
    assert read.values is not None
    first = int(bad.argmax())
    fault = "missing or not a number" if np.isnan(read.values[first]) else "infinite"
    return f"{WEIGHT_RULE}, but that of {_edge_name(read, read.pairs[first])} is {fault}"


def _combined(read: Pairs, weighting: Weighting, directed: bool) -> Combined:
    values = np.ones(len(read.pairs)) if read.values is None else read.values
    rule = weighting.combine or "sum"
    if directed:
        combined = combine_directed(read.pairs, values, np.broadcast_to(read.directions == EDGE, len(values)), rule)
    else:
        is_open = weighting.combine is None and read.values is not None and bool(np.all(read.directions == UNSTATED))
        combined = combine_undirected(read.pairs, values, rule, may_mirror_some=is_open)
    if (overflows := ~np.isfinite(combined.weights)).any():
        edge = _edge_name(read, combined.edges[overflows.argmax()])
        raise InputError(f"the weights of {edge} add up to more than a float can hold. Use a larger unit.")
    return combined


def _of_opposites(combined: Combined) -> str:
    pairs = counted(combined.both_ways, "pair is", "pairs are")
    if combined.opposites is Opposites.EQUAL:
        return (
            f"{pairs} listed in both directions with the same weight, which was counted once. To add the two up, give "
            'combine="sum"'
        )
    if combined.opposites is Opposites.COMBINED:
        return (
            f"it is not symmetric, so the two directions of {counted(combined.both_ways, 'pair')} were added up. "
            'To choose the rule, give combine="sum", combine="mean" or combine="max"'
        )
    return ""


def _account(read: Pairs, combined: Combined, weighting: Weighting, is_undirected: bool) -> tuple[list[str], list[str]]:
    """The notes and the doubts. In a source that `is_undirected`, a pair's reverse is a plain repeat."""
    notes, doubts = [], []
    repeats = combined.repeats + combined.both_ways * (is_undirected and combined.opposites is Opposites.COMBINED)
    if combined.opposites is Opposites.SYMMETRIC:
        notes.append("both directions of each edge taken as one")
    elif combined.opposites is Opposites.COMBINED and not is_undirected and weighting.combine:
        notes.append(f"{weighting.combine} over both directions of {counted(combined.both_ways, 'pair')}")
    if read.values is None:
        notes.append("weights count how often each pair occurs")
    elif repeats and weighting.combine:
        notes.append(f"{_VERBS[weighting.combine]} the weights of {counted(repeats, 'repeated edge')}")
    elif repeats:
        doubts.append(
            f'added up the weights of {counted(repeats, "repeated edge")}. To choose the rule, give combine="sum", '
            'combine="mean", combine="max" or combine="min"'
        )
    if combined.zeros:
        doubts.append(f"{counted(combined.zeros, 'pair')} with a weight of 0 gave no edge")
    if len(combined.edges) and (combined.weights == 1).all() and (read.values is None or not read.weights):
        doubts.append("it has no weights other than 1, and no repeats that add up, so every edge has the weight 1")
    return notes, doubts


def _strong(read: Pairs, combined: Combined, threshold: Threshold, directed: bool) -> tuple[Array, str, list[str]]:
    """Which edges pass the threshold, with the note and the doubts."""
    values = combined.weights
    if read.values is not None and read.values.dtype == np.float32:
        values = values.astype(np.float32)  # So that a stored 0.7 is not below 0.7.
    chosen = apply_threshold(Pairs(combined.edges, read.n_nodes, sides=read.sides, values=values), threshold, directed)
    return (
        chosen.kept,
        f"kept the {np.count_nonzero(chosen.kept):,} of {len(values):,} edges with {chosen.rule}",
        chosen.doubts,
    )


def weigh(read: Pairs, weighting: Weighting, directed: bool) -> Weighed:
    """Without values, each pair counts 1. An error is a clause, to follow the name of the file or the matrix."""
    if weighting.counts:
        read = read._replace(values=None)
    if (bad := unusable(read)).any():
        raise InputError(f"{first_fault(read, bad)}. Correct it, or leave out the edge.")
    is_loop = read.pairs[:, 0] == read.pairs[:, 1]
    is_present = np.ones(len(is_loop), bool) if read.values is None else read.values != 0
    dropped = Dropped(self_loops=int(np.count_nonzero(is_loop & is_present)))
    has_arcs = bool(np.any(read.directions == ARC))
    remark = read.only(is_present).simplified(directed)[3] if has_arcs or directed else ""
    read = read.only(~is_loop)

    combined = _combined(read, weighting, directed)
    is_undirected = bool(np.all(read.directions == EDGE))
    notes, doubts = _account(read, combined, weighting, is_undirected)
    if has_arcs and not remark and read.sides is None and combined.opposites is Opposites.COMBINED:
        remark = "it is directed, and opposite arcs differ in weight"
    of_opposites = "" if weighting.combine or is_undirected else _of_opposites(combined)

    edges, weights = combined.edges, combined.weights
    if weighting.threshold.is_given:
        kept, note, of_threshold = _strong(read, combined, weighting.threshold, directed)
        edges, weights = edges[kept], weights[kept]
        notes.append(note)
        doubts += of_threshold
    nodes = replace(read.nodes(), directed=directed)
    return Weighed(edges, weights, nodes, dropped, remark, notes, doubts, of_opposites)
