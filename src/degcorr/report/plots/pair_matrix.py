"""The significant pairs as a matrix, in which the nodes that go together lie side by side."""

from typing import Any

import numpy as np
from matplotlib.colors import ListedColormap, to_rgba

from degcorr.inference.local_result import LocalResult
from degcorr.report.plots.labels import short_names
from degcorr.report.plots.legends import Key
from degcorr.report.plots.local_marks import HIGHER, LOWER
from degcorr.report.plots.style import font_points, paper
from degcorr.statistics.selections import PairSelection
from degcorr.support.arrays import Array
from degcorr.support.text import capitalized

MATRIX_CAPTION = (
    "The nodes that are in any such pair, ordered by average-linkage clustering. Dark cells are significant, and pale "
    "ones pass only by q."
)
# Fewer nodes show no pattern, and more have cells that print cannot resolve.
_FEWEST = 6
_MOST = 400
_MOST_NAMED = 24
_PALE = 0.35


def _marked(local: LocalResult) -> tuple[Array, Array]:
    """The pairs that pass, and for each ±2 if it is significant, or ±1 if it is only a discovery."""
    assert isinstance(local.selection, PairSelection)
    strengths = np.where(local.rows.is_significant, 2, local.is_discovery)
    rows = np.flatnonzero(strengths)
    return local.selection.pairs[local.shown[rows]], np.where(local.is_higher, strengths, -strengths)[rows]


def has_matrix(local: LocalResult) -> bool:
    return isinstance(local.selection, PairSelection) and _FEWEST <= len(np.unique(_marked(local)[0])) <= _MOST


def draw_pair_matrix(local: LocalResult, ax: Any, key: Key) -> None:
    from scipy.cluster.hierarchy import leaves_list, linkage

    assert isinstance(local.selection, PairSelection)
    pairs, marks = _marked(local)
    nodes, places = np.unique(pairs.ravel(), return_inverse=True)
    matrix = np.zeros((len(nodes), len(nodes)))
    matrix[places[::2], places[1::2]] = matrix[places[1::2], places[::2]] = marks
    order = leaves_list(linkage((2 - matrix)[np.triu_indices(len(nodes), 1)], "average", optimal_ordering=True))

    colours: list[Any] = [LOWER, to_rgba(LOWER, _PALE), paper(), to_rgba(HIGHER, _PALE), HIGHER]
    ax.imshow(matrix[np.ix_(order, order)], ListedColormap(colours), vmin=-2.5, vmax=2.5, interpolation="none")
    ax.set(xticks=[], yticks=[], xlabel=f"{capitalized(local.selection.members)} ({len(nodes):,})")
    if len(nodes) <= _MOST_NAMED:
        names = short_names([str(local.selection.names[node]) for node in nodes[order]])
        ax.set_yticks(range(len(nodes)), names, fontsize=0.85 * font_points("ytick.labelsize"))
        ax.tick_params(axis="y", length=0)
