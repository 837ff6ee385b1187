"""The record of a statistic. Help, the manual's list, the methods text, the choice of plot and "all" follow from it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from degcorr.networks.constraints import Constraint
from degcorr.networks.kinds import HAS_WEIGHTS, Feature
from degcorr.support.arrays import Array
from degcorr.support.references import Reference

if TYPE_CHECKING:
    from degcorr.measures.single import Measures

Keys = Sequence[Hashable]
# Those of a single value.
NO_KEYS: Keys = (None,)
SYMBOLS = {
    "n, m": "the numbers of nodes and of edges",
    "k_u, t_u": "the degree of node u, and the number of its triangles",
    "c_u": "its local clustering coefficient, 2t_u/(k_u(k_u − 1)), or 0 if k_u < 2",
    "n_u": "the number of nodes in its component",
    "s_uv, d_uv": "the number of neighbours that u and v share, and the length of a shortest path between them",
    "w_uv, s_u": "the weight of an edge, and the strength of a node, which is the sum of its weights",
    "j, k": "the degrees at the two ends of an edge",
}


class Domain(Enum):
    """What a statistic has a value for."""

    NETWORK = "the network"
    DEGREES = "each degree"
    DEGREE_PAIRS = "each pair of degree bins"
    KEYS = "each of some names"
    NODES = "each node"
    NODE_PAIRS = "each pair of nodes"
    SETS = "each set of nodes, or each pair of sets"


@dataclass(frozen=True, eq=False, kw_only=True)
class Statistic(ABC):
    """Records are pickled, so their functions must be those of a module, and no lambdas."""

    name: str
    aliases: tuple[str, ...] = ()
    # For an axis, with any symbols in Matplotlib's notation.
    label: str
    # For a sentence. It completes "... is higher than expected".
    subject: str
    # It completes "This is ...".
    definition: str
    # In the `SYMBOLS`.
    formula: str
    # Where it comes from.
    references: tuple[Reference, ...]
    # The release that added it. In a stored run, "all" means what it did in the run's release.
    since: str
    needs: tuple[Feature, ...] = ()
    # Networks with any of these features have another statistic of the same name.
    replaced_for: tuple[Feature, ...] = ()
    # A statistic that neither needs nor follows directions gets a directed network without them.
    follows_directions: bool = False
    # The statistic that a reader of such a result may want instead.
    directed_form: str | None = None
    # Any one of these fixes its value.
    determined_by: tuple[Constraint, ...] = ()
    # It can be negative, so a ratio of its values means nothing.
    is_signed: bool = False
    needs_connected_samples: bool = False
    # But it can do without them under a null model that does not keep the degrees, of which none is connected.
    suits_loose_nulls: bool = False
    # Its figure shows the sorted incidence matrix beside that of a sample, which the result must then keep.
    shows_incidence: bool = False
    # If it is the best value over partitions: the community of each node, which the result then keeps.
    communities: Callable[["Measures"], Array] | None = None
    # It rests on `Measures.mean_distance`, which is an estimate on large networks.
    uses_distances: bool = False
    # Its function also takes a `Stack` of many networks, and gives a value for each.
    is_batched: bool = False
    domain: Domain = Domain.NETWORK
    # If it is a count over a number that the degrees fix: what one unit adds to the value at each key.
    steps: Callable[["Measures", Any], Array] | None = None

    @property
    def needs_weights(self) -> bool:
        return HAS_WEIGHTS in self.needs

    @abstractmethod
    def keys(self, measures: "Measures") -> Keys:
        """Where the observed network has a value. Every sample is measured there."""

    @abstractmethod
    def values(self, measures: Any, keys: Keys) -> ArrayLike:
        """One for each key, or NaN. For a stack, there is one key, and a value for each network."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Scalar(Statistic):
    """One value for the network."""

    compute: Callable[[Any], ArrayLike]

    def keys(self, measures: "Measures") -> Keys:
        return NO_KEYS

    def values(self, measures: Any, keys: Keys) -> ArrayLike:
        return self.compute(measures)


@dataclass(frozen=True, eq=False, kw_only=True)
class Curve(Statistic):
    """A value at each of the `points` that the observed network has."""

    domain: Domain = Domain.DEGREES
    points: Callable[["Measures"], Keys]
    compute: Callable[["Measures", Any], ArrayLike]

    def keys(self, measures: "Measures") -> Keys:
        return self.points(measures)

    def values(self, measures: Any, keys: Keys) -> ArrayLike:
        return self.compute(measures, keys)


@dataclass(frozen=True, eq=False, kw_only=True)
class Local(Statistic):
    """A value for each of the nodes, pairs or sets that the user selects. `compute` gets that `Selection`.

    `reading` tells how to judge a value, if that is not plain.
    """

    compute: Callable[["Measures", Any], ArrayLike]
    reading: str = ""

    def keys(self, measures: "Measures") -> Keys:
        return ()

    def values(self, measures: Any, keys: Keys) -> ArrayLike:
        return self.compute(measures, keys)


class Sketch(NamedTuple):
    """A motif on the nodes a, b and c, or w, x, y and z. Each pair of letters in `edges` is an edge, or an arc."""

    edges: str
    is_directed: bool


@dataclass(frozen=True, kw_only=True)
class Part:
    """A member of a family, which can be chosen alone, as in "triads[030T]". A `title` stands for it in a list."""

    key: str
    label: str
    subject: str
    definition: str
    title: str | None = None
    determined_by: tuple[Constraint, ...] = ()
    sketch: Sketch | None = None
    # Its value follows from those of the others, so findings and profiles leave it out.
    is_implied: bool = False


@dataclass(frozen=True, eq=False, kw_only=True)
class Family(Statistic):
    """A value for each of some `parts`. A census counts subgraphs, and has a significance profile."""

    domain: Domain = Domain.KEYS
    parts: tuple[Part, ...]
    compute: Callable[[Any, str], ArrayLike]
    is_census: bool = False
    # "z" or "ratio": the profile that the field uses for this census.
    usual_profile: str = "z"

    def keys(self, measures: "Measures") -> Keys:
        return [part.key for part in self.parts]

    def values(self, measures: Any, keys: Keys) -> ArrayLike:
        return np.array([self.compute(measures, str(key)) for key in keys], np.float64)


class Combined(NamedTuple):
    """The observed value, that of each sample, and the figures that the observed one is made of."""

    observed: float
    null: Array
    details: dict[str, float]


@dataclass(frozen=True, eq=False, kw_only=True)
class Combination(Statistic):
    """One value that depends on the null means of its `ingredients`, so it is known only when all samples are.

    combine(observed, null) gets the observed ingredients, and a row of them for each sample. describe(value, details,
    explainer) says in a sentence how the value came about. `reading` tells how to judge it.
    """

    ingredients: tuple[str, ...]
    compute: Callable[["Measures"], ArrayLike]
    combine: Callable[[Array, Array], Combined]
    describe: Callable[[float, dict[str, float], str], str]
    reading: str

    def keys(self, measures: "Measures") -> Keys:
        return self.ingredients

    def values(self, measures: Any, keys: Keys) -> ArrayLike:
        return self.compute(measures)
