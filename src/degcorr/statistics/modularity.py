"""Modularity, optimised anew on every network. Each kind has its own, with and without weights."""

from dataclasses import replace
from typing import TYPE_CHECKING

from degcorr.networks.kinds import HAS_DIRECTIONS, HAS_SIDES, HAS_WEIGHTS
from degcorr.statistics.record import Scalar
from degcorr.support.arrays import Array
from degcorr.support.references import Reference

if TYPE_CHECKING:
    from degcorr.measures.single import Measures
    from degcorr.measures.stack import Stack

_BARBER = Reference(
    "Barber, M. J.", 2007, "Modularity and community detection in bipartite networks", "Physical Review E", 76, "066102"
)
_LEICHT_NEWMAN = Reference(
    "Leicht, E. A.; Newman, M. E. J.",
    2008,
    "Community structure in directed networks",
    "Physical Review Letters",
    100,
    "118703",
)
_NEWMAN_GIRVAN = Reference(
    "Newman, M. E. J.; Girvan, M.",
    2004,
    "Finding and evaluating community structure in networks",
    "Physical Review E",
    69,
    "026113",
)
TRAAG = Reference(
    "Traag, V. A.; Waltman, L.; van Eck, N. J.",
    2019,
    "From Louvain to Leiden: guaranteeing well-connected communities",
    "Scientific Reports",
    9,
    "5233",
)


def _modularity(stack: "Stack") -> Array:
    return stack.partitions.modularity


def _communities(measures: "Measures") -> Array:
    return measures.partitions.communities[0]


def _weighted_modularity(measures: "Measures") -> Array:
    return measures.weighted_partitions.modularity


def _weighted_communities(measures: "Measures") -> Array:
    return measures.weighted_partitions.communities[0]


def _weighted(plain: Scalar, formula: str) -> Scalar:
    return replace(
        plain,
        name="weighted_modularity",
        label=f"weighted {plain.label}",
        subject=plain.subject.replace("modularity", "weighted modularity"),
        definition=f"{plain.definition}, with each edge counted by its weight",
        formula=formula,
        needs=(*plain.needs, HAS_WEIGHTS),
        is_batched=False,
        compute=_weighted_modularity,
        communities=_weighted_communities,
    )


_NEWMANS = Scalar(
    name="modularity",
    label="modularity $Q$",
    subject="modularity",
    definition="Newman's modularity of the best partition that the Leiden algorithm finds",
    formula="Q = Σ (A_uv − k_u k_v/2m) / 2m, over ordered pairs in one community, for the adjacency matrix A",
    references=(_NEWMAN_GIRVAN, TRAAG),
    since="0.3.0",
    replaced_for=(HAS_SIDES, HAS_DIRECTIONS),
    is_batched=True,
    compute=_modularity,
    communities=_communities,
)
_BARBERS = replace(
    _NEWMANS,
    subject="bipartite modularity",
    definition="Barber's modularity of the best partition that the Leiden algorithm finds",
    formula="Q = Σ (A_uv − k_u k_v/m) / m, over the rows u and columns v of one community",
    references=(_BARBER, TRAAG),
    needs=(HAS_SIDES,),
    replaced_for=(),
)
_DIRECTED = replace(
    _NEWMANS,
    subject="directed modularity",
    definition="Leicht and Newman's modularity of the best partition that the Leiden algorithm finds",
    formula="Q = Σ (A_uv − k_u k_v/m) / m, over ordered pairs in one community, with u's out- and v's in-degree",
    references=(_LEICHT_NEWMAN, TRAAG),
    needs=(HAS_DIRECTIONS,),
    replaced_for=(),
)
MODULARITIES = (
    _NEWMANS,
    _BARBERS,
    _DIRECTED,
    _weighted(_NEWMANS, "Q = Σ (w_uv − s_u s_v/2W) / 2W, over ordered pairs in one community, for the total weight W"),
    _weighted(_BARBERS, "Q = Σ (w_uv − s_u s_v/W) / W, over the rows u and columns v of one community; W = Σ w"),
    _weighted(
        _DIRECTED,
        "Q = Σ (w_uv − s_u s_v/W) / W, over ordered pairs in one community, with u's out- and v's in-strength; W = Σ w",
    ),
)
