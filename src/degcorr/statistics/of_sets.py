"""Statistics of sets of nodes, and of pairs of sets."""

from typing import TYPE_CHECKING

import numpy as np

from degcorr.statistics.record import Domain, Local
from degcorr.statistics.selections import SetSelection
from degcorr.support.arrays import Array
from degcorr.support.references import GUNEY, Reference

if TYPE_CHECKING:
    from degcorr.measures.single import Measures

_MENCHE = Reference(
    "Menche, J.; Sharma, A.; Kitsak, M.; Ghiassian, S. D.; Vidal, M.; Loscalzo, J.; Barabási, A.-L.",
    2015,
    "Uncovering disease-disease relationships through the incomplete interactome",
    "Science",
    347,
    "1257601",
)
_SIGNORELLI = Reference(
    "Signorelli, M.; Vinciotti, V.; Wit, E. C.",
    2016,
    "NEAT: an efficient network enrichment analysis test",
    "BMC Bioinformatics",
    17,
    "352",
)


def _edges(measures: "Measures", selection: SetSelection) -> Array:
    from degcorr.measures.within_sets import edges_between, edges_within

    sets, against = selection.sides_in(measures.network.provenance)
    if selection.pairs is None:
        return edges_within(measures.network, sets)
    return edges_between(measures.network, sets, against, selection.pairs)


def _largest_component(measures: "Measures", selection: SetSelection) -> Array:
    from degcorr.measures.within_sets import largest_components

    return largest_components(measures.network, selection.sides_in(measures.network.provenance)[0])


def _proximity(measures: "Measures", selection: SetSelection) -> Array:
    from degcorr.measures.distances import proximities

    sets, against = selection.sides_in(measures.network.provenance)
    (firsts, rows), (seconds, columns) = selection.distinct_by_level
    return proximities(measures.network, sets.only(firsts), against.only(seconds))[rows, columns]


def _one_step(measures: "Measures", selection: SetSelection) -> Array:
    assert selection.pairs is not None
    return 1 / selection.members.sizes[selection.pairs[:, 0]].astype(np.float64)


EDGES = Local(
    name="edges",
    label="number of edges",
    subject="the number of edges",
    definition="the number of edges within a set, or from one set to another",
    formula="the pairs u ∈ A, v ∈ B with an edge from u to v; within one set, an undirected edge counts once",
    references=(_SIGNORELLI,),
    since="0.3.0",
    domain=Domain.SETS,
    follows_directions=True,
    compute=_edges,
)
LARGEST_COMPONENT = Local(
    name="largest_component",
    aliases=("lcc",),
    label="size of the largest component",
    subject="the size of the largest component",
    definition="the number of nodes in the largest component that a set's own edges form",
    formula="max n_u, in the subgraph that A induces",
    references=(_MENCHE,),
    since="0.3.0",
    domain=Domain.SETS,
    compute=_largest_component,
)
PROXIMITY = Local(
    name="proximity",
    label="mean distance to the nearest node",
    subject="the distance from one set to the other (proximity)",
    definition="the mean distance from the nodes of one set to the nearest node of another",
    formula="Σ min d_uv / |A|, over u ∈ A, with the minimum over v ∈ B",
    references=(GUNEY,),
    since="0.3.0",
    domain=Domain.SETS,
    needs_connected_samples=True,
    reading="Lower means closer, and higher farther apart.",
    compute=_proximity,
    steps=_one_step,
)
OF_SETS = (EDGES, LARGEST_COMPONENT, PROXIMITY)
