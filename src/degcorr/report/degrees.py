"""Pictures of degrees and their correlations."""

from typing import Any, TypeAlias

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from degcorr.dynamics.annealed import Medium
from degcorr.model import Model
from degcorr.networks.directed import DirectedNetwork, directed_profiles
from degcorr.networks.joint import JointDistribution
from degcorr.networks.kinds import as_network
from degcorr.networks.network import Network
from degcorr.networks.two_mode import TwoModeNetwork, side_profiles
from degcorr.report.figures import RED, axes_or_new, literal, new_figure, plain_log_ticks
from degcorr.support.arrays import Array, dot
from degcorr.support.checks import finite_number, whole_number
from degcorr.support.errors import InputError

Plottable: TypeAlias = Medium | JointDistribution | Model
_BINS = 24
_KNN = r"mean neighbour degree $k_\mathrm{nn}(k)$"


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
    return _finish(ax, _KNN)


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


def _bins(degrees: Array, bins: int) -> tuple[Array, Array]:
    """The first class of each logarithmic bin, and the bins' borders."""
    grid = np.geomspace(degrees[0], degrees[-1] + 1, bins + 1)
    firsts = np.unique(np.searchsorted(degrees, grid[:-1]).clip(max=len(degrees) - 1))
    inner = np.sqrt(degrees[firsts[1:]] * degrees[firsts[1:] - 1])
    return firsts, np.concatenate([[degrees[0] / 1.3], inner, [degrees[-1] * 1.1]])


def _heat_map(ax: Any, x_degrees: Array, y_degrees: Array, p: Array, bins: int) -> Axes:
    (x_firsts, x_borders), (y_firsts, y_borders) = _bins(x_degrees, bins), _bins(y_degrees, bins)
    p = np.add.reduceat(np.add.reduceat(p, y_firsts, axis=0), x_firsts, axis=1)
    f = np.ma.masked_equal(p / np.outer(p.sum(axis=1), p.sum(axis=0)), 0)
    reach = float(np.clip(max(f.max(), 1 / f.min()), 1.5, 30))
    colours = colormaps["RdBu_r"].with_extremes(bad="#bbbbbb")
    mesh = ax.pcolormesh(x_borders, y_borders, f, cmap=colours, norm=LogNorm(1 / reach, reach), rasterized=True)
    ax.set(xscale="log", yscale="log")
    bar = ax.figure.colorbar(mesh, ax=ax, label="correlation $f(j,k)$", extend="both" if reach == 30 else "neither")
    for axis in (ax.xaxis, ax.yaxis, bar.ax.yaxis):
        plain_log_ticks(axis)
    return ax


def correlation(source: Plottable, *, ax: Axes | None = None, bins: int = _BINS) -> Axes:
    """f(j,k) as a heat map, pooled in up to `bins` logarithmic bins of degree. Grey means no edges."""
    joint, ax = _joint(source), axes_or_new(ax)
    ax.set(xlabel="degree $j$", ylabel="degree $k$", aspect="equal")
    return _heat_map(ax, joint.degrees, joint.degrees, joint.p, whole_number(bins, "bins", 1))


def _by_side(network: TwoModeNetwork, axes: list[Any]) -> None:
    profiles, ends = side_profiles(network), network.degrees[network.edges]
    for (side, profile), others in zip(profiles.items(), ends.T[::-1], strict=True):
        _points(axes[0], profile.degrees, profile.degree_distribution, side)
        _points(axes[1], profile.degrees, profile.knn, side)
        axes[1].axhline(others.mean(), color=axes[1].lines[-1].get_color(), linestyle="--", linewidth=1)
    axes[1].plot([], [], color="grey", linestyle="--", linewidth=1, label="uncorrelated")
    _finish(axes[0], "$P(k)$")
    _finish(axes[1], _KNN)
    rows, columns = profiles["rows"].degrees, profiles["columns"].degrees
    p = np.zeros((len(columns), len(rows)))
    np.add.at(p, (np.searchsorted(columns, ends[:, 1]), np.searchsorted(rows, ends[:, 0])), 1 / network.n_edges)
    _heat_map(axes[2], rows, columns, p, _BINS).set(xlabel="row's degree $j$", ylabel="column's degree $k$")


def _directed_overview(network: DirectedNetwork, title: str) -> Figure:
    if not network.n_edges:
        raise InputError("There is nothing to plot: the network has no edges.")
    figure, axes = new_figure(1, 3)
    r, heads = network.assortativities, network.edges[:, 1]
    for (kind, profile), ax in zip(directed_profiles(network).items(), axes[1:], strict=True):
        shown = profile.degrees > 0  # A logarithmic axis has no place for 0.
        _points(axes[0], profile.degrees[shown], profile.degree_distribution[shown], f"{kind}-degree")
        for other, curve, degrees in (
            ("out", profile.knn_out, network.out_degrees),
            ("in", profile.knn_in, network.in_degrees),
        ):
            name = f"{kind}-{other}"
            _points(ax, profile.degrees[shown], curve[shown], f"{other}-degree ({name} r = {r[name]:.3f})")
            ax.axhline(degrees[heads].mean(), color=ax.lines[-1].get_color(), linestyle="--", linewidth=1)
        ax.plot([], [], color="grey", linestyle="--", linewidth=1, label="uncorrelated")
        ax.set_ylim(0, 1.35 * ax.get_ylim()[1])  # Room for the legend.
        ax.set_xlim(0.8, 1.25 * profile.degrees[-1])
        _finish(ax, "heads' mean degree", "linear").set_xlabel(f"tail's {kind}-degree $k$")
    _finish(axes[0], "$P(k)$")
    sizes = f"{network.n_nodes:,} nodes, {network.n_edges:,} arcs"
    figure.suptitle(f"{literal(title)}: {sizes}, reciprocity = {network.reciprocity:.3f}")
    return figure


def overview(network: Network, title: str) -> Figure:
    if isinstance(network, DirectedNetwork):
        return _directed_overview(network, title)
    joint = _joint(network)
    figure, axes = new_figure(1, 3)
    if isinstance(network, TwoModeNetwork):
        _by_side(network, axes)
        name, r = "side correlation", network.side_correlation
    else:
        degree_distribution(joint, ax=axes[0])
        knn(joint, ax=axes[1])
        correlation(joint, ax=axes[2])
        name, r = "r", joint.assortativity
    value = "undefined" if np.isnan(r) else f"{r:.3f}"
    figure.suptitle(f"{literal(title)}: {network.n_nodes:,} nodes, {network.n_edges:,} edges, {name} = {value}")
    return figure
