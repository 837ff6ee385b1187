"""The paper's formalism."""

import re

import numpy as np
import pytest
from helpers import assert_mean, real

import degcorr as dc

THEORY = [
    (2.0, -0.2, 251, -0.1822),
    (2.0, 0.3, 25, 0.3065),
    (2.4, -0.2, 587, -0.0832),
    (2.4, 0.2, 70, 0.1658),
    (2.8, 0.1, 284, 0.0398),
    (3.2, 0.3, 81, 0.1667),
]
LAW = {k: k**-2.4 for k in range(2, 60)}


@pytest.mark.parametrize(("gamma", "alpha", "kmax", "r"), THEORY)
def test_theory_values(gamma, alpha, kmax, r):
    model = dc.Model.scale_free(10**6, gamma, alpha=alpha, ansatz="linear")
    assert dc.cutoffs.final(10**6, gamma, alpha) == model.joint.degrees[-1] == kmax
    assert model.joint.assortativity == pytest.approx(r, abs=5e-5)
    law = {k: k**-gamma for k in range(2, kmax + 1)}
    assert dc.linear.assortativity(law, alpha=alpha) == pytest.approx(r, abs=5e-5)


@pytest.mark.parametrize("method", ["exact", "weber-porto"])
def test_samples_have_the_predicted_r(method):
    model = dc.Model.scale_free(100_000, 2.4, alpha=0.2, ansatz="linear")
    assert_mean(model.map(lambda s: s.joint().assortativity, 20, rng=1, method=method), model.joint.assortativity)


@pytest.mark.parametrize(("gamma", "alpha"), [(2.8, -0.2), (3.2, -0.2), (3.2, -0.1)])
def test_negative_f_is_refused_with_a_range_that_works(gamma, alpha):
    with pytest.raises(dc.InfeasibleError, match='ansatz="maxent"') as caught:
        dc.Model.scale_free(10**6, gamma, alpha=alpha, ansatz="linear")
    low, high = map(float, re.search(r"alpha from (\S+) to (\S+)\. ", str(caught.value)).groups())
    assert alpha < low < 0 < high
    for edge in (low, high):
        assert dc.Model.scale_free(10**6, gamma, alpha=edge, ansatz="linear").joint.p.min() >= 0
    with pytest.raises(dc.InfeasibleError):
        dc.Model.scale_free(10**6, gamma, alpha=low - 0.002, ansatz="linear")


def test_cutoffs():
    assert dc.cutoffs.natural(10**6, 4) == dc.cutoffs.ensemble(10**6, 2) == dc.cutoffs.final(10**6, 2.0) == 100
    assert dc.cutoffs.ensemble(10**6, 3.5) == 1000 and dc.cutoffs.structural(10**6, 4) == 2000
    assert dc.cutoffs.final(10**6, 5) == 31 and dc.cutoffs.final(10**6, 7) == 10
    assert dc.cutoffs.natural(1000, 1.5) == 999


@pytest.mark.parametrize("alpha", [-0.1, 0.25])
def test_f_is_the_papers_closed_form(alpha):
    k = np.array(list(LAW), float)
    mean = lambda values: np.average(values, weights=k**-1.4)  # noqa: E731
    h = k**alpha - mean(k**alpha)
    expected = 1 + np.outer(h, h) / (mean(k ** (alpha + 1)) / mean(k) - mean(k**alpha)) / mean(k**alpha)
    np.testing.assert_allclose(dc.linear.correlation(LAW, alpha=alpha), expected)


def test_any_weighting_function_and_r():
    joint = dc.Model.from_distribution(LAW, 10**5, knn=lambda k: 5 + np.log(k), ansatz="linear").joint
    np.testing.assert_allclose(joint.knn, dc.linear.knn(LAW, knn=lambda k: 5 + np.log(k)))
    assert np.ptp(joint.knn / (5 + np.log(joint.degrees))) < 1e-12
    assert dc.Model.from_distribution(LAW, 10**5, r=0.1, ansatz="linear").joint.assortativity == pytest.approx(0.1)
    assert (dc.linear.correlation(LAW, alpha=0) == 1).all()


def test_a_varying_curve_with_r_zero_has_no_solution():
    with pytest.raises(dc.InfeasibleError, match="r = 0"):
        dc.linear.correlation({1: 6, 2: 3, 3: 2}, knn={1: 1, 2: 2, 3: 1})


def test_alpha_range_is_where_f_reaches_zero():
    for alpha in dc.linear.alpha_range(LAW):
        assert dc.linear.correlation(LAW, alpha=alpha).min() == pytest.approx(0, abs=1e-8)


def test_ratio():
    joint = dc.JointDistribution([10], [[1]])
    assert dc.linear.ratio(joint, 5).item() == 2
    dc.linear.check_ratio(joint, 10)
    with pytest.raises(dc.InfeasibleError, match="degrees 10 and 10 it is 2"):
        dc.linear.check_ratio(joint, 5)


def test_hubs_over_capacity_are_announced():
    assert dc.linear.correlation(real("yeast"), alpha=-0.5).min() == pytest.approx(-0.41, abs=0.005)
    with pytest.warns(dc.DegcorrWarning, match="more edges between some degree classes"):
        dc.Model.from_degrees(real("yeast"), alpha=0.2, ansatz="linear")
