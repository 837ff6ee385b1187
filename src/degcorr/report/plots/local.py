"""The pictures of a test of nodes, pairs or sets."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from degcorr.inference.comparing import Status
from degcorr.inference.holders import HoldsLocalResult, local_result_in
from degcorr.inference.local_result import LocalResult
from degcorr.report.plots.captions import sampling_sentences
from degcorr.report.plots.figures import drawing_on, finish_alone
from degcorr.report.plots.labels import add_title
from degcorr.report.plots.legends import Key, line
from degcorr.report.plots.local_marks import axis_label, clearest, draw_verdicts, short_labels, verdict_sentence
from degcorr.report.plots.marks import BAND_ALPHA, explain_interval
from degcorr.report.plots.naming import name_points
from degcorr.report.plots.pair_matrix import MATRIX_CAPTION, draw_pair_matrix, has_matrix
from degcorr.report.plots.sheets import Captioned, Grid, Panel, captioned
from degcorr.report.plots.style import COLUMN_WIDTH, baseline, ink
from degcorr.report.plots.ticks import linear_ticks, plain_log_ticks
from degcorr.report.text.local_findings import is_ordered, plural, subject
from degcorr.statistics.selections import NodeSelection, PairSelection, SetSelection
from degcorr.support.arrays import Array
from degcorr.support.checks import brief
from degcorr.support.errors import InputError
from degcorr.support.text import capitalized

_NAMED_NODES = 8
_NAMED_PAIRS = 3
_SHOWN_SETS = 20
# With more discoveries than this, their dots are small.
_MANY = 150
_LONGEST_SET_NAME = 44


def _tested(local: LocalResult) -> Array:
    return np.flatnonzero(local.rows.has(Status.TESTED))


def has_picture(local: LocalResult) -> bool:
    return len(_tested(local)) > 0


def _within_axis(ax: Any, z: Array) -> Array:
    """Where no sample varies, z is infinite. Such nodes stand on a line of their own beyond the others."""
    finite = np.append(z[np.isfinite(z)], [-2, 2])
    gap = 0.12 * np.ptp(finite)
    ends = {-np.inf: finite.min() - gap, np.inf: finite.max() + gap}
    for infinity, end in ends.items():
        if (z == infinity).any():
            ax.axhline(end, linestyle=":", **baseline())
            text = ax.annotate("∞" if end > 0 else "−∞", (1, end), (2, 0), ("axes fraction", "data"), "offset points")
            text.set_verticalalignment("center")
    return np.clip(z, *ends.values())


def _draw_nodes(local: LocalResult, ax: Any, key: Key) -> None:
    rows = _tested(local)
    degrees = local.selection.facts()["degree"][rows]
    z = _within_axis(ax, np.nan_to_num(local.rows.z[rows], posinf=np.inf, neginf=-np.inf))
    ax.axhline(0, **baseline())
    draw_verdicts(ax, key, local, rows, degrees, z)
    ax.margins(0.08)
    if degrees.min() > 0 and degrees.max() > 10 * degrees.min():
        ax.set_xscale("log")
        plain_log_ticks(ax.xaxis, are_counts=True)
    else:
        linear_ticks(ax.xaxis, are_counts=True)
    linear_ticks(ax.yaxis)
    ax.set(xlabel="Degree $k$", ylabel=f"{axis_label(local)}, $z$")
    name_points(ax, degrees, z, clearest(local, rows, _NAMED_NODES))


def _draw_pairs(local: LocalResult, ax: Any, key: Key) -> None:
    rows = _tested(local)
    expected = local.rows.mean[rows]
    observed = local.rows.observed[rows]
    ax.axline((0, 0), slope=1, **baseline())
    draw_verdicts(ax, key, local, rows, expected, observed, size=2.2 if local.is_discovery.sum() > _MANY else 0)
    linear_ticks(ax.xaxis)
    linear_ticks(ax.yaxis, are_counts=True)
    ax.set(xlabel=f"{axis_label(local)}, expected", ylabel=f"{axis_label(local)}, observed")
    name_points(ax, expected, observed, clearest(local, rows, _NAMED_PAIRS))


def _shown_sets(local: LocalResult) -> Array:
    return local.ranking[: min(_SHOWN_SETS, len(_tested(local)))]


def _set_names(local: LocalResult) -> tuple[list[str], str]:
    """Those of the shown rows, and what follows the axis label if all are against one set."""
    labels = [short_labels(local, row, _LONGEST_SET_NAME) for row in _shown_sets(local).tolist()]
    if len(labels[0]) == 1 or len({against for _, against in labels}) == 1:
        return [own[0] for own in labels], "".join(f", against {name}" for name in labels[0][1:])
    arrow = " → " if is_ordered(local) else " & "
    return [arrow.join(short_labels(local, row, _LONGEST_SET_NAME - 14)) for row in _shown_sets(local).tolist()], ""


def _draw_sets(local: LocalResult, ax: Any, key: Key) -> None:
    rows = _shown_sets(local)
    places = np.arange(len(rows))
    low, high = np.quantile(local.null_values(rows), [0.025, 0.975], axis=0)
    observed = local.rows.observed[rows]
    colour = local.provenance.null.colour
    ax.barh(places, high - low, 0.62, low, color=colour, alpha=1.6 * BAND_ALPHA, linewidth=0)
    tick = {"linestyle": "none", "marker": "|", "markersize": 5, "markeredgewidth": 0.7, "color": ink()}
    ax.plot(local.rows.mean[rows], places, **tick)
    draw_verdicts(ax, key, local, rows, observed, places, size=4)
    key.add_mark("Null mean", line(**tick))
    explain_interval(key, colour)
    ax.use_sticky_edges = False
    are_counts = bool(local.rows.is_whole[rows].all())
    if are_counts and max(observed.max(), high.max()) > 50 * max(1, high.min()):
        ax.set_xscale("symlog", linthresh=1, linscale=0.4)
    else:
        linear_ticks(ax.xaxis, are_counts)
    names, against = _set_names(local)
    ax.set_yticks(places, names)
    if len(rows) < len(_tested(local)):
        add_title(ax, f"The {len(rows)} clearest of {len(_tested(local)):,} {plural(local)}")
    ax.grid(axis="y", color=ink(), alpha=0.1, linewidth=0.4)
    ax.tick_params(axis="y", length=0)
    ax.set(xlabel=axis_label(local) + against, ylim=(len(rows) - 0.4, -0.6))


def _first_panel(local: LocalResult) -> Panel:
    if isinstance(local.selection, NodeSelection):
        caption = f"The z of each {local.selection.noun} against its degree. The clearest differences are named."
        return Panel(partial(_draw_nodes, local), caption)
    if isinstance(local.selection, PairSelection):
        return Panel(partial(_draw_pairs, local), "Each pair, observed against expected. On the line they are equal.")
    shown = len(_shown_sets(local))
    which = "" if shown == len(_tested(local)) else f" of the {shown} {plural(local)} with the strongest evidence"
    return Panel(partial(_draw_sets, local), f"Circles are the observed values{which}.")


def _height(local: LocalResult) -> float:
    is_scatter = isinstance(local.selection, NodeSelection | PairSelection)
    return 2.8 if is_scatter else 0.75 + 0.16 * len(_shown_sets(local))


def _has_long_names(local: LocalResult) -> bool:
    is_scatter = isinstance(local.selection, NodeSelection | PairSelection)
    return not is_scatter and max(map(len, _set_names(local)[0])) > 22


def _check_has_picture(local: LocalResult) -> None:
    if not has_picture(local):
        raise InputError(f"There is nothing to draw: none of the {plural(local)} was tested.")


def local_figure(local: LocalResult) -> Captioned:
    _check_has_picture(local)
    grid = Grid([_first_panel(local)], 1, _height(local), _has_long_names(local))
    if has_matrix(local):
        grid = Grid([*grid.panels, Panel(partial(draw_pair_matrix, local), MATRIX_CAPTION)], 2, 3.3)
    drawn = _shown_sets(local) if isinstance(local.selection, SetSelection) else _tested(local)
    closing = f"{verdict_sentence(local, drawn)} {sampling_sentences([local.result])}".strip()
    return captioned(capitalized(subject(local)), [grid], closing)


def outliers(result: HoldsLocalResult, *, ax: Axes | None = None) -> Axes:
    """Plot the nodes, pairs or sets of a test against their null model, with the clearest differences named.

    Nodes are drawn as z against degree, and pairs as observed against expected. The 20 sets with the strongest evidence
    are drawn with the range that holds 95% of their null samples.

    Parameters
    ----------
    result : LocalSignificance
        A result of `degcorr.node_significance`, `degcorr.pair_significance` or `degcorr.set_significance`.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Examples
    --------
    >>> import degcorr as dc
    >>> network = dc.Model.from_degrees([2] * 40 + [4] * 20 + [8] * 10).sample(rng=1)
    >>> ax = dc.plot.outliers(dc.node_significance(network, "betweenness", samples=200, rng=2))
    >>> ax.get_xlabel()
    'Degree $k$'
    """
    if not isinstance(result, HoldsLocalResult):
        raise InputError(f"Expected the result of a test of nodes, pairs or sets, not {brief(result)}.")
    local = local_result_in(result)
    _check_has_picture(local)
    key = Key()
    with drawing_on(ax, COLUMN_WIDTH * (1.6 if _has_long_names(local) else 1), _height(local) + 0.5) as ax:
        _first_panel(local).draw(ax, key)
        return finish_alone(ax, key)
