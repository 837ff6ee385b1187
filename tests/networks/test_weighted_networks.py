"""Weights in memory: the constructors, what is derived from a network, and other libraries' types."""

import pickle

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import quiet

import degcorr as dc
from degcorr.api.loading import Loader
from degcorr.networks.kinds import kind_of

PATH = dc.Network([(2, 1), (0, 1)], labels="abc", weights=[0.5, -3])
ARCS = dc.DirectedNetwork([(1, 0), (0, 1), (1, 2)], labels="abc", weights=[1, 2, 4])
SIDED = dc.TwoModeNetwork([(2, 0), (0, 3), (1, 3)], labels="abxy", sides=[0, 0, 1, 1], weights=[2, 3, 5])


def by_edge(network):
    labels = network.labels or range(network.n_nodes)
    order = list if kind_of(network).ends_differ else sorted
    ends = ("".join(order([str(labels[u]), str(labels[v])])) for u, v in network.edges.tolist())
    return dict(zip(ends, network.weights.tolist(), strict=True))


def loaded(value, min_weight=None, density=None, **reading):
    return Loader.of(reading, density, min_weight).one(value).network


def test_weights_stay_with_their_edges():
    assert by_edge(PATH) == {"bc": 0.5, "ab": -3}
    assert by_edge(SIDED) == {"ax": 2, "ay": 3, "by": 5}
    assert (ARCS.out_strengths.tolist(), ARCS.in_strengths.tolist()) == ([2, 5, 0], [1, 2, 4])
    assert by_edge(pickle.loads(pickle.dumps(ARCS))) == by_edge(ARCS)
    assert ARCS.to_unweighted().out_strengths is None
    pieces = dc.Network([(3, 4), (0, 1), (2, 3)], weights=[1, 2, 3])
    assert by_edge(pieces.largest_component()) == {"34": 1, "23": 3}


def test_the_weights_are_a_frozen_copy():
    given = np.array([1.0, 2.0])
    network = dc.DirectedNetwork([(0, 1), (1, 2)], weights=given)
    given[0] = 9
    network.to_scipy().data[:] = 9
    assert network.weights.tolist() == [1, 2] and not network.weights.flags.writeable


@pytest.mark.parametrize(
    "weights", [[1], [1, 0], [1, np.nan], [1, np.inf], [1, None], ["1", "2"], [1, 2j], 3, "12", np.ones((2, 1))]
)
def test_bad_weights_are_refused(weights):
    with pytest.raises(dc.InputError, match="weight"):
        dc.Network([(0, 1), (1, 2)], weights=weights)


def test_simplify_adds_repeats_up():
    with pytest.warns(dc.DegcorrWarning, match="1 self-loop.*added up"):
        network = dc.Network([(1, 2), (1, 1), (0, 1), (1, 0), (1, 2)], weights=[1, 9, 2, 3, 7], simplify=True)
    assert by_edge(network) == {"01": 5, "12": 8}


def test_opposite_arcs_add_up_or_cancel():
    assert by_edge(ARCS.to_undirected()) == {"ab": 3, "bc": 4}
    assert by_edge(dc.DirectedNetwork([(0, 1), (1, 0), (1, 2)], weights=[2, -2, 1]).to_undirected()) == {"12": 1}


@pytest.mark.parametrize("side", ["rows", "columns"])
def test_a_projection_is_the_product_of_the_tables(side):
    table = np.random.default_rng(1).integers(-1, 3, (7, 9))
    network = dc.TwoModeNetwork.from_incidence(table, weighted=True)
    table = table if side == "rows" else table.T
    present = (table != 0).astype(int)
    for projection, factor in (
        (network.project(side), table),
        (network.to_unweighted().project(side, weighted=True), present),
    ):
        product = factor @ factor.T
        np.fill_diagonal(product, 0)
        assert (projection.to_scipy().toarray() == product).all() and projection.weights.all()
    assert network.project(side, weighted=False).weights is None


@pytest.mark.parametrize("network", [PATH, ARCS, SIDED], ids=["undirected", "directed", "two-mode"])
def test_other_libraries_carry_weights(network):
    kind = type(network)
    assert by_edge(kind.from_networkx(network.to_networkx(), weighted=True)) == by_edge(network)
    assert by_edge(kind.from_igraph(network.to_igraph(), weighted=True)) == by_edge(network)
    assert by_edge(kind.from_pandas(network.to_pandas(), weighted=True)) == by_edge(network)
    assert (network.to_scipy() != nx.to_scipy_sparse_array(network.to_networkx())).nnz == 0
    assert "weighted" in repr(network) and "weights" in network._repr_html_()
    assert "weighted" not in repr(network.to_unweighted())


def test_multigraphs_add_up_or_count():
    graph = nx.MultiGraph([("a", "b", {"km": 2}), ("b", "a", {"km": 2}), ("b", "c", {"km": 1})])
    assert by_edge(dc.Network.from_networkx(graph, weighted=True, weight="km", combine="sum")) == {"ab": 4, "bc": 1}
    assert by_edge(dc.Network.from_networkx(graph, weighted=True, combine="count")) == {"ab": 2, "bc": 1}
    assert by_edge(dc.Network.from_igraph(igraph.Graph([(0, 1), (1, 0), (1, 2)]), weighted=True)) == {"01": 2, "12": 1}


def test_a_missing_weight_is_named():
    with pytest.raises(dc.InputError, match="between 'b' and 'c' is missing"):
        dc.Network.from_networkx(nx.Graph([("a", "b", {"weight": 2}), ("b", "c", {})]), weighted=True)
    table = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "weight": [1, "high"]}, index=[7, 8])
    with pytest.raises(dc.InputError, match=r"row 8 .* not 'high'"):
        dc.Network.from_pandas(table, weighted=True)
    with pytest.raises(dc.InputError, match="row 1 and column 2 from 0 is infinite"):
        dc.TwoModeNetwork.from_incidence([[1, 0, 2], [0, 1, np.inf]], weighted=True)
    with pytest.raises(dc.InputError, match="complex"):
        dc.Network.from_scipy(np.ones((3, 3)) * 1j, weighted=True)


def test_thresholds_in_memory():
    graph = nx.karate_club_graph()
    strong = sorted(weight for _, _, weight in graph.edges(data="weight") if weight >= 4)
    network = loaded(graph, weighted=True)
    for value in (graph, network, network.to_scipy(), network.to_pandas()):
        assert sorted(loaded(value, 4, weighted=True).weights) == strong
    assert sorted(loaded(network, density=len(strong) / 561).weights) == strong
    plain = loaded(network, 4, weighted=False)
    assert plain.weights is None and plain.n_edges == len(strong)
    assert by_edge(loaded(SIDED, 3)) == {"ay": 3, "by": 5}
    assert by_edge(loaded(ARCS, 2)) == {"ab": 2, "bc": 4}


def test_a_stored_weight_is_not_below_itself():
    matrix = np.array([[0, 0.7, 0.1], [0.7, 0, 0], [0.1, 0, 0]], np.float32)
    assert dc.Network.from_scipy(matrix, weighted=True, min_weight=0.7).n_edges == 1


def test_weights_that_are_not_there_are_never_silent():
    for value in (nx.path_graph(3), dc.Network([(0, 1), (1, 2)]), 1 - np.eye(3)):
        with pytest.warns(dc.DegcorrWarning, match="every edge has the weight 1"):
            loaded(value, weighted=True)
        with quiet():
            assert set(loaded(value, weighted=True).weights) == {1}


def test_weights_enter_the_identity_in_the_order_of_its_edges():
    def identity(network):
        return repr(kind_of(network).identity(network))

    assert identity(PATH) == identity(dc.Network([(1, 0), (1, 2)], labels="abc", weights=[-3, 0.5]))
    assert identity(PATH) != identity(dc.Network([(1, 0), (1, 2)], labels="abc", weights=[0.5, -3]))
    assert len(kind_of(PATH).identity(PATH.to_unweighted())) == 3
