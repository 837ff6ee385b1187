"""From what a user names to the statistics of a test."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeAlias

from numpy.typing import ArrayLike

from degcorr.networks.adapting import adapted, home_library, unwrapped
from degcorr.networks.kinds import HAS_WEIGHTS, KINDS, UNDIRECTED, Changes, Kind
from degcorr.statistics.blocks import full_name
from degcorr.statistics.built_in import BuiltIn
from degcorr.statistics.functions import Function
from degcorr.statistics.record import Family, Local, Part, Statistic
from degcorr.statistics.table import DEFAULTS, LOCAL, NAMES, STATISTICS, WEIGHTED_DEFAULTS
from degcorr.support.arrays import Array
from degcorr.support.checks import brief, negative_weights
from degcorr.support.errors import InputError
from degcorr.support.version import is_before

StatisticLike: TypeAlias = str | Callable[[Any], ArrayLike | Mapping[Any, float]]
Statistics: TypeAlias = (
    StatisticLike | Mapping[str, StatisticLike] | Iterable[StatisticLike | Mapping[str, StatisticLike]]
)
Chosen: TypeAlias = BuiltIn | Function


def applies(statistic: Statistic, kind: Kind) -> bool:
    """To a network of this kind that has any weights that it needs."""
    is_replaced = any(feature in kind.features for feature in statistic.replaced_for)
    return set(statistic.needs) <= {*kind.features, HAS_WEIGHTS} and not is_replaced


def _parts(statistic: Statistic) -> tuple[Part, ...]:
    return statistic.parts if isinstance(statistic, Family) else ()


def _whole(name: str, statistic: Statistic) -> list[BuiltIn]:
    parts = [BuiltIn(f"{name}[{part.key}]", statistic, part, family=name) for part in _parts(statistic)]
    return parts or [BuiltIn(name, statistic)]


def _look_up(name: str, given: object) -> list[BuiltIn]:
    """What one entry, such as "triads" or "triads[030T]", stands for in any kind of network."""
    stem, bracket, rest = str(given).partition("[")
    records = [record for record in STATISTICS if stem.replace("-", "_") in (record.name, *record.aliases)]
    parts = [(record, part) for record in records for part in _parts(record)]
    if bracket:
        found = [BuiltIn(name, record, part) for record, part in parts if rest == f"{part.key}]"]
    else:
        found = [built_in for record in records for built_in in _whole(name, record)]
    if not found:
        choices = [full_name(record, part) for record, part in parts] or NAMES
        raise InputError(f"There is no statistic {brief(given)}. Choose from {', '.join(choices)}.")
    return found


def _way_to_measure(statistic: Statistic, kind: Kind | None, changes: Changes | None) -> str:
    """A network with sides has no directions to read, and one with directions no sides."""
    if kind != UNDIRECTED:
        return "Choose another statistic."
    wanted = next(other for other in KINDS if applies(statistic, other))
    more = "" if changes is None else "".join(f" and {change}" for change in changes(wanted))
    return f"To read a file as one, give {wanted.features[0].keyword}=True{more}."


def _built_ins(name: str, given: object, kind: Kind | None, changes: Changes | None) -> list[BuiltIn]:
    found = _look_up(name, given)
    suited = [built_in for built_in in found if kind is None or applies(built_in.statistic, kind)]
    if suited:
        return suited
    needs = [need for need in found[0].statistic.needs if need != HAS_WEIGHTS]
    raise InputError(
        f"The statistic {brief(given)} needs a {', '.join(need.adjective for need in needs)} network. "
        f"{_way_to_measure(found[0].statistic, kind, changes)}"
    )


def _all(kind: Kind, release: str | None, connected: bool, weighted: bool) -> list[str]:
    return [
        statistic.name
        for statistic in STATISTICS
        if applies(statistic, kind)
        and not is_before(release, statistic.since)
        and (weighted or not statistic.needs_weights)
        and (connected or not statistic.needs_connected_samples)
    ]


def check_weights(chosen: Iterable[Chosen], weights: Array | None) -> None:
    for one in chosen:
        if not (isinstance(one, BuiltIn) and one.statistic.needs_weights):
            continue
        if weights is None:
            raise InputError(f"The statistic {brief(one.name)} needs weights. Read the network with weighted=True.")
        if (weights < 0).any():
            raise negative_weights(f"The statistic {brief(one.name)}", weights)


def local_statistic(given: object, of: str) -> Local:
    """`of` is "nodes", "pairs" or "sets"."""
    for record in LOCAL[of]:
        if isinstance(given, str) and given.replace("-", "_") in (record.name, *record.aliases):
            return record
    choices = ", ".join(record.name for record in LOCAL[of])
    raise InputError(f"There is no statistic {brief(given)} of {of}. Choose one of {choices}.")


def function_name(function: Callable[..., Any], taken: Mapping[str, Any]) -> str:
    if home_library(function) is not None:
        function = unwrapped(function)
    base = name = getattr(function, "__name__", type(function).__name__).strip("<>")
    number = 1
    while name in taken:
        number += 1
        name = f"{base}_{number}"
    return name


def _by_name(statistics: Any, all_names: list[str]) -> dict[str, Any]:
    """{name in the table: the user's entry}"""
    if isinstance(statistics, str | Mapping) or not isinstance(statistics, Iterable):
        statistics = [statistics]
    given: dict[str, Any] = {}
    for entry in statistics:
        if isinstance(entry, Mapping):
            given |= {str(name): statistic for name, statistic in entry.items()}
        elif isinstance(entry, str) and entry == "all":
            given |= {name: name for name in all_names}
        elif callable(entry):
            given[function_name(entry, given)] = entry
        else:
            given[str(entry)] = entry
    return given


def choose_statistics(
    statistics: Statistics | None,
    kind: Kind | None,
    release: str | None = None,
    connected: bool = False,
    changes: Changes | None = None,
    weighted: bool = False,
) -> list[Chosen]:
    """`kind` is that of the measured networks, or None for any. `release` is that of a stored run.

    `connected` says whether samples are, without which "all" leaves out the statistics that need it. `changes` is for
    the advice to read the network as the kind that a statistic needs. `weighted` decides the defaults and "all".
    Whether the network has the weights that a statistic needs is for `check_weights` to say.
    """
    if statistics is None:
        statistics = (WEIGHTED_DEFAULTS if weighted else DEFAULTS)[kind or UNDIRECTED]
    chosen: dict[str, Chosen] = {}
    for name, entry in _by_name(statistics, _all(kind or UNDIRECTED, release, connected, weighted)).items():
        if callable(entry):
            chosen[name] = Function(name, adapted(entry))
        else:
            chosen |= {built_in.name: built_in for built_in in _built_ins(name, entry, kind, changes)}
    if not chosen:
        raise InputError("Give at least one statistic: a function, or a name such as transitivity.")
    return list(chosen.values())
