"""All that ensembles, tests, reports and commands know of a sampler."""

from abc import ABC, abstractmethod
from typing import Any, NamedTuple

from degcorr.networks.network import Network
from degcorr.networks.nodes import Nodes
from degcorr.support.arrays import Array
from degcorr.support.checks import whole_number

UNIFORM = "drawn uniformly from the simple networks that keep"


class Words(NamedTuple):
    """A sampler in the words of a report: "It is higher than {explainer} explain. Samples were {drawn} {kept}." """

    name: str
    explainer: str
    kept: str
    drawn: str = UNIFORM


class Asked(NamedTuple):
    """The r and the k_nn curve that one sample was to have, where the model sets them."""

    r: float | None = None
    knn: Array | None = None


class Sampler(ABC):
    """Draws networks on `nodes`. It can be pickled, and several threads may draw from it at once.

    `description` says as JSON what the networks have in common, and `words` say it for a reader. `fixes` names the
    built-in statistics that are the same in every sample.
    """

    nodes: Nodes
    description: dict[str, Any]
    words: Words
    method = "exact"
    fixes: frozenset[str] = frozenset()

    @abstractmethod
    def draw(self, seed: int, sweeps: int | None) -> Network:
        """A network that depends on the arguments alone. Without `sweeps` the sampler chooses how long to mix."""

    @abstractmethod
    def identity(self) -> list[object]:
        """The arrays and plain values by which a stored run recognises the model. No later version may change them."""

    def checked_sweeps(self, sweeps: int | None) -> int | None:
        return None if sweeps is None else whole_number(sweeps, "sweeps")

    def for_test(self, seed: int, sweeps: int | None) -> "Sampler":
        """The sampler whose networks a test may compare with the input. It differs only if this one starts there."""
        return self

    def asked(self, sample: Network) -> Asked:
        return Asked()
