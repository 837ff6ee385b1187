"""The sorted incidence matrix of a bipartite network, or of a null sample."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from degcorr.inference.incidences import MAX_CELLS, SortedIncidence
from degcorr.inference.result import Result
from degcorr.inference.topics import Topic
from degcorr.report.plots.figures import drawing_on
from degcorr.report.plots.labels import add_title, null_name
from degcorr.report.plots.legends import Key
from degcorr.report.plots.marks import Series, all_series
from degcorr.report.plots.matrices import cells_sentence, draw_cells
from degcorr.report.plots.style import ink
from degcorr.report.series import Results, checked_results
from degcorr.support.errors import InputError


def shows_incidence(topic: Topic) -> bool:
    return topic.statistic is not None and topic.statistic.shows_incidence


def _draw_matrix(ax: Any, matrix: SortedIncidence, colour: str, title: str) -> None:
    n_rows, n_columns = matrix.shape
    height, width = (math.ceil(count / MAX_CELLS) for count in matrix.shape)
    cells = np.zeros((math.ceil(n_rows / height), math.ceil(n_columns / width)))
    cells[matrix.rows // height, matrix.columns // width] = 1
    draw_cells(ax, cells, (height * cells.shape[0], width * cells.shape[1]), matrix.shape, colour)
    add_title(ax, title)
    ax.set(xlabel="Column, ranked by degree", ylabel="Row, ranked by degree")


def draw_matrix(series: Series, is_sample: bool, ax: Any, key: Key, verdict: str = "") -> None:
    incidences = series.result.incidences
    assert incidences is not None
    if is_sample:
        _draw_matrix(ax, incidences.sample, series.colour, f"Null sample\n{verdict}".strip())
        series.enter(key)
    else:
        _draw_matrix(ax, incidences.observed, ink(), "Observed")


def matrix_caption(result: Result) -> str:
    assert result.incidences is not None
    caption = "The observed incidence matrix, with rows and columns in the order of decreasing degree."
    return f"{caption} {cells_sentence(result.incidences.observed.shape)}"


def nestedness(results: Results, *, sample: bool = False, ax: Axes | None = None) -> Axes:
    """Plot the incidence matrix of a bipartite network, with rows and columns in the order of decreasing degree.

    The edges of a nested network fill the upper left corner. Beyond 300 rows or columns, neighbouring cells are pooled,
    and filled if any of them has an edge.

    Parameters
    ----------
    results : Significance, list of Significance, or Study
        The result of `degcorr.significance` for the statistic "nodf". Of a list of results, or a `Study` of one network
        from `degcorr.compare`, the weakest null model is drawn.
    sample : bool, default False
        Draw one sample of the null model, sorted in the same way, in place of the observed network.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    InputError
        If nestedness was not tested.

    See Also
    --------
    null_distribution : The null distribution of NODF, with z and p.

    Examples
    --------
    >>> import degcorr as dc
    >>> network = dc.TwoModeNetwork.from_incidence([[0, 0, 1], [1, 1, 1], [0, 1, 1]])
    >>> result = dc.significance(network, "nodf", samples=50, preserve="edges", rng=1)
    >>> dc.plot.nestedness(result).images[0].get_array().tolist()
    [[1.0, 1.0, 1.0], [1.0, 1.0, 0.0], [1.0, 0.0, 0.0]]
    """
    series = all_series(checked_results(results))[0]
    if series.result.incidences is None:
        raise InputError("The result has no incidence matrix. Test the statistic nodf on a bipartite network.")
    with drawing_on(ax, height=3) as ax:
        draw_matrix(series, sample, ax, Key())
        if sample:
            add_title(ax, null_name(series.result))
        return ax
