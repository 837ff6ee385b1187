"""SIR to its end, and its theory on quenched networks."""

import EoN
import numpy as np
import pytest
from helpers import assert_mean, quiet

import degcorr as dc

NETWORK = dc.Model.from_distribution({1: 0.3, 2: 0.3, 4: 0.3, 12: 0.1}, 20_000, r=0.25).sample(1)
JOINT = NETWORK.joint()


def test_the_theory_is_that_of_eon():
    degrees = JOINT.degrees.tolist()
    rows = {k: dict(zip(degrees, row, strict=True)) for k, row in zip(degrees, JOINT.conditional, strict=True)}
    shares = dict(zip(degrees, JOINT.degree_distribution, strict=True))
    t, *theirs = EoN.EBCM_pref_mix(1, shares, rows, 0.4, 0.7, rho=0.02, tmax=30, tcount=61)
    run = dc.branching.sir(JOINT, 0.4, 0.7, 0.02, 30, points=61)
    np.testing.assert_allclose([run.t, run.susceptible, run.infected, run.recovered], [t, *theirs], atol=1e-6)


@pytest.mark.parametrize("beta", [0, 0.05, 0.4, 1e9])
def test_the_final_size_is_that_of_percolation(beta):
    run = dc.branching.sir(JOINT, beta, 2, 1e-9, None)
    assert run.recovered[-1] == pytest.approx(dc.branching.giant(JOINT, beta / (beta + 2)), abs=1e-5)


@pytest.mark.parametrize(
    "sir",
    [
        lambda **options: dc.dynamics.sir(NETWORK, rng=1, **options),
        lambda **options: dc.dynamics.sir(dc.Model.from_network(NETWORK).annealed(), rng=1, **options),
        lambda **options: dc.branching.sir(JOINT, **options),
        lambda **options: dc.meanfield.sir(JOINT, **options),
    ],
)
def test_an_epidemic_that_is_cut_off_says_so_and_can_run_to_its_end(sir):
    with pytest.warns(dc.DegcorrWarning, match="cut off at t = 50 .* t_max=None"):
        early = sir(beta=0.02, mu=0.1)
    whole = sir(beta=0.02, mu=0.1, t_max=None)
    assert whole.infected[-1] < 1e-6 and whole.t[-1] > 50 and len(whole.t) == 201
    assert whole.recovered[-1] > early.recovered[-1] + 0.01
    assert sir(beta=0.02, mu=0.1, t_max=1000).recovered[-1] == pytest.approx(whole.recovered[-1], abs=1e-5)
    for nobody in (sir(beta=1, initial=0.0, t_max=None), sir(beta=1, initial=0.0)):
        assert not nobody.recovered.any() and nobody.t[-1] > 0
    assert sir(beta=1, mu=0, t_max=3).infected[-1] > 0.5
    with pytest.raises(dc.InputError, match="sure to end"):
        sir(beta=1, mu=0, t_max=None)


def test_sis_has_no_end():
    with pytest.raises(dc.InputError, match="finite t_max"):
        dc.dynamics.sis(NETWORK, 1, t_max=None)


def test_each_edge_is_tried_once_so_any_rate_is_quick():
    largest = NETWORK.largest_component()
    run = dc.dynamics.sir(largest, 1e15, initial=1, t_max=None, rng=1)
    assert run.recovered[-1] == 1 and run.events == 2 * largest.n_nodes - 1
    with pytest.raises(dc.InputError, match="every contact is simulated"):
        dc.dynamics.sir(dc.Model.from_network(NETWORK).annealed(), 1e15, t_max=None)


def test_the_final_size_on_a_path():
    """The infection passes i edges with probability (β/(β + μ))^i."""
    path = dc.Network([(i, i + 1) for i in range(5)])
    with quiet():
        sizes = [6 * dc.dynamics.sir(path, 3, 2, [0], None, seed, points=2).recovered[-1] for seed in range(3000)]
    assert_mean(sizes, sum(0.6**i for i in range(6)))
