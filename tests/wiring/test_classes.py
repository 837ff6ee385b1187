"""The stages on classes that are not degrees: two share a degree, or a pair is forbidden."""

from collections import Counter

import naive
import numpy as np
import pytest
from helpers import LEVEL, assert_mean, assert_simple, deep, edge_set, enough, fit_p, small_networks
from hypothesis import given, settings
from hypothesis import strategies as st

import degcorr as dc
from degcorr.degrees.classes import Classes, DegreeSequence
from degcorr.support.stream import new_stream
from degcorr.targets.rounding import round_counts
from degcorr.wiring.keep_joint import JointWiring

APART = ~np.eye(2, dtype=bool)


def wire(sequence, counts, seed, sweeps=None):
    wired = JointWiring(sequence, counts).sample(new_stream(seed), sweeps)
    return dc.Network(wired.ends.reshape(-1, 2), sequence.n_nodes), wired.repair["start"]


def pairs_of_kinds(edges, degrees, groups):
    return Counter(tuple(sorted((degrees[node], groups[node]) for node in edge)) for edge in edges)


@settings(max_examples=200)
@given(small_networks(), st.lists(st.integers(0, 2), min_size=12, max_size=12))
def test_any_grouping_is_kept(network, groups):
    if network.n_edges:
        sequence = DegreeSequence.of(network.degrees, np.array(groups[: network.n_nodes]))
        for sweeps in (0, None):
            sample, _ = wire(sequence, sequence.count(network.edges), 1, sweeps)
            assert_simple(sample, network.degrees)
            assert pairs_of_kinds(sample.edges, network.degrees, groups) == pairs_of_kinds(
                network.edges, network.degrees, groups
            )


@pytest.mark.parametrize("count", [700, deep(7000)])
def test_classes_that_share_a_degree_are_sampled_uniformly(count):
    degrees, groups = [2] * 7, [0, 0, 0, 1, 1, 1, 1]
    first = dc.Network([(0, 1), (1, 3), (3, 2), (2, 4), (4, 5), (5, 6), (6, 0)])
    kept = pairs_of_kinds(first.edges, degrees, groups)
    uniform = {edges: 1 for edges in naive.all_networks(degrees) if pairs_of_kinds(edges, degrees, groups) == kept}
    sequence = DegreeSequence.of(first.degrees, np.array(groups))
    counts = sequence.count(first.edges)
    assert fit_p([edge_set(wire(sequence, counts, seed)[0]) for seed in range(enough(count, uniform))], uniform) > LEVEL
    assert (
        fit_p([edge_set(wire(sequence, counts, seed, 0)[0]) for seed in range(enough(count, uniform))], uniform) < LEVEL
    )


def test_pairing_keeps_a_forbidden_pair_empty():
    sides = np.arange(100_000) % 2
    sequence = DegreeSequence.of(np.full(100_000, 3), sides, APART)
    assert sequence.classes.capacity().tolist() == [[0, 50_000**2], [50_000**2, 0]]
    sample, start = wire(sequence, 150_000 * APART, 1)
    assert start == "random pairing" and (sides[sample.edges].sum(axis=1) == 1).all()
    assert_simple(sample, np.full(100_000, 3))


def test_rounding_keeps_forbidden_pairs_empty_and_every_mean():
    classes = Classes(np.array([1, 1, 2, 2, 3]), np.array([5, 7, 4, 6, 2]), np.array([0, 1, 0, 1, 0]), APART)
    expected = np.outer(classes.ends, classes.ends) / 19 * (classes.capacity() > 0)
    generator = np.random.default_rng(1)
    matrices = np.array([round_counts(classes, expected, generator)[0] for _ in range(1000)])
    assert (matrices <= classes.capacity()).all() and (matrices.sum(axis=2) == classes.ends).all()
    assert_mean(matrices[:, expected > 0], expected[expected > 0])


def test_the_last_resort_of_rounding_never_takes_a_forbidden_pair():
    classes = Classes(np.array([1, 3]), np.array([3, 5]), np.array([0, 1]), ~APART)
    with pytest.raises(dc.ConvergenceError, match="forbidden"):
        round_counts(classes, np.array([[3.0, 0], [0, 15]]), np.random.default_rng(1))
