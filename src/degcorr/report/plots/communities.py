"""The matrix of a network or of a null sample, sorted by community."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from degcorr.inference.partitions import SortedMatrix
from degcorr.inference.result import Result
from degcorr.inference.topics import Topic
from degcorr.inference.views import chosen_partition
from degcorr.report.plots.figures import drawing_on
from degcorr.report.plots.labels import add_title, null_name
from degcorr.report.plots.legends import Key
from degcorr.report.plots.marks import Series, all_series
from degcorr.report.plots.matrices import cells_sentence, draw_cells
from degcorr.report.plots.style import ink
from degcorr.report.series import Results, checked_results

# Smaller communities get no frame, which would only hide them.
_LEAST_FRAMED = 0.01


def shows_communities(topic: Topic) -> bool:
    return topic.statistic is not None and topic.statistic.communities is not None


def _axis_nouns(series: Series) -> tuple[str, str]:
    kind = series.result.provenance.measured_kind
    if kind.has_sides:
        return "Row", "Column"
    return ("Source", "Target") if kind.is_directed else ("Node", "Node")


def _draw_matrix(ax: Any, matrix: SortedMatrix, colour: str, nouns: tuple[str, str]) -> None:
    draw_cells(ax, matrix.cells.astype(float), matrix.shape, matrix.shape, colour)
    tops, lefts = matrix.borders
    heights, widths = np.diff(tops), np.diff(lefts)
    for i in np.flatnonzero((heights + widths > max(2, _LEAST_FRAMED * sum(matrix.shape))) & (heights * widths > 0)):
        corner = lefts[i] + 0.5, tops[i] + 0.5
        ax.add_patch(Rectangle(corner, widths[i], heights[i], fill=False, edgecolor=ink(), linewidth=0.5))
    ax.set(xlabel=f"{nouns[1]}, by community", ylabel=f"{nouns[0]}, by community")


def draw_communities(name: str, series: Series, is_sample: bool, ax: Any, key: Key, verdict: str = "") -> None:
    """`name` is that of the statistic in the table."""
    partition = series.result.partitions[name]
    if is_sample:
        _draw_matrix(ax, partition.sample, series.colour, _axis_nouns(series))
        add_title(ax, f"Null sample\n{verdict}".strip())
        series.enter(key)
    else:
        _draw_matrix(ax, partition.observed, ink(), _axis_nouns(series))
        add_title(ax, "Observed")


def communities_caption(result: Result, name: str) -> str:
    matrix = "incidence" if result.provenance.measured_kind.has_sides else "adjacency"
    caption = f"The observed {matrix} matrix, sorted by community and then by degree. Frames mark the communities."
    return f"{caption} {cells_sentence(result.partitions[name].observed.shape)}"


def communities(
    results: Results, statistic: str | None = None, *, sample: bool = False, ax: Axes | None = None
) -> Axes:
    """Plot the adjacency or incidence matrix of a network, sorted by the communities of its modularity.

    Frames mark the communities. Beyond 300 rows or columns, neighbouring cells are pooled, and filled if any of them
    has an edge.

    Parameters
    ----------
    results : Significance, list of Significance, or Study
        The result of `degcorr.significance` for "modularity" or "weighted_modularity". Of a list of results, or a
        `Study` of one network from `degcorr.compare`, the weakest null model is drawn.
    statistic : str, optional
        Its name in the table, if both were tested.
    sample : bool, default False
        Draw one sample of the null model, sorted by its own communities, in place of the observed network.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    InputError
        If modularity was not tested.

    Examples
    --------
    >>> import degcorr as dc
    >>> triangles = dc.Network([(0, 2), (2, 4), (4, 0), (1, 3), (3, 5), (5, 1), (0, 1)])
    >>> result = dc.significance(triangles, "modularity", samples=50, preserve="degrees", rng=1)
    >>> len(dc.plot.communities(result).patches)
    2
    """
    series = all_series(checked_results(results))[0]
    name = chosen_partition(series.result, statistic)
    with drawing_on(ax, height=3.2) as ax:
        draw_communities(name, series, sample, ax, Key())
        if sample:
            add_title(ax, null_name(series.result))
        return ax
