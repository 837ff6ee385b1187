"""preserve="edges": the random graph G(n,m), which keeps only the nodes and the number of edges."""

from typing import Any

import numpy as np

from degcorr.networks.constraints import EDGE_COUNT
from degcorr.networks.kinds import KINDS, kind_of_nodes, trusted_network
from degcorr.networks.network import Network, nodes_of
from degcorr.networks.nodes import Nodes
from degcorr.null_models.record import NullModel, Request
from degcorr.samplers.interface import Sampler, Words
from degcorr.support.palette import GREY
from degcorr.support.references import Reference

_ERDOS_RENYI = Reference(
    "Erdős, P.; Rényi, A.", 1959, "On random graphs I", "Publicationes Mathematicae Debrecen", 6, "290"
)


class EdgeSampler(Sampler):
    """Exactly uniform: the edges are drawn without replacement from all that are possible. The cost is of order m."""

    words = Words(
        "same number of edges",
        "the numbers of nodes and edges",
        "the nodes and the number of edges",
        reach="The edges were drawn without replacement from all "
        "possible ones, so the samples are exactly uniform and need no Markov chain.",
    )

    def __init__(self, nodes: Nodes, n_edges: int, description: dict[str, Any]) -> None:
        super().__init__(nodes, description)
        self._n_edges = n_edges
        self._kind = kind_of_nodes(nodes)
        self._n_pairs = self._kind.count_pairs(nodes)

    def draw(self, seed: int, sweeps: int | None) -> Network:
        numbers = np.random.default_rng(seed).choice(self._n_pairs, self._n_edges, replace=False, shuffle=False)
        edges = self._kind.pairs_at(self.nodes, numbers).astype(np.int32)
        is_unique = self._n_edges in (0, self._n_pairs)
        return trusted_network(edges, self.nodes, self.provenance(seed, is_unique))

    def identity(self) -> list[object]:
        return ["edges", self._kind.name, self.nodes.count, self._n_edges, self.nodes.stored_labels, self.nodes.sides]


def _make(request: Request) -> Sampler:
    return EdgeSampler(nodes_of(request.network), request.network.n_edges, request.description)


EDGES_MODEL = NullModel(
    name="edges",
    summary="Only the nodes and the number of edges, with any sides or directions.",
    known_as="G(n,m), the Erdos-Renyi random graph or 0K; if bipartite, r00",
    called=dict.fromkeys(KINDS, f"the random graph model G(n,m) ({_ERDOS_RENYI})"),
    keeps=(EDGE_COUNT,),
    takes=dict.fromkeys(KINDS, ()),
    make=_make,
    is_chain=False,
    rank=0,
    in_ladder_since="0.3.0",
    colour=GREY,
    references=(_ERDOS_RENYI,),
)
