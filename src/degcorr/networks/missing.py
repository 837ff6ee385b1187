"""What becomes of the nodes that have no value of an attribute."""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np

from degcorr.networks.attributes import BY_POSITION, AttributeLike, gaps, given_values, title_of
from degcorr.networks.network import Network, assemble, nodes_of, subnetwork
from degcorr.support.checks import counted, one_of
from degcorr.support.errors import InputError

Missing: TypeAlias = Literal["error", "drop", "group"] | str


@dataclass(frozen=True)
class Gaps:
    """An `attribute`, and what to do where it is `missing`."""

    given: AttributeLike | None = None
    missing: Missing = "error"

    def __post_init__(self) -> None:
        if one_of(self.missing, "missing", ("error", "drop", "group")) != "error" and self.given is None:
            raise InputError("No attribute was named, so no value can be missing. Name one, or leave out missing=.")

    @property
    def _is_by_position(self) -> bool:
        return not isinstance(self.given, str) and not hasattr(self.given, "items")

    @property
    def attribute(self) -> AttributeLike | None:
        """For the networks that `applied` gives."""
        return BY_POSITION if self.missing == "drop" and self._is_by_position else self.given

    @property
    def are_a_group(self) -> bool:
        return self.missing == "group"

    def applied(self, network: Network) -> Network:
        """Without the nodes that are to be dropped."""
        if self.missing != "drop" or self.given is None:
            return network
        nodes = nodes_of(network)
        name, values = given_values(nodes, self.given)
        if self._is_by_position:
            nodes = replace(nodes, attributes={**nodes.attributes, BY_POSITION: values})
            network = assemble(type(network), network.edges, nodes, network.provenance, network.weights)
        lacking = gaps(name, values, nodes.sides, are_expected=True)
        if not lacking.any():
            return network
        if lacking[network.edges].any(axis=1).all():
            raise InputError(
                f"No edge is left without the {counted(int(lacking.sum()), 'node')} that lack a value of "
                f"{title_of(name)}. Check that it is given for these nodes' labels."
            )
        n_edges = int(np.count_nonzero(lacking[network.edges].any(axis=1)))
        left_out = {"attribute": name, "n_nodes": int(lacking.sum()), "n_edges": n_edges}
        return subnetwork(network, ~lacking, {"without_missing": left_out})


def without_values_by_position(network: Network) -> Network:
    """Once they have been grouped. They are no attribute of the user's network."""
    nodes = nodes_of(network)
    if BY_POSITION not in nodes.attributes:
        return network
    nodes = replace(
        nodes, attributes={name: values for name, values in nodes.attributes.items() if name != BY_POSITION}
    )
    return assemble(type(network), network.edges, nodes, network.provenance, network.weights)
