"""Plots made with Matplotlib. Each function draws on `ax`, or on a new figure, and returns the axes.

A new figure has the size and the fonts of a journal's column, unless your Matplotlib style sets others. Your own axes
keep your style.

Where a function takes `source`, that is a network, the path of a network file, a `JointDistribution`, a `Model` or an
annealed network. Where a function takes `results`, that is a `Significance`, a list of them, or a `Study` of one
network.
"""

from degcorr.report.plots.censuses import significance_profile
from degcorr.report.plots.communities import communities
from degcorr.report.plots.degrees import collapse, correlation, degree_distribution, knn
from degcorr.report.plots.heat_maps import correlation_profile
from degcorr.report.plots.ladder import ladder
from degcorr.report.plots.local import outliers
from degcorr.report.plots.nestedness import nestedness
from degcorr.report.plots.nulls import null_distribution

__all__ = [
    "collapse",
    "communities",
    "correlation",
    "correlation_profile",
    "degree_distribution",
    "knn",
    "ladder",
    "nestedness",
    "null_distribution",
    "outliers",
    "significance_profile",
]
