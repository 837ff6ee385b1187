"""All that ensembles, tests, reports and commands know of a sampler. It loads no Numba, since the help imports it."""

import copy
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from degcorr.networks.network import Network
from degcorr.networks.nodes import Nodes
from degcorr.samplers.history import History
from degcorr.support.arrays import Array
from degcorr.support.errors import InputError, warn
from degcorr.support.version import __version__

UNIFORM = "drawn uniformly from the simple networks that keep"
# A sample that misses its r by more than this gives a warning.
STRAY_R = 0.01
REACH_TESTED = "That its moves reach every such network is tested on small cases, and not proved."


class Words(NamedTuple):
    """A sampler in words: "It is higher than expected from {explainer}. Samples were {drawn} {kept}."

    `reach` says what is known of the networks that it can get to. A sampler without a chain also says there how it
    draws them.
    """

    name: str
    explainer: str
    kept: str
    drawn: str = UNIFORM
    reach: str = REACH_TESTED

    def on(self, nodes: Nodes) -> "Words":
        """With a mention of any sides."""
        return self if nodes.sides is None else self._replace(kept=f"{self.kept}, and keep the two sides apart")


class Asked(NamedTuple):
    """The r, the k_nn curve or the directed r that one sample was to have, where the model sets them."""

    r: float | None = None
    knn: Array | None = None
    assortativities: dict[str, float] | None = None


class Steering(NamedTuple):
    """For a null model that only comes close to the value of its `subject`.

    `outcome` gives a sample's relative error, and whether its chain mixed. A mean error above the `tolerance` is
    announced. `unmixed_words` describe samples whose chains did not mix.
    """

    subject: str
    tolerance: float
    outcome: Callable[[Network], tuple[float, bool]]
    unmixed_words: Words


def first_record(description: dict[str, Any], method: str, seed: int) -> dict[str, Any]:
    """The start of a sample's provenance."""
    return {"version": __version__, "model": copy.deepcopy(description), "method": method, "seed": seed}


class Once:
    """Gives each warning once, however many samples have cause for it."""

    def __init__(self) -> None:
        self._said: set[str] = set()

    def say(self, topic: str, message: str) -> None:
        if topic not in self._said:
            warn(message)
            self._said.add(topic)

    def silence(self, topic: str) -> None:
        self._said.add(topic)


class Sampler(ABC):
    """Draws networks on `nodes`. It can be pickled, and several threads may draw from it at once.

    `description` says as JSON what the networks have in common, and `words` say it for a reader. The defaults are those
    of a sampler that draws each network directly. One that runs a Markov chain derives from `ChainSampler`.
    """

    words: Words
    method = "exact"
    # Whether it has sweeps, whose number can be set and checked.
    is_chain = False
    starts_at_input = False

    def __init__(self, nodes: Nodes, description: dict[str, Any], once: Once | None = None) -> None:
        self.nodes = nodes
        self.description = description
        self.once = once or Once()

    @abstractmethod
    def draw(self, seed: int, sweeps: int | None) -> Network:
        """A network that depends on the arguments alone. Without `sweeps` a chain chooses how long to mix."""

    @abstractmethod
    def identity(self) -> list[object]:
        """The arrays and plain values by which a stored run recognises the model. No later version may change them."""

    def say_unique(self, constraint: str) -> None:
        outcome = "only the weights can vary" if self.description.get("weighted") else "every sample is that network"
        self.once.say("unique", f"Only one network has {constraint}, so {outcome}.")

    def provenance(self, seed: int, unique: bool) -> dict[str, Any]:
        """That of a new sample. If it is `unique`, the only network of its model, the user is told once."""
        if unique:
            self.say_unique("what this model keeps")
        return first_record(self.description, self.method, seed) | {"unique": unique}

    def refuse_mixing(self, option: str) -> InputError:
        """The error for an option that only a chain has."""
        return InputError(f"This model draws each network directly, and does no mixing. Leave out {option}.")

    def checked_sweeps(self, sweeps: int | None) -> int | None:
        if sweeps is not None:
            raise self.refuse_mixing("sweeps=")
        return None

    @property
    def batch_cost(self) -> int | None:
        """The edges and nodes of a sample, if many are quicker to draw at once. All must have the same degrees."""
        return None

    def draw_many(self, seeds: Sequence[int], sweeps: int | None) -> list[Network]:
        """Just what `draw` gives for each seed."""
        return [self.draw(seed, sweeps) for seed in seeds]

    def draw_edges(self, seeds: Sequence[int], sweeps: int | None) -> Array:
        """Only their edges, as one (seeds, m, 2) array. Those of a two-mode network may start at either side."""
        return np.array([self.draw(seed, sweeps).edges for seed in seeds])

    def history(self, draw: Callable[[], Network]) -> History | None:
        """How a sample came about, if there is more to say than `words` do. `draw` gives that sample."""
        return None

    @property
    def steering(self) -> Steering | None:
        return None

    def for_test(self, seed: int, sweeps: int | None) -> "Sampler":
        """The sampler whose networks a test may compare with the input. It differs only if this one starts there."""
        return self

    def from_another_start(self) -> "Sampler | None":
        """One with the same limit and a very different start, if a test must check that its chain gets there."""
        return None

    def of_release(self, release: str | None) -> "Sampler":
        """The sampler that the same arguments stood for in the release that stored a run."""
        return self

    def fault_in(self, release: str | None, network: Network) -> str | None:
        """What was wrong with an earlier release's samples for this input. It completes "stored by degcorr 0.2.0, "."""
        return None

    def asked(self, sample: Network) -> Asked:
        return Asked()
