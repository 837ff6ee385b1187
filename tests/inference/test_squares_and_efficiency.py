"""Bi-fans, bi-parallels and global efficiency."""

import igraph
import networkx as nx
import pytest
from helpers import assert_mean, data_file, quiet, real_directed, small_directed, small_networks, values_of
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import degcorr as dc

SQUARES = {"bifans": [(0, 2), (0, 3), (1, 2), (1, 3)], "biparallels": [(0, 1), (0, 2), (1, 3), (2, 3)]}


def by_igraph(network):
    census = network.to_igraph().motifs_randesu(4)
    return {name: census[igraph.Graph(arcs, directed=True).isoclass()] for name, arcs in SQUARES.items()}


@settings(max_examples=100)
@given(small_directed())
def test_the_squares_of_any_network_are_those_of_igraph(network):
    assume(network.n_edges)
    assert values_of(network, list(SQUARES)) == by_igraph(network)


@pytest.mark.parametrize("density", [0.05, 0.15, 0.4])
def test_so_are_those_of_larger_networks_with_mutual_pairs_and_diagonals(density):
    network = dc.DirectedNetwork(nx.gnp_random_graph(60, density, seed=1, directed=True).edges)
    assert values_of(network, list(SQUARES)) == by_igraph(network) and all(by_igraph(network).values())


def test_the_squares_of_milos_networks():
    with quiet():
        neurons = dc.read(data_file("C. elegans"), directed=True, min_weight=5)
    assert values_of(neurons, list(SQUARES)) == {"bifans": 127, "biparallels": 227}
    result = dc.significance(real_directed("E. coli"), list(SQUARES), 1000, "degrees", 1)
    assert result.table["observed"].tolist() == [203, 1]
    assert_mean(result.null["bifans"], 60.8, slack=2 * 15.0 / 1000**0.5)


@settings(max_examples=100)
@given(st.one_of(small_networks(), small_directed()))
def test_global_efficiency_is_the_mean_inverse_distance_along_any_arcs(network):
    assume(network.n_edges)
    distances = nx.all_pairs_shortest_path_length(network.to_networkx())
    total = sum(1 / distance for _, reached in distances for distance in reached.values() if distance)
    efficiency = values_of(network, "global_efficiency")["global_efficiency"]
    assert efficiency == pytest.approx(total / network.n_nodes / (network.n_nodes - 1))


def test_global_efficiency_is_that_of_networkx_with_many_sources():
    graph = nx.gnm_random_graph(200, 250, seed=1)
    efficiency = values_of(dc.Network(graph.edges, 200), "global_efficiency")["global_efficiency"]
    assert efficiency == pytest.approx(nx.global_efficiency(graph))
