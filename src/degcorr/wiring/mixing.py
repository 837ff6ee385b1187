"""What all ways of wiring share: how much bias mixing may leave, and how they report."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np

from degcorr.support.arrays import Array
from degcorr.support.progress import CHUNK, chunks

# In standard deviations of one sample. Seeing a bias this small takes millions of samples.
TOLERATED_BIAS = 1e-3
# The `repair` and the `mixing` of a provenance.
Records = tuple[dict[str, Any], dict[str, Any]]


class Wired(NamedTuple):
    """The edges of a sample, and its provenance from the wiring."""

    ends: Array
    repair: dict[str, Any]
    mixing: dict[str, Any]


def mixing_record(sweeps: int, attempted: int = 0, accepted: int = 0, **details: Any) -> dict[str, Any]:
    return {"sweeps": int(sweeps), "attempted": int(attempted), "accepted": int(accepted), **details}


class Batch(NamedTuple):
    """A row for each sample: its `ends`, and in `tallies` its attempted and accepted moves, and any other counts."""

    ends: Array
    tallies: Array


def run_batch(
    advance: Callable[[Batch, Array, int, int], None], streams: Array, n_ends: int, steps: int, cost: float
) -> Batch:
    """A sample for each stream, with as few returns to Python as Ctrl-C allows. A step takes `cost` moves.

    advance(batch, streams, first, last) takes each sample in turn through those steps. It starts a sample afresh if
    `first` is 0, and otherwise goes on with the only one.
    """
    batch = Batch(np.empty((len(streams), n_ends), np.uint32), np.zeros((len(streams), 4), np.int64))
    for start, stop in chunks(len(streams), "Mixing", max(1, int(CHUNK // (steps * cost + n_ends)))):
        part = Batch(batch.ends[start:stop], batch.tallies[start:stop])
        for first, last in chunks(steps, "Mixing", max(1, int(CHUNK // cost))):
            advance(part, streams[start:stop], first, last)
    return batch


class Wiring(Protocol):
    """Wires one model's degrees. If it `batches`, `many` gives at once just what `sample` would for each stream."""

    n_edges: int
    unique: bool

    @property
    def batches(self) -> bool: ...

    def sample(self, stream: Array, sweeps: int | None) -> Wired: ...

    def many(self, streams: Array, sweeps: int | None) -> Batch | None: ...

    def records(self, tally: Sequence[int], sweeps: int | None) -> Records:
        """Of a sample in a batch."""
