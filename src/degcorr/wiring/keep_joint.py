"""Uniform samples of the simple networks with a given joint degree matrix.

Neither start looks at an existing network, and both treat the nodes of a class alike. Trades between nodes of one
class then remove what bias the start has: a sweep about halves it. The number of sweeps follows from the matrix
alone, since a rule that watched the network would favour the states in which it stops.
"""

from typing import Any

import numpy as np

from degcorr.degrees.classes import Classes, DegreeSequence
from degcorr.support.arrays import Array
from degcorr.support.stream import shuffle
from degcorr.wiring.construct import spread_evenly
from degcorr.wiring.layout import Layout, lay_out, list_edge_ends
from degcorr.wiring.mixing import MIN_PAIRED_EDGES, TOLERATED_BIAS, Wired, mixing_record
from degcorr.wiring.pairing import pair_at_random
from degcorr.wiring.trades import Trader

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


class JointWiring:
    """Wires networks with one joint degree matrix, over classes of any kind."""

    def __init__(self, classes: Classes, counts: Array) -> None:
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

    def sample(self, sequence: DegreeSequence, stream: Array, sweeps: int | None) -> Wired:
        classes, layout = sequence.classes, self._layout
        paired = (
            pair_at_random(list_edge_ends(classes, sequence.members), layout, stream) if self._few_collide else None
        )
        if paired is not None:
            ends, redrawn = paired
            plan = self._sweeps_after_pairing
        else:
            members = shuffle(sequence.members.copy(), stream, classes.node_starts)
            ends, redrawn = spread_evenly(classes, members, layout), 0
            plan = np.full(len(classes), sweeps_after_spread(classes))
        if sweeps is not None:
            plan = np.full(len(classes), sweeps)
        mixing = mixing_record(0) if self.unique else self._mix(ends, sequence, plan, stream)
        repair = {"start": "even spread" if paired is None else "random pairing", "edges": redrawn}
        return Wired(ends, repair, mixing)

    def _mix(self, ends: Array, sequence: DegreeSequence, plan: Array, stream: Array) -> dict[str, Any]:
        """Give class c plan[c] sweeps. The plan rises with the degree."""
        if not plan[-1]:
            return mixing_record(0)
        first = int(np.argmax(plan > 0))
        trader = Trader(ends, sequence, self._layout.slots[self._layout.slot_starts[first] :], first)
        groups = sequence.classes.node_starts - sequence.classes.node_starts[first]
        done = 0
        for level in np.unique(plan[first:]).tolist():
            trader.sweep(groups[np.argmax(plan >= level) :], level - done, stream)
            done = level
        lowest = int(sequence.classes.degrees[first])
        return mixing_record(done, trader.attempted, trader.accepted, move="trade", lowest_degree=lowest)
