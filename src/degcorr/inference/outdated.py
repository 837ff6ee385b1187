"""What a reader must know about samples that an earlier release stored. docs/upgrading.md has the details."""

from degcorr.networks.directed import DirectedNetwork
from degcorr.networks.network import Network
from degcorr.networks.two_mode import TwoModeNetwork
from degcorr.samplers.interface import Sampler
from degcorr.support.version import is_before

# The bias began where a node was joined to about 85% of those that it could join.
_NEARLY_FULL = 0.75


def _has_nearly_full_node(network: Network) -> bool:
    if isinstance(network, DirectedNetwork):
        sides = [network.out_degrees, network.in_degrees]
    elif isinstance(network, TwoModeNetwork):
        sides = [network.degrees[network.sides == side] for side in (0, 1)]
    else:
        sides = [network.degrees, network.degrees]
    return any(own.max() >= _NEARLY_FULL * (other > 0).sum() for own, other in (sides, sides[::-1]))


def outdated(network: Network, sampler: Sampler, release: str | None, has_functions: bool) -> list[str]:
    if not is_before(release, "0.3.0") or sampler.method != "exact":
        faults = []
    elif sampler.aims:
        faults = ["whose samples with clustering were not uniform. That alone can make a statistic significant"]
    elif sampler.description["preserve"] == "degrees" and "start" not in sampler.description:
        biased = "whose samples could be biased where a node is joined to nearly all others, as one is here"
        faults = [biased] if _has_nearly_full_node(network) else []
    else:
        faults = []
    caveats = [
        f"This run was stored by degcorr {release}, {fault}. Run the test again in a new folder." for fault in faults
    ]
    if has_functions and is_before(release, "0.3.0"):
        caveats.append(
            f"This run was stored by degcorr {release}, so it cannot be checked that your functions still give the "
            "stored values. If any data that they read have changed since, use a new folder."
        )
    return caveats
