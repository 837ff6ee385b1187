"""What a network shares with its samples."""

from dataclasses import dataclass

from degcorr.networks.labels import Labels


@dataclass(frozen=True, eq=False)
class Nodes:
    """All that is known of the nodes, apart from their edges."""

    count: int
    labels: Labels | None = None
