"""What a sample was asked to have, and what it has."""

from functools import singledispatch
from typing import Any

import numpy as np

from degcorr.networks.directed import DirectedNetwork
from degcorr.networks.kinds import kind_of
from degcorr.networks.network import Network
from degcorr.networks.two_mode import TwoModeNetwork
from degcorr.samplers.interface import STRAY_R, Asked, Sampler
from degcorr.support.arrays import correlation, dot
from degcorr.support.errors import warn


@singledispatch
def _correlations(sample: Network, asked: Asked) -> dict[str, Any]:
    joint = sample.joint()
    knn_miss = None if asked.knn is None else dot(joint.edge_ends, np.abs(joint.knn / asked.knn - 1))
    return {"assortativity": joint.assortativity, "asked_assortativity": asked.r, "knn_miss": knn_miss}


@_correlations.register
def _of_two_mode(sample: TwoModeNetwork, asked: Asked) -> dict[str, Any]:
    pooled = _correlations.dispatch(Network)(sample, asked._replace(r=None))
    return pooled | {"side_correlation": sample.side_correlation, "asked_side_correlation": asked.r}


@_correlations.register
def _of_directed(sample: DirectedNetwork, asked: Asked) -> dict[str, Any]:
    facts: dict[str, Any] = {}
    for name, value in sample.assortativities.items():
        facts |= {name: value, f"asked_{name}": (asked.assortativities or {}).get(name)}
    return facts | {"reciprocity": sample.reciprocity}


def _clustering(sample: Network) -> dict[str, Any]:
    record = sample.provenance.get("clustering")
    if record is None:
        return {}
    return {
        "mean_clustering": record["achieved"],
        "asked_mean_clustering": record["asked"],
        "clustering_miss": record["miss"],
        "uniform_given_clustering": record.get("mixed", False),
    }


def _strengths(sample: Network) -> dict[str, Any]:
    record = sample.provenance.get("strengths")
    return {} if record is None else {"strength_error": record["worst_error"], "tolerance": record["tolerance"]}


def achieved(sampler: Sampler, sample: Network) -> dict[str, Any]:
    """As entries of the JSON."""
    sizes = {"nodes": sample.n_nodes, "edges": sample.n_edges, "max_degree": int(sample.degrees.max(initial=0))}
    return sizes | _correlations(sample, sampler.asked(sample)) | _clustering(sample) | _strengths(sample)


def averaged(each: list[dict[str, Any]]) -> dict[str, Any]:
    """A value that all samples share stays as it is."""
    means = {}
    for name in each[0] if each else ():
        values = [facts[name] for facts in each if facts[name] is not None]
        if len(set(values)) > 1:
            means[name] = sum(values) / len(values)
        else:
            means[name] = next(iter(values), None)
    return means


def warn_if_r_strays(sampler: Sampler, sample: Network) -> None:
    """A directed or a connected sampler says so itself, and the paper's ways do not meet r on average."""
    kind = kind_of(sample)
    model = sampler.description
    is_the_papers = sampler.method != "exact" or model.get("ansatz") == "linear"
    if model.get("r") is None or kind.is_directed or model.get("connected") or is_the_papers:
        return
    asked = sampler.asked(sample).r
    r = correlation(*kind.end_degrees(sample)) if kind.has_sides else sample.joint().assortativity
    if asked is not None and abs(r - asked) > STRAY_R:
        warn(
            f"With only {sample.n_edges:,} edges, r moves in large steps, and this sample misses by "
            f"{abs(r - asked):.3f}. The target is met on average over samples."
        )
