"""Choose edges by their weights, which count with their sign. A pair that occurs several times has its greatest."""

import math
from typing import NamedTuple

import numpy as np

from degcorr.networks.foreign import EDGE, Pairs, possible_edges
from degcorr.support.arrays import Array
from degcorr.support.checks import brief, counted, finite_number
from degcorr.support.errors import InputError


class Threshold(NamedTuple):
    """A least weight, or a density. With neither, every weight other than 0 makes an edge."""

    min_weight: float | None = None
    density: float | None = None

    @property
    def is_given(self) -> bool:
        return self.min_weight is not None or self.density is not None

    def check(self) -> None:
        if self.min_weight is not None and self.density is not None:
            raise InputError("Give min_weight= or density=, not both.")
        if self.min_weight is not None:
            finite_number(self.min_weight, "The least weight")
        if self.density is not None and not 0 < finite_number(self.density, "The density") <= 1:
            raise InputError(
                f"The density is a fraction of all pairs, above 0 and at most 1; not {brief(self.density)}."
            )


class Thresholded(NamedTuple):
    """The pairs that were kept, which those are, and the rule in words. `doubts` are clauses that the user must see."""

    pairs: Pairs
    kept: Array
    rule: str
    doubts: list[str]


def _strengths(read: Pairs, values: Array, directed: bool) -> Array:
    """The greatest weight of each edge, for those that are positive, in descending order."""
    pairs = read.pairs.astype(np.int64)
    if directed:
        both_ways = np.broadcast_to(read.directions == EDGE, len(pairs))
        pairs = np.vstack([pairs, pairs[both_ways, ::-1]])
        values = np.append(values, values[both_ways])
    else:
        pairs.sort(axis=1)
    order = np.flatnonzero((values > 0) & (pairs[:, 0] != pairs[:, 1]))
    order = order[np.argsort(-values[order])]
    firsts = np.unique(pairs[order, 0] << 32 | pairs[order, 1], return_index=True)[1]
    return values[order[np.sort(firsts)]]


def _cut(read: Pairs, values: Array, density: float, directed: bool) -> tuple[float, list[str]]:
    """The least weight among the strongest share of all pairs, and any doubt about it."""
    possible = possible_edges(read.n_nodes, read.sides, directed)
    strengths = _strengths(read, values, directed)
    wanted = math.floor(density * possible + 0.5)
    if not wanted or not len(strengths):
        reason = "no weight is positive" if wanted else f"there are only {counted(possible, 'pair')}"
        raise InputError(f"a density of {density:g} leaves no edge, since {reason}.")
    cut = float(strengths[:wanted][-1])
    kept = int(np.count_nonzero(strengths >= cut))
    if kept == wanted:
        return cut, []
    reason = f"all with the weight {cut:g} were kept" if kept > wanted else "no more have a positive weight"
    doubt = (
        f"a density of {density:g} asks for {counted(wanted, 'edge')}, but there are {kept:,}, since {reason}. "
        f"The density is {kept / possible:.4g}"
    )
    return cut, [doubt]


def apply_threshold(read: Pairs, threshold: Threshold, directed: bool) -> Thresholded:
    """Its errors and doubts are clauses, which the caller puts after the name of the file or the matrix."""
    values = read.values
    if values is None or (len(values) and np.isnan(values).all()):
        raise InputError("its edges have no weights to choose by.")
    doubts = []
    if missing := int(np.isnan(values).sum()):
        doubts.append(f"left out {counted(missing, 'edge')} without a weight")
    cut = threshold.min_weight
    if threshold.density is not None:
        cut, of_density = _cut(read, values, threshold.density, directed)
        doubts += of_density
    if cut is None:
        kept = np.abs(values) > 0
        rule = "a weight other than 0"
    else:
        # In the weights' own precision, so that a stored 0.7 is not below 0.7.
        kept = values >= (values.dtype.type(cut) if values.dtype.kind == "f" else cut)
        rule = f"a weight of at least {cut:.7g}"
    if len(kept) and not kept.any():
        doubts.append(f"there are no edges: none has {rule}. The greatest is {np.nanmax(values):g}")
    # A threshold asks for the strong edges. Naming the weights alone looks like asking for a weighted network.
    ignored = int(np.count_nonzero(kept)) if cut is None and (values[kept] != 1).any() else 0
    return Thresholded(read.only(kept)._replace(weights=ignored), kept, rule, doubts)
