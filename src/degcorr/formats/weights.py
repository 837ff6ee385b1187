"""Find the weights in a file, and choose edges by them or check them to be kept."""

import math
from array import array
from collections.abc import Sequence
from itertools import islice

import numpy as np

from degcorr.formats.decoding import lines, number_of
from degcorr.formats.opening import Options, Source
from degcorr.networks.column_names import is_weight, plain_name
from degcorr.networks.foreign import Pairs
from degcorr.networks.thresholds import Threshold, apply_threshold
from degcorr.networks.weight_values import WEIGHT_RULE, choose_weight, is_doubtful_weight, is_id, is_surely_weight
from degcorr.networks.weighting import first_fault, unusable
from degcorr.support.arrays import Array
from degcorr.support.checks import brief, counted
from degcorr.support.errors import InputError

_SKIPPING = "Correct it, or leave out such edges with skip_incomplete=True."
BAD_WEIGHT = f"{WEIGHT_RULE}. {_SKIPPING}"
_WORDS = {"true": 1.0, "false": 0.0, "inf": math.inf, "+inf": math.inf, "-inf": -math.inf}


def weight_of(value: object) -> float:
    """NaN for anything but a number or a truth value."""
    text = str(value).strip()
    number = number_of(text)
    return _WORDS.get(text.lower(), math.nan) if number is None else number


def check_options(options: Options) -> None:
    options.weighting.check()
    weight = options.weight
    if not (weight is None or isinstance(weight, str) or (type(weight) is int and weight >= 0)):
        raise InputError(f"weight must be a name, or a column's position counted from 0; not {brief(weight)}.")


def weight_name(source: Source, names: Sequence[str]) -> str:
    """Among the `names` of the numbers that edges have: the one that the user gave, or else the only likely one."""
    given, listed = source.options.weight, ", ".join(map(brief, names[:20]))
    if given is None:
        names = [name for name in names if not (plain_name(name) and is_id(name))]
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
        if is_doubtful_weight(found[0]):
            source.doubts.append(
                f"{brief(found[0])} was taken for the weight, and its large values are kept. If that is right, give "
                "weight= with its name"
            )
    source.notes.append(f"weights from {brief(found[0])}")
    return found[0]


def kept_weight_name(source: Source, names: Sequence[str]) -> str | None:
    """The same for weights that are kept. Without a likely name, each pair counts 1."""
    with source.naming_the_file():
        name, doubt = choose_weight(names, source.options.weight)
    if doubt:
        source.doubts.append(doubt)
    if name is not None:
        source.notes.append(f"weights from {brief(name)}")
    return name


class EdgeNumbers:
    """The named numbers of the edges in a graph format. They are kept only if the options need them."""

    def __init__(self, source: Source) -> None:
        self._source, self.wanted = source, source.options.needs_values
        self._found: dict[str, tuple[array[int], array[float]]] = {}
        self.defaults: dict[str, float] = {}
        # The numbers that every edge has, since the file declares a default.
        self.declared: dict[str, None] = {}

    def add(self, edge: int, name: str, value: object) -> None:
        if not self.wanted:
            return
        number, options = weight_of(value), self._source.options
        # Text in the place of a weight must not pass for the default, nor for a network without weights.
        is_fault = options.weighted and (name in self._found or is_surely_weight(name) or name == options.weight)
        if is_fault or not math.isnan(number):
            edges, numbers = self._found.setdefault(name, (array("q"), array("d")))
            edges.append(edge)
            numbers.append(number)

    def weights(self, n_edges: int) -> Array | None:
        if not self.wanted:
            return None
        if self._source.options.weighted:
            return self._kept_weights(n_edges)
        name = weight_name(self._source, list(self._found))
        values = np.full(n_edges, self.defaults.get(name, math.nan), np.float64)
        values[np.array(self._found[name][0])] = self._found[name][1]
        return values

    def _kept_weights(self, n_edges: int) -> Array | None:
        name = kept_weight_name(self._source, list({**self._found, **self.declared})) if n_edges else None
        if name is None:
            return None
        values = np.full(n_edges, self.defaults.get(name, math.nan), np.float64)
        if name in self._found:
            values[np.array(self._found[name][0])] = self._found[name][1]
        return values


def choose_edges(source: Source, read: Pairs) -> Pairs:
    threshold = Threshold(source.options.min_weight, source.options.density)
    with source.naming_the_file():
        chosen = apply_threshold(read, threshold, bool(source.options.directed))
    kept = f"{len(chosen.pairs.pairs):,} of {len(read.pairs):,}"
    source.notes.append(f"kept the {kept} pairs with {chosen.rule}, as unweighted edges")
    source.doubts += chosen.doubts
    if read.values is not None:
        doubt_negatives(source, read.values)
    return chosen.pairs


def with_usable_weights(source: Source, read: Pairs) -> Pairs:
    """Refuse the first pair that lacks a finite weight, by its line if that is known; or else skip them all."""
    bad = unusable(read)
    if not source.options.needs_values or not bad.any():
        return read
    if source.options.skip_incomplete:
        source.doubts.append(f"skipped {counted(int(bad.sum()), 'edge')} without a finite weight")
        return read.only(~bad)
    if read.lines is not None:
        number = int(read.lines[bad.argmax()])
        source.refuse_line(*next(islice(lines(source), number - 1, None), (number, "")), BAD_WEIGHT)
    source.refuse(f"{first_fault(read, bad)}. {_SKIPPING}")


def doubt_negatives(source: Source, values: Array) -> None:
    options = source.options
    if not options.weighting.needs_values and (values < 0).any():
        source.doubts.append("negative weights make edges too. To leave them out, give min_weight= or density=")


def refuse_name(source: Source) -> None:
    """For formats in which an edge has one number, without a name."""
    if source.options.weight not in (None, "weight"):
        source.refuse(f"its weights have no name, so leave out the weight {brief(source.options.weight)}.")
