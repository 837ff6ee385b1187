"""Which degrees are joined to which."""

from typing import TYPE_CHECKING

import numpy as np

from degcorr.measures.moments import moments, pearson
from degcorr.measures.profile import BinPair, edges_between_bins, occupied_bins
from degcorr.networks.constraints import ALL_CORRELATIONS, CORRELATIONS
from degcorr.networks.joint import JointDistribution
from degcorr.networks.kinds import HAS_DIRECTIONS, HAS_SIDES
from degcorr.statistics.record import Curve, Domain, Family, Part, Scalar
from degcorr.support.arrays import Array, values_at
from degcorr.support.references import MASLOV_SNEPPEN, Reference

if TYPE_CHECKING:
    from degcorr.measures.single import Measures
    from degcorr.measures.stack import Stack

_COLIZZA = Reference(
    "Colizza, V.; Flammini, A.; Serrano, M. A.; Vespignani, A.",
    2006,
    "Detecting rich-club ordering in complex networks",
    "Nature Physics",
    2,
    "110",
)
_FOSTER = Reference(
    "Foster, J. G.; Foster, D. V.; Grassberger, P.; Paczuski, M.",
    2010,
    "Edge direction and the structure of networks",
    "Proceedings of the National Academy of Sciences",
    107,
    "10815",
)
_NEWMAN = Reference("Newman, M. E. J.", 2002, "Assortative mixing in networks", "Physical Review Letters", 89, "208701")
_PASTOR_SATORRAS = Reference(
    "Pastor-Satorras, R.; Vázquez, A.; Vespignani, A.",
    2001,
    "Dynamical and correlation properties of the Internet",
    "Physical Review Letters",
    87,
    "258701",
)

# The degree of the tail and that of the head, by the key of their correlation.
_ENDS = {f"{tail}-{head}": (tail, head) for tail, head in [("out", "in"), ("in", "out"), ("out", "out"), ("in", "in")]}


def _assortativity(stack: "Stack") -> Array:
    both_ends = moments(stack.degrees, stack.degrees)
    return pearson(2 * stack.degree_products, both_ends, both_ends)


def _side_correlation(stack: "Stack") -> Array:
    rows = moments(stack.degrees, stack.degrees * ~stack.sides)
    columns = moments(stack.degrees, stack.degrees * stack.sides)
    return pearson(stack.degree_products, rows, columns)


def _directed_assortativity(stack: "Stack", key: str) -> Array:
    degrees = stack.directed_degrees
    of_tails, of_heads = (degrees[direction] for direction in _ENDS[key])
    products = stack.sum_products(of_tails, of_heads)
    return pearson(products, moments(of_tails, degrees["out"]), moments(of_heads, degrees["in"]))


def _positive_degrees(measures: "Measures") -> list[int]:
    return measures.class_pairs[0].tolist()


def _knn(measures: "Measures", degrees: list[int]) -> Array:
    joint = JointDistribution(*measures.class_pairs)
    return values_at(joint.degrees, joint.knn, degrees)


def _rich_club(measures: "Measures", thresholds: list[int]) -> Array:
    degrees, ends = measures.class_pairs
    sizes = ends.sum(axis=1) // degrees
    # Entry i is for the club of the classes from i on. The last is for a club of none.
    members = np.append(np.cumsum(sizes[::-1])[::-1], 0)
    inner_ends = np.append(ends[::-1, ::-1].cumsum(axis=0).cumsum(axis=1).diagonal()[::-1], 0)
    clubs = np.searchsorted(degrees, thresholds, side="right")
    ordered_pairs = members[clubs] * (members[clubs] - 1)
    return inner_ends[clubs] / np.where(ordered_pairs > 0, ordered_pairs, np.nan)


def _one_edge_in_club(measures: "Measures", thresholds: list[int]) -> Array:
    members = len(measures.degrees) - np.searchsorted(np.sort(measures.degrees), thresholds, side="right")
    return 2 / (members * (members - 1.0))


def _club_thresholds(measures: "Measures") -> list[int]:
    """The degrees that have at least two nodes above them."""
    if measures.network.n_nodes < 2:
        return []
    second_largest = np.partition(measures.degrees, -2)[-2]
    return [k for k in _positive_degrees(measures) if k < second_largest]


def _occupied_bins(measures: "Measures") -> list[BinPair]:
    return occupied_bins(measures.network)


def _correlation_profile(measures: "Measures", bins: list[BinPair]) -> list[int]:
    counts = edges_between_bins(measures.network)
    return [counts[pair] for pair in bins]


def _directed_part(key: str) -> Part:
    tail, head = _ENDS[key]
    definition = f"the correlation of an arc's tail's {tail}-degree with its head's {head}-degree"
    return Part(
        key=key,
        label=f"{key} assortativity $r$",
        subject=f"{key} assortativity",
        definition=definition,
        determined_by=(CORRELATIONS,) if key == "out-in" else (ALL_CORRELATIONS,),
    )


ASSORTATIVITY = Scalar(
    name="assortativity",
    is_signed=True,
    aliases=("r", "assortativities"),
    label="assortativity $r$",
    subject="assortativity",
    definition="Newman's r, the correlation between the degrees at the two ends of an edge",
    formula="(⟨jk⟩ − ⟨k⟩²)/(⟨k²⟩ − ⟨k⟩²), over edge ends",
    references=(_NEWMAN,),
    since="0.1.0",
    replaced_for=(HAS_DIRECTIONS,),
    determined_by=(CORRELATIONS,),
    is_batched=True,
    compute=_assortativity,
)
DIRECTED_ASSORTATIVITY = Family(
    name="assortativity",
    is_signed=True,
    aliases=ASSORTATIVITY.aliases,
    label="assortativity $r$",
    subject="assortativity",
    definition="the correlation of the out- or in-degree of an arc's tail with that of its head: out-in, in-out, "
    "out-out and in-in",
    formula="(⟨jk⟩ − ⟨j⟩⟨k⟩)/(SD(j)·SD(k)), over arcs",
    references=(_FOSTER,),
    since="0.2.0",
    needs=(HAS_DIRECTIONS,),
    is_batched=True,
    parts=tuple(map(_directed_part, _ENDS)),
    compute=_directed_assortativity,
)
SIDE_CORRELATION = Scalar(
    name="side_correlation",
    is_signed=True,
    label="row–column degree correlation",
    subject="the correlation between row and column degrees",
    definition="the correlation between the degrees of an edge's row and its column",
    formula="(⟨jk⟩ − ⟨j⟩⟨k⟩)/(SD(j)·SD(k)), over edges",
    references=(_NEWMAN,),
    since="0.2.0",
    needs=(HAS_SIDES,),
    determined_by=(CORRELATIONS,),
    is_batched=True,
    compute=_side_correlation,
)
KNN = Curve(
    name="knn",
    label="mean neighbour degree $k_\\mathrm{nn}$",
    subject="the mean neighbour degree",
    definition="the mean neighbour degree of each degree",
    formula="k_nn(k) = Σ j·P(j given k), over the degrees j of neighbours",
    references=(_PASTOR_SATORRAS,),
    since="0.1.0",
    determined_by=(CORRELATIONS,),
    points=_positive_degrees,
    compute=_knn,
)
RICH_CLUB = Curve(
    name="rich_club",
    label="rich-club coefficient",
    subject="the rich-club coefficient",
    definition="the density of edges among the nodes above each degree",
    formula="2E/(N(N − 1)), for E edges among the N nodes of degree above k",
    references=(_COLIZZA,),
    since="0.1.0",
    determined_by=(CORRELATIONS,),
    points=_club_thresholds,
    compute=_rich_club,
    steps=_one_edge_in_club,
)
CORRELATION_PROFILE = Curve(
    name="correlation_profile",
    label="number of edges",
    subject="the number of edges between degree classes",
    definition="the number of edges between each pair of logarithmic degree classes",
    formula="N(a, b) = the number of edges with j from 2^a to 2^(a+1) − 1, and k likewise for b",
    references=(MASLOV_SNEPPEN,),
    since="0.2.0",
    follows_directions=True,
    determined_by=(CORRELATIONS,),
    domain=Domain.DEGREE_PAIRS,
    points=_occupied_bins,
    compute=_correlation_profile,
)
