"""Components, distances, cores and robustness."""

from typing import TYPE_CHECKING

import numpy as np

from degcorr.networks.constraints import CONNECTEDNESS
from degcorr.networks.kinds import HAS_DIRECTIONS
from degcorr.statistics.record import Scalar
from degcorr.support.arrays import Array
from degcorr.support.references import LATORA_MARCHIORI, NEWMAN_REVIEW, Reference

if TYPE_CHECKING:
    from degcorr.measures.single import Measures
    from degcorr.measures.stack import Stack

_RESTREPO = Reference(
    "Restrepo, J. G.; Ott, E.; Hunt, B. R.",
    2007,
    "Approximating the largest eigenvalue of network adjacency matrices",
    "Physical Review E",
    76,
    "056119",
)
_SCHNEIDER = Reference(
    "Schneider, C. M.; Moreira, A. A.; Andrade, J. S.; Havlin, S.; Herrmann, H. J.",
    2011,
    "Mitigation of malicious attacks on networks",
    "Proceedings of the National Academy of Sciences",
    108,
    "3838",
)
_SEIDMAN = Reference("Seidman, S. B.", 1983, "Network structure and minimum degree", "Social Networks", 5, "269")


def _components(stack: "Stack") -> Array:
    return np.count_nonzero(stack.component_sizes, axis=1)


def _largest_component(stack: "Stack") -> Array:
    return stack.component_sizes.max(axis=1)


def _strong_components(stack: "Stack") -> Array:
    return np.count_nonzero(stack.strong_component_sizes, axis=1)


def _largest_strong_component(stack: "Stack") -> Array:
    return stack.strong_component_sizes.max(axis=1)


def _largest_core(stack: "Stack") -> Array:
    return stack.core_numbers.max(axis=1, initial=0)


def _mean_distance(measures: "Measures") -> float:
    return measures.mean_distance


def _global_efficiency(measures: "Measures") -> float:
    return measures.global_efficiency


def _leading_eigenvalue(measures: "Measures") -> float:
    from degcorr.measures.spectrum import leading_eigenvalue

    return leading_eigenvalue(measures.network)


def _robustness(measures: "Measures") -> float:
    """A fixed order of ties makes it a function of the network, as a test needs."""
    from degcorr.dynamics.percolation import percolate

    return float(percolate(measures.network.to_unweighted(), "hubs", rng=0).giant[:-1].mean())


COMPONENTS = Scalar(
    name="components",
    label="number of components",
    subject="the number of components",
    definition="the number of components, isolated nodes included",
    formula="Σ 1/n_u",
    references=(NEWMAN_REVIEW,),
    since="0.1.0",
    determined_by=(CONNECTEDNESS,),
    is_batched=True,
    compute=_components,
)
LARGEST_COMPONENT = Scalar(
    name="largest_component",
    label="nodes in the largest component",
    subject="the size of the largest component",
    definition="the number of nodes in the largest component",
    formula="max n_u",
    references=(NEWMAN_REVIEW,),
    since="0.1.0",
    determined_by=(CONNECTEDNESS,),
    is_batched=True,
    compute=_largest_component,
)
MEAN_DISTANCE = Scalar(
    name="mean_distance",
    label="mean distance",
    subject="the mean distance",
    definition="the mean distance between connected nodes",
    formula="the mean of d_uv over the pairs that a path joins",
    references=(NEWMAN_REVIEW,),
    since="0.1.0",
    uses_distances=True,
    compute=_mean_distance,
)
GLOBAL_EFFICIENCY = Scalar(
    name="global_efficiency",
    label="global efficiency",
    subject="global efficiency",
    definition="the mean inverse distance between two nodes, along any directions, with 0 where there is no path",
    formula="Σ 1/d_uv / (n(n − 1)), over ordered pairs",
    references=(LATORA_MARCHIORI,),
    since="0.3.0",
    follows_directions=True,
    uses_distances=True,
    compute=_global_efficiency,
)
LARGEST_CORE = Scalar(
    name="largest_core",
    label="largest core number",
    subject="the largest core number",
    definition="the largest k for which there is a k-core",
    formula="the maximum over all subgraphs of their least degree",
    references=(_SEIDMAN,),
    since="0.1.0",
    is_batched=True,
    compute=_largest_core,
)
LEADING_EIGENVALUE = Scalar(
    name="leading_eigenvalue",
    label="leading eigenvalue",
    subject="the leading eigenvalue",
    definition="the largest eigenvalue of the adjacency matrix",
    formula="max λ, with Ax = λx for the adjacency matrix A",
    references=(_RESTREPO,),
    since="0.1.0",
    compute=_leading_eigenvalue,
)
ROBUSTNESS = Scalar(
    name="robustness",
    label="robustness $R$",
    subject="robustness to attack",
    definition="the mean fraction of the nodes in the largest component while all are removed, in order of their "
    "initial degrees",
    formula="R = Σ S(q) / n for q = 1 to n, with S(q) that fraction after q removals",
    references=(_SCHNEIDER,),
    since="0.2.0",
    compute=_robustness,
)
STRONG_COMPONENTS = Scalar(
    name="strong_components",
    label="number of strong components",
    subject="the number of strongly connected components",
    definition="the number of strongly connected components",
    formula="Σ 1/n_u, for strong components",
    references=(NEWMAN_REVIEW,),
    since="0.2.0",
    needs=(HAS_DIRECTIONS,),
    is_batched=True,
    compute=_strong_components,
)
LARGEST_STRONG_COMPONENT = Scalar(
    name="largest_strong_component",
    label="nodes in the largest strong component",
    subject="the size of the largest strongly connected component",
    definition="the number of nodes in the largest strongly connected component",
    formula="max n_u, for strong components",
    references=(NEWMAN_REVIEW,),
    since="0.2.0",
    needs=(HAS_DIRECTIONS,),
    is_batched=True,
    compute=_largest_strong_component,
)
WEAK_COMPONENTS = Scalar(
    name="weak_components",
    label="number of weak components",
    subject="the number of weakly connected components",
    definition="the number of weakly connected components",
    formula="Σ 1/n_u, for weak components",
    references=(NEWMAN_REVIEW,),
    since="0.2.0",
    needs=(HAS_DIRECTIONS,),
    is_batched=True,
    compute=_components,
)
LARGEST_WEAK_COMPONENT = Scalar(
    name="largest_weak_component",
    label="nodes in the largest weak component",
    subject="the size of the largest weakly connected component",
    definition="the number of nodes in the largest weakly connected component",
    formula="max n_u, for weak components",
    references=(NEWMAN_REVIEW,),
    since="0.2.0",
    needs=(HAS_DIRECTIONS,),
    is_batched=True,
    compute=_largest_component,
)
