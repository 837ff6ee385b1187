"""A node that is joined to nearly all others: the exact law of its gaps, and the verdicts on random networks."""

import numpy as np
import pytest
from families import KINDS, hub_and_leaves, network_of
from helpers import LEVEL, assert_mean, deep, fit_p
from scipy import stats
from shifts import plain_chain

import degcorr as dc


@pytest.mark.parametrize("kind", ["two-mode", "directed"])
@pytest.mark.parametrize(
    ("n_leaves", "n_gaps", "n_core", "degree", "count"),
    [(1, 1, 99, 30, 500), deep(1, 1, 99, 30, 6000), deep(6, 5, 99, 30, 6000), deep(8, 6, 300, 70, 600)],
)
def test_the_gaps_follow_fishers_noncentral_law(kind, n_leaves, n_gaps, n_core, degree, count):
    """The hub is the first row, and every other row has one edge. Those can be dealt in ways ∝ Π 1/k over its gaps.

    The last case is large enough for each sample to find its own length.
    """
    columns = [1] * n_leaves + [degree] * n_core
    hub = len(columns) - n_gaps
    rows = [hub] + [1] * (sum(columns) - hub)
    if kind == "two-mode":
        model = dc.Model.two_mode(rows, columns)
    else:
        model = dc.Model.directed(rows + [0] * len(columns), [0] * len(rows) + columns)

    def leaves_lacked(sample):
        return n_leaves - np.count_nonzero(sample.edges[sample.edges[:, 0] == 0, 1] < len(rows) + n_leaves)

    law = stats.nchypergeom_fisher(len(columns), n_leaves, n_gaps, degree)
    found = model.map(leaves_lacked, count, rng=1, workers=1)
    assert fit_p(found, {gaps: law.pmf(gaps) for gaps in range(n_gaps + 1)}) > LEVEL
    assert_mean(found, law.mean())


@pytest.mark.deep
@pytest.mark.filterwarnings("ignore:.*this test's null model")
@pytest.mark.parametrize("kind", KINDS)
def test_random_networks_with_such_a_hub_are_significant_at_the_nominal_rate(kind):
    """The hub lacks 30 nodes, and there are as many leaves. The networks are states of the plain chain."""
    start = network_of(hub_and_leaves(600, 0.1, 30), kind)
    chain, rows = plain_chain(start, "degrees"), []
    name = {"undirected": "assortativity", "two-mode": "side_correlation", "directed": "assortativity[out-in]"}[kind]
    options = {"sides": start.sides} if kind == "two-mode" else {}
    chain.run(300)
    for seed in range(50 if kind == "undirected" else 15):  # The others have twice the edges.
        network = type(start)(chain.run(100), start.n_nodes, **options)
        rows.append(dc.significance(network, name, 39, "degrees", seed, 1).table.iloc[0])
    significant = sum(row["p"] <= 0.05 for row in rows)
    print(f"{significant} of {len(rows)} are significant, with a mean z of {np.mean([row['z'] for row in rows]):.2f}")
    assert stats.binomtest(significant, len(rows), 0.05, alternative="greater").pvalue > LEVEL
    assert_mean([row["observed"] - row["mean"] for row in rows], 0)
