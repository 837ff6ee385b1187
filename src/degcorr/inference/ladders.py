"""Plan the tests of one network against several null models."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, TypeAlias

from degcorr.ensembles.run_records import RunRecord, stored_run
from degcorr.inference.planning import (
    Plan,
    Settings,
    needed_changes,
    needs_its_kind,
    options_for,
    options_under,
    plan_test,
    statistics_for,
)
from degcorr.networks.kinds import kind_of
from degcorr.networks.network import Network
from degcorr.null_models.choice import Null
from degcorr.null_models.choosing import ladder, offered
from degcorr.null_models.own import OwnModel
from degcorr.null_models.record import STRENGTHS, NullModel, Option
from degcorr.null_models.table import BOTH, NULL_MODELS
from degcorr.statistics.choosing import Chosen, Statistics, choose_statistics
from degcorr.support.atomic import PathLike

PRESERVE_CHOICES = (*NULL_MODELS, "both", "all")
DEFAULT_SAMPLES = 1000

# One of the PRESERVE_CHOICES, or a model of the user's.
Wanted: TypeAlias = str | OwnModel


class Design(NamedTuple):
    """What all networks of a study share. Without `samples`, the costly null models of "all" get fewer."""

    statistics: Statistics | None
    preserve: Sequence[Wanted]
    samples: int | None
    settings: Settings


class Step(NamedTuple):
    """`name` is that of its folder and of its results."""

    name: str
    plan: Plan
    samples: int


class _Choice(NamedTuple):
    preserve: Wanted
    settings: Settings
    usual_samples: int = DEFAULT_SAMPLES


def _alone(model: NullModel) -> str:
    return f"{model.name}_alone"


def _with_strengths(model: NullModel) -> str:
    return f"{model.name}_strengths"


def stored_step(design: Design, out: PathLike | None) -> RunRecord | None:
    """The record of any run that this folder holds."""
    own = [wanted.name for wanted in design.preserve if isinstance(wanted, OwnModel)]
    names = [*NULL_MODELS, *(name(model) for name in (_alone, _with_strengths) for model in NULL_MODELS.values()), *own]
    return None if out is None else stored_run(*(Path(out, name) for name in names))


def _may_add_strengths(model: NullModel, network: Network, options: tuple[Option, ...], settings: Settings) -> bool:
    """Whether the user has left it open, and it can be done."""
    is_positive = network.weights is not None and bool((network.weights > 0).all())
    return (
        settings.strengths is None and is_positive and Null(model, kind_of(network), (STRENGTHS, *options)).is_offered
    )


def _without_and_with_strengths(model: NullModel, settings: Settings) -> dict[str, _Choice]:
    return {
        model.name: _Choice(model.name, replace(settings, tolerance=None)),
        _with_strengths(model): _Choice(model.name, replace(settings, strengths=True)),
    }


def _without_mixing_if_direct(choice: _Choice) -> _Choice:
    """The ladder has null models that draw directly. Its other steps still take sweeps and the check of mixing."""
    assert isinstance(choice.preserve, str)
    if NULL_MODELS[choice.preserve].is_chain or choice.settings.strengths:
        return choice
    return choice._replace(settings=replace(choice.settings, sweeps=None, check_mixing=False))


def _choices(
    wanted: Wanted, network: Network, chosen: list[Chosen], settings: Settings, release: str | None
) -> dict[str, _Choice]:
    """If no null model takes the network with these options, it is one whose refusal will say why."""
    if isinstance(wanted, OwnModel):
        return {wanted.name: _Choice(wanted, settings)}
    if wanted in NULL_MODELS:
        return {wanted: _Choice(wanted, settings)}
    kind = kind_of(network)
    options = options_for(chosen, settings, network.weights is not None)
    if wanted == "both" and _may_add_strengths(BOTH[0], network, options, settings):
        return _without_and_with_strengths(BOTH[0], settings)
    if wanted == "both":
        models = [null.model for null in offered(kind, options) if null.model in BOTH] or [BOTH[0]]
        return {model.name: _Choice(model.name, settings) for model in models}
    nulls = (Null(model, kind, options_under(model.name, network, chosen, settings)) for model in ladder(release))
    models = [null.model for null in nulls if null.is_offered] or [BOTH[0]]
    choices = {}
    if settings.attribute is not None:  # The ladder starts without it, to show how much it adds.
        choices[_alone(models[0])] = _Choice(models[0].name, replace(settings, attribute=None))
    for model in models:
        if _may_add_strengths(model, network, options, settings):
            choices |= _without_and_with_strengths(model, settings)
        else:
            own = settings if settings.strengths else replace(settings, tolerance=None)
            choices[model.name] = _Choice(model.name, own, model.samples_in_ladder or DEFAULT_SAMPLES)
    return {name: _without_mixing_if_direct(choice) for name, choice in choices.items()}


def plan_ladder(network: Network, design: Design, out: PathLike | None, release: str | None) -> list[Step]:
    """The weakest null model first. Each has a subfolder of `out`. `release` is that of a stored study."""
    settings = design.settings
    changes = needed_changes(design.preserve, choose_statistics(design.statistics, kind=None), settings)
    chosen = statistics_for(network, design.statistics, settings, release, changes)
    choices: dict[str, _Choice] = {}
    for wanted in design.preserve:
        choices |= _choices(wanted, network, chosen, settings, release)
    needs_kind = needs_its_kind(design.statistics, settings)
    steps = []
    for name, choice in choices.items():
        folder = None if out is None else Path(out, name)
        plan = plan_test(network, chosen, choice.preserve, choice.settings, folder, changes, needs_kind)
        steps.append(Step(name, plan, design.samples or choice.usual_samples))
    return sorted(steps, key=lambda step: step.plan.null.rank)
