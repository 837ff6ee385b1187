"""The record of a null model. Help, refusals, the ladder, colours and references all follow from it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from degcorr.networks.attributes import Grouping
from degcorr.networks.constraints import CONNECTEDNESS, GROUP_MIXING, MUTUAL_PAIRS, STRENGTH_OF_NODES, Constraint
from degcorr.networks.kinds import Kind
from degcorr.networks.network import Network
from degcorr.networks.node_sets import Draw, Members
from degcorr.samplers.interface import Sampler
from degcorr.support.references import Reference


@dataclass(frozen=True)
class Option:
    """What a user can add to a null model. `asked` and `leave_out` are its words in a refusal.

    It `keeps` some constraints exactly, and `aims` at others. One that `is_variant` makes a further step of the ladder,
    with a name and a colour of its own.
    """

    name: str
    asked: str = field(compare=False)
    leave_out: str = field(compare=False)
    keeps: tuple[Constraint, ...] = ()
    is_variant: bool = False
    aims: tuple[Constraint, ...] = ()


ATTRIBUTE = Option("attribute", "an attribute", "leave the attribute out", (GROUP_MIXING,), is_variant=True)
MUTUAL = Option("mutual", "mutual=True", "leave out mutual=True", (MUTUAL_PAIRS,), is_variant=True)
CONNECTED = Option("connected", "connected=True", "leave out connected=True", (CONNECTEDNESS,))
STRENGTHS = Option(
    "strengths", "strengths=True", "leave out strengths=True", is_variant=True, aims=(STRENGTH_OF_NODES,)
)
# It comes with a weighted network, and goes with any one other option.
WEIGHTS = Option("weighted", "weights", "leave out weighted=True")
DEFAULT_TOLERANCE = 0.05
WEBER_PORTO = Option("weber-porto", 'method="weber-porto"', 'use method="exact"')


@dataclass(frozen=True)
class Request:
    """What a null model makes its sampler from. The record has vouched for the `kind` and the `options`.

    `groups` are those of the attribute, and `description` is for the sampler. A null model that draws `sets` anew
    does so as `draw` says, in bins of at least `bin_size` nodes, if that is given.
    """

    network: Network
    kind: Kind
    options: tuple[Option, ...]
    groups: Grouping | None
    description: dict[str, Any]
    sets: Members | None = None
    draw: Draw | None = None
    bin_size: int | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class NullModel:
    """A value of `preserve`. Records are pickled, so `make` must be a function of a module, and no lambda."""

    name: str
    # For the help: what it keeps, and the field's names for it.
    summary: str
    known_as: str | None = None
    # For a paper: the field's name for it, with its source, for each kind of network that it takes.
    called: Mapping[Kind, str]
    # What is the same in every sample, and what the samples only come close to.
    keeps: tuple[Constraint, ...]
    aims: tuple[Constraint, ...] = ()
    # The kinds of network that it takes, each with the options of which it takes one.
    takes: Mapping[Kind, tuple[Option, ...]]
    make: Callable[[Request], Sampler]
    # Whether its samplers are Markov chains, which take `sweeps` and `check_mixing`.
    is_chain: bool
    # Whether it takes only weighted networks; and whether its sampler draws weights, and does not just get them dealt.
    needs_weights: bool = False
    draws_weights: bool = False
    # Results are shown in this order, which starts with the null model that keeps least.
    rank: int
    # The release from which the ladder of `--preserve all` has it, if any; and its samples there, if not the usual.
    in_ladder_since: str | None = None
    samples_in_ladder: int | None = None
    colour: str
    variant_colour: str | None = None
    # All that the words of its samplers may cite.
    references: tuple[Reference, ...] = ()
