"""Statistics of pairs of nodes."""

from typing import TYPE_CHECKING

from degcorr.statistics.record import Domain, Local
from degcorr.statistics.selections import Correction, PairSelection
from degcorr.support.arrays import Array
from degcorr.support.references import Reference

if TYPE_CHECKING:
    from degcorr.measures.single import Measures

_ZWEIG_KAUFMANN = Reference(
    "Zweig, K. A.; Kaufmann, M.",
    2011,
    "A systematic approach to the one-mode projection of bipartite graphs",
    "Social Network Analysis and Mining",
    1,
    "187",
)


def _shared_neighbors(measures: "Measures", selection: PairSelection) -> Array:
    from degcorr.measures.pair_counts import expectation, shared_neighbors

    expected = None
    if selection.correction is Correction.SUMMARISED:
        expected = expectation(measures.network, selection.side, selection.by_degree)
    return shared_neighbors(measures.network, selection.side, selection.pairs, expected)


OF_PAIRS = (
    Local(
        name="shared_neighbors",
        aliases=("shared_neighbours", "common_neighbors", "cooccurrence", "co_occurrence"),
        label="shared neighbours",
        subject="the number of shared neighbours",
        definition="the number of nodes that are joined to both of a pair, such as the sites of two species",
        formula="s_uv",
        references=(_ZWEIG_KAUFMANN,),
        since="0.3.0",
        domain=Domain.NODE_PAIRS,
        follows_directions=True,
        compute=_shared_neighbors,
    ),
)
