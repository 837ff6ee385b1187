"""What the pictures of sorted matrices share."""

from typing import Any

from matplotlib.colors import LinearSegmentedColormap

from degcorr.inference.incidences import MAX_CELLS
from degcorr.report.plots.style import paper
from degcorr.report.plots.ticks import linear_ticks
from degcorr.support.arrays import Array


def draw_cells(ax: Any, cells: Array, covered: tuple[int, int], shape: tuple[int, int], colour: str) -> None:
    """The `cells` stand for so many `covered` rows and columns, of which the matrix has the first `shape`."""
    colours = LinearSegmentedColormap.from_list("filled", [paper(), colour])
    extent = (0.5, covered[1] + 0.5, covered[0] + 0.5, 0.5)
    ax.imshow(cells, colours, vmin=0, vmax=1, extent=extent, aspect="auto", interpolation="none")
    ax.set(xlim=(0.5, shape[1] + 0.5), ylim=(shape[0] + 0.5, 0.5))
    ax.grid(False)
    for axis in (ax.xaxis, ax.yaxis):
        linear_ticks(axis, are_counts=True)


def cells_sentence(shape: tuple[int, int]) -> str:
    if max(shape) > MAX_CELLS:
        return "Neighbouring cells are pooled, and filled if any of them has an edge."
    return "Filled cells are edges."
