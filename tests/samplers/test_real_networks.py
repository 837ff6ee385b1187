"""The generator and the readers on real networks, against figures that were computed independently."""

import numpy as np
import pytest
from helpers import assert_mean, assert_simple, data_file, deep, manifest, quiet, real, real_directed, z_limit

import degcorr as dc

# The mean and the standard deviation of the transitivity of uniform samples, from long independent chains.
TRANSITIVITY = {
    "yeast": (0.00237, 0.00076),
    "GrQc": (0.27114, 0.00058),
    "HepPh": (0.49863, 0.00006),
    "Enron": (0.02587, 0.00004),
    "AS": (0.00635, 0.00006),
    "Everglades": (0.49945, 0.00156),
}


@pytest.mark.parametrize(
    "name", [deep(name) if name == "actor.dat.gz" else name for name in manifest()] or ["MANIFEST.tsv"]
)
def test_each_file_gives_its_listed_figures(name):
    with quiet():
        network = real("actors") if name == "actor.dat.gz" else dc.read(data_file(name))
    listed = manifest()[name]
    found = (np.count_nonzero(network.degrees), network.n_edges, network.degrees.max())
    assert found == tuple(int(listed[column]) for column in ("connected_nodes", "edges", "max_degree"))
    assert network.joint().assortativity == pytest.approx(float(listed["r"]), abs=1e-6)


def test_groups_are_not_mistaken_for_edges():
    with pytest.raises(dc.InputError, match='format="groups"'):
        dc.read(data_file("actors"))


@pytest.mark.parametrize("name", ["yeast", "WWW", deep("actors"), "GrQc", "HepPh", "Enron", "AS", "Everglades", "ego"])
def test_both_methods_give_simple_networks_with_the_degrees(name):
    network = real(name)
    model = dc.Model.from_network(network)
    exact = model.sample(1)
    assert_simple(exact, network.degrees)
    assert np.array_equal(exact.joint().p, network.joint().p) and exact.labels == network.labels
    assert_simple(model.sample(1, "weber-porto"), network.degrees)


@pytest.mark.deep
@pytest.mark.parametrize("name", TRANSITIVITY)
def test_transitivity_is_that_of_uniform_samples(name):
    count = 60 if name in ("HepPh", "Enron") else 1000
    network = real_directed(name).to_undirected() if name == "Everglades" else real(name)
    values = dc.significance(network, ["transitivity"], count, rng=1).null["transitivity"]
    mean, std = TRANSITIVITY[name]
    # The references are rounded to five decimals, and are themselves means of at least a hundred samples.
    assert_mean(values, mean, slack=5e-6 + std / 10)
    assert abs(values.std() - std) < 5e-6 + z_limit() * std * np.sqrt(1 / (2 * count) + 1 / 200)


def test_the_papers_sampler_reproduces_f_on_yeast():
    network = real("yeast")
    fs = dc.Model.from_network(network).map(lambda s: s.joint().correlation, 1000, rng=1, method="weber-porto")
    assert np.corrcoef(np.mean(fs, axis=0).ravel(), network.joint().correlation.ravel())[0, 1] >= 0.997
