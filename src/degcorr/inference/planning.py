"""Check the arguments of a test, and settle its null model and its sampler. Nothing is drawn yet."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from degcorr.ensembles.run_records import stored_release
from degcorr.ensembles.running import ExecutorLike
from degcorr.inference.alternatives import TWO_SIDED
from degcorr.inference.inputs import file_source
from degcorr.inference.measuring import projected
from degcorr.inference.misfits import in_pieces, misfits
from degcorr.model import by_method
from degcorr.networks.attributes import AttributeLike
from degcorr.networks.constraints import DEGREES
from degcorr.networks.kinds import UNDIRECTED, Changes, Kind, kind_of
from degcorr.networks.network import Network
from degcorr.networks.sides import SIDES
from degcorr.null_models.choice import Null, is_exact, kind_of_samples, options_of
from degcorr.null_models.choosing import changes_for, choose
from degcorr.null_models.making import exact_sampler
from degcorr.null_models.own import OwnModel, named_equivalent, own_misfits, own_null
from degcorr.null_models.record import CONNECTED, MUTUAL, Option
from degcorr.null_models.table import BOTH, NULL_MODELS
from degcorr.samplers.interface import Sampler
from degcorr.statistics.built_in import BuiltIn
from degcorr.statistics.choosing import Chosen, Statistics, applies, check_weights, choose_statistics
from degcorr.statistics.functions import Function
from degcorr.statistics.record import Combination
from degcorr.support.atomic import PathLike
from degcorr.support.checks import brief, one_of
from degcorr.support.errors import InputError
from degcorr.support.text import listed

# With fewer edges, a sample that is drawn alone spends most of its time in Python, where threads wait for each other.
_THREADED_EDGES = 2000


@dataclass(frozen=True)
class Settings:
    """The options of `significance` that all null models of a study share."""

    attribute: AttributeLike | None = None
    gaps_are_a_group: bool = False
    connected: bool = False
    mutual: bool = False
    project: str | None = None
    method: str = "exact"
    sweeps: int | None = None
    workers: int | None = None
    executor: ExecutorLike | None = None
    check_mixing: bool = False
    alternative: str = TWO_SIDED
    # None leaves it to "both" and "all", which then run null models with and without.
    strengths: bool | None = None
    tolerance: float | None = None


def measured_kind(network: Network, settings: Settings) -> Kind:
    """The kind of network that the statistics will get."""
    kind = kind_of(network)
    if settings.project is None:
        return kind_of_samples(kind, settings.method)
    one_of(settings.project, "project", SIDES)
    if not kind.has_sides:
        raise InputError(
            "Only a bipartite network has a projection. Leave out project=, or read the file with two_mode=True."
        )
    if not is_exact(settings.method):
        raise InputError('The sampler of Weber and Porto ignores the two sides. To project, use method="exact".')
    return UNDIRECTED


def statistics_for(
    network: Network, statistics: Statistics | None, settings: Settings, release: str | None, changes: Changes
) -> list[Chosen]:
    """A refusal names the setting that takes away the sides, if the network has them."""
    kind = measured_kind(network, settings)
    if kind_of(network).has_sides and not kind.has_sides and _needs_more_than_undirected(statistics):
        for one in choose_statistics(statistics, kind_of(network), release):
            if isinstance(one, BuiltIn) and not applies(one.statistic, kind):
                name = brief(one.name)
                if settings.project is None:
                    raise InputError(f'The statistic {name} needs bipartite samples. Use method="exact".')
                raise InputError(f"The statistic {name} needs both sides, not a projection. Leave out project=.")
    return choose_statistics(statistics, kind, release, settings.connected, changes, network.weights is not None)


def _needing_connected_samples(chosen: list[Chosen], is_loose: bool) -> list[str]:
    built_ins = (one for one in chosen if isinstance(one, BuiltIn) and one.statistic.needs_connected_samples)
    return [one.name for one in built_ins if not (is_loose and one.statistic.suits_loose_nulls)]


def _needs_more_than_undirected(statistics: Statistics | None) -> bool:
    """The defaults and "all" adapt to any kind."""
    try:
        choose_statistics(statistics, UNDIRECTED)
    except InputError:
        return True
    return False


def needs_its_kind(statistics: Statistics | None, settings: Settings) -> bool:
    """Whether the call would be refused for an undirected network."""
    return settings.project is not None or _needs_more_than_undirected(statistics)


def options_for(
    chosen: list[Chosen], settings: Settings, weighted: bool = False, is_loose: bool = False
) -> tuple[Option, ...]:
    """Those that the user gave, and those that the statistics and the network imply."""
    names = _needing_connected_samples(chosen, is_loose)
    connected = settings.connected or bool(names)
    strengths = bool(settings.strengths)
    options = options_of(settings.attribute, connected, settings.mutual, settings.method, strengths, weighted)
    if not names:
        return options
    causes = [*names, CONNECTED.asked] if settings.connected else names
    asked = f"{listed(names)} (which needs connected samples)"
    implied = replace(CONNECTED, asked=asked, leave_out=f"leave out {listed(causes)}")
    return tuple(implied if option == CONNECTED else option for option in options)


def options_under(
    preserve: str | OwnModel, network: Network, chosen: list[Chosen], settings: Settings
) -> tuple[Option, ...]:
    """A statistic may ask less of a null model of undirected networks that does not keep the degrees."""
    weighted = network.weights is not None
    if isinstance(preserve, str) and kind_of(network) == UNDIRECTED:
        loose = Null(NULL_MODELS[preserve], UNDIRECTED, options_for(chosen, settings, weighted, is_loose=True))
        if loose.is_offered and DEGREES not in loose.model.keeps:
            return loose.options
    return options_for(chosen, settings, weighted)


def needed_changes(preserve: Sequence[str | OwnModel], chosen: list[Chosen], settings: Settings) -> Changes:
    """For a whole call. "both" and "all" work wherever the first of their null models does."""

    def for_kind(kind: Kind) -> list[str]:
        models = [NULL_MODELS.get(wanted, BOTH[0]) for wanted in preserve if isinstance(wanted, str)]
        own = [f"use {kind.with_article} model"] if len(models) < len(preserve) else []
        return changes_for(kind, models, options_for(chosen, settings)) + own

    return for_kind


@dataclass(frozen=True)
class Plan:
    """`release` is that of a run that `out` holds. Its `sampler` may then differ from the `current_sampler`.

    `own` is the user's model, if that is the null model. `misfits` are signs that the null model does not fit the data.
    """

    network: Network
    chosen: list[Chosen]
    null: Null
    settings: Settings
    out: PathLike | None
    release: str | None
    current_sampler: Sampler
    sampler: Sampler
    own: OwnModel | None
    misfits: list[str]

    @property
    def has_functions(self) -> bool:
        return any(isinstance(statistic, Function) for statistic in self.chosen)

    @property
    def is_batched(self) -> bool:
        """Whether many samples are drawn and measured at once. They must then have the network's degrees."""
        if self.settings.project is not None or self.own is not None:
            return False
        are_batched = (isinstance(one, BuiltIn) and one.is_batched(self.null.kind) for one in self.chosen)
        return all(are_batched) and bool(self.sampler.batch_cost)

    @property
    def workers(self) -> int | None:
        """One, if the user named none and more would be slower."""
        if self.settings.workers is not None or self.settings.executor is not None:
            return self.settings.workers
        is_small = self.network.n_edges < _THREADED_EDGES and self.sampler.steering is None
        return 1 if is_small and not self.is_batched and not self.has_functions else None


def _sampler(network: Network, chosen: list[Chosen], null: Null, settings: Settings) -> Sampler:
    try:
        exact = exact_sampler(null, network, settings.attribute, settings.tolerance, settings.gaps_are_a_group)
    except InputError as error:
        if CONNECTED in null.options and (names := _needing_connected_samples(chosen, is_loose=False)):
            raise InputError(f"The statistic {names[0]} compares with connected samples. {error}") from error
        raise
    return by_method(exact, settings.method)


def _as_named(own: OwnModel, network: Network, settings: Settings) -> tuple[str | OwnModel, Settings]:
    """A model that `Model.from_network` made of this network gets the checks of the null model that it is."""
    null = named_equivalent(own.sampler, network)
    if null is None or options_of(settings.attribute, settings.connected, settings.mutual):
        return own, settings
    return null.model.name, replace(
        settings,
        connected=CONNECTED in null.options,
        mutual=MUTUAL in null.options,
        strengths=null.keeps_strengths,
        tolerance=own.sampler.description.get("strengths"),
    )


def plan_test(
    network: Network,
    chosen: list[Chosen],
    preserve: str | OwnModel,
    settings: Settings,
    out: PathLike | None,
    changes: Changes,
    needs_kind: bool = False,
) -> Plan:
    if not network.n_edges:
        raise InputError("The network has no edges, so there is nothing to test.")
    if isinstance(preserve, OwnModel):
        preserve, settings = _as_named(preserve, network, settings)
    check_weights(chosen, network.weights)
    options = options_under(preserve, network, chosen, settings)
    if isinstance(preserve, OwnModel):
        own = preserve
        null = own_null(own, network, options)
    else:
        own = None
        needs_chain = settings.sweeps is not None or settings.check_mixing
        null = choose(preserve, kind_of(network), options, needs_chain, needs_kind)
    current = _sampler(network, chosen, null, settings)
    current.checked_sweeps(settings.sweeps)
    if settings.check_mixing and not current.is_chain:
        raise current.refuse_mixing("check_mixing=True")
    release = stored_release(out)
    sampler = current.of_release(release)
    signs = misfits(network, file_source(network), sampler, changes) + (
        [] if own is None else own_misfits(own, network)
    )
    if any(isinstance(one, BuiltIn) and isinstance(one.statistic, Combination) for one in chosen):
        signs += in_pieces(projected(network, settings.project))
    return Plan(network, chosen, null, settings, out, release, current, sampler, own, signs)
