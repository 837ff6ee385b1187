"""Put together the sampler of a generator, from its degrees and from what it is asked for."""

import numbers
import os
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeAlias

from degcorr.degrees.classes import Classes
from degcorr.degrees.directed import DirectedDegrees
from degcorr.degrees.sources import DegreeLaw, DegreeSource, GivenDegrees
from degcorr.formats.tables.number_tables import read_clustering, read_knn
from degcorr.samplers.blueprint import Blueprint
from degcorr.samplers.clustering import AnnealedSampler
from degcorr.samplers.connected import ConnectedSampler
from degcorr.samplers.degrees import DegreeSampler
from degcorr.samplers.directed import DirectedDegreeSampler
from degcorr.samplers.directed_target import DirectedTargetSampler
from degcorr.samplers.interface import Sampler
from degcorr.samplers.staged import StagedSampler
from degcorr.samplers.target import TargetSampler
from degcorr.samplers.two_mode import TwoModeSampler
from degcorr.support.atomic import PathLike
from degcorr.support.checks import brief, finite_number
from degcorr.support.errors import InputError
from degcorr.targets.choose import choose_target
from degcorr.targets.curves import CurveLike, clustering_curve
from degcorr.targets.directed import checked_wish
from degcorr.targets.kinds import MaxentR, Target

ClusteringLike: TypeAlias = float | CurveLike | PathLike


class Wishes(NamedTuple):
    """The keywords that the generators of `Model` share."""

    strict: bool
    clustering: ClusteringLike | None
    connected: bool
    alpha: float | None = None
    r: float | None = None
    knn: CurveLike | PathLike | None = None
    ansatz: str = "maxent"


def clustered(base: Sampler, wish: Any) -> AnnealedSampler:
    if not isinstance(base, StagedSampler) or base.nodes.sides is not None:
        raise InputError("Clustering can be set only for a network that is neither directed nor two-mode.")
    if isinstance(wish, numbers.Real):
        if not 0 <= finite_number(wish, "clustering") <= 1:
            raise InputError(f"The mean clustering lies from 0 to 1, so it cannot be {brief(wish)}.")
        return AnnealedSampler(base, float(wish))
    curve = read_clustering(wish) if isinstance(wish, str | os.PathLike) else wish
    return AnnealedSampler(base, clustering_curve(curve, base.blueprint.source.classes.degrees))


def generator(
    source: DegreeSource,
    description: dict[str, Any],
    wishes: Wishes,
    target: Target | None = None,
    classes_at: Callable[[float], Classes] | None = None,
) -> StagedSampler:
    """Without a `target`, the wishes give it. `classes_at` is for degrees that depend on alpha."""
    if wishes.connected:
        source = source.connectable()
        if isinstance(source, DegreeLaw) and "mean_degree" in description:
            description = description | source.summary()
    if target is None:
        knn = read_knn(wishes.knn) if isinstance(wishes.knn, str | os.PathLike) else wishes.knn
        target, wish = choose_target(source, wishes.alpha, wishes.r, knn, wishes.ansatz, classes_at)
        description = description | wish
    blueprint = Blueprint(source, target, description, wishes.strict)
    sampler: StagedSampler = TargetSampler(blueprint) if target.is_wish else DegreeSampler(blueprint)
    if wishes.connected:
        sampler = ConnectedSampler(sampler)
    return sampler if wishes.clustering is None else clustered(sampler, wishes.clustering)


def two_mode_generator(source: GivenDegrees, r: float | None) -> Sampler:
    description = {"kind": "degrees", "n_nodes": source.n_nodes, "n_edges": source.classes.n_edges, "two_mode": True}
    if r is None:
        return TwoModeSampler(source, description | {"preserve": "degrees"})
    target = MaxentR(finite_number(r, "r"))
    return TargetSampler(Blueprint(source, target, description | {"r": target.r}))


def directed_generator(degrees: DirectedDegrees, r: Mapping[str, float] | float | None, strict: bool) -> Sampler:
    wish = {} if r is None else checked_wish(r)
    description = {"kind": "degrees", "n_nodes": degrees.nodes.count, "n_edges": degrees.n_arcs}
    if not wish:
        return DirectedDegreeSampler(degrees, description | {"preserve": "degrees"})
    return DirectedTargetSampler(degrees, description, wish, strict)
