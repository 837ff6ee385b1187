"""The calls that made the folders in stored/run-1/models, with release 0.1.0."""

import operator

import scipy.stats

import degcorr as dc
from degcorr.compiled import new_stream, random_below

DEGREES = [1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4, 4]
JOINT = [[1, 2], [2, 5]]
MODELS = {
    "degrees": lambda: dc.Model.from_degrees(DEGREES, labels="abcdefghijkl"),
    "r": lambda: dc.Model.from_degrees(DEGREES, r=-0.2),
    "knn": lambda: dc.Model.from_degrees(DEGREES, knn={1: 3, 4: 2.5}),
    "linear": lambda: dc.Model.scale_free(200, 2.5, alpha=0.1, ansatz="linear"),
    "distribution": lambda: dc.Model.from_distribution(scipy.stats.binom(4, 0.5), 40),
    "joint": lambda: dc.Model.from_joint(dc.JointDistribution([2, 3], JOINT), 400),
}
EDGE_COUNT = operator.attrgetter("n_edges")


def with_a_kernel(sample):
    return int(random_below(new_stream(1), sample.n_edges))
