"""Signs that a null model does not fit the data. A reader must see them before any result."""

from degcorr.inference.inputs import FileSource
from degcorr.measures.components import bipartite_cycles, component_sizes
from degcorr.networks.kinds import DIRECTED, TWO_MODE, Changes, kind_of, kind_of_nodes
from degcorr.networks.network import Network
from degcorr.networks.sides import SIDES
from degcorr.samplers.interface import Sampler
from degcorr.support.text import listed

# Each independent cycle of a one-mode network is odd about half the time.
_TELLING_CYCLES = 7
# With a smaller fraction of the nodes in one component, the mean distance is no measure of the whole.
_IN_ONE_PIECE = 0.9
_JOINS_ONE_KIND = "this test's null model joins nodes of one kind, which alone can make any statistic significant"


def _ignored_directions(network: Network, source: FileSource | None, changes: Changes) -> str | None:
    if source is not None:
        is_lost = source.lost_directions
        way_out = "read it with directed=True"
    else:
        is_lost = bool(network.provenance.get("lost_directions"))
        way_out = "make it a DirectedNetwork, with from_networkx say"
    if not is_lost:
        return None
    way_out = listed([way_out, *changes(DIRECTED)])
    return f"The network is directed, but this test's null model ignores directions. To keep them, {way_out}."


def _ignored_groups(network: Network, source: FileSource | None, changes: Changes) -> str | None:
    side = network.provenance.get("projection")
    if source is not None and source.held_groups:
        way_out = 'Read the file with two_mode=True and give project="columns"'
    elif side in SIDES:
        way_out = f'Test the two-mode network with project="{side}"'
    else:
        return None
    way_out = listed([way_out, *changes(TWO_MODE)])
    return (
        "The network is a projection: each group became a clique. This test's null model knows nothing of the "
        f"groups, so their cliques alone make clustering significant. {way_out}, to compare it with projections of "
        "random groups."
    )


def _undeclared_sides(network: Network, source: FileSource | None, changes: Changes) -> str | None:
    if source is not None and source.may_be_two_mode:
        sign = "By its file, the network seems to have two kinds of node"
    elif bipartite_cycles(network) >= _TELLING_CYCLES:
        sign = "The network looks bipartite (two-mode): its nodes fall into two sets, and no edge lies within either"
    else:
        return None
    way_out = "read it with two_mode=True" if source else "make it a TwoModeNetwork, or read it with two_mode=True"
    way_out = listed([way_out, *changes(TWO_MODE)])
    return f"{sign}. But {_JOINS_ONE_KIND}. If there are two kinds, {way_out}."


def in_pieces(network: Network) -> list[str]:
    """For a statistic that takes short distances for a small world."""
    largest = int(component_sizes(network).max())
    if largest >= _IN_ONE_PIECE * network.n_nodes:
        return []
    return [
        f"The network is in pieces: its largest component has {largest:,} of {network.n_nodes:,} nodes. Distances "
        "count only within a piece, which alone can make it look like a small world. Test its largest component."
    ]


def misfits(network: Network, source: FileSource | None, sampler: Sampler, changes: Changes) -> list[str]:
    kind = kind_of(network)
    if kind.is_directed:
        return []
    found = [_ignored_directions(network, source, changes)]
    if not kind.has_sides:
        found.append(_ignored_groups(network, source, changes) or _undeclared_sides(network, source, changes))
    elif not kind_of_nodes(sampler.nodes).has_sides:
        found.append(f'The network is bipartite (two-mode), but {_JOINS_ONE_KIND}. Use method="exact".')
    return [misfit for misfit in found if misfit is not None]
