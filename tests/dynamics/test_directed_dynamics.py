from collections import Counter

import naive
import numpy as np
import pytest
from helpers import LEVEL, arc_set, call, fit_p

import degcorr as dc

NETWORK = dc.DirectedNetwork([(0, 1), (0, 2), (1, 2), (2, 0), (2, 3), (4, 0)])


@pytest.mark.filterwarnings("ignore:The epidemic was cut off")
@pytest.mark.parametrize(("process", "recovered_state"), [(dc.dynamics.sis, 0), (dc.dynamics.sir, 2)])
def test_epidemics_follow_the_master_equation(process, recovered_state):
    exact = naive.master_equation(1.5 * NETWORK.to_scipy().toarray(), 1, recovered_state, [1, 0, 0, 0, 0], 1.0)
    runs = [process(NETWORK, 1.5, 1, [0], 1.0, seed, points=2) for seed in range(2000)]
    assert fit_p([(round(5 * run.infected[-1]), round(5 * run.recovered[-1])) for run in runs], exact) > LEVEL


def test_walkers_follow_the_arcs_and_stay_where_none_leads_on():
    steps = NETWORK.to_scipy().toarray()
    steps[3, 3] = 1
    exact = np.linalg.matrix_power(steps / steps.sum(axis=1, keepdims=True), 5)[4]
    assert fit_p(dc.dynamics.walk(NETWORK, 5, [4] * 5000, rng=1).positions.tolist(), dict(enumerate(exact))) > LEVEL
    assert set(Counter(map(tuple, NETWORK.random_edges(200, 1).tolist()))) == arc_set(NETWORK)


def test_a_folder_of_directed_samples_is_simulated_as_directed(tmp_path):
    dc.write(dc.DirectedNetwork([(i, j) for i in range(6) for j in range(6, 12) if (i + j) % 2]), tmp_path / "a.txt")
    call("randomize", tmp_path / "a.txt", "--directed", "--samples=2", "-o", tmp_path / "many")
    walked = call("simulate", "walk", tmp_path / "many", "--t-max=2", "--plot", tmp_path / "a.png").stdout
    assert walked.splitlines()[-1] == "quenched,2,0,0"
    assert "only for undirected" in call("simulate", "sir", tmp_path / "many", "--beta=1", "--compare", code=2).stderr
