"""Put names beside some points, where they cover no other name and no point."""

from itertools import product
from typing import Any

import numpy as np

from degcorr.report.plots.labels import text_width
from degcorr.report.plots.style import font_points, ink
from degcorr.support.arrays import Array

# In points: how far a name may stand from its dot, the nearest first.
_DISTANCES = (4, 11, 20, 32, 46, 62)
_DIRECTIONS = np.array([(1, 0), (-1, 0), (0.8, 0.6), (-0.8, 0.6), (0.8, -0.6), (-0.8, -0.6), (0, 1), (0, -1)])
_MARGIN = 2.5


def _box(anchor: Array, direction: Array, size: Array) -> Array:
    """The lower left and upper right corners of a name that stands in this direction from its anchor."""
    centre = anchor + np.sign(direction) * size / 2
    return np.array([centre - size / 2, centre + size / 2])


def _covered(box: Array, points: Array) -> int:
    return int(((points > box[0] - _MARGIN) & (points < box[1] + _MARGIN)).all(axis=1).sum())


def _overlap(first: Array, second: Array) -> bool:
    return bool(((first[0] < second[1]) & (second[0] < first[1])).all())


def _leader(dot: Array, offset: Array) -> Array:
    """Points along the line from a dot to its name."""
    return dot + np.linspace(0, 1, 12)[:, None] * offset


def _crosses(dot: Array, offset: Array, points: Array) -> bool:
    """Whether the line to a name touches another point, which the name might then be taken for."""
    along = (points - dot) @ offset / np.hypot(*offset)
    aside = np.abs((points - dot) @ [offset[1], -offset[0]]) / np.hypot(*offset)
    return bool(((along > _MARGIN / 2) & (along < np.hypot(*offset)) & (aside < _MARGIN)).any())


def _free_place(dot: Array, size: Array, frame: Array, taken: list[Array], points: Array) -> tuple[Array, Array] | None:
    """The nearest offset, with its box, at which a name covers nothing and its line crosses nothing."""
    for distance, direction in product(_DISTANCES, _DIRECTIONS):
        offset = distance * direction
        box = _box(dot + offset, direction, size)
        is_inside = (box[0] >= 0).all() and (box[1] <= frame).all()
        is_clear = not any(_overlap(box, other) or _covered(other, _leader(dot, offset)) for other in taken)
        if is_inside and is_clear and not _covered(box, points) and not _crosses(dot, offset, points):
            return offset, box
    return None


def name_points(ax: Any, x: Array, y: Array, names: dict[int, str]) -> None:
    """`names` is by place in x and y, the most important first. Set the scales and limits before.

    A name for which there is no room is left out.
    """
    ax.autoscale_view()
    font_size = 0.9 * font_points("xtick.labelsize")
    frame = ax.bbox.size * 72 / ax.figure.dpi
    points = (ax.transScale + ax.transLimits).transform(np.column_stack([x, y])) * frame
    others = np.unique(points.round(1), axis=0)
    taken: list[Array] = []
    for place, name in names.items():
        size = np.array([72 * text_width(name, font_size), 1.2 * font_size * (1 + name.count("\n"))])
        found = _free_place(points[place], size, frame, taken, others)
        if found is None:
            continue
        offset, box = found
        taken.append(box)
        others = np.vstack([others, _leader(points[place], offset)])
        leader = {"arrowstyle": "-", "linewidth": 0.4, "color": ink(), "shrinkA": 0, "shrinkB": 2}
        text = ax.annotate(
            name,
            (x[place], y[place]),
            tuple(offset),
            textcoords="offset points",
            ha=("right", "center", "left")[int(np.sign(offset[0])) + 1],
            va=("top", "center", "bottom")[int(np.sign(offset[1])) + 1],
            fontsize=font_size,
            arrowprops=leader if np.hypot(*offset) > _DISTANCES[0] + 1 else None,
            zorder=5,
        )
        text.set_in_layout(False)
