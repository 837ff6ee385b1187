"""The three phases of the Leiden algorithm (Traag, Waltman and van Eck 2019), for modularity of any kind.

Each node has a weight `out` and a weight `in`, and two nodes are expected to share (out·in' + in·out')/W, for a total
W. An undirected edge counts as half an arc each way, and a two-mode edge as an arc from its row. So one gain serves
Newman's, Barber's and the directed modularity.
"""

from typing import Any, NamedTuple

import numpy as np

from degcorr.support.arrays import Array, Integer
from degcorr.support.jit import inline, step
from degcorr.support.stream import random_below

# Gains within this fraction of a node's weight are ties, so that rounding decides nothing.
_TIE = 1e-10


class Level(NamedTuple):
    """A network of `size` nodes, each of which may stand for many. Neighbours are listed both ways, without loops."""

    size: int
    total: float
    starts: Array
    neighbors: Array
    weights: Array
    outs: Array
    ins: Array


class Groups(NamedTuple):
    """The group `of` each node, and the sums over each group."""

    of: Array
    sizes: Array
    outs: Array
    ins: Array


class Scratch(NamedTuple):
    """Each array has an entry for each node, and one more. `shared` is 0 between uses."""

    shared: Array
    touched: Array
    order: Array
    is_queued: Array
    unused: Array
    outward: Array
    numbers: Array
    next_member: Array


class Queue(NamedTuple):
    """`length` nodes wait in `Scratch.order` from `head` on, round and round. `n_unused` communities are empty."""

    head: int
    length: int
    n_unused: int


@step
def fill_at_random(order: Array, size: int, stream: Array) -> None:
    for i in range(size):
        place = random_below(stream, i + 1)
        order[i] = order[place]
        order[place] = i


@inline
def _add(groups: Groups, group: Any, level: Level, node: Any, sign: int) -> None:
    groups.sizes[group] += sign
    groups.outs[group] += sign * level.outs[node]
    groups.ins[group] += sign * level.ins[node]


@step
def sum_groups(level: Level, groups: Groups) -> None:
    for group in range(level.size):
        groups.sizes[group] = 0
        groups.outs[group] = 0
        groups.ins[group] = 0
    for node in range(level.size):
        _add(groups, groups.of[node], level, node, 1)


@inline
def _slots(level: Level, node: Any) -> range:
    return range(level.starts[node], level.starts[np.uint64(node + 1)])


@inline
def _note(scratch: Scratch, count: int, group: Any, weight: float) -> int:
    """Add to the weight shared with a group. `count` groups have been touched, and their new number is returned."""
    scratch.touched[np.uint64(count)] = group
    count += scratch.shared[group] == 0
    scratch.shared[group] += weight
    return count


@step
def queue_all(level: Level, communities: Groups, scratch: Scratch, stream: Array) -> Queue:
    sum_groups(level, communities)
    fill_at_random(scratch.order, level.size, stream)
    n_unused = 0
    for node in range(level.size):
        scratch.is_queued[node] = 1
        scratch.unused[n_unused] = node
        n_unused += communities.sizes[node] == 0
    return Queue(0, level.size, n_unused)


@inline
def _best_community(level: Level, communities: Groups, scratch: Scratch, node: Any) -> tuple[Any, float]:
    """With its gain, for a node that has been taken out of its own. In a tie it goes back."""
    count = 0
    for slot in _slots(level, node):
        count = _note(scratch, count, communities.of[level.neighbors[slot]], level.weights[slot])
    out = level.outs[node] / level.total
    into = level.ins[node] / level.total
    tie = _TIE * (level.outs[node] + level.ins[node])
    best = communities.of[node]
    best_gain = scratch.shared[best] - out * communities.ins[best] - into * communities.outs[best] + tie
    for i in range(count):
        other = scratch.touched[i]
        gain = scratch.shared[other] - out * communities.ins[other] - into * communities.outs[other]
        scratch.shared[other] = 0
        if gain > best_gain:
            best = other
            best_gain = gain + tie
    return best, best_gain


@step
def move_nodes(level: Level, communities: Groups, scratch: Scratch, queue: Queue, visits: Integer) -> Queue:
    """Each waiting node goes where it gains most. If it moves, its neighbours elsewhere are visited again."""
    head, length, n_unused = queue
    while length and visits:
        node = scratch.order[np.uint64(head)]
        head = head + 1 if head + 1 < level.size else 0
        length -= 1
        visits -= 1
        scratch.is_queued[node] = 0
        own = communities.of[node]
        _add(communities, own, level, node, -1)
        best, gain = _best_community(level, communities, scratch, node)
        if gain < 0 and communities.sizes[own]:
            n_unused -= 1
            best = scratch.unused[n_unused]
        _add(communities, best, level, node, 1)
        if best == own:
            continue
        communities.of[node] = best
        scratch.unused[n_unused] = own
        n_unused += communities.sizes[own] == 0
        for slot in _slots(level, node):
            other = level.neighbors[slot]
            joins = (scratch.is_queued[other] == 0) & (communities.of[other] != best)
            # The place behind the queue is free, since this node has left it. Writing there anyway saves a branch.
            tail = head + length if head + length < level.size else head + length - level.size
            scratch.order[np.uint64(tail)] = other
            scratch.is_queued[other] |= joins
            length += joins
    return Queue(head, length, n_unused)


@inline
def _is_well_connected(level: Level, parts: Groups, part: Any, communities: Groups, own: Any, outward: Array) -> bool:
    """Whether a part shares at least the expected weight with the rest of its community."""
    out = parts.outs[part]
    into = parts.ins[part]
    expected = out * (communities.ins[own] - into) + into * (communities.outs[own] - out)
    return outward[part] + _TIE * (out + into) >= expected / level.total


@step
def refine(level: Level, communities: Groups, parts: Groups, scratch: Scratch, stream: Array) -> None:
    """Split each community into connected parts: in random order, each node that is still alone joins the best."""
    outward = scratch.outward
    for node in range(level.size):
        parts.of[node] = node
        weight = 0.0
        for slot in _slots(level, np.uint32(node)):
            weight += level.weights[slot] * (communities.of[level.neighbors[slot]] == communities.of[node])
        outward[node] = weight
    sum_groups(level, parts)
    fill_at_random(scratch.order, level.size, stream)
    for i in range(level.size):
        node = scratch.order[i]
        own = communities.of[node]
        if parts.sizes[node] != 1 or not _is_well_connected(level, parts, node, communities, own, outward):
            continue
        count = 0
        for slot in _slots(level, node):
            other = level.neighbors[slot]
            # Neighbours outside the community count for the node's own part, which is no candidate.
            part = parts.of[other] if communities.of[other] == own else node
            count = _note(scratch, count, part, level.weights[slot])
        out = level.outs[node] / level.total
        into = level.ins[node] / level.total
        tie = _TIE * (level.outs[node] + level.ins[node])
        best = node
        best_gain = -tie
        best_shared = 0.0
        for j in range(count):
            part = scratch.touched[j]
            shared = scratch.shared[part]
            scratch.shared[part] = 0
            gain = shared - out * parts.ins[part] - into * parts.outs[part]
            if gain > best_gain and part != node and _is_well_connected(level, parts, part, communities, own, outward):
                best = part
                best_gain = gain + tie
                best_shared = shared
        if best != node:
            _add(parts, node, level, node, -1)
            _add(parts, best, level, node, 1)
            parts.of[node] = best
            outward[best] += outward[node] - 2 * best_shared


@step
def renumber(of: Array, size: int, limit: int, numbers: Array) -> int:
    """Number the groups of `size` nodes from 0, as they first occur, and count them. They were below `limit`."""
    for group in range(limit):
        numbers[group] = limit
    count = 0
    for node in range(size):
        if numbers[of[node]] == limit:
            numbers[of[node]] = count
            count += 1
        of[node] = numbers[of[node]]
    return count


@step
def aggregate(level: Level, part_of: Array, merged: Level, scratch: Scratch) -> None:
    """Make each part one node of `merged`."""
    first_member = scratch.numbers
    for part in range(merged.size):
        first_member[part] = level.size
    for node in range(level.size):
        scratch.next_member[node] = first_member[part_of[node]]
        first_member[part_of[node]] = node
    filled = 0
    for part in range(merged.size):
        merged.starts[part] = filled
        merged.outs[part] = 0
        merged.ins[part] = 0
        count = 0
        member = first_member[part]
        while member != level.size:
            merged.outs[part] += level.outs[member]
            merged.ins[part] += level.ins[member]
            for slot in _slots(level, member):
                count = _note(scratch, count, part_of[level.neighbors[slot]], level.weights[slot])
            member = scratch.next_member[member]
        for i in range(count):
            other = scratch.touched[i]
            merged.neighbors[np.uint64(filled)] = other
            merged.weights[np.uint64(filled)] = scratch.shared[other]
            filled += other != part
            scratch.shared[other] = 0
    merged.starts[merged.size] = filled
