"""The picture of `degcorr measure`: P(k), and the correlations against those that the degrees alone give.

A weighted network gets a second row, from `strengths.py`.
"""

from functools import partial, singledispatch
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure

from degcorr.networks.directed import DirectedNetwork, directed_profiles
from degcorr.networks.edges import count_class_pairs
from degcorr.networks.joint import JointDistribution
from degcorr.networks.network import Network, with_weights
from degcorr.networks.two_mode import TwoModeNetwork, side_profiles
from degcorr.report.plots.baselines import baseline_edges
from degcorr.report.plots.degrees import (
    DASHED,
    DISTRIBUTION_BINS,
    KNN_LABEL,
    SAME_DEGREES,
    distribution_label,
    draw_correlation,
    draw_distribution,
    draw_points,
    label_axes,
)
from degcorr.report.plots.legends import Key, line
from degcorr.report.plots.sheets import Grid, Panel, sheet
from degcorr.report.plots.strengths import weight_panels
from degcorr.report.plots.style import ink
from degcorr.report.text.effects import with_decimals
from degcorr.support.arrays import Array, correlation
from degcorr.support.errors import InputError

_BINS = 14
_HEIGHT = 2.15
# A heat map shares its width with a colour bar.
_WITH_HEAT_MAP = (1, 1, 1.1)


class _Points(NamedTuple):
    """One series. `expected` has the degrees and values of its null mean."""

    label: str
    degrees: Array
    values: Array
    expected: tuple[Array, Array] | None = None


def _neighbour_means(own: Array, others: Array, edges: Array) -> tuple[Array, Array]:
    """The values of `own` at the edges' first ends, and for each the mean of `others` at the second."""
    counts = np.bincount(own[edges[:, 0]])
    sums = np.bincount(own[edges[:, 0]], others[edges[:, 1]])
    values = np.flatnonzero(counts[1:]) + 1  # A logarithmic axis has no place for 0.
    return values, sums[values] / counts[values]


def _neighbour_curve(label: str, own: Array, others: Array, edges: Array, baseline: Array) -> _Points:
    return _Points(label, *_neighbour_means(own, others, edges), _neighbour_means(own, others, baseline))


def _fractions_by_degrees(end_degrees: Array, x: Array, y: Array) -> Array:
    """The fraction of the edges between each degree `y` of columns and each degree `x` of rows."""
    cells = np.searchsorted(y, end_degrees[:, 1]) * len(x) + np.searchsorted(x, end_degrees[:, 0])
    return np.bincount(cells, minlength=len(x) * len(y)).reshape(len(y), -1) / len(cells)


def _r(value: float) -> str:
    return "undefined" if np.isnan(value) else with_decimals(value, 3)


def _against(r: float, usual: float) -> str:
    return "$r$ is undefined" if np.isnan(r) else f"$r$ = {_r(r)} (null {_r(usual)})"


def _draw_distributions(series: list[_Points], cumulative: bool, ax: Any, key: Key) -> None:
    for i, one in enumerate(series):
        draw_distribution(ax, one.degrees, one.values, None, DISTRIBUTION_BINS, cumulative, color=f"C{i}")
        key.add_series(one.label, line(color=f"C{i}", marker="o", markersize=3, linestyle="none"))
    if not cumulative:
        key.add_mark("Logarithmic bins", line(color=ink(), marker="o", markersize=3, linewidth=1))
    label_axes(ax, distribution_label(cumulative))


def _draw_curves(series: list[_Points], ax: Any, key: Key) -> None:
    for i, one in enumerate(series):
        assert one.expected is not None
        draw_points(ax, one.degrees, one.values, None, color=f"C{i}")
        ax.plot(*one.expected, **DASHED | {"color": f"C{i}" if len(series) > 1 else ink()})
    key.add_mark(SAME_DEGREES, line(**DASHED | {"color": ink()}))


def _draw_knn(series: list[_Points], title: str, ax: Any, key: Key) -> None:
    _draw_curves(series, ax, key)
    label_axes(ax, KNN_LABEL)
    ax.set_title(title)


def _draw_targets(series: list[_Points], tail: str, title: str, ax: Any, key: Key) -> None:
    _draw_curves(series, ax, key)
    ax.set(xlim=(0.8, 1.25 * series[0].degrees.max(initial=1)), ylim=(0, None))
    label_axes(ax, "Mean degree of targets", "linear")
    ax.set(xlabel=f"{tail.capitalize()}-degree of source", title=title)


@singledispatch
def _grid(network: Network, baseline: Array, cumulative: bool) -> Grid:
    """`baseline` has the edges of some samples."""
    joint = network.joint()
    expected = JointDistribution(*count_class_pairs(baseline, network.degrees))
    distribution = _Points("Observed", joint.degrees, joint.degree_distribution)
    knn = _Points("Observed", joint.degrees, joint.knn, (expected.degrees, expected.knn))

    def draw_heat_map(ax: Any, key: Key) -> None:
        ax.set(xlabel="Degree $j$", ylabel="Degree $k$")
        draw_correlation(ax, key, joint.degrees, joint.degrees, joint.p, expected.p, _BINS)

    panels = [
        Panel(partial(_draw_distributions, [distribution], cumulative)),
        Panel(partial(_draw_knn, [knn], _against(joint.assortativity, expected.assortativity))),
        Panel(draw_heat_map),
    ]
    return Grid(panels, 3, _HEIGHT, width_ratios=_WITH_HEAT_MAP)


@_grid.register
def _two_mode_grid(network: TwoModeNetwork, baseline: Array, cumulative: bool) -> Grid:
    degrees = network.degrees
    profiles = side_profiles(network)
    distributions = []
    curves = []
    for side, ends in (("rows", [0, 1]), ("columns", [1, 0])):
        distributions.append(_Points(side.capitalize(), profiles[side].degrees, profiles[side].degree_distribution))
        curves.append(_neighbour_curve(side.capitalize(), degrees, degrees, network.edges[:, ends], baseline[:, ends]))

    def draw_heat_map(ax: Any, key: Key) -> None:
        x = profiles["rows"].degrees
        y = profiles["columns"].degrees
        observed = _fractions_by_degrees(degrees[network.edges], x, y)
        expected = _fractions_by_degrees(degrees[baseline], x, y)
        draw_correlation(ax, key, x, y, observed, expected, _BINS)
        ax.set(xlabel="Row degree $j$", ylabel="Column degree $k$")

    panels = [
        Panel(partial(_draw_distributions, distributions, cumulative)),
        Panel(partial(_draw_knn, curves, _against(network.side_correlation, correlation(*degrees[baseline].T)))),
        Panel(draw_heat_map),
    ]
    return Grid(panels, 3, _HEIGHT, width_ratios=_WITH_HEAT_MAP)


@_grid.register
def _directed_grid(network: DirectedNetwork, baseline: Array, cumulative: bool) -> Grid:
    r = network.assortativities
    degrees = {"out": network.out_degrees, "in": network.in_degrees}
    distributions = []
    panels = []
    for tail, profile in directed_profiles(network).items():
        shown = profile.degrees > 0
        label = f"{tail.capitalize()}-degree"
        distributions.append(_Points(label, profile.degrees[shown], profile.degree_distribution[shown]))
        curves = [_neighbour_curve(head, degrees[tail], degrees[head], network.edges, baseline) for head in degrees]
        title = ", ".join(f"$r$({tail},{head}) = {_r(r[f'{tail}-{head}'])}" for head in degrees)
        panels.append(Panel(partial(_draw_targets, curves, tail, title)))
    return Grid([Panel(partial(_draw_distributions, distributions, cumulative)), *panels], 3, _HEIGHT)


def overview(network: Network, cumulative: bool) -> Figure:
    if not network.n_edges:
        raise InputError("There is nothing to plot: the network has no edges.")
    grid = _grid(network, baseline_edges(with_weights(network, None)), cumulative)
    if network.weights is None:
        return sheet([grid])
    return sheet([grid._replace(panels=grid.panels + weight_panels(network))], "Panels (a) to (c) ignore the weights.")
