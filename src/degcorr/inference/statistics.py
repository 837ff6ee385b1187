"""Choose statistics, built-in ones and the user's, and measure a network by them."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from degcorr.inference.built_in import BUILT_IN, Measures
from degcorr.inference.meanings import DEFAULTS
from degcorr.inference.stack import Stack
from degcorr.networks.network import Network
from degcorr.networks.two_mode import TwoModeNetwork
from degcorr.support.arrays import Array
from degcorr.support.checks import brief
from degcorr.support.errors import InputError
from degcorr.support.version import is_before

Statistic: TypeAlias = str | Callable[[Network], ArrayLike | Mapping[Any, float]]
Statistics: TypeAlias = Statistic | Mapping[str, Statistic] | Iterable[Statistic | Mapping[str, Statistic]]


def _function_name(function: Callable[..., Any], taken: Mapping[str, Any]) -> str:
    base = name = getattr(function, "__name__", type(function).__name__).strip("<>")
    number = 1
    while name in taken:
        number += 1
        name = f"{base}_{number}"
    return name


def _applies(name: str, kind: str) -> bool:
    # A directed network has four r in the place of the one.
    return BUILT_IN[name].needs in (None, kind) and (name, kind) != ("assortativity", "directed")


def _built_ins(name: str, given: object, kind: str | None) -> dict[str, str]:
    """The built-in statistics that one entry stands for."""
    stem, bracket, rest = str(given).partition("[")
    key = {"r": "assortativity", "assortativities": "assortativity"}.get(stem, stem.replace("-", "_")) + bracket + rest
    found = {name + full[len(key) :]: full for full in BUILT_IN if key in (full, full.partition("[")[0])}
    if not found:
        stems = dict.fromkeys(full.partition("[")[0] for full in BUILT_IN)
        choices = [full for full in BUILT_IN if full.startswith(f"{stem}[")] or stems
        raise InputError(f"There is no statistic {brief(given)}. Choose from {', '.join(choices)}.")
    suited = {own: full for own, full in found.items() if kind is None or _applies(full, kind)}
    if not suited:
        needs = str(BUILT_IN[next(iter(found.values()))].needs)
        raise InputError(
            f"The statistic {brief(given)} needs a {needs} network and the exact method, with no projection. To read a "
            f"file as one, give {needs.replace('-', '_')}=True."
        )
    return suited


def choose_statistics(
    statistics: Any, kind: str | None, release: str | None = None, connected: bool = False
) -> dict[str, Any]:
    """{name in the table: name of a built-in statistic, or a function}.

    `kind` is that of the measured networks, as in DEFAULTS, or None for any. `release` is that of a stored run.
    `connected` says whether samples are, without which "all" leaves out small_world.
    """
    if statistics is None:
        statistics = DEFAULTS[kind or "plain"]
    if isinstance(statistics, str | Mapping) or not isinstance(statistics, Iterable):
        statistics = [statistics]
    given: dict[str, Any] = {}
    for entry in statistics:
        if isinstance(entry, Mapping):
            given |= {str(name): statistic for name, statistic in entry.items()}
        elif isinstance(entry, str) and entry == "all":
            known = (name for name, s in BUILT_IN.items() if not is_before(release, s.since))
            given |= {n: n for n in known if _applies(n, kind or "plain") and (connected or n != "small_world")}
        else:
            given[_function_name(entry, given) if callable(entry) else str(entry)] = entry
    chosen: dict[str, Any] = {}
    for name, statistic in given.items():
        chosen |= {name: statistic} if callable(statistic) else _built_ins(name, statistic, kind)
    if not chosen:
        raise InputError("Give at least one statistic: a function, or a name such as transitivity.")
    return chosen


def _points(name: str, value: Any) -> dict[Any, float]:
    """A statistic's values by their keys. A single number has the key None."""
    try:
        if hasattr(value, "items"):
            return {key: float(item) for key, item in value.items()}
        if isinstance(value, str) or value is None:
            raise TypeError
        array = np.asarray(value, np.float64)
        return {None: float(array)} if array.ndim == 0 else dict(enumerate(map(float, array.tolist())))
    except (TypeError, ValueError) as error:
        raise InputError(
            f"The statistic {brief(name)} must return a number, a sequence of numbers or a mapping to numbers, "
            f"not {brief(value)}."
        ) from error


def _call(function: Callable[[Network], Any], network: Network) -> Any:
    try:
        return function(network)
    except (AttributeError, TypeError) as error:
        if "Network'" in str(error):
            error.add_note("A statistic gets a degcorr Network. To use NetworkX, call its to_networkx() first.")
        raise


def projected(network: Network, side: str | None) -> Network:
    return network.project(side) if side is not None and isinstance(network, TwoModeNetwork) else network


def measure(
    network: Network, chosen: Mapping[str, Any], points: Iterable[tuple[str, Any]] = ()
) -> dict[str, dict[Any, float]]:
    """Built-in curves are also measured at `points`, where they can be."""
    measures = Measures(network)
    values = {
        name: _points(name, _call(statistic, network) if callable(statistic) else BUILT_IN[statistic].compute(measures))
        for name, statistic in chosen.items()
    }
    for name, key in points:
        if key not in values[name] and not callable(chosen[name]) and (elsewhere := BUILT_IN[chosen[name]].elsewhere):
            values[name][key] = elsewhere(measures, key)
    return values


def is_stacked(statistic: Any, directed: bool) -> bool:
    """Whether many samples can be measured at once. Without their directions, directed ones would differ in degree."""
    return not callable(statistic) and bool(BUILT_IN[statistic].stacked and (BUILT_IN[statistic].needs or not directed))


@dataclass(frozen=True)
class Measurer:
    """Measures a sample at the points where the observed network has a value. Others are NaN.

    A sample with clustering adds its miss, and whether its chain mixed. With the `observed` network, it can measure
    its samples in batches.
    """

    chosen: dict[str, Any]
    points: list[tuple[str, Any]]
    project: str | None = None
    observed: Network | None = None

    @property
    def takes_stacks(self) -> bool:
        return self.observed is not None

    def many(self, edges: Array) -> Array:
        assert self.observed is not None
        stack, measures = Stack(self.observed, edges), (BUILT_IN[self.chosen[name]].stacked for name, _ in self.points)
        return np.column_stack([measure(stack) for measure in measures if measure]).astype(np.float64)

    def __call__(self, network: Network) -> Array:
        values = measure(projected(network, self.project), self.chosen, self.points)
        record = network.provenance.get("clustering")
        more = [] if record is None else [record["miss"], record["mixed"]]
        return np.array([values[name].get(key, np.nan) for name, key in self.points] + more)
