"""A small connected network of each kind, with attributes, for the tests that every record must pass."""

import networkx as nx
import numpy as np

import degcorr as dc
from degcorr.networks.network import with_weights


def _undirected():
    graph = nx.powerlaw_cluster_graph(40, 2, 0.2, seed=1)
    return dc.Network(graph.edges, attributes={"group": np.arange(40) % 2})


def _two_mode():
    table = dc.TwoModeNetwork.from_incidence(np.random.default_rng(1).random((12, 16)) < np.linspace(0.2, 0.7, 16))
    regions = [None if is_column else "AB"[node % 2] for node, is_column in enumerate(table.sides)]
    return dc.TwoModeNetwork(table.edges, sides=table.sides, attributes={"group": np.arange(28) % 2, "region": regions})


def _directed():
    graph = nx.gnm_random_graph(30, 110, seed=1, directed=True)
    return dc.DirectedNetwork(graph.edges, attributes={"group": np.arange(30) % 2})


NETWORKS = {"undirected": _undirected(), "two-mode": _two_mode(), "directed": _directed()}


def weighted(network):
    """With counts from 1 to 12."""
    return with_weights(network, 1.0 + np.arange(network.n_edges) * 7 % 12)


WEIGHTED = {kind: weighted(network) for kind, network in NETWORKS.items()}
