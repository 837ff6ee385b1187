"""A function of the user's, as a statistic. What it returns for the observed network decides its rows."""

from collections.abc import Callable, Sized
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from degcorr.networks.kinds import Kind
from degcorr.networks.network import Network, nodes_of
from degcorr.statistics.blocks import Block
from degcorr.statistics.record import NO_KEYS, Domain, Keys
from degcorr.statistics.selections import NodeSelection
from degcorr.support.arrays import Array
from degcorr.support.checks import brief, counted
from degcorr.support.errors import InputError, warn

if TYPE_CHECKING:
    from degcorr.measures.single import Measures

_HINT = "Your own function gets a degcorr Network. To use NetworkX or igraph, call its to_networkx() or to_igraph()."
_ON_A_SAMPLE = (
    "The statistic failed on a random sample, not on your network. Samples need not be connected, unless you give "
    "connected=True. A function may return NaN to leave a sample out."
)


def _keys_and_values(returned: Any) -> tuple[Keys, Array]:
    if hasattr(returned, "items") and getattr(returned, "ndim", None) == 1 and returned.dtype.kind in "biuf":
        if returned.index.is_unique:  # A pandas Series of numbers, which is slow to go through.
            return returned.index.tolist(), returned.to_numpy(np.float64)
    if hasattr(returned, "items"):
        mapping = returned if isinstance(returned, dict) else dict(returned.items())
        if isinstance(returned, Sized) and len(mapping) < len(returned):
            warn("A statistic returned several values under one key. Only the last of them is used.")
        return list(mapping), np.fromiter(map(float, mapping.values()), np.float64, len(mapping))
    if isinstance(returned, str) or returned is None:
        raise TypeError
    if np.ma.isMaskedArray(returned):
        returned = np.ma.filled(returned.astype(np.float64), np.nan)
    values = np.asarray(returned, np.float64)
    if values.ndim > 1:
        raise TypeError
    return range(len(values)) if values.ndim else NO_KEYS, values.ravel()


def _aligned(keys: Keys, values: Array, wanted: Keys) -> Array:
    """The values at the `wanted` keys, with NaN for those that are missing."""
    if keys == wanted:
        return values
    if isinstance(keys, range) and isinstance(wanted, range):
        return np.append(values[: len(wanted)], np.full(max(0, len(wanted) - len(keys)), np.nan))
    by_key = dict(zip(keys, values.tolist(), strict=True))
    return np.array([by_key.get(key, np.nan) for key in wanted], np.float64)


@dataclass(frozen=True)
class Function:
    """`name` is that in the table."""

    name: str
    function: Callable[[Network], Any]

    def _call(self, network: Network) -> tuple[Keys, Array]:
        try:
            returned = self.function(network)
        except (AttributeError, TypeError) as error:
            if isinstance(error, TypeError) or isinstance(error.obj, Network):
                error.add_note(_HINT)
            raise
        try:
            return _keys_and_values(returned)
        except (TypeError, ValueError, OverflowError) as error:
            raise InputError(
                f"The statistic {brief(self.name)} must return a number, a sequence of numbers or a mapping to "
                f"numbers, not {brief(returned)}."
            ) from error

    def outline(self, kind: Kind) -> Block:
        return Block(self.name)

    def observe(self, measures: "Measures") -> tuple[Block, Array]:
        keys, values = self._call(measures.network)
        domain = Domain.NETWORK if keys is NO_KEYS else Domain.KEYS
        # A copy, since the function may fill the same array again.
        return Block(self.name, domain, keys), values.copy()

    def measure(self, measures: "Measures", block: Block) -> Array:
        try:
            return _aligned(*self._call(measures.network), block.keys)
        except Exception as error:
            error.add_note(_ON_A_SAMPLE)
            raise


@dataclass(frozen=True)
class NodeFunction(Function):
    """One that gives a value for each node, in their order or by their labels."""

    selection: NodeSelection

    def _call(self, network: Network) -> tuple[Keys, Array]:
        keys, values = super()._call(network)
        names = nodes_of(network).names
        if keys is NO_KEYS or (isinstance(keys, range) and len(keys) != len(names)):
            found = "a single number" if keys is NO_KEYS else counted(len(keys), "value")
            raise InputError(
                f"The statistic {brief(self.name)} must return a value for each of the {len(names):,} nodes, or a "
                f"mapping from their labels. It returned {found}."
            )
        if not isinstance(keys, range) and keys != list(names):
            if strangers := set(keys).difference(names):
                raise InputError(
                    f"The statistic {brief(self.name)} returned a value for {brief(min(strangers, key=str))}, which is "
                    f"no node's label. Labels are such as {brief(names[0])}."
                )
            values = _aligned(keys, values, names)
        return self.selection, values[self.selection.nodes]

    def observe(self, measures: "Measures") -> tuple[Block, Array]:
        block, values = super().observe(measures)
        return replace(block, domain=Domain.NODES), values
