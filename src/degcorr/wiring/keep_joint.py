"""Uniform samples of the simple networks with a given joint degree matrix.

Neither start looks at an existing network, and both treat the nodes of a class alike. Trades between nodes of one
class then remove what bias the start has: a sweep about halves it. The number of sweeps follows from the matrix
alone, since a rule that watched the network would favour the states in which it stops.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from degcorr.degrees.classes import Classes, DegreeSequence
from degcorr.support.arrays import Array
from degcorr.support.checks import require_memory
from degcorr.support.jit import kernel
from degcorr.support.progress import CHUNK
from degcorr.wiring.construct import spread_evenly
from degcorr.wiring.layout import Layout, lay_out, slots_from
from degcorr.wiring.mixing import TOLERATED_BIAS, Batch, Records, Wired, mixing_record, run_batch
from degcorr.wiring.pairing import pair_at_random
from degcorr.wiring.places import Naming, copy_into, name_places, named_at_random, naming_of, places_of
from degcorr.wiring.trades import Holdings, Trader, holdings, whole_sweeps

# Drawing collisions again also has an error of order 1/m that no estimate of λ shows. Smaller networks are fully mixed.
MIN_PAIRED_EDGES = 100_000
# Above this expected share of colliding edges, drawing them again is unlikely to finish.
_MAX_COLLIDING = 0.002
# A tiny network can be slower than the rule says, and extra sweeps cost it nothing.
_MIN_ENDS_TRADED = 2000


def _collision_chances(classes: Classes, layout: Layout) -> Array:
    """For each class pair, about the chance that a given edge of a random pairing collides."""
    same_node = (classes.degrees - 1) / np.maximum(classes.ends - 1, 1)
    low, high, within = same_node[layout.low], same_node[layout.high], layout.low == layout.high
    return np.minimum(1, (np.diff(layout.starts) - 1) * low * high * (1 + within) + low * within)


def _sweeps_to_remove(bias: Array) -> Array:
    return np.ceil(np.log2(np.maximum(bias / TOLERATED_BIAS, 1))).astype(np.int64)


def sweeps_after_spread(classes: Classes) -> int:
    n_ends = max(1, 2 * classes.n_edges)
    return max(int(_sweeps_to_remove(np.sqrt(n_ends))), _MIN_ENDS_TRADED // n_ends)


class _Chain(NamedTuple):
    """`sweeps` of trades in `held`, a copy of `start`. `order` is scratch space."""

    start: Holdings
    held: Holdings
    order: Array
    sweeps: int


@kernel
def _advance(chain: _Chain, naming: Naming, batch: Batch, streams: Array, first: int, last: int) -> None:
    """The steps are sweeps."""
    for i in range(len(streams)):
        if not first:
            copy_into(chain.held.ends, chain.start.ends)
            copy_into(chain.held.rows, chain.start.rows)
            copy_into(chain.order, chain.start.nodes)
        tried, changed = whole_sweeps(
            chain.held, chain.order, naming.node_starts, last - first, naming.picks, streams[i]
        )
        batch.tallies[i, 0] += tried
        batch.tallies[i, 1] += changed
        if last == chain.sweeps:
            name_places(naming, chain.held.ends, batch.ends[i], streams[i])


class JointWiring:
    """Wires networks with one joint degree matrix, over classes of any kind."""

    def __init__(self, sequence: DegreeSequence, counts: Array) -> None:
        self._sequence, classes = sequence, sequence.classes
        self._layout = layout = lay_out(counts)
        # Nodes of a class can change places, so any pair that is neither empty nor full gives a second network.
        self.unique = bool(((counts == 0) | (counts == classes.capacity())).all())
        chances, edges = _collision_chances(classes, layout), np.diff(layout.starts)
        self._few_collide = classes.n_edges >= MIN_PAIRED_EDGES and (chances * edges).sum() <= (
            _MAX_COLLIDING * classes.n_edges
        )
        # If c edges each have a relative error e, a statistic of them can be off by e·√c standard deviations.
        # After pairing e is below the square of the chance to collide. After the even spread it is of order 1.
        squares = edges * chances**4
        per_class = np.bincount(layout.low, squares, len(classes)) + np.bincount(layout.high, squares, len(classes))
        self._sweeps_after_pairing = np.maximum.accumulate(_sweeps_to_remove(np.sqrt(per_class)))
        self._usual_sweeps = sweeps_after_spread(classes)
        self.batches = not (self._few_collide or self.unique) and 2 * classes.n_edges <= CHUNK

    def _spread(self) -> tuple[Array, DegreeSequence, Array]:
        """The even spread on places, those places, and their slots."""
        classes = self._sequence.classes
        require_memory(24 * classes.n_edges, f"Mixing {classes.n_edges:,} edges")
        places = places_of(classes)
        return spread_evenly(classes, places.members, self._layout), places, slots_from(self._layout)

    @cached_property
    def _start(self) -> Holdings:
        return holdings(*self._spread())

    def _sweeps(self, given: int | None) -> int:
        return 0 if self.unique else self._usual_sweeps if given is None else given

    def records(self, tally: Sequence[int], sweeps: int | None) -> Records:
        sweeps = self._sweeps(sweeps)
        details = {"move": "trade", "lowest_degree": int(self._sequence.classes.degrees[0])} if sweeps else {}
        return {"start": "even spread", "edges": 0}, mixing_record(sweeps, *tally[:2], **details)

    def many(self, streams: Array, sweeps: int | None) -> Batch:
        start, classes = self._start, self._sequence.classes
        held = start._replace(**{name: getattr(start, name).copy() for name in ("ends", "rows", "marks", "pool")})
        chain = _Chain(start, held, start.nodes.copy(), self._sweeps(sweeps))
        naming, n_ends = naming_of(self._sequence.members, classes), len(start.ends)
        return run_batch(lambda *part: _advance(chain, naming, *part), streams, n_ends, chain.sweeps, n_ends)

    def sample(self, stream: Array, sweeps: int | None) -> Wired:
        sequence, classes = self._sequence, self._sequence.classes
        if self._few_collide and (paired := pair_at_random(sequence, self._layout, stream)):
            plan = self._sweeps_after_pairing if sweeps is None else np.full(len(classes), sweeps)
            return Wired(paired[0], {"start": "random pairing", "edges": paired[1]}, self._mix(paired[0], plan, stream))
        if self.batches:
            batch = self.many(stream[None], sweeps)
            return Wired(batch.ends[0], *self.records(batch.tallies[0], sweeps))
        ends, places, slots = self._spread()
        trader = Trader(ends, places, slots)
        trader.sweep(classes.node_starts, self._sweeps(sweeps), stream)
        records = self.records([trader.attempted, trader.accepted], sweeps)
        return Wired(named_at_random(ends, sequence.members, classes, stream), *records)

    def _mix(self, ends: Array, plan: Array, stream: Array) -> dict[str, Any]:
        """Give class c plan[c] sweeps. The plan rises with the degree."""
        if not plan[-1] or self.unique:
            return mixing_record(0)
        first, classes = int(np.argmax(plan > 0)), self._sequence.classes
        require_memory(4 * len(ends) + 8 * int(classes.ends[first:].sum()), f"Mixing {classes.n_edges:,} edges")
        trader = Trader(ends, self._sequence, slots_from(self._layout, first), first)
        groups = classes.node_starts - classes.node_starts[first]
        done = 0
        for level in np.unique(plan[first:]).tolist():
            trader.sweep(groups[np.argmax(plan >= level) :], level - done, stream)
            done = level
        lowest = int(classes.degrees[first])
        return mixing_record(done, trader.attempted, trader.accepted, move="trade", lowest_degree=lowest)
