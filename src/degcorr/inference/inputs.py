"""What a result knows of the network that was tested."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from degcorr.ensembles.fingerprints import network_fingerprint
from degcorr.networks.edges import Dropped
from degcorr.networks.kinds import Kind, kind_of
from degcorr.networks.network import Network, nodes_of


@dataclass(frozen=True)
class FileSource:
    """How the network's file was read. `record` has the same as it stands in the network's provenance."""

    file: str
    format: str
    notes: list[str]
    dropped: Dropped
    may_be_two_mode: bool
    lost_directions: bool
    record: dict[str, Any]

    @property
    def held_groups(self) -> bool:
        """The format of a packed file is the first of its notes."""
        return "groups" in (self.format, *self.notes[:1])


def file_source(network: Network) -> FileSource | None:
    """Users may keep something else under that key."""
    record = network.provenance.get("source")
    if not isinstance(record, dict) or not record.keys() >= {"file", "format", "notes", *Dropped._fields}:
        return None
    return FileSource(
        file=record["file"],
        format=record["format"],
        notes=record["notes"],
        dropped=Dropped(*(record[name] for name in Dropped._fields)),
        may_be_two_mode=bool(record.get("may_be_two_mode")),
        lost_directions=bool(record.get("lost_directions")),
        record=record,
    )


class LeftOut(NamedTuple):
    """The nodes that had no value of an attribute, and their edges."""

    attribute: str | None
    n_nodes: int
    n_edges: int


def _left_out(network: Network) -> LeftOut | None:
    record = network.provenance.get("without_missing")
    return LeftOut(**record) if isinstance(record, dict) and record.keys() == set(LeftOut._fields) else None


@dataclass(frozen=True)
class Input:
    """`side_sizes` are the numbers of rows and columns, if it has those."""

    kind: Kind
    n_nodes: int
    n_edges: int
    side_sizes: tuple[int, int] | None
    fingerprint: str
    source: FileSource | None
    is_largest_component: bool
    is_weighted: bool
    left_out: LeftOut | None

    @classmethod
    def of(cls, network: Network) -> "Input":
        kind = kind_of(network)
        return cls(
            kind=kind,
            n_nodes=network.n_nodes,
            n_edges=network.n_edges,
            side_sizes=kind.side_sizes(nodes_of(network)),
            fingerprint=network_fingerprint(network),
            source=file_source(network),
            is_largest_component="largest_component_of" in network.provenance,
            is_weighted=network.weights is not None,
            left_out=_left_out(network),
        )
