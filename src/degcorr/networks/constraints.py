"""What a null model can keep of a network. A statistic names those that determine it, and so is known to be fixed."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Constraint:
    """`name` completes "Keeping ...". `consequence` may follow the name of a statistic that it fixes.

    It ranks above the `looser` ones, which it keeps too.
    """

    name: str
    consequence: str | None = None
    looser: tuple["Constraint", ...] = ()


EDGE_COUNT = Constraint("the number of edges")
# In a directed network, those of the rows and the columns of its adjacency matrix.
ROW_DEGREES = Constraint("the degrees of the rows")
COLUMN_DEGREES = Constraint("the degrees of the columns")
MEAN_DEGREES = Constraint("the degrees on average")
DEGREES = Constraint("the degrees", looser=(ROW_DEGREES, COLUMN_DEGREES, MEAN_DEGREES))
# The edges between each pair of degrees. In a directed network, from each out-degree to each in-degree.
CORRELATIONS = Constraint("the correlations")
ALL_CORRELATIONS = Constraint("all four correlations")
MEAN_CLUSTERING = Constraint("the mean clustering")
CLUSTERING_CURVE = Constraint("c(k)")
GROUP_MIXING = Constraint("the mixing by the attribute")
MUTUAL_PAIRS = Constraint("the mutual pairs")
CONNECTEDNESS = Constraint("samples connected", "is fixed, since all samples are connected")
WIRING = Constraint("every edge", "ignores the weights, which are all that this null model changes")
WEIGHT_LIST = Constraint("the list of weights", "depends only on the list of weights, which this null model keeps")
STRENGTH_OF_NODES = Constraint("the strengths")
TWO_SIDES = Constraint("the two sides", "is 0, since a bipartite network has no triangles")
