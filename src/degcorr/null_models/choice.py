"""A null model, with its options, for one kind of network."""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from degcorr.networks.constraints import DEGREES, EDGE_COUNT, MEAN_DEGREES, WEIGHT_LIST, Constraint
from degcorr.networks.kinds import UNDIRECTED, Kind
from degcorr.null_models.record import (
    ATTRIBUTE,
    CONNECTED,
    MUTUAL,
    STRENGTHS,
    WEBER_PORTO,
    WEIGHTS,
    NullModel,
    Option,
)
from degcorr.support.checks import one_of

Method: TypeAlias = Literal["exact", "weber-porto"] | str


def is_exact(method: str) -> bool:
    return one_of(method, "method", ("exact", "weber-porto")) == "exact"


def options_of(
    attribute: object,
    connected: bool,
    mutual: bool,
    method: str = "exact",
    strengths: bool = False,
    weighted: bool = False,
) -> tuple[Option, ...]:
    """From the arguments of the public functions, and from whether the network is `weighted`."""
    given = {
        ATTRIBUTE: attribute is not None,
        MUTUAL: mutual,
        CONNECTED: connected,
        WEBER_PORTO: not is_exact(method),
        STRENGTHS: strengths,
        WEIGHTS: weighted,
    }
    return tuple(option for option, is_given in given.items() if is_given)


@dataclass(frozen=True, eq=False)
class Null:
    """It may be one that does not exist: see `is_offered`."""

    model: NullModel
    kind: Kind
    options: tuple[Option, ...] = ()

    @property
    def is_offered(self) -> bool:
        if self.kind not in self.model.takes or len(self.chosen_options) > 1:
            return False
        if (WEBER_PORTO in self.options) if self.is_weighted else self.needs_weights:
            return False
        return all(option in self.model.takes[self.kind] for option in self.chosen_options)

    @property
    def chosen_options(self) -> tuple[Option, ...]:
        """Those that the user asks for, unlike the weights that the network brings."""
        return tuple(option for option in self.options if option != WEIGHTS)

    @property
    def is_weighted(self) -> bool:
        return WEIGHTS in self.options

    @property
    def keeps_strengths(self) -> bool:
        return STRENGTHS in self.options

    @property
    def needs_weights(self) -> bool:
        return self.model.needs_weights or self.keeps_strengths

    @property
    def is_chain(self) -> bool:
        return self.model.is_chain or self.keeps_strengths

    def with_only(self, *chosen: Option) -> "Null":
        """With these options in the place of the chosen ones."""
        return replace(self, options=(*chosen, WEIGHTS) if self.is_weighted else chosen)

    @property
    def method(self) -> str:
        return "weber-porto" if WEBER_PORTO in self.options else "exact"

    @property
    def variants(self) -> list[str]:
        return [option.name for option in self.options if option.is_variant]

    @property
    def title(self) -> str:
        """Such as "degrees + attribute"."""
        return " + ".join([self.model.name, *self.variants])

    @property
    def called(self) -> str:
        """For a paper. It completes "Under ..."."""
        name = self.model.called[self.kind]
        if WEBER_PORTO in self.options:
            return f"an approximation of {name}"
        if self.keeps_strengths:
            return f"a strength-preserving form of {name}"
        return f"a restricted form of {name}" if self.chosen_options else name

    @property
    def rank(self) -> tuple[int, int]:
        """Results are shown in this order, which starts with the null model that keeps least."""
        return self.model.rank, len(self.variants)

    @property
    def colour(self) -> str:
        if self.variants and self.model.variant_colour is not None:
            return self.model.variant_colour
        return self.model.colour

    @property
    def _deals_weights(self) -> bool:
        return self.is_weighted and not self.model.draws_weights

    @property
    def repeats_weights(self) -> bool:
        """Whether its samples get the network's weights, though they differ in their number of edges."""
        return self._deals_weights and MEAN_DEGREES in self.model.keeps

    @property
    def _added(self) -> tuple[Constraint, ...]:
        dealt = (WEIGHT_LIST,) if self._deals_weights and not self.repeats_weights else ()
        return (*(constraint for option in self.options for constraint in option.keeps), *dealt)

    @property
    def aims(self) -> tuple[Constraint, ...]:
        return (*self.model.aims, *(constraint for option in self.options for constraint in option.aims))

    @property
    def constraints(self) -> tuple[Constraint, ...]:
        """All that it keeps or comes close to."""
        return (*self.model.keeps, *self.aims, *self._added)

    @property
    def exact_constraints(self) -> tuple[Constraint, ...]:
        """What is the same in every sample."""
        if WEBER_PORTO in self.options:
            return (EDGE_COUNT, DEGREES)
        return (*self.kind.constraints, *self.model.keeps, *self._added)

    @property
    def scope(self) -> set[Constraint]:
        """Its constraints, with the looser ones that they stand for."""
        return {each for constraint in self.constraints for each in (constraint, *constraint.looser)}

    def is_weaker_than(self, other: "Null") -> bool:
        return self.scope < other.scope


def kind_of_samples(kind: Kind, method: str) -> Kind:
    """The sampler of Weber and Porto ignores any sides."""
    return UNDIRECTED if kind.has_sides and not is_exact(method) else kind
