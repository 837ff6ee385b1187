import json

import networkx as nx
import numpy as np
import pytest
from helpers import call

import degcorr as dc

GRAPH = nx.karate_club_graph()
KARATE = dc.Network(list(GRAPH.edges), weights=[w for *_, w in GRAPH.edges(data="weight")])
RUNS = [("sir", {"beta": 0.3}), ("sis", {"beta": 0.3}), ("sir", {"beta": [0.1, 1]}), ("sis", {"beta": [0.1, 1]})]


@pytest.mark.parametrize(("process", "settings"), [*RUNS, ("walk", {})])
@pytest.mark.deep
def test_a_weighted_run_says_so_and_has_no_theory(process, settings):
    runs = dc.simulate(process, KARATE, **settings, theory="auto", runs=3, rng=1)
    facts = runs.to_dict()
    assert facts["weighted"] is True
    assert not [key for key in facts if "threshold" in key]
    assert set(runs.table["kind"]) == {"quenched"}
    assert runs.table.filter(like="theory").isna().all(axis=None)
    for text in (runs.summary(), runs._repr_html_()):
        assert "on network (weighted)" in text and "Theory has no weighted form" in text


def test_a_sweep_uses_the_weights():
    """Only the heavy edges of a path pass the infection on, and they join the nodes in pairs."""
    path = dc.Network([(i, i + 1) for i in range(9)], weights=[1e20, 1e-20] * 4 + [1e20])
    table = dc.simulate("sir", path, beta=[1e-30, 1, 1e30], initial=1, outbreak=1, runs=20, rng=1).table
    assert table["size_all_runs"].tolist() == pytest.approx([0.1, 0.2, 1])
    assert table["chance"].tolist() == [0, 1, 1]


def test_sir_runs_to_its_end_alike_on_any_number_of_threads():
    one, two = (dc.simulate("sir", KARATE, beta=0.3, t_max=None, runs=6, rng=1, workers=n).table for n in (1, 2))
    assert one.equals(two)
    assert one["infected"].iloc[-1] == 0


def test_only_the_unweighted_network_of_two_has_theory():
    runs = dc.simulate("sir", {"w": KARATE, "u": KARATE.to_unweighted()}, beta=[0.5, 1], rng=1)
    facts = runs.to_dict()
    assert (facts["weighted_networks"], list(facts["branching_threshold"])) == (["w"], ["u"])
    assert runs.table["size_theory"].isna().tolist() == [True, True, False, False]
    assert runs.summary().startswith("SIR epidemic on w (weighted) and u\n")
    assert dc.simulate("walk", KARATE.to_unweighted(), t_max=1, rng=1).to_dict()["weighted"] is False


@pytest.mark.parametrize(
    ("process", "settings"),
    [
        ("percolation", {}),
        *(("walk", {name: True}) for name in ("annealed", "compare", "theory")),
        ("walk", {"r": -0.3}),
    ],
)
def test_what_has_no_weighted_form_is_refused(process, settings):
    with pytest.raises(dc.InputError, match="has no weighted form"):
        dc.simulate(process, [KARATE.to_unweighted(), KARATE], **settings, rng=1)


def test_the_observed_r_needs_no_rewiring():
    assert dc.simulate("walk", KARATE, r=["observed"], t_max=1, rng=1).to_dict()["weighted"]


def test_the_network_with_negative_weights_is_named():
    signed = dc.Network(KARATE.edges, weights=KARATE.weights - 1.5)
    with pytest.raises(dc.InputError, match="but signed has 6 below 0"):
        dc.simulate("sir", {"fine": KARATE, "signed": signed}, beta=1)


def test_a_folder_of_weighted_and_unweighted_networks_is_refused(tmp_path):
    dc.write(KARATE, tmp_path / "sample-0.dcn")
    dc.write(KARATE.to_unweighted(), tmp_path / "sample-1.dcn")
    with pytest.raises(dc.InputError, match="Only some networks"):
        dc.simulate("walk", tmp_path, t_max=1, rng=1)
    assert not dc.simulate("walk", tmp_path, t_max=1, weighted=False, rng=1).to_dict()["weighted"]


@pytest.fixture
def file(tmp_path):
    np.savetxt(tmp_path / "karate.txt", np.column_stack([KARATE.edges, KARATE.weights]), "%d")
    return tmp_path / "karate.txt"


def test_the_command(file):
    done = call("simulate", "sir", file, "--weighted", "--beta", "0.1,1", "--seed", 1, "--json")
    assert "beta times its weight" in done.stderr
    assert json.loads(done.stdout) == dc.simulate("sir", file, weighted=True, beta=[0.1, 1], rng=1).to_dict()
    assert json.loads(done.stdout)["weighted"]


@pytest.mark.deep
def test_a_plot_leaves_out_the_theory_and_says_so(file, tmp_path):
    done = call("simulate", "sis", file, "--weighted", "--beta", 1, "--seed", 1, "--plot", tmp_path / "sis.svg")
    assert "Theory has no weighted form, and is left out." in done.stderr
    assert "annealed" not in done.stdout
    picture = (tmp_path / "sis.svg").read_text()
    assert "weighted" in picture and "theory" not in picture
