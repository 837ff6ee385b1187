"""The calls that made the stored runs. The first are those of stored/run-1/models, with release 0.1.0."""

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


# With release 0.2.0, in stored/run-1-0.2.0. Each `degcorr test` had --samples=4 --seed=3 and its name as its folder.
TESTS = {
    "ladder": "clubs.graphml --preserve=all --statistic=all",
    "connected": "clubs.graphml --statistic=small_world",
    "attribute": "clubs.graphml --preserve=all --attribute=club --statistic=triangles",
    "checked": "clubs.graphml --preserve=degrees --statistic=triangles --check-mixing",
    "two-mode": "strata-sites.csv --statistic=all",
    "projected": "strata-sites.csv --project=rows --statistic=triangles",
    "regions": "strata-sites.csv --node-table=strata-regions.csv --attribute=region --statistic=c_score",
    "directed": "arcs.txt --directed --preserve=all --statistic=all",
    "mutual": "arcs.txt --directed --mutual --statistic=triads",
}
# Each `degcorr randomize` had --samples=2 --seed=3.
RANDOMIZED = {
    "tables": "strata-sites.csv --preserve=degrees",
    "region-tables": "strata-sites.csv --node-table=strata-regions.csv --attribute=region --preserve=degrees",
    "arcs": "arcs.txt --directed --out-format=dcn",
    "clustered": "clubs.graphml --preserve=clustering --connected",
}
MODELS_0_2_0 = {
    "two-mode": lambda: dc.Model.two_mode([3, 2, 2, 1], [2, 2, 2, 1, 1]),
    "two-mode-r": lambda: dc.Model.two_mode(DEGREES, DEGREES, r=-0.2),
    "directed": lambda: dc.Model.directed(DEGREES, DEGREES[::-1]),
    "directed-r": lambda: dc.Model.directed(DEGREES * 20, DEGREES[::-1] * 20, r=0.1),
    "clustering": lambda: dc.Model.from_degrees([4] * 60, clustering=0.2),
    "connected": lambda: dc.Model.from_degrees(DEGREES, connected=True),
}
