"""Signs that a null model does not fit the data. A reader must see them before any result."""

from typing import Any

from degcorr.inference.structure import bipartite_cycles
from degcorr.networks.network import Network, nodes_of
from degcorr.networks.two_mode import TwoModeNetwork
from degcorr.samplers.interface import Sampler

# Each independent cycle of a one-mode network is odd about half the time.
_TELLING_CYCLES = 7
_JOINS_ONE_KIND = "this test's null model joins nodes of one kind, which alone can make any statistic significant"


def misfits(network: Network, source: dict[str, Any] | None, sampler: Sampler) -> list[str]:
    """`source` says how the network's file was read."""
    if nodes_of(network).directed:
        return []
    found = _ignored_groups(network, source, sampler)
    if (source or network.provenance).get("lost_directions"):
        way_out = "read it with directed=True" if source else "make it a DirectedNetwork, with from_networkx say"
        found.append(
            f"The network is directed, but this test's null model ignores directions. To keep them, {way_out}."
        )
    return found[::-1]


def _ignored_groups(network: Network, source: dict[str, Any] | None, sampler: Sampler) -> list[str]:
    if isinstance(network, TwoModeNetwork):
        if sampler.nodes.sides is not None:
            return []
        return [f'The network is two-mode, but {_JOINS_ONE_KIND}. Use method="exact".']
    from_groups = source is not None and "groups" in (source["format"], *source["notes"][:1])
    side = network.provenance.get("projection")
    if from_groups or side in ("rows", "columns"):
        way_out = (
            'Read the file with two_mode=True and give project="columns"'
            if from_groups
            else f'Test the two-mode network with project="{side}"'
        )
        return [
            "The network is a projection: each group became a clique. This test's null model knows nothing of the "
            f"groups, so their cliques alone make clustering significant. {way_out}, to compare it with projections of "
            "random groups."
        ]
    if source is not None and source.get("may_be_two_mode"):
        sign = "By its file, the network seems to have two kinds of node"
    elif bipartite_cycles(network) >= _TELLING_CYCLES:
        sign = "The network looks two-mode: its nodes fall into two sets, and no edge lies within either"
    else:
        return []
    way_out = "read it with two_mode=True" if source else "make it a TwoModeNetwork, or read it with two_mode=True"
    return [f"{sign}. But {_JOINS_ONE_KIND}. If there are two kinds, {way_out}."]
