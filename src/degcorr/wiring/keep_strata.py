"""Samples of a network that falls into parts, which share no pair of nodes and are wired one by one."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from degcorr.support.arrays import Array
from degcorr.support.progress import chunks
from degcorr.support.stream import new_stream
from degcorr.wiring.mixing import Batch, Records, Wired, Wiring


class Stratum(NamedTuple):
    """Node i of the `wiring` is nodes[i] of the network."""

    wiring: Wiring
    nodes: Array


def _together(parts: Sequence[Records], attempted: int, accepted: int) -> Records:
    """Those of the stratum with the longest chain, with the moves of all."""
    repair, mixing = max(parts, key=lambda records: records[1]["sweeps"])
    return repair, mixing | {"attempted": int(attempted), "accepted": int(accepted)}


class StrataWiring:
    """The ensemble is the product of those of the strata, so a sample is uniform if each of theirs is."""

    def __init__(self, strata: Sequence[Stratum]) -> None:
        self._strata, self._free = strata, [stratum for stratum in strata if not stratum.wiring.unique]
        self.n_edges, self.unique = sum(stratum.wiring.n_edges for stratum in strata), not self._free

    @cached_property
    def _fixed(self) -> Array:
        """The edges of the strata that can be wired in only one way."""
        ends = [nodes[wiring.sample(new_stream(0), 0).ends] for wiring, nodes in self._strata if wiring.unique]
        return np.concatenate([np.empty(0, np.uint32), *ends])

    @cached_property
    def batches(self) -> bool:
        return not self.unique and all(stratum.wiring.batches for stratum in self._free)

    def many(self, streams: Array, sweeps: int | None) -> Batch | None:
        ends, tallies = [np.tile(self._fixed, (len(streams), 1))], np.zeros((len(streams), 4), np.int64)
        for i, _ in chunks(len(self._free), "Mixing", 1):
            wiring, nodes = self._free[i]
            if (batch := wiring.many(streams, sweeps)) is None:
                return None
            ends.append(nodes[batch.ends])
            tallies += batch.tallies
        return Batch(np.hstack(ends), tallies)

    def records(self, tally: Sequence[int], sweeps: int | None) -> Records:
        return _together([stratum.wiring.records(tally, sweeps) for stratum in self._free], *tally[:2])

    def sample(self, stream: Array, sweeps: int | None) -> Wired:
        if self.unique:
            return self._strata[0].wiring.sample(stream, 0)._replace(ends=self._fixed.copy())
        parts = [self._free[i].wiring.sample(stream, sweeps) for i, _ in chunks(len(self._free), "Mixing", 1)]
        ends = [stratum.nodes[part.ends] for stratum, part in zip(self._free, parts, strict=True)]
        moves = (sum(part.mixing[name] for part in parts) for name in ("attempted", "accepted"))
        records = _together([(part.repair, part.mixing) for part in parts], *moves)
        return Wired(np.concatenate([self._fixed, *ends]), *records)
