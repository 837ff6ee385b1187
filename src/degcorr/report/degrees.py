"""Pictures of degrees and their correlations."""

from typing import Any, TypeAlias

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from degcorr.dynamics.annealed import Medium
from degcorr.model import Model
from degcorr.networks.joint import JointDistribution
from degcorr.networks.network import Network, as_network
from degcorr.report.figures import RED, axes_or_new, literal, new_figure, plain_log_ticks
from degcorr.support.arrays import dot
from degcorr.support.checks import finite_number, whole_number
from degcorr.support.errors import InputError

Plottable: TypeAlias = Medium | JointDistribution | Model


def _joint(source: Any) -> JointDistribution:
    if not isinstance(source, JointDistribution):
        found = source.joint if hasattr(source, "joint") else as_network(source).joint
        source = found() if callable(found) else found
    if not len(source.degrees):
        raise InputError("There is nothing to plot: the network has no edges.")
    return source


def _points(ax: Any, x: Any, y: Any, label: str | None) -> None:
    ax.plot(x, y, "o", markersize=4 if len(x) < 100 else 2.5, label=label and literal(label))


def _finish(ax: Any, ylabel: str, yscale: str = "log") -> Axes:
    ax.set(xscale="log", yscale=yscale, xlabel="degree $k$", ylabel=ylabel)
    plain_log_ticks(ax.xaxis)
    if yscale == "log":
        plain_log_ticks(ax.yaxis)
    if ax.get_legend_handles_labels()[0]:
        ax.legend(frameon=False)
    return ax


def degree_distribution(source: Plottable, *, ax: Axes | None = None, label: str | None = None) -> Axes:
    """P(k) on log-log axes."""
    joint, ax = _joint(source), axes_or_new(ax)
    _points(ax, joint.degrees, joint.degree_distribution, label)
    return _finish(ax, "$P(k)$")


def knn(
    source: Plottable, target: Plottable | None = None, *, ax: Axes | None = None, label: str | None = None
) -> Axes:
    """k_nn(k) as points, and that of `target` as a line. Without a target, the line is k_nn without correlations."""
    joint, ax = _joint(source), axes_or_new(ax)
    _points(ax, joint.degrees, joint.knn, label)
    if target is None:
        name = None if "uncorrelated" in ax.get_legend_handles_labels()[1] else "uncorrelated"
        ax.axhline(dot(joint.edge_ends, joint.degrees), color="grey", linestyle="--", linewidth=1, label=name)
    else:
        aim = _joint(target)
        ax.plot(aim.degrees, aim.knn, color=RED, label="target")
    return _finish(ax, r"mean neighbour degree $k_\mathrm{nn}(k)$")


def collapse(source: Plottable, alpha: float, *, ax: Axes | None = None, label: str | None = None) -> Axes:
    """Weber and Porto's data collapse, k_nn(k)·k^-alpha·⟨k^alpha⟩/⟨k⟩. It is 1 wherever k_nn(k) ∝ k^alpha."""
    joint, ax = _joint(source), axes_or_new(ax)
    shape = joint.degrees ** finite_number(alpha, "alpha")
    _points(
        ax, joint.degrees, joint.knn / shape * dot(joint.edge_ends, shape) / dot(joint.edge_ends, joint.degrees), label
    )
    ax.axhline(1, color="grey", linewidth=1, zorder=0)
    ax.update_datalim([(joint.degrees[0], 0.9), (joint.degrees[0], 1.1)])
    return _finish(ax, r"$k_\mathrm{nn}(k)\,k^{-\alpha}\,\langle k^\alpha\rangle/\langle k\rangle$", "linear")


def correlation(source: Plottable, *, ax: Axes | None = None, bins: int = 24) -> Axes:
    """f(j,k) as a heat map, pooled in up to `bins` logarithmic bins of degree. Grey means no edges."""
    joint, ax = _joint(source), axes_or_new(ax)
    degrees = joint.degrees
    grid = np.geomspace(degrees[0], degrees[-1] + 1, whole_number(bins, "bins", 1) + 1)
    firsts = np.unique(np.searchsorted(degrees, grid[:-1]).clip(max=len(degrees) - 1))
    p = np.add.reduceat(np.add.reduceat(joint.p, firsts, axis=0), firsts, axis=1)
    f = np.ma.masked_equal(p / np.outer(p.sum(axis=0), p.sum(axis=0)), 0)
    borders = np.concatenate(
        [[degrees[0] / 1.3], np.sqrt(degrees[firsts[1:]] * degrees[firsts[1:] - 1]), [degrees[-1] * 1.1]]
    )
    reach = float(np.clip(max(f.max(), 1 / f.min()), 1.5, 30))
    colours = colormaps["RdBu_r"].with_extremes(bad="#bbbbbb")
    mesh = ax.pcolormesh(borders, borders, f, cmap=colours, norm=LogNorm(1 / reach, reach), rasterized=True)
    ax.set(xscale="log", yscale="log", xlabel="degree $j$", ylabel="degree $k$", aspect="equal")
    bar = ax.figure.colorbar(mesh, ax=ax, label="correlation $f(j,k)$", extend="both" if reach == 30 else "neither")
    for axis in (ax.xaxis, ax.yaxis, bar.ax.yaxis):
        plain_log_ticks(axis)
    return ax


def overview(network: Network, title: str) -> Figure:
    joint = _joint(network)
    figure, axes = new_figure(1, 3)
    degree_distribution(joint, ax=axes[0])
    knn(joint, ax=axes[1])
    correlation(joint, ax=axes[2])
    r = "undefined" if np.isnan(joint.assortativity) else f"{joint.assortativity:.3f}"
    figure.suptitle(f"{literal(title)}: {network.n_nodes:,} nodes, {network.n_edges:,} edges, r = {r}")
    return figure
