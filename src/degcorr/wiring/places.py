"""Wiring on *places*: the nodes with edges, numbered class by class. What does not depend on the seed is then shared.

At the end the nodes of each class take its places in a random order, so that a fixed start favours none of them.
"""

from typing import NamedTuple

import numpy as np

from degcorr.degrees.classes import Classes, DegreeSequence
from degcorr.support.arrays import Array
from degcorr.support.jit import kernel
from degcorr.support.progress import chunks
from degcorr.support.stream import shuffle, shuffle_runs


def places_of(classes: Classes) -> DegreeSequence:
    count = int(classes.node_starts[-1])
    return DegreeSequence(classes, np.arange(count, dtype=np.uint32), count)


class Naming(NamedTuple):
    """Class c has the `members` from node_starts[c] on. `names` and `picks` are scratch space."""

    members: Array
    node_starts: Array
    names: Array
    picks: Array


def naming_of(members: Array, classes: Classes) -> Naming:
    return Naming(members, classes.node_starts, np.empty_like(members), np.empty(64, np.uint32))


@kernel
def copy_into(target: Array, source: Array) -> None:
    for i in range(len(source)):
        target[i] = source[i]


@kernel
def _look_up(names: Array, ends: Array, named: Array) -> None:
    for slot in range(len(ends)):
        named[slot] = names[ends[slot]]


@kernel
def name_places(naming: Naming, ends: Array, named: Array, stream: Array) -> None:
    copy_into(naming.names, naming.members)
    shuffle_runs(naming.names, naming.node_starts, np.int64(0), len(naming.names), naming.picks, stream)
    _look_up(naming.names, ends, named)


def renamed(ends: Array, names: Array) -> Array:
    """In place."""
    for first, last in chunks(len(ends), "Naming nodes"):
        _look_up(names, ends[first:last], ends[first:last])
    return ends


def named_at_random(ends: Array, members: Array, classes: Classes, stream: Array) -> Array:
    """What `name_places` does, in place and for any size."""
    return renamed(ends, shuffle(members.copy(), stream, classes.node_starts))
