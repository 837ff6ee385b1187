"""Settle which nodes, pairs or sets a local test measures, and refuse those that would not fit."""

from collections.abc import Sequence

import numpy as np

from degcorr.inference.spilling import free_bytes
from degcorr.measures.pair_counts import Side, count_later_partners, occurring_pairs
from degcorr.networks.kinds import kind_of
from degcorr.networks.lookup import Lookup, name_key
from degcorr.networks.network import Network, nodes_of
from degcorr.networks.node_sets import Draw, NodeSet
from degcorr.networks.nodes import Nodes
from degcorr.networks.sides import SIDES
from degcorr.statistics.selections import Correction, NodeSelection, PairChoice, PairSelection, SetSelection
from degcorr.support.arrays import Array
from degcorr.support.checks import brief, counted, memory_limit, one_of
from degcorr.support.errors import InputError, warn

# The running totals, the comparison and the table, with room for the samples that are under way.
_BYTES_PER_ROW = 400
# Up to so many nodes, all their pairs are measured even if only some are asked for. They then have the same
# familywise p as in a test of all.
MAX_NODES_FOR_ALL_PAIRS = 500
# Independent sets that are expected to share so many nodes share none in about one case in seven.
_TELLING_OVERLAP = 2


def require_room(rows: int, what: str, samples: int, way_out: str) -> None:
    """`what` is the plural for the rows."""
    memory = rows * _BYTES_PER_ROW
    disk = 8 * rows * samples
    if memory > memory_limit():
        need = f"about {memory / 1e9:,.1f} GB of memory, and this machine has {memory_limit() / 1e9:,.1f} GB"
    elif disk > (free := free_bytes()):
        need = (
            f"{disk / 1e9:,.1f} GB for {samples:,} samples in the temporary folder (TMPDIR), which has "
            f"{free / 1e9:,.1f} GB free"
        )
    else:
        return
    raise InputError(f"A table of {rows:,} {what} would need {need}. {way_out}")


def _no_sides(network: Network) -> InputError:
    other_way = "" if kind_of(network).is_directed else ", or read the file with two_mode=True"
    return InputError(f"Only a bipartite network has sides. Leave out side={other_way}.")


def _on_side(nodes: Nodes, side: str) -> Array:
    assert nodes.sides is not None
    return nodes.sides == (side == "columns")


def select_nodes(network: Network, side: str | None, samples: int) -> NodeSelection:
    nodes = nodes_of(network)
    indices = np.arange(nodes.count)
    if side is not None:
        one_of(side, "side", SIDES)
        if nodes.sides is None:
            raise _no_sides(network)
        indices = np.flatnonzero(_on_side(nodes, side))
        nodes = nodes.of_side(_on_side(nodes, side))
    require_room(nodes.count, "nodes", samples, "Draw fewer samples, or test a part of the network.")
    return NodeSelection(indices, nodes, network.degrees[indices], side)


def side_of_pairs(network: Network, side: str) -> tuple[Side, Nodes, str]:
    """With its nodes by themselves, and the plural for them. A directed network has the sides of its matrix."""
    one_of(side, "side", SIDES)
    nodes = nodes_of(network)
    if nodes.sides is not None:
        chosen = _on_side(nodes, side)
        return Side(np.flatnonzero(chosen)), nodes.of_side(chosen), side
    if side == "columns" and not kind_of(network).is_directed:
        raise _no_sides(network)
    return Side(np.arange(nodes.count), by_tails=side == "columns"), nodes, "nodes"


def listed_pairs(given: Sequence[Sequence[object]], lookup: Lookup, members: str) -> Array:
    """As distinct, ascending pairs of places. Those with a name that the side lacks are left out, with a warning."""
    places = [(lookup.find(first), lookup.find(second)) for first, second in given]
    strangers = [name for pair in given for name in pair if lookup.find(name) is None]
    known = np.array([pair for pair in places if None not in pair], np.int32).reshape(-1, 2)
    if not len(known):
        found = f" It has {brief(name_key(strangers[0]))}, and they are such as {brief(lookup.names[0])}."
        raise InputError(f"The list of pairs has no pair of {members}.{found if strangers else ''}")
    if strangers:
        warn(
            f"Left out {counted(len(given) - len(known), 'pair')} with a name that is not among the {members}, such as "
            f"{brief(name_key(strangers[0]))}."
        )
    if (is_loop := known[:, 0] == known[:, 1]).any():
        raise InputError(
            f"A pair needs two different nodes, but one has {brief(lookup.names[known[is_loop][0, 0]])} twice."
        )
    return np.unique(np.sort(known, axis=1), axis=0)


def _all_pairs(n: int) -> Array:
    return np.column_stack(np.triu_indices(n, 1)).astype(np.int32)


def _places_among_all(pairs: Array, n: int) -> Array:
    first, second = pairs.T.astype(np.int64)
    return first * (2 * n - first - 1) // 2 + second - first - 1


def _occurring(network: Network, side: Side, members: str, samples: int) -> Array:
    partners = count_later_partners(network, side)
    if not partners.any():
        raise InputError(f"No two {members} share a neighbour, so there are no pairs that occur.")
    require_room(int(partners.sum()), "pairs", samples, "List the pairs that matter with pairs=.")
    return occurring_pairs(network, side, partners)


def select_pairs(
    network: Network, side_name: str, wanted: PairChoice | Array, planned: bool, by_degree: bool, samples: int
) -> PairSelection:
    """`wanted` may be the `listed_pairs`."""
    side, nodes, members = side_of_pairs(network, side_name)
    n = nodes.count
    choice = wanted if isinstance(wanted, PairChoice) else PairChoice.LISTED
    if planned and choice is not PairChoice.LISTED:
        raise InputError("Only a list of pairs can have been fixed in advance. Leave out planned=True.")
    if n < 2:
        raise InputError(f"There are no pairs of {members}, since the network has only {n}.")
    if wanted is PairChoice.ALL:
        way_out = 'Give pairs="occurring" for those that share a neighbour, or list the pairs that matter.'
        require_room(n * (n - 1) // 2, "pairs", samples, way_out)
        pairs = _all_pairs(n)
    else:
        pairs = _occurring(network, side, members, samples) if isinstance(wanted, PairChoice) else wanted

    chosen = np.arange(len(pairs))
    if planned:
        correction = Correction.PLANNED
    elif choice is PairChoice.ALL:
        correction = Correction.ALL
    elif n <= MAX_NODES_FOR_ALL_PAIRS:
        correction = Correction.ALL
        chosen = _places_among_all(pairs, n)
        pairs = _all_pairs(n)
    else:
        correction = Correction.SUMMARISED
    return PairSelection(side, nodes, members, pairs, chosen, choice, correction, by_degree)


def _large_enough(sets: list[NodeSet], min_size: int) -> list[NodeSet]:
    kept = [one for one in sets if len(one.nodes) >= min_size]
    if not kept:
        largest = max(len(one.nodes) for one in sets)
        raise InputError(f"No set has {min_size:,} nodes in the network. Give at most min_size={largest}.")
    return kept


def _merged(sets: list[NodeSet], others: list[NodeSet]) -> tuple[list[NodeSet], list[int]]:
    """All sets once, and the places of the others among them."""
    merged = list(sets)
    by_name = {one.name: place for place, one in enumerate(sets)}
    places = []
    for other in others:
        place = by_name.get(other.name)
        if place is None or not merged[place].is_same(other):
            place = len(merged)
            merged.append(other)
        places.append(place)
    return merged, places


def _pairs_of_sets(n_sets: int, others: list[int], is_symmetric: bool) -> Array:
    """No set is paired with itself, and if the order does not matter, no two sets twice."""
    first = np.repeat(np.arange(n_sets), len(others))
    second = np.tile(others, n_sets)
    is_kept = first != second
    if is_symmetric:
        is_kept &= (first < second) | ~np.isin(first, others)
    if not is_kept.any():
        raise InputError("There is only one set, and so no pair of sets. Give another with against=.")
    return np.column_stack([first, second])[is_kept]


def usual_draw(selection: SetSelection, are_groups: bool, n_nodes: int) -> Draw:
    """Sets that cannot overlap are drawn jointly, since independent draws would, and would so lie closer.

    That is known of the groups of a partition, and of other sets if chance alone would hardly have kept them apart.
    """
    sizes = selection.members.sizes.astype(np.float64)
    are_disjoint = len(np.unique(selection.members.nodes)) == sizes.sum()
    expected_overlap = (sizes.sum() ** 2 - (sizes**2).sum()) / 2 / n_nodes
    return Draw.JOINTLY if are_disjoint and (are_groups or expected_overlap >= _TELLING_OVERLAP) else Draw.SETS


def select_sets(
    sets: list[NodeSet], against: list[NodeSet] | None, min_size: int, is_symmetric: bool, samples: int
) -> SetSelection:
    left_out = [one for one in _merged(sets, against or [])[0] if len(one.nodes) < min_size]
    kept = _large_enough(sets, min_size)
    if against is None:
        return SetSelection(kept, None, left_out, min_size)
    merged, others = _merged(kept, _large_enough(against, min_size))
    require_room(len(kept) * len(others), "pairs of sets", samples, "Leave out small sets with min_size=.")
    return SetSelection(merged, _pairs_of_sets(len(kept), others, is_symmetric), left_out, min_size)
