"""The correlation profile as a heat map."""

from __future__ import annotations

from typing import Any, NamedTuple, cast

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm, Normalize
from matplotlib.patches import Rectangle

from degcorr.inference.alternatives import LEVEL
from degcorr.inference.normality import is_far_from_normal
from degcorr.inference.result import Result
from degcorr.inference.topics import Topic, topics
from degcorr.measures.profile import BinPair, bin_name
from degcorr.report.plots.captions import null_in_words
from degcorr.report.plots.figures import drawing_on, finish_alone
from degcorr.report.plots.labels import add_title, null_name
from degcorr.report.plots.legends import Key, line, patch
from degcorr.report.plots.marks import SIGNIFICANT, mark_missing_verdicts
from degcorr.report.plots.style import NO_VALUE
from degcorr.report.plots.ticks import plain_log_ticks
from degcorr.report.series import Results, checked_results
from degcorr.report.text.effects import RATIO
from degcorr.statistics.record import Domain
from degcorr.support.arrays import Array
from degcorr.support.checks import one_of
from degcorr.support.errors import InputError
from degcorr.support.text import capitalized

_DOT: dict[str, Any] = {
    "marker": "o",
    "linestyle": "none",
    "color": "black",
    "markeredgecolor": "white",
    "markeredgewidth": 0.5,
}
_HATCHED: dict[str, Any] = {"facecolor": NO_VALUE, "edgecolor": "white", "hatch": "//////", "linewidth": 0}
_MAX_RATIO = 10
_MAX_Z = 20


class _Grid(NamedTuple):
    """The cells of a heat map. One that `is_symmetric` has a pair for only one of each two."""

    pairs: list[BinPair]
    is_symmetric: bool

    @property
    def x_bins(self) -> list[int]:
        return sorted({pair.first for pair in self.pairs})

    @property
    def y_bins(self) -> list[int]:
        return sorted({pair.second for pair in self.pairs})

    def filled(self, values: Array) -> Array:
        x = np.searchsorted(self.x_bins, [pair.first for pair in self.pairs])
        y = np.searchsorted(self.y_bins, [pair.second for pair in self.pairs])
        cells = np.full((len(self.y_bins), len(self.x_bins)), np.nan)
        cells[y, x] = values
        if self.is_symmetric:
            cells[x, y] = values
        return cells


class _Scale(NamedTuple):
    norm: Normalize
    label: str
    is_cut: bool


def _ratio_scale(cells: Array) -> _Scale:
    reach = float(np.clip(np.nanmax([cells, 1 / np.maximum(cells, 1e-9)], initial=1), 1.5, _MAX_RATIO))
    return _Scale(LogNorm(1 / reach, reach), f"Edges, {RATIO}", reach == _MAX_RATIO)


def _z_scale(cells: Array) -> _Scale:
    reach = float(np.clip(np.nanmax(np.abs(cells), initial=1), 3, _MAX_Z))
    return _Scale(Normalize(-reach, reach), "z-score", reach == _MAX_Z)


def _bin_names(bins: list[int]) -> list[str]:
    return [bin_name(power).replace("-", "–") for power in bins]


def _label_bins(ax: Any, grid: _Grid, titles: tuple[str, str]) -> None:
    slanted = {"rotation": 45, "ha": "right", "rotation_mode": "anchor"} if len(grid.x_bins) > 5 else {}
    ax.set_xticks(range(len(grid.x_bins)), _bin_names(grid.x_bins), **slanted)
    ax.set_yticks(range(len(grid.y_bins)), _bin_names(grid.y_bins))
    ax.set(xlabel=capitalized(titles[0]), ylabel=capitalized(titles[1]))
    ax.grid(False)


def _explain_grey(ax: Any, key: Key, cells: Array, is_empty: Array) -> None:
    """A cell that has edges but no z is hatched."""
    if is_empty.any():
        sentence = "Plain grey cells have no edges, in the network or in any null sample."
        key.add_mark("No edges observed or expected", patch(facecolor=NO_VALUE), sentence)
    for y, x in np.argwhere(np.isnan(cells) & ~is_empty):
        ax.add_patch(Rectangle((x - 0.5, y - 0.5), 1, 1, **_HATCHED))
        sentence = "Hatched cells have no z-score, since they were not tested or their null is far from normal."
        key.add_mark("No z: untested, or null far from normal", patch(**_HATCHED), sentence)


def draw_heat_map(result: Result, topic: Topic, value: str, ax: Any, key: Key) -> None:
    kind = result.provenance.measured_kind
    is_symmetric = not kind.ends_differ or topic.blocks[0].ignores_directions
    grid = _Grid(cast(list[BinPair], topic.keys), is_symmetric)
    rows = result.comparison[topic.rows]
    ratios = grid.filled(rows.ratio)
    cells = (
        ratios if value == "ratio" else grid.filled(np.where(is_far_from_normal(result, topic.rows), np.nan, rows.z))
    )
    scale = _ratio_scale(cells) if value == "ratio" else _z_scale(cells)

    colours = colormaps["RdBu_r"].with_extremes(bad=NO_VALUE)
    shown = np.clip(cells, scale.norm.vmin, scale.norm.vmax)
    image = ax.imshow(shown, colours, scale.norm, origin="lower", aspect="auto", interpolation="nearest")
    y, x = np.nonzero(grid.filled(rows.p_familywise) <= LEVEL)
    ax.plot(x, y, markersize=3.5, **_DOT)
    key.add_mark(SIGNIFICANT, line(markersize=4.5, **_DOT), "Dots mark significant cells.")
    _explain_grey(ax, key, cells, np.isnan(ratios))
    _label_bins(ax, grid, kind.end_titles)
    add_title(ax, null_name(result))
    mark_missing_verdicts(ax, [result], topic)
    bar = ax.figure.colorbar(image, ax=ax, label=scale.label, extend="both" if scale.is_cut else "neither", pad=0.03)
    if value == "ratio":
        plain_log_ticks(bar.ax.yaxis)


def heat_map_caption(result: Result, value: str) -> str:
    if value == "z":
        return "The same counts as z-scores."
    return f"The number of edges between each pair of degree bins, as {RATIO} under {null_in_words(result)}."


def correlation_profile(result: Results, *, value: str = "ratio", ax: Axes | None = None) -> Axes:
    """Plot Maslov and Sneppen's correlation profile as a heat map.

    Each cell compares the number of edges between two logarithmic bins of degree with that in the null model [1]_. A
    dot marks a significant cell, whose adjusted p-value is at most 0.05. Grey cells have no edges, observed or
    expected. Hatched cells have no z-score, since they were not tested or their null distribution is far from normal.

    Parameters
    ----------
    result : Significance, list of Significance, or Study
        The result of `degcorr.significance` for the statistic "correlation_profile". Use ``preserve="degrees"``, since
        a null model that keeps P(j,k) also fixes the profile. Of a list of results, or a `Study` of one network from
        `degcorr.compare`, the weakest null model is drawn.
    value : {"ratio", "z"}, default "ratio"
        What the colours show: observed / expected, or the z-score.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    InputError
        If the result has no correlation profile.

    References
    ----------
    .. [1] Maslov and Sneppen 2002. Specificity and stability in topology of protein networks. Science 296, 910.

    Examples
    --------
    >>> import degcorr as dc
    >>> network = dc.Model.from_degrees([2] * 40 + [4] * 20 + [8] * 10, r=0.3).sample(rng=1)
    >>> result = dc.significance(network, ["correlation_profile"], samples=200, preserve="degrees", rng=2)
    >>> ax = dc.plot.correlation_profile(result, value="z")
    >>> ax.figure.savefig("profile.png")
    """
    first = checked_results(result)[0]
    topic = next((topic for topic in topics(first) if topic.domain == Domain.DEGREE_PAIRS), None)
    if topic is None or not len(topic.rows):
        raise InputError("The result has no correlation profile. Test the statistic correlation_profile.")
    one_of(value, "value", ("ratio", "z"))
    key = Key()
    with drawing_on(ax, height=3.2) as ax:
        draw_heat_map(first, topic, value, ax, key)
        return finish_alone(ax, key)
