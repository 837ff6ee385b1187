"""Find the null model that a user asks for, or refuse it with the nearest one that exists."""

from dataclasses import replace

from degcorr.networks.kinds import KINDS, UNDIRECTED, Kind
from degcorr.null_models.choice import Null
from degcorr.null_models.record import STRENGTHS, WEIGHTS, NullModel, Option
from degcorr.null_models.table import BY_RANK, NULL_MODELS
from degcorr.support.checks import one_of
from degcorr.support.errors import InputError
from degcorr.support.text import capitalized, listed
from degcorr.support.version import is_before

_FIRST_LADDER = "0.2.0"


def offered(kind: Kind, options: tuple[Option, ...]) -> list[Null]:
    """Every null model that takes this kind of network and these options, by rank."""
    candidates = (Null(model, kind, options) for model in BY_RANK)
    return [null for null in candidates if null.is_offered]


def ladder(release: str | None) -> list[NullModel]:
    """The null models of `--preserve all`, for any network. In a stored run they are those of its `release`."""
    if is_before(release, _FIRST_LADDER):
        release = _FIRST_LADDER
    return [model for model in BY_RANK if model.in_ladder_since and not is_before(release, model.in_ladder_since)]


def _nearest(wanted: Null, needs_chain: bool) -> Null:
    """The one that gives up the fewest constraints, and then adds the fewest. In a tie, it keeps the user's option."""
    choices = [wanted.with_only(option).options for option in wanted.chosen_options] + [wanted.with_only().options]
    candidates = [null for options in choices for null in offered(wanted.kind, options)]
    # Only counts suit a null model that draws its own weights.
    candidates = [null for null in candidates if (null.is_chain or not needs_chain) and not null.model.draws_weights]
    return min(candidates, key=lambda null: (len(wanted.scope - null.scope), len(null.scope - wanted.scope)))


def changes(wanted: Null, other: Null) -> list[str]:
    """What a user must do to get from one to the other."""
    steps = [] if other.model.name == wanted.model.name else [f'use preserve="{other.model.name}"']
    return steps + [option.leave_out for option in wanted.chosen_options if option not in other.options]


def changes_for(kind: Kind, models: list[NullModel], options: tuple[Option, ...]) -> list[str]:
    """What else a user must change who reads the network as this kind. Advice to do that must not lead to a refusal."""
    nulls = [Null(model, kind, options) for model in models]
    # The file has not been read yet. If a null model needs weights, they are taken to be there.
    nulls = [replace(null, options=(*null.chosen_options, WEIGHTS)) if null.needs_weights else null for null in nulls]
    refused = [null for null in nulls if not null.is_offered]
    return list(dict.fromkeys(step for null in refused for step in changes(null, _nearest(null, False))))


def _cause(wanted: Null) -> str:
    model = wanted.model
    if wanted.kind not in model.takes:
        return f'preserve="{model.name}" needs {listed([kind.with_article for kind in model.takes], "or")} network.'
    for option in wanted.chosen_options:
        if option in model.takes[wanted.kind]:
            continue
        takers = [f'preserve="{null.model.name}"' for null in offered(wanted.kind, wanted.with_only(option).options)]
        if takers:
            return f"You can use {option.asked} only with {listed(takers, 'or')}."
        return f"No null model of {wanted.kind.with_article} network takes {option.asked}."
    clashing = wanted.chosen_options if len(wanted.chosen_options) > 1 else wanted.options
    return f"No null model takes {listed([option.asked for option in clashing])} together."


def _as_other_kinds(wanted: Null, needs_chain: bool) -> list[list[str]]:
    """The steps of each other way to read the network, if its kind is the obstacle and that would remove it."""
    takes_kind = wanted.kind in wanted.model.takes
    if takes_kind and offered(wanted.kind, wanted.options):
        return []
    ways = []
    for kind in KINDS:
        if kind == wanted.kind or UNDIRECTED not in (kind, wanted.kind):
            continue
        other = _nearest(replace(wanted, kind=kind), needs_chain)
        if other.options == wanted.options and (takes_kind or other.model is wanted.model):
            ways.append([wanted.kind.way_to(kind), *changes(wanted, other)])
    return ways


def _lacks_weights(wanted: Null, needs_chain: bool, needs_kind: bool) -> InputError:
    """With whatever else stands in the way once there are weights."""
    asked = f'preserve="{wanted.model.name}"' if wanted.model.needs_weights else STRENGTHS.asked
    weighted = replace(wanted, options=(*wanted.options, WEIGHTS))
    further = [] if weighted.is_offered else changes(weighted, _nearest(weighted, needs_chain))
    if further and not needs_kind:
        further = next(iter(_as_other_kinds(weighted, needs_chain)), further)
    return InputError(
        f"{asked} needs weights. {capitalized(listed(['read the network with weighted=True', *further]))}."
    )


def choose(
    preserve: str, kind: Kind, options: tuple[Option, ...], needs_chain: bool = False, needs_kind: bool = False
) -> Null:
    """With `needs_chain`, a refusal suggests only null models that have one, and with `needs_kind` no other kind."""
    wanted = Null(NULL_MODELS[one_of(preserve, "preserve", NULL_MODELS)], kind, options)
    if wanted.is_offered:
        return wanted
    if wanted.needs_weights and not wanted.is_weighted:
        raise _lacks_weights(wanted, needs_chain, needs_kind)
    way_out = listed(changes(wanted, _nearest(wanted, needs_chain)))
    message = f"{_cause(wanted)} {capitalized(way_out)}."
    for steps in [] if needs_kind else _as_other_kinds(wanted, needs_chain):
        message += f" Or {', and '.join(steps)}."
    raise InputError(message)
