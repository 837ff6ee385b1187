"""Every sampler on hard degrees, against exact laws and against long runs of an independent chain.

With `pytest -rP` each case prints its worst shift. Only the tests of `test_the_battery_sees_…` patch degcorr, so the
others also run on an earlier release.
"""

import numpy as np
import pytest
from families import FAMILIES, KINDS, network_of
from helpers import LEVEL, assert_mean, deep, fit_p
from plain_chain import PlainChain
from scipy import stats
from shifts import Shifts, Statistics, along, end_kinds, plain_chain

import degcorr as dc

SAMPLES, STATES = 6000, 15_000
each_family = pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.__name__)


def shifts_of(model, measure, advance, samples=SAMPLES, states=STATES, **options):
    drawn = model.map(lambda sample: measure(sample.edges), samples, rng=1, workers=1, **options)
    return Shifts.between(np.array(drawn), along(advance, measure, states))


def assert_unbiased(shifts):
    print(shifts)
    assert not shifts.biased, shifts


@pytest.mark.deep
@pytest.mark.parametrize("kind", KINDS)
@each_family
def test_degrees(family, kind):
    network = network_of(family(), kind)
    chain, model = plain_chain(network, "degrees"), dc.Model.from_network(network, "degrees")
    assert_unbiased(shifts_of(model, Statistics(network), lambda: chain.run(FAMILIES[family])))


@pytest.mark.deep
@pytest.mark.parametrize(("kind", "preserve"), [*((kind, "joint") for kind in KINDS), ("directed", "joint_in_out")])
@each_family
def test_joint(family, kind, preserve):
    network = network_of(family(), kind)
    chain, model = plain_chain(network, preserve), dc.Model.from_network(network, preserve)
    assert_unbiased(shifts_of(model, Statistics(network, with_shared=True), lambda: chain.run(5)))


def with_many_leaves(table):
    """Nearly all networks with its degrees fall apart."""
    network = network_of(table, "undirected").largest_component()
    n_nodes, n_leaves = network.n_nodes, int(3 * network.n_edges**0.5)
    leaves = np.column_stack([np.arange(n_leaves) * 7 % n_nodes, n_nodes + np.arange(n_leaves)])
    return dc.Network(np.vstack([network.edges, leaves]))


@pytest.mark.deep
@pytest.mark.parametrize("preserve", ["degrees", "joint"])
@pytest.mark.parametrize("leaves", [False, True], ids=["as it is", "with many leaves"])
@each_family
def test_connected(family, leaves, preserve):
    network = with_many_leaves(family()) if leaves else network_of(family(), "undirected").largest_component()
    chain, model = plain_chain(network, preserve), dc.Model.from_network(network, preserve, connected=True)
    measure, sweeps = Statistics(network, with_shared=preserve == "joint"), FAMILIES[family]
    assert_unbiased(shifts_of(model, measure, lambda: chain.run_connected(sweeps, network.n_edges // 4), 3000, 5000))
