import random

import EoN
import naive
import networkx as nx
import numpy as np
import pytest
from helpers import LEVEL, assert_same_mean, deep, fit_p
from scipy import stats

import degcorr as dc
from degcorr.support.progress import CHUNK

pytestmark = pytest.mark.filterwarnings("ignore:The epidemic was cut off")
EDGES = [(0, 1), (0, 2), (0, 3), (4, 0), (1, 2), (2, 3)]
TINY = {
    "undirected": dc.Network(EDGES, weights=[0.1, 3, 0.4, 2, 1.5, 0.2]),
    "directed": dc.DirectedNetwork([*EDGES, (2, 0), (3, 4)], weights=[0.1, 3, 0.4, 2, 1.5, 0.2, 0.3, 4]),
    "wide": dc.Network(EDGES, weights=[1e-7, 1e7, 0.4, 2, 1.5, 1e-3]),
}


def rates_of(network):
    rates = np.zeros((network.n_nodes,) * 2)
    rates[tuple(network.edges.T)] = network.weights
    return rates if isinstance(network, dc.DirectedNetwork) else rates + rates.T


def outcomes(process, network, beta, count):
    runs = (getattr(dc.dynamics, process)(network, beta, 0.7, [4], 1.5, seed, points=4) for seed in range(count))
    return [(round(5 * run.infected[-1]), round(5 * run.recovered[-1])) for run in runs]


def law(process, rates):
    return naive.master_equation(rates, 0.7, 2 * (process == "sir"), [0, 0, 0, 0, 1], 1.5)


@pytest.mark.parametrize(("name", "count"), [("directed", 2500), deep("undirected", 5000), deep("wide", 5000)])
@pytest.mark.parametrize("process", ["sis", "sir"])
@pytest.mark.deep
def test_the_master_equation(process, name, count):
    exact = law(process, 1.1 * rates_of(TINY[name]))
    assert fit_p(outcomes(process, TINY[name], 1.1, count), exact) > LEVEL


@pytest.mark.parametrize("name", ["directed", deep("undirected")])
@pytest.mark.parametrize("process", ["sis", "sir"])
@pytest.mark.deep
def test_the_master_equation_rejects_unweighted_runs_at_the_same_mean_rate(process, name):
    network = TINY[name]
    unweighted = outcomes(process, network.to_unweighted(), 1.1 * network.weights.mean(), 1500)
    assert fit_p(unweighted, law(process, 1.1 * rates_of(network))) < LEVEL


@pytest.mark.parametrize("process", ["sis", deep("sir")])
def test_equal_weights_multiply_beta(process):
    exact = law(process, 1.1 * dc.Network(EDGES).to_scipy().toarray())
    assert fit_p(outcomes(process, dc.Network(EDGES, weights=[1e6] * 6), 1.1e-6, 2000), exact) > LEVEL


def contact_graph():
    graph, rng = nx.barabasi_albert_graph(200, 2, seed=1), np.random.default_rng(1)
    weights = rng.lognormal(-1, 1.5, graph.number_of_edges())
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weights, strict=True)), "w")
    return graph, dc.Network(list(graph.edges), weights=weights)


@pytest.mark.deep
@pytest.mark.parametrize("process", ["sis", "sir"])
def test_the_same_distribution_as_eon(process):
    graph, network = contact_graph()
    initial, times = list(range(190, 200)), np.linspace(0, 4, 5)
    simulate, rng, theirs = getattr(EoN, f"fast_{process.upper()}"), np.random.default_rng(1), []
    random.seed(1)
    for _ in range(500):
        t, _, infected, *_ = simulate(graph, 1, 1, initial_infecteds=initial, tmax=4, transmission_weight="w", rng=rng)
        theirs.append(infected[np.searchsorted(t, times[1:], "right") - 1])

    def counts(medium, beta, count):
        runs = (getattr(dc.dynamics, process)(medium, beta, 1, initial, 4, seed, points=5) for seed in range(count))
        return np.rint([200 * run.infected[1:] for run in runs])

    ours, unweighted = counts(network, 1, 3000), counts(network.to_unweighted(), network.weights.mean(), 500)
    assert_same_mean(ours, theirs)
    assert stats.ks_2samp(ours, theirs, method="asymp").pvalue.min() > LEVEL / 4
    assert stats.ks_2samp(unweighted, theirs, method="asymp").pvalue.min() < LEVEL / 4


def test_sis_costs_nothing_for_contacts_that_infect_nobody():
    """Each node is infected again as soon as it recovers, so there are about 2·N·mu·t events."""
    ring = dc.Network([(i, (i + 1) % 100) for i in range(100)], weights=np.logspace(20, 200, 100))
    run = dc.dynamics.sis(ring, 1, initial=1, t_max=20, rng=1)
    assert run.infected[1:] == pytest.approx(1)
    assert stats.poisson(2000).ppf(LEVEL) < (run.events - 99) / 2 < stats.poisson(2000).isf(LEVEL)


@pytest.mark.parametrize("process", ["sis", "sir"])
def test_rates_of_zero(process):
    simulate, path = getattr(dc.dynamics, process), dc.Network([(0, 1), (2, 3)], 5, weights=[1, 2])
    assert simulate(path, 100, 0, [0], rng=1).infected[-1] == pytest.approx(0.4)
    assert simulate(path, 0, 1, [0], rng=1).events == 1
    assert simulate(path, 1, 1, 0, rng=1).events == 0
    assert simulate(dc.Network([], 3, weights=[]), 1, 1, [0], rng=1).events == 1


def test_sis_does_not_depend_on_its_points_or_chunks():
    network = contact_graph()[1]
    coarse, fine = (dc.dynamics.sis(network, 1, initial=20, t_max=1000, rng=1, points=points) for points in (2, 401))
    assert coarse.events > CHUNK / 16  # More than one chunk holds.
    assert (coarse.events, coarse.infected[-1]) == (fine.events, fine.infected[-1])


def test_walkers_settle_in_proportion_to_the_strengths():
    network = TINY["undirected"]
    exact = dict(enumerate(network.strengths))
    assert fit_p(dc.dynamics.walk(network, 100, 20_000, rng=1).positions.tolist(), exact) > LEVEL
    assert fit_p(dc.dynamics.walk(network.to_unweighted(), 100, 20_000, rng=1).positions.tolist(), exact) < LEVEL


@pytest.mark.parametrize("name", TINY)
def test_a_step_is_in_proportion_to_the_weight(name):
    rates = rates_of(TINY[name])
    chances = np.linalg.matrix_power(rates / rates.sum(axis=1, keepdims=True), 3)[3]
    positions = dc.dynamics.walk(TINY[name], 3, [3] * 20_000, rng=1).positions
    if (chances > 1e-4).sum() > 1:
        assert fit_p(positions.tolist(), dict(enumerate(chances))) > LEVEL
    else:
        assert (positions == chances.argmax()).mean() > 0.999


def test_a_walker_stays_where_no_arc_leads_on():
    network = dc.DirectedNetwork([(0, 1), (2, 1), (3, 4)], 6, weights=[1e-300, 1, 1e300])
    assert dc.dynamics.walk(network, 5, [0, 1, 3, 5], rng=1).positions.tolist() == [1, 1, 4, 5]


def test_results_say_that_they_are_weighted():
    for network, weighted in ((TINY["undirected"], True), (dc.Network(EDGES), False)):
        for run in (dc.dynamics.sis(network, 1, rng=1), dc.dynamics.sir(network, 1, rng=1), dc.dynamics.walk(network)):
            assert run.weighted is weighted
            assert repr(run).startswith("<Weighted") is weighted


@pytest.mark.parametrize("function", [dc.dynamics.percolate, dc.compiled.neighbor_table])
def test_what_has_no_weighted_form_is_refused(function):
    with pytest.raises(dc.InputError, match=r"no weighted form.*to_unweighted"):
        function(TINY["undirected"])
    function(TINY["undirected"].to_unweighted())


@pytest.mark.parametrize("function", [dc.dynamics.sis, dc.dynamics.sir, dc.dynamics.walk])
def test_negative_weights_are_refused(function):
    with pytest.raises(dc.InputError, match=r"has 2 below 0, down to -3\."):
        function(dc.Network(EDGES, weights=[1, -3, 1, -1, 1, 1]), 1)
