"""Choose edges by their weights."""

import math
import re
from array import array
from collections.abc import Sequence

import numpy as np

from degcorr.formats.decoding import number_of
from degcorr.formats.opening import Options, Source
from degcorr.networks.column_names import is_weight, plain_name
from degcorr.networks.foreign import EDGE, Pairs, possible_edges
from degcorr.support.arrays import Array
from degcorr.support.checks import brief, counted, finite_number
from degcorr.support.errors import InputError

_NO_WEIGHT = re.compile("(edge|row)?(id|index|number)|label|key")
_SMALL_IS_STRONG = re.compile("(adj(usted)?)?[pqe]value.*")
_WORDS = {"true": 1.0, "false": 0.0, "inf": math.inf, "+inf": math.inf, "-inf": -math.inf}


def weight_of(value: object) -> float:
    """NaN for anything but a number or a truth value."""
    text = str(value).strip()
    number = number_of(text)
    return _WORDS.get(text.lower(), math.nan) if number is None else number


def check_options(options: Options) -> None:
    if options.min_weight is not None and options.density is not None:
        raise InputError("Give min_weight= or density=, not both.")
    if options.min_weight is not None:
        finite_number(options.min_weight, "The least weight")
    if options.density is not None and not 0 < finite_number(options.density, "The density") <= 1:
        raise InputError(f"The density is a share of all pairs, above 0 and at most 1; not {brief(options.density)}.")
    weight = options.weight
    if not (weight is None or isinstance(weight, str) or (type(weight) is int and weight >= 0)):
        raise InputError(f"weight must be a name, or a column's position counted from 0; not {brief(weight)}.")


def weight_name(source: Source, names: Sequence[str]) -> str:
    """Among the `names` of the numbers that edges have: the one that the user gave, or else the only likely one."""
    given, listed = source.options.weight, ", ".join(map(brief, names[:20]))
    if given is None:
        names = [name for name in names if not _NO_WEIGHT.fullmatch(plain_name(name))]
    if not names:
        source.refuse("its edges have no weights to choose by.")
    if given is not None:
        found = [name for name in names if name == given] or [
            n for n in names if plain_name(n) == plain_name(str(given))
        ]
        if not found:
            source.refuse(f"its edges have no number called {brief(given)}, only {listed}.")
    else:
        found = [name for name in names if name.lower() == "weight"] or list(filter(is_weight, names)) or list(names)
        if len(found) > 1:
            source.refuse(f"its edges have several numbers: {listed}. Name the weight with weight=.")
        if not is_weight(found[0]) or _SMALL_IS_STRONG.fullmatch(plain_name(found[0])):
            source.doubts.append(
                f"{brief(found[0])} was taken for the weight, and its large values are kept. If that is right, give "
                "weight= with its name"
            )
    source.notes.append(f"weights from {brief(found[0])}")
    return found[0]


class EdgeNumbers:
    """The named numbers of the edges in a graph format. They are kept only if edges are to be chosen."""

    def __init__(self, source: Source) -> None:
        self._source, self.wanted = source, source.options.chooses
        self._found: dict[str, tuple[array[int], array[float]]] = {}
        self.defaults: dict[str, float] = {}

    def add(self, edge: int, name: str, value: object) -> None:
        if self.wanted and not math.isnan(number := weight_of(value)):
            edges, numbers = self._found.setdefault(name, (array("q"), array("d")))
            edges.append(edge)
            numbers.append(number)

    def weights(self, n_edges: int) -> Array | None:
        if not self.wanted:
            return None
        name = weight_name(self._source, list(self._found))
        values = np.full(n_edges, self.defaults.get(name, math.nan))
        values[np.array(self._found[name][0])] = self._found[name][1]
        return values


def _strengths(read: Pairs, values: Array, directed: bool) -> Array:
    """The greatest weight of each edge, for those that are positive, in descending order."""
    pairs = read.pairs.astype(np.int64)
    if directed:
        both_ways = np.broadcast_to(read.directions == EDGE, len(pairs))
        pairs, values = np.vstack([pairs, pairs[both_ways, ::-1]]), np.append(values, values[both_ways])
    else:
        pairs.sort(axis=1)
    order = np.flatnonzero((values > 0) & (pairs[:, 0] != pairs[:, 1]))
    order = order[np.argsort(-values[order])]
    return values[order[np.sort(np.unique(pairs[order, 0] << 32 | pairs[order, 1], return_index=True)[1])]]


def _cut(source: Source, read: Pairs, values: Array, density: float) -> float:
    """The least weight among the strongest share of all pairs."""
    directed = bool(source.options.directed)
    possible = possible_edges(read.n_nodes, read.sides, directed)
    strengths, wanted = _strengths(read, values, directed), math.floor(density * possible + 0.5)
    if not wanted or not len(strengths):
        reason = "no weight is positive" if wanted else f"there are only {counted(possible, 'pair')}"
        source.refuse(f"a density of {density:g} leaves no edge, since {reason}.")
    cut = float(strengths[:wanted][-1])
    if (kept := int(np.count_nonzero(strengths >= cut))) != wanted:
        reason = f"all with the weight {cut:g} were kept" if kept > wanted else "no more have a positive weight"
        source.doubts.append(
            f"a density of {density:g} asks for {counted(wanted, 'edge')}, but there are {kept:,}, since {reason}. "
            f"The density is {kept / possible:.4g}"
        )
    return cut


def choose_edges(source: Source, read: Pairs) -> Pairs:
    """Weights count with their sign. A pair that occurs several times has the greatest of its weights."""
    options, values = source.options, read.values
    if values is None or (len(values) and np.isnan(values).all()):
        source.refuse("its edges have no weights to choose by.")
    if missing := int(np.isnan(values).sum()):
        source.doubts.append(f"left out {counted(missing, 'edge')} without a weight")
    cut = options.min_weight if options.density is None else _cut(source, read, values, options.density)
    # In the weights' own precision, so that a stored 0.7 is not below 0.7.
    least = values.dtype.type(cut) if values.dtype.kind == "f" and cut is not None else cut
    kept = np.abs(values) > 0 if least is None else values >= least
    # A threshold asks for the strong edges. Naming the weights alone looks like asking for a weighted network.
    ignored = int(np.count_nonzero(kept)) if cut is None and (values[kept] != 1).any() else 0
    rule = "a weight other than 0" if cut is None else f"a weight of at least {cut:.7g}"
    source.notes.append(f"kept the {np.count_nonzero(kept):,} of {len(kept):,} pairs with {rule}, as unweighted edges")
    if len(kept) and not kept.any():
        source.doubts.append(f"there are no edges: none has {rule}. The greatest is {np.nanmax(values):g}")
    if cut is None:
        doubt_negatives(source, values)
    return read.only(kept)._replace(weights=ignored)


def doubt_negatives(source: Source, values: Array) -> None:
    if source.options.min_weight is None and source.options.density is None and (values < 0).any():
        source.doubts.append("negative weights make edges too. To leave them out, give min_weight= or density=")


def refuse_name(source: Source) -> None:
    """For formats in which an edge has one number, without a name."""
    if source.options.weight not in (None, "weight"):
        source.refuse(f"its weights have no name, so leave out the weight {brief(source.options.weight)}.")
