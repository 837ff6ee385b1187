"""Pictures of degrees and their correlations."""

from __future__ import annotations

import os
from typing import Any, Literal, TypeAlias

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm

from degcorr.dynamics.annealed import Medium
from degcorr.formats.reading import given_network
from degcorr.model import Model
from degcorr.networks.converting import as_network, is_network
from degcorr.networks.joint import JointDistribution
from degcorr.networks.network import with_weights
from degcorr.report.plots.baselines import baseline_joint
from degcorr.report.plots.figures import drawing_on, finish_alone
from degcorr.report.plots.labels import literal
from degcorr.report.plots.legends import Key, patch
from degcorr.report.plots.style import NO_VALUE
from degcorr.report.plots.ticks import plain_log_ticks
from degcorr.report.text.effects import RATIO
from degcorr.support.arrays import Array, dot
from degcorr.support.checks import finite_number, one_of, whole_number
from degcorr.support.errors import InputError
from degcorr.support.palette import RED

Plottable: TypeAlias = Medium | JointDistribution | Model
Baseline: TypeAlias = Literal["uncorrelated", "degrees"] | str
_BINS = 24
DISTRIBUTION_BINS = 16
SAME_DEGREES = "Null mean (same degrees)"
DASHED: dict[str, Any] = {"color": "grey", "linestyle": "--", "linewidth": 1}
KNN_LABEL = r"Mean neighbour degree $k_\mathrm{nn}(k)$"


def _loaded(source: Plottable) -> Plottable:
    return given_network(source) if isinstance(source, str | os.PathLike) else source


def _joint(source: Any) -> JointDistribution:
    source = _loaded(source)
    if not isinstance(source, JointDistribution):
        found = source.joint if hasattr(source, "joint") else as_network(source).joint
        source = found() if callable(found) else found
    if not len(source.degrees):
        raise InputError("There is nothing to plot: the network has no edges.")
    return source


def draw_points(ax: Any, x: Any, y: Any, label: str | None, **style: Any) -> None:
    ax.plot(x, y, "o", markersize=3 if len(x) < 100 else 2, label=label and literal(label), **style)


def label_axes(ax: Any, ylabel: str, yscale: str = "log") -> None:
    ax.set(xscale="log", yscale=yscale, xlabel="Degree $k$", ylabel=ylabel)
    plain_log_ticks(ax.xaxis, are_counts=True)
    if yscale == "log":
        plain_log_ticks(ax.yaxis)


def _finish(ax: Any, ylabel: str, yscale: str = "log") -> Axes:
    label_axes(ax, ylabel, yscale)
    if ax.get_legend_handles_labels()[0]:
        ax.legend(frameon=False)
    return ax


def draw_distribution(
    ax: Any, degrees: Array, p: Array, label: str | None, bins: int | None, cumulative: bool, **style: Any
) -> None:
    """A bin's value is its fraction of the nodes over its number of degrees, so that it lies on P(k)."""
    draw_points(ax, degrees, np.cumsum(p[::-1])[::-1] if cumulative else p, label, **style)
    if cumulative or bins is None:
        return
    borders = np.unique(np.ceil(np.geomspace(degrees[0], degrees[-1] + 1, whole_number(bins, "bins", 1) + 1) - 1e-9))
    shares, raw = np.histogram(degrees, borders, weights=p)[0] / np.diff(borders), ax.lines[-1]
    middles = np.sqrt(borders[:-1] * (borders[1:] - 1))
    ax.plot(middles[shares > 0], shares[shares > 0], "o-", markersize=3, linewidth=1, color=raw.get_color())
    ax.lines[-1].set_label(raw.get_label())
    raw.set(alpha=0.3, markersize=2, markeredgewidth=0, label="_each degree")


def distribution_label(cumulative: bool) -> str:
    return "Fraction of nodes with degree ≥ $k$" if cumulative else "Degree distribution $P(k)$"


def degree_distribution(
    source: Plottable,
    *,
    ax: Axes | None = None,
    label: str | None = None,
    bins: int | None = DISTRIBUTION_BINS,
    cumulative: bool = False,
) -> Axes:
    """Plot the degree distribution P(k) on log-log axes.

    Isolated nodes are left out, so fractions are of the nodes that have an edge.

    Parameters
    ----------
    source : network, path, JointDistribution, Model or AnnealedNetwork
        The undirected network or the model to plot. A NetworkX or igraph graph, a matrix or a pandas table is
        converted. The path of a network file is read with the defaults of `degcorr.read`.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.
    label : str, optional
        The name of the points in the legend.
    bins : int or None, default 16
        The largest number of logarithmic bins, which are drawn over faint points for each degree. A bin shows the mean
        of P(k) over its range of degrees. None draws only the points.
    cumulative : bool, default False
        Plot the fraction of nodes with at least each degree instead, which needs no bins.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    InputError
        If the network is directed or has no edges.

    Examples
    --------
    >>> import degcorr as dc
    >>> star = dc.Network([(0, 1), (0, 2), (0, 3)])
    >>> ax = dc.plot.degree_distribution(star, cumulative=True)
    >>> ax.lines[0].get_xydata().round(9).tolist()
    [[1.0, 1.0], [3.0, 0.25]]
    >>> ax.figure.savefig("degrees.png")
    """
    joint = _joint(source)
    with drawing_on(ax) as ax:
        draw_distribution(ax, joint.degrees, joint.degree_distribution, label, bins, cumulative)
        return _finish(ax, distribution_label(cumulative))


def _baseline(source: Any, baseline: str) -> JointDistribution | None:
    """None for no correlations."""
    if one_of(baseline, "baseline", ("degrees", "uncorrelated")) == "uncorrelated":
        return None
    if is_network(source):
        return baseline_joint(with_weights(as_network(source), None))
    raise InputError('baseline="degrees" needs a network, whose degrees it can sample from.')


def knn(
    source: Plottable,
    target: Plottable | None = None,
    *,
    ax: Axes | None = None,
    label: str | None = None,
    baseline: Baseline = "uncorrelated",
) -> Axes:
    """Plot the mean neighbour degree k_nn(k) on log-log axes, as points against a reference line.

    A rising curve shows assortative mixing by degree, and a falling curve disassortative mixing. Weights are ignored:
    the figure of `degcorr.measure` has the weighted k_nn(k).

    Parameters
    ----------
    source : network, path, JointDistribution, Model or AnnealedNetwork
        The undirected network or the model to plot. A NetworkX or igraph graph, a matrix or a pandas table is
        converted. The path of a network file is read with the defaults of `degcorr.read`.
    target : same types as `source`, optional
        The network or model whose k_nn(k) is drawn as the line, in place of the baseline.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.
    label : str, optional
        The name of the points in the legend.
    baseline : {"uncorrelated", "degrees"}, default "uncorrelated"
        The line to draw without a `target`. "uncorrelated" is the constant k_nn of a network without degree
        correlations. "degrees" is k_nn(k) of random simple networks with the same degrees, and needs a quenched
        network as `source`.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    InputError
        If the network is directed or has no edges.

    Examples
    --------
    The leaves of a star have a neighbour of degree 3, and the hub has neighbours of degree 1:

    >>> import degcorr as dc
    >>> ax = dc.plot.knn(dc.Network([(0, 1), (0, 2), (0, 3)]), label="star")
    >>> ax.lines[0].get_xydata().round(9).tolist()
    [[1.0, 3.0], [3.0, 1.0]]
    """
    source = _loaded(source)  # The baseline needs the network too, and a file is read only once.
    joint = _joint(source)
    with drawing_on(ax) as ax:
        draw_points(ax, joint.degrees, joint.knn, label)
        if target is not None:
            aim = _joint(target)
            ax.plot(aim.degrees, aim.knn, color=RED, label="Target")
        elif (expected := _baseline(source, baseline)) is not None:
            ax.plot(expected.degrees, expected.knn, label=SAME_DEGREES, **DASHED)
        else:
            name = None if "Uncorrelated" in ax.get_legend_handles_labels()[1] else "Uncorrelated"
            ax.axhline(dot(joint.edge_ends, joint.degrees), label=name, **DASHED)
        return _finish(ax, KNN_LABEL)


def collapse(source: Plottable, alpha: float, *, ax: Axes | None = None, label: str | None = None) -> Axes:
    """Plot Weber and Porto's data collapse, which is 1 wherever k_nn(k) ∝ k^alpha.

    Parameters
    ----------
    source : network, path, JointDistribution, Model or AnnealedNetwork
        The undirected network or the model to plot. A NetworkX or igraph graph, a matrix or a pandas table is
        converted. The path of a network file is read with the defaults of `degcorr.read`.
    alpha : float
        The exponent that the mean neighbour degree k_nn(k) is expected to have.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.
    label : str, optional
        The name of the points in the legend.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    InputError
        If the network is directed or has no edges.

    Notes
    -----
    The plot shows k_nn(k)·k^-alpha·⟨k^alpha⟩/⟨k⟩ against k, where the means ⟨·⟩ are over edge ends [1]_.

    References
    ----------
    .. [1] Weber and Porto 2007. Generation of arbitrarily two-point correlated random networks. Physical Review E 76,
       046111.

    Examples
    --------
    A star has k_nn(k) ∝ 1/k:

    >>> import degcorr as dc
    >>> ax = dc.plot.collapse(dc.Network([(0, 1), (0, 2), (0, 3)]), alpha=-1.0)
    >>> ax.lines[0].get_xydata().round(9).tolist()
    [[1.0, 1.0], [3.0, 1.0]]
    """
    joint = _joint(source)
    shape = joint.degrees ** finite_number(alpha, "alpha")
    collapsed = joint.knn / shape * dot(joint.edge_ends, shape) / dot(joint.edge_ends, joint.degrees)
    with drawing_on(ax) as ax:
        draw_points(ax, joint.degrees, collapsed, label)
        ax.axhline(1, color="grey", linewidth=1, zorder=0)
        ax.update_datalim([(joint.degrees[0], 0.9), (joint.degrees[0], 1.1)])
        return _finish(ax, r"$k_\mathrm{nn}(k)\,k^{-\alpha}\,\langle k^\alpha\rangle/\langle k\rangle$", "linear")


def _bins(degrees: Array, bins: int) -> tuple[Array, Array]:
    """The first class of each logarithmic bin, and the bins' borders."""
    grid = np.geomspace(degrees[0], degrees[-1] + 1, bins + 1)
    firsts = np.unique(np.searchsorted(degrees, grid[:-1]).clip(max=len(degrees) - 1))
    inner = np.sqrt(degrees[firsts[1:]] * degrees[firsts[1:] - 1])
    return firsts, np.concatenate([[degrees[0] / 1.3], inner, [degrees[-1] * 1.1]])


def draw_correlation(
    ax: Any, key: Key, x_degrees: Array, y_degrees: Array, p: Array, expected: Array | None, bins: int
) -> None:
    """`expected` is like `p`. Without it, the ends are taken as independent."""
    (x_firsts, x_borders), (y_firsts, y_borders) = _bins(x_degrees, bins), _bins(y_degrees, bins)
    label = "Degree correlation $f(j,k)$" if expected is None else f"Edges, {RATIO}"
    expected = np.outer(p.sum(axis=1), p.sum(axis=0)) if expected is None else expected
    p, expected = (np.add.reduceat(np.add.reduceat(m, y_firsts, axis=0), x_firsts, axis=1) for m in (p, expected))
    f = np.ma.masked_equal(p / np.maximum(expected, p / 1e6 + 1e-300), 0)
    reach = float(np.clip(max(f.max(), 1 / f.min()), 1.5, 30))
    colours = colormaps["RdBu_r"].with_extremes(bad=NO_VALUE)
    mesh = ax.pcolormesh(
        x_borders, y_borders, f, cmap=colours, norm=LogNorm(1 / reach, reach), linewidth=0, antialiased=False
    )
    ax.set(xscale="log", yscale="log")
    bar = ax.figure.colorbar(mesh, ax=ax, label=label, extend="both" if reach == 30 else "neither", pad=0.03)
    plain_log_ticks(bar.ax.yaxis)
    for axis in (ax.xaxis, ax.yaxis):
        plain_log_ticks(axis, are_counts=True)
    if np.ma.is_masked(f):
        key.add_mark("No edges observed", patch(facecolor=NO_VALUE))


def correlation(
    source: Plottable, *, ax: Axes | None = None, bins: int = _BINS, baseline: Baseline = "uncorrelated"
) -> Axes:
    """Plot the degree correlation function f(j,k) as a heat map.

    The function f(j,k) is the number of edges between degrees j and k, observed / expected. Red means more edges than
    expected, blue fewer, and grey none.

    Parameters
    ----------
    source : network, path, JointDistribution, Model or AnnealedNetwork
        The undirected network or the model to plot. A NetworkX or igraph graph, a matrix or a pandas table is
        converted. The path of a network file is read with the defaults of `degcorr.read`.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.
    bins : int, default 24
        The largest number of logarithmic bins in which degrees are pooled.
    baseline : {"uncorrelated", "degrees"}, default "uncorrelated"
        The expectation to divide by. "uncorrelated" takes the two ends of an edge as independent, and then pairs of
        large hubs have f < 1 in every simple network. "degrees" uses random simple networks with the same degrees
        instead, and needs a quenched network as `source`.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    InputError
        If the network is directed or has no edges.

    See Also
    --------
    correlation_profile : A similar heat map with a test of significance.

    Examples
    --------
    >>> import degcorr as dc
    >>> model = dc.Model.scale_free(10_000, gamma=2.5, alpha=0.2)
    >>> ax = dc.plot.correlation(model, bins=8)
    >>> ax.figure.savefig("correlation.png")
    """
    source = _loaded(source)
    joint, expected = _joint(source), _baseline(source, baseline)
    p = None if expected is None else expected.p
    bins = whole_number(bins, "bins", 1)
    key = Key()
    with drawing_on(ax, height=2.8) as ax:
        ax.set(xlabel="Degree $j$", ylabel="Degree $k$", aspect="equal")
        draw_correlation(ax, key, joint.degrees, joint.degrees, joint.p, p, bins)
        return finish_alone(ax, key)
