"""How the verdicts on many nodes, pairs or sets look."""

from typing import Any, NamedTuple

import numpy as np

from degcorr.inference.alternatives import LEVEL
from degcorr.inference.local_result import LocalResult
from degcorr.report.plots.labels import literal
from degcorr.report.plots.legends import Key, line
from degcorr.report.plots.style import paper
from degcorr.support.arrays import Array
from degcorr.support.palette import BLUE, GREY, RED
from degcorr.support.text import capitalized

HIGHER = RED
LOWER = BLUE
# A vector file gets more dots than this as an image.
_MAX_DRAWN_AS_SHAPES = 5000


class _Mark(NamedTuple):
    label: str
    colour: str
    is_filled: bool
    size: float


_OTHER = _Mark("Not significant", GREY, True, 1.8)
_MARKS = {
    (True, True): _Mark(f"Higher (adjusted p ≤ {LEVEL})", HIGHER, True, 3.8),
    (False, True): _Mark(f"Lower (adjusted p ≤ {LEVEL})", LOWER, True, 3.8),
    (True, False): _Mark(f"Higher (q ≤ {LEVEL})", HIGHER, False, 3),
    (False, False): _Mark(f"Lower (q ≤ {LEVEL})", LOWER, False, 3),
}


def axis_label(local: LocalResult) -> str:
    return literal(local.name) if local.statistic is None else capitalized(local.statistic.label)


def short_labels(local: LocalResult, row: int, longest: int) -> list[str]:
    return [literal(label if len(label) <= longest else f"{label[: longest - 1]}…") for label in local.labels_of(row)]


def _draw(ax: Any, key: Key, mark: _Mark, x: Array, y: Array, zorder: float) -> None:
    style = {
        "linestyle": "none",
        "marker": "o",
        "markersize": mark.size,
        "markerfacecolor": mark.colour if mark.is_filled else paper(),
        "markeredgecolor": mark.colour,
        "markeredgewidth": 0 if mark.is_filled else 0.6,
    }
    ax.plot(x, y, **style, zorder=zorder, rasterized=len(x) > _MAX_DRAWN_AS_SHAPES)
    key.add_mark(mark.label, line(**style))


def draw_verdicts(ax: Any, key: Key, local: LocalResult, rows: Array, x: Array, y: Array, size: float = 0) -> None:
    """x and y are those of these rows. With a `size`, all dots have it."""
    is_significant = local.rows.is_significant[rows]
    is_discovery = local.is_discovery[rows] & ~is_significant
    for (is_higher, is_familywise), mark in _MARKS.items():
        chosen = (is_significant if is_familywise else is_discovery) & (local.is_higher[rows] == is_higher)
        if chosen.any():
            _draw(ax, key, mark._replace(size=size or mark.size), x[chosen], y[chosen], 3 + is_familywise)
    if (others := ~is_significant & ~is_discovery).any():
        _draw(ax, key, _OTHER._replace(size=size or _OTHER.size), x[others], y[others], 2.5)


def clearest(local: LocalResult, rows: Array, count: int) -> dict[int, str]:
    """Names for the first of the ranking, if they pass by p or q. They go by their places in the ascending `rows`."""
    top = local.ranking[:count]
    top = top[(local.rows.is_significant | local.is_discovery)[top] & np.isin(top, rows)]
    return {int(np.searchsorted(rows, row)): " &\n".join(short_labels(local, row, 22)) for row in top.tolist()}


def verdict_sentence(local: LocalResult, rows: Array) -> str:
    if not (local.is_discovery & ~local.rows.is_significant)[rows].any():
        return ""
    return f"Open circles pass only at a false discovery rate of {LEVEL:.0%}."
